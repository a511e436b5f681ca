// The searches for a small covering.

import { indices, remember } from "../../common/lists.js";
import { QuickRandom } from "../../common/random.js";
import type { Run } from "../../search/run/run.js";
import { atOnce, type Task } from "../../search/run/task.js";
import { schonheimBound } from "../bounds/sizes.js";
import { Planner } from "../constructions/planner.js";
import { pointsFrom } from "../constructions/recipe.js";
import type { Rules } from "../definition/design.js";
import { type Blocks, complementOf, designRules, symbolOf } from "../definition/rules.js";
import { choose } from "../definition/subsets.js";
import { inTurns, turn } from "../solving/turns.js";
import { COVERINGS, IMPROVING } from "../tuning.js";
import { BlockSwaps } from "./block-swaps.js";
import { GroupSampler } from "./group-sampler.js";
import { Incumbent } from "./incumbent.js";
import { geometriesFor, induced, type Parent } from "./induced.js";
import { coverSpace } from "./orbit-spaces.js";
import { TSetTables } from "./t-set-tables.js";

const MAX_TABLE = 24_000_000;
const MAX_BLOCKS = 100_000;
/** The checker's time doubles with each. */
const MAX_T_OF_DISJOINT = 16;
const MAX_POINTS_APART = 3;
const WORK_PER_PAUSE = 50_000;

export function canSearchCovering({ v, k, t }: Rules): boolean {
  return v * choose(v, t - 1) <= MAX_TABLE && schonheimBound(v, k, t) <= MAX_BLOCKS;
}

/** The coverings that need no search, and are the smallest. */
export function* offerPerfectCovering(run: Run, incumbent: Incumbent): Task<void> {
  const { v, k, t } = incumbent.rules;
  if (k < v && (t + 1) * (v - k) <= v && t <= MAX_T_OF_DISJOINT) {
    const blocks = indices(t + 1).map((at) => complementOf(pointsFrom(at * (v - k), v - k), v));
    incumbent.offer({ blocks, construction: "the complements of disjoint sets" });
    return;
  }
  const made = yield* new Planner(run, designRules(t, v, k), true).construct();
  if (made) incumbent.offer(made);
}

export function* improveCovering(
  run: Run,
  incumbent: Incumbent,
  constructions: boolean,
  isNested: boolean = false,
): Task<void> {
  const search = new CoveringSearch(
    incumbent,
    yield* TSetTables.of(incumbent.rules, run.meter),
    new QuickRandom(run.seed),
  );
  yield* search.descend([], 0, run);
  yield;
  const queue = (blocks: Blocks): void => void search.starts.push(blocks);
  yield* inTurns(run, [
    turn(COVERINGS.polishingShare, 0, (part) => search.polish(part)),
    ...(constructions ? [turn(COVERINGS.inductionShare, 0, (part) => search.induce(part, isNested))] : []),
    turn(isNested ? COVERINGS.nestedGroupShare : 1, COVERINGS.groupDelay, (part) =>
      new GroupSampler(part, incumbent, coverSpace, queue).search(),
    ),
  ]);
}

class CoveringSearch {
  /** Coverings from other searches that are yet to be polished. */
  readonly starts: Blocks[] = [];
  private readonly neighbours: Map<
    string,
    { readonly incumbent: Incumbent; readonly task: Task<void>; readonly run: Run }
  > = new Map();

  constructor(
    private readonly incumbent: Incumbent,
    private readonly tables: TSetTables,
    private readonly random: QuickRandom,
  ) {}

  /** It never ends. It works on the best covering, on those of the groups, and now and then on a fresh one. */
  *polish(run: Run): Task<undefined> {
    const { incumbent, starts } = this;
    for (let round = 1; ; round++) {
      starts.sort((a, b) => b.length - a.length).splice(0, starts.length - IMPROVING.elite);
      const start =
        round % 4 === 0 ? [] : (round % 2 === 1 && starts.pop()) || (incumbent.best?.blocks ?? []);
      yield* this.descend(start, IMPROVING.firstBudget * Math.min(round, COVERINGS.maxBudgetFactor), run);
      yield;
    }
  }

