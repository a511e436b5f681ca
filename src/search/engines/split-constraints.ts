import type { Outcome } from "../../constraints/network/bit-network.js";
import { Poster } from "../../constraints/posting/poster.js";
import { GIVEN } from "../../domains/bit-store.js";
import type { BoolTerm, Variable } from "../../model/terms/terms.js";
import type { Run } from "../run/run.js";
import { BitDomains } from "./bit-domains.js";
import type { DiagramDomains } from "./diagram-domains.js";

/**
 * The constraints that were too large for a template, on a network of bits beside the diagrams.
 * The two sides exchange subset bounds and intervals.
 */
export class SplitConstraints extends BitDomains {
  private readonly involved: Uint8Array;
  private trailSeen = 0;

  constructor(run: Run, variables: readonly Variable[], terms: readonly BoolTerm[]) {
    super(run, variables);
    const poster = new Poster(this.network, this.bits);
    for (const term of terms) poster.require(term);
    this.involved = new Uint8Array(variables.length);
    for (const { index } of this.bits.used) this.involved[index] = 1;
  }

  push(): void {
    this.network.kernel.pushLevel();
  }

  pop(): void {
    this.network.backtrack(this.network.store.level - 1);
    this.trailSeen = this.network.store.trailSize;
  }

  /** Takes in the bounds of a diagram that has changed. Returns false if they contradict those here. */
  copyBounds(diagrams: DiagramDomains, variable: number): boolean {
    if (!this.involved[variable]) return true;
    if (this.variables[variable].op === "intVar")
      return this.tryRange(variable, diagrams.min(variable), diagrams.max(variable));
    const bounds = diagrams.bounds(variable);
    for (let level = 0; level < bounds.length; level++) {
      if (bounds[level] !== 0 && !this.tryElement(variable, bounds.length - 1 - level, bounds[level] > 0))
        return false;
    }
    return true;
  }

  propagate(until: number): Outcome {
    return this.network.propagate(until);
  }

  /** At a fixpoint: the variables whose bounds here have moved since this was last asked. */
  takeNarrowed(): number[] {
    const { kernel, store } = this.network;
    const narrowed = new Set<number>();
    for (const { trailSize, level } = store; this.trailSeen < trailSize; this.trailSeen++) {
      const literal = kernel.literalAt(this.trailSeen);
      const variable = (level === 0 || kernel.reasonOf(literal) !== GIVEN) && this.bits.ownerOf(literal);
      if (variable) narrowed.add(variable.index);
    }
    return [...narrowed];
  }
}
