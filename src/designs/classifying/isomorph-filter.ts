import type { Meter } from "../../common/meter.js";
import { blocksOf, type Design, designOf, type Rules } from "../definition/design.js";
import { canonicalForm } from "./canonical-form.js";
import type { Structure } from "./refinement.js";

export interface DesignClass {
  readonly design: Design;
  readonly automorphisms: bigint;
  /** Equal exactly for isomorphic designs. It may change between releases, so it is never saved. */
  readonly certificate: string;
}

const ENTRY_BYTES = 400;

/** Lets through the first design of each isomorphism class. */
export class IsomorphFilter {
  private readonly seen: Set<string> = new Set();

  constructor(
    private readonly rules: Rules,
    private readonly meter: Meter,
  ) {}

  classOf(structure: Structure): DesignClass | undefined {
    const { certificate, order } = canonicalForm(structure, this.meter);
    if (!this.admits(certificate)) return undefined;
    const blocks = structure.blocks.map((block) => block.map((point) => point + 1));
    return { design: designOf(blocks, structure.perRound), automorphisms: order, certificate };
  }

  classOfDesign(design: Design): DesignClass | undefined {
    const { v, k, rounds } = this.rules;
    const blocks = blocksOf(design).map((block) => block.map((point) => point - 1));
    return this.classOf({ v, blocks, perRound: rounds === undefined ? undefined : v / k });
  }

  /** Whether the class is new. */
  admits(certificate: string): boolean {
    if (this.seen.has(certificate)) return false;
    this.meter.reserve(ENTRY_BYTES + certificate.length);
    this.seen.add(certificate);
    return true;
  }
}

/** A class with a automorphisms holds v! / a labelled designs. */
export function labelledIn({ automorphisms }: Pick<DesignClass, "automorphisms">, { v }: Rules): bigint {
  let labellings = 1n;
  for (let point = 2; point <= v; point++) labellings *= BigInt(point);
  return labellings / automorphisms;
}
