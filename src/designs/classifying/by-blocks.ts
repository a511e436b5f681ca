// Builds designs block by block, keeping one partial design of each isomorphism class at each size.
// Isomorphic partial designs have isomorphic completions, so nothing is lost. Once little symmetry is
// left to reject, the solver finishes the design.
import type { Division } from "../../search/dividing/job.js";
import type { Run } from "../../search/run/run.js";
import type { Task } from "../../search/run/task.js";
import type { Rules } from "../definition/design.js";
import { orbitFrom } from "../groups/orbits.js";
import { selections } from "../solving/selection.js";
import { type CanonicalForm, canonicalForm } from "./canonical-form.js";

import { PartialDesigns } from "./partial-designs.js";
import type { Structure } from "./refinement.js";

interface PartialDesign extends Pick<CanonicalForm, "generators" | "order"> {
  readonly blocks: readonly number[];
  /** The point whose blocks were being chosen when it was made. */
  readonly pivot: number | undefined;
  /** Whether the one that it was made from could have gone to the solver. */
  readonly parentCouldGo: boolean;
}

/** A partial design with no more automorphisms than this goes to the solver, once all blocks through its pivot are chosen. */
const LITTLE_SYMMETRY = 16n;
const PARTIAL_BYTES = 400;
const MAX_REMEMBERED = 200_000;

export class BlockByBlock {
  private readonly partials: PartialDesigns;
  /** When working in parts: partial designs of earlier parts, whose completions have been found. */
  private met: Set<string> | undefined;

  constructor(
    private readonly run: Run,
    private readonly rules: Rules,
  ) {
    this.partials = new PartialDesigns(rules);
  }

  /** At least one design of each class. */
  designs(): Task<void, Structure> {
    return this.completions([this.empty()]);
  }

  /** The parts are the partial designs of one size. Two parts may hold the same class. */
  *divide(wanted: number): Task<Division<Structure>> {
    let level = [this.empty()];
    const isEnough = (): boolean =>
      level.length >= wanted ||
      level.every(
        ({ blocks, parentCouldGo }) =>
          blocks.length === this.rules.blockCount || (parentCouldGo && 4 * level.length >= wanted),
      );
    while (!isEnough()) {
      const [next, memory] = [new Map<string, PartialDesign>(), this.run.part()];
      for (const partial of level) {
        const coverage = this.visit(partial);
        if (coverage) yield* this.extend(partial, coverage, next, memory);
      }
      memory.close();
      level = [...next.values()];
    }
    this.met = new Set();
    return {
      size: level.length,
      outline: JSON.stringify(level.map(({ blocks }) => blocks)),
      explore: (part: number): Task<void, Structure> => this.completions([level[part]]),
    };
  }

  private *completions(first: readonly PartialDesign[]): Task<void, Structure> {
    const { run, rules } = this;
    let memory = run.part();
    for (let level = first; level.length > 0; ) {
      const [next, nextMemory] = [new Map<string, PartialDesign>(), run.part()];
      for (const partial of level) {
        yield;
        const { blocks } = partial;
        const coverage = this.visit(partial);
        if (coverage === undefined) continue;
        if (blocks.length === rules.blockCount) yield this.structureOf(blocks);
        else if (!this.goesToSolver(partial, coverage))
          yield* this.extend(partial, coverage, next, nextMemory);
        else
          for (const rest of this.finish(blocks, coverage))
            yield rest && this.structureOf([...blocks, ...rest]);
      }
      memory.close();
      memory = nextMemory;
      level = [...next.values()];
    }
    memory.close();
  }

  private empty(): PartialDesign {
    return {
      blocks: [],
      pivot: 0,
      parentCouldGo: false,
      ...canonicalForm(this.structureOf([]), this.run.meter),
    };
  }

  private structureOf(blocks: readonly number[]): Structure {
    const { v, k, rounds } = this.rules;
    return {
      v,
      blocks: blocks.map((block) => this.partials.points[block]),
      perRound: rounds === undefined ? undefined : v / k,
    };
  }

  /** Counts it as a node. Returns its coverage, unless it plainly cannot be finished. */
  private visit({ blocks }: PartialDesign): Int32Array | undefined {
    const { run, partials } = this;
    run.countNode();
    run.meter.spend(partials.points.length >> 1);
    const coverage = partials.coverage(blocks);
    if (partials.canBeFinished(blocks, coverage)) return coverage;
    run.counters.failures++;
    return undefined;
  }

  private goesToSolver(
    { blocks, pivot, order, parentCouldGo }: PartialDesign,
    coverage: Int32Array,
  ): boolean {
    const { rounds, least, most } = this.rules;
    if (rounds !== undefined || least !== most) return false;
    return (
      parentCouldGo || (order <= LITTLE_SYMMETRY && this.partials.nextNeed(blocks, coverage)[0] !== pivot)
    );
  }

  /** Adds to `next` the classes with one block more. */
  private *extend(
    partial: PartialDesign,
    coverage: Int32Array,
    next: Map<string, PartialDesign>,
    memory: Run,
  ): Task<void> {
    const { partials, met } = this;
    const need = partials.nextNeed(partial.blocks, coverage);
    const parentCouldGo = this.goesToSolver(partial, coverage);
    const covered = new Set<number>();
    for (const block of partials.allowed(partial.blocks, coverage, need)) {
      if (covered.has(block)) continue;
      for (const image of orbitFrom(block, partials.ranks, partial.generators)) covered.add(image);
      const blocks = [...partial.blocks, block];
      const { certificate, generators, order } = canonicalForm(this.structureOf(blocks), this.run.meter);
      yield;
      if (next.has(certificate) || met?.has(certificate)) continue;
      if (met && met.size < MAX_REMEMBERED) met.add(certificate);
      memory.meter.reserve(
        PARTIAL_BYTES + 8 * blocks.length + certificate.length + 8 * this.rules.v * generators.length,
      );
      next.set(certificate, { blocks, generators, order, pivot: need[0], parentCouldGo });
    }
  }

  private *finish(blocks: readonly number[], coverage: Int32Array): Task<void, number[]> {
    const { run, partials, rules } = this;
    const allowed = partials.allowed(blocks, coverage, []);
    const rows = Array.from(coverage, (count) => ({ min: rules.least - count, max: rules.most - count }));
    for (const chosen of selections(
      run,
      allowed.map((block) => partials.parts[block]),
      rows,
      rules.repeats,
    ))
      yield chosen?.map((column) => allowed[column]);
  }
}
