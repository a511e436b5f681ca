// Builds designs block by block, keeping one partial design of each isomorphism class at each size.
// Isomorphic partial designs have isomorphic completions, so nothing is lost. Once little symmetry is
// left to reject, the solver finishes the design.
import type { Division } from "../../search/dividing/job.js";
import type { Run } from "../../search/run/run.js";
import type { Task } from "../../search/run/task.js";
import type { Rules } from "../definition/design.js";
import { orbitFrom } from "../groups/orbits.js";
import { type Column, selectionOf, tally } from "../solving/selection.js";
import { allOf, SELECTING, solutionsOf } from "../solving/solving.js";
import { type CanonicalForm, canonicalForm } from "./canonical-form.js";
import { type DesignClass, IsomorphFilter } from "./isomorph-filter.js";
import { PartialDesigns } from "./partial-designs.js";
import type { Structure } from "./refinement.js";

interface PartialDesign extends Pick<CanonicalForm, "generators" | "order"> {
  readonly blocks: readonly number[];
  /** The point whose blocks were being chosen when it was made. */
  readonly pivot: number | undefined;
  /** Whether the one that it was made from could have gone to the solver. */
  readonly isOverripe: boolean;
}

/** A partial design with no more automorphisms than this goes to the solver, once all blocks through its pivot are chosen. */
const LITTLE_SYMMETRY = 16n;
const PARTIAL_BYTES = 400;
const MAX_REMEMBERED = 200_000;

export class Classifier {
  /** Where all pairs meet, there are far fewer designs to resolve than partial schedules. */
  private readonly resolves: boolean;
  /** Of what is built block by block. */
  private readonly rules: Rules;
  private readonly partials: PartialDesigns;
  private readonly built: IsomorphFilter;
  private readonly resolved: IsomorphFilter;
  /** When working in parts: partial designs of earlier parts, whose completions have been found. */
  private met: Set<string> | undefined;

  constructor(
    private readonly run: Run,
    rules: Rules,
  ) {
    this.resolves = rules.rounds !== undefined && rules.least > 0 && rules.k > 2;
    this.rules = this.resolves ? { ...rules, rounds: undefined } : rules;
    this.partials = new PartialDesigns(this.rules);
    this.built = new IsomorphFilter(this.rules, run.meter);
    this.resolved = new IsomorphFilter(rules, run.meter);
  }

  /** Yields one design of each class. */
  classes(): Task<void, DesignClass> {
    return this.classesFrom([this.empty()]);
  }

  /** The parts are the partial designs of one size. Two parts may hold the same class. */
  *divide(wanted: number): Task<Division<DesignClass>> {
    let level = [this.empty()];
    const isEnough = (): boolean =>
      level.length >= wanted ||
      level.every(
        ({ blocks, isOverripe }) =>
          blocks.length === this.rules.blockCount || (isOverripe && 4 * level.length >= wanted),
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
      explore: (part: number): Task<void, DesignClass> => this.classesFrom([level[part]]),
    };
  }

  private *classesFrom(level: readonly PartialDesign[]): Task<void, DesignClass> {
    for (const structure of this.completions(level)) {
      const found = structure && this.built.classOf(structure);
      if (!found || !this.resolves) yield found;
      else
        for (const resolution of resolutionsOf(this.run, structure))
          yield resolution && this.resolved.classOf(resolution);
    }
  }

  /** At least one design of each class. */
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
        else if (!this.isRipe(partial, coverage)) yield* this.extend(partial, coverage, next, nextMemory);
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
      isOverripe: false,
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

  private isRipe({ blocks, pivot, order, isOverripe }: PartialDesign, coverage: Int32Array): boolean {
    const { rounds, least, most } = this.rules;
    if (rounds !== undefined || least !== most) return false;
    return isOverripe || (order <= LITTLE_SYMMETRY && this.partials.nextNeed(blocks, coverage)[0] !== pivot);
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
    const isOverripe = this.isRipe(partial, coverage);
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
      next.set(certificate, { blocks, generators, order, pivot: need[0], isOverripe });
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

function* resolutionsOf(run: Run, { v, blocks }: Structure): Task<void, Structure> {
  const once = (length: number): { min: number; max: number }[] =>
    Array.from({ length }, () => ({ min: 1, max: 1 }));
  const rounds = yield* allOf(selections(run, blocks, once(v), false));
  for (const chosen of selections(run, rounds, once(blocks.length), false))
    yield chosen && {
      v,
      blocks: chosen.flatMap((round) => rounds[round].map((block) => blocks[block])),
      perRound: v / blocks[0].length,
    };
}

/** Every choice of lists that holds each number as often as its row asks. */
function* selections(
  run: Run,
  lists: readonly (readonly number[])[],
  rows: readonly { min: number; max: number }[],
  repeats: boolean,
): Task<void, number[]> {
  const selection = selectionOf(
    lists.map((list): Column => ({ amounts: tally(list), size: 1 })),
    rows,
    repeats,
  );
  if (selection === undefined) return;
  for (const solution of solutionsOf(run, selection.model, SELECTING, "all"))
    yield solution && selection.read(solution);
}