  /** It never ends. It induces coverings from geometries, Steiner systems and smaller coverings, the best more often. */
  *induce(run: Run, isNested: boolean): Task<undefined> {
    const { incumbent, random } = this;
    const { rules } = incumbent;
    const fixed = [
      ...(yield* geometriesFor(rules, incumbent.size, run.meter)),
      ...(yield* steinerParents(run, rules)),
    ];
    const sources = [
      ...fixed.map((parent) => (): Task<Parent> => atOnce(() => parent)),
      ...(isNested ? [] : smallerRules(rules)).map(
        (smaller) =>
          (work: number): Task<Parent> =>
            this.neighbour(smaller, work, run),
      ),
    ].map((parentAfter) => ({ parentAfter, tries: 0, size: 0 }));
    const priority = ({ tries, size }: (typeof sources)[number]): number =>
      tries * (1 + (tries < 2 ? 10 : 30) * Math.max(0, size / incumbent.size - 1));
    while (sources.length > 0) {
      const source = sources.reduce((a, b) => (priority(b) < priority(a) ? b : a));
      const work = IMPROVING.firstBudget * ++source.tries;
      const parent = yield* source.parentAfter(work);
      let size = parent.blocks.length;
      if (size <= 1.5 * incumbent.size) {
        const blocks = yield* induced(parent, rules, source.tries % 2 === 0, work / 2, random, run.meter);
        size = yield* this.descend(blocks, work, run, parent.name);
      }
      source.size = source.tries === 1 ? size : Math.min(source.size, size);
      run.meter.spend(100);
      yield;
    }
  }

  /**
   * Fills the blocks to size, adds greedy ones until all is covered, and then takes one away whenever all is
   * covered again. Returns the least size reached.
   */
  *descend(start: Blocks, patience: number, run: Run, parent?: string): Task<number> {
    const { incumbent, random, tables } = this;
    const { rules } = incumbent;
    const part = run.part();
    const { meter } = part;
    try {
      const search = new BlockSwaps(rules, tables, random, meter);
      let nextPause = WORK_PER_PAUSE;
      const useful = start.toSorted((a, b) => b.length - a.length);
      for (let at = 0; search.missing > 0; at++) {
        search.addGreedily(useful[at]);
        if (meter.work < nextPause) continue;
        nextPause = meter.work + WORK_PER_PAUSE;
        yield;
      }
      let construction = parent && `induced from ${parent}`;
      for (let [size, lastGain] = [search.size, 0]; ; ) {
        if (search.missing === 0) {
          while (search.removeBlock(true));
          [size, lastGain] = [search.size, meter.work];
          if (incumbent.isBeatenBy(size)) incumbent.offer({ blocks: search.covering(), construction });
          construction = parent && `local search from ${parent}`;
          if (size === 1) return size;
          search.removeBlock(false);
        }
        run.countNode();
        const isBehind = size > (1 + IMPROVING.promisingGap) * incumbent.size;
        if (meter.work - lastGain >= (isBehind ? patience / 4 : patience)) return size;
        for (const until = meter.work + WORK_PER_PAUSE; meter.work < until && search.missing > 0; )
          search.step();
        yield;
      }
    } finally {
      part.close();
    }
  }

  /** The best covering with other parameters, after some more work on it. */
  private *neighbour(rules: Rules, work: number, run: Run): Task<Parent> {
    const { v, k, t } = rules;
    const known = remember(this.neighbours, `${v} ${k}`, () => {
      const [incumbent, part] = [new Incumbent(rules), run.part()];
      return { incumbent, run: part, task: improveCovering(part, incumbent, true, true) };
    });
    const bound = schonheimBound(v, k, t);
    for (const until = known.run.work + work; known.incumbent.size > bound; yield) {
      if (known.task.next().done || (known.run.work > until && known.incumbent.best)) break;
    }
    return { name: `a covering (${v},${k},${t})`, v, blocks: known.incumbent.best?.blocks ?? [] };
  }
}

function* steinerParents(run: Run, { v, k, t }: Rules): Task<Parent[]> {
  const parents: Parent[] = [];
  for (let points = Math.max(k + 1, v - MAX_POINTS_APART); points <= v + MAX_POINTS_APART; points++) {
    const system = designRules(t, points, k);
    const made = yield* new Planner(run, system, true).construct();
    if (made) parents.push({ name: symbolOf(system), v: points, blocks: made.blocks });
  }
  return parents;
}

/** Coverings on far fewer points whose blocks hold about the same share, nearest in that share first. */
function smallerRules(rules: Rules): Rules[] {
  const { v, k, t } = rules;
  const found = indices(Math.min(Math.floor((2 * v) / 3) + 1, 33))
    .map((points) => ({ ...rules, v: points, k: Math.floor((points * (k + 0.5)) / v) }))
    .filter((smaller) => smaller.k >= t && smaller.k < smaller.v);
  const misfit = (smaller: Rules): number => Math.abs(smaller.k / smaller.v - k / v) + 0.1 / smaller.k;
  return found.sort((a, b) => misfit(a) - misfit(b)).slice(0, 6);
}
