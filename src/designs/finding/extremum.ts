import { indices } from "../../common/lists.js";
import type { Run } from "../../search/run/run.js";
import type { ValueAndBound } from "../../search/run/statistics.js";
import { OUT_OF_WORK, type Task, until, within } from "../../search/run/task.js";
import {
  blocksOf,
  checkModelSize,
  type Design,
  type DesignProblem,
  designOf,
  type Extremum,
  modelSizeError,
  type Purpose,
  type Rules,
} from "../definition/design.js";
import { type Found, madeFrom } from "../definition/found.js";
import { SubsetRanks } from "../definition/subsets.js";
import type { Group } from "../groups/group.js";
import { improve } from "../improving/improve.js";
import { modelForGroup } from "../orbits/group-search.js";
import type { OrbitModel } from "../orbits/kramer-mesner.js";
import { SELECTING, solutionsOf } from "../solving/solving.js";
import { inTurns, type Turn, turn } from "../solving/turns.js";
import { FULL_MODEL } from "../tuning.js";
import { type Approach, isFree, noted, patienceFor } from "./existence.js";
import { delayOfFullModel, searchInFull, shareOfFullModel } from "./full-model.js";

/** What is known so far. It is kept up to date, so that a limit loses nothing. */
export class BestSoFar {
  best: Found | undefined;
  /** No design has a better number of blocks. */
  bound: number;
  size: number | undefined;

  constructor(
    private readonly extremum: Extremum,
    private readonly onBetter: () => void = (): void => {},
  ) {
    this.bound = extremum.bound;
  }

  /** The number of blocks that is one better. */
  get target(): number {
    return (this.size ?? this.bound) + this.extremum.direction;
  }

  get isOptimal(): boolean {
    return this.size === this.bound;
  }

  offer(found: Found | undefined): void {
    const size = found && blocksOf(found.design).length;
    if (size === undefined || (this.size !== undefined && this.extremum.direction * (size - this.size) <= 0))
      return;
    [this.best, this.size] = [found, size];
    this.onBetter();
  }

  readonly valueAndBound = (): ValueAndBound => ({
    objective: this.size,
    bound: Number.isFinite(this.bound) ? this.bound : undefined,
  });
}

const LEAST_LEAP = 32;
/** The bound may be infinite, and a leap must stay a small integer to be halved. */
const LONGEST_LEAP = 2 ** 20;

/** Closes the gap between the best design and the bound. It gives up when one block better takes more work than `patience`. */
export function* optimiseBlocks(
  run: Run,
  problem: DesignProblem,
  approach: Approach,
  bestSoFar: BestSoFar,
  patience: number = Infinity,
): Task<void> {
  if (isFree(run, approach)) yield* improveAndProve(run, problem, approach, bestSoFar, patience);
  if (!isFree(run, approach) || bestSoFar.best === undefined)
    yield* leap(run, problem, approach.textbook ? "textbook" : "one", bestSoFar, patience);
}

/** Local search, and beside it the full search for one block better. */
function* improveAndProve(
  run: Run,
  problem: DesignProblem,
  { constructions }: Approach,
  bestSoFar: BestSoFar,
  patience: number,
): Task<void> {
  const { rules } = problem.family;
  const { direction, withBlocks } = problem.family.extremum as Extremum;
  let [size, lastGain] = [bestSoFar.size, run.work];
  let harder: DesignProblem | undefined;
  const improving = turn<never>(1, 0, function* (part) {
    const start = bestSoFar.best && madeFrom(bestSoFar.best);
    const settings = { rules, constructions, goal: bestSoFar.bound, patience: Infinity, start };
    yield* improve(part, settings, (made) => bestSoFar.offer(noted(run, made, rules)));
    return undefined;
  });
  const proving: Turn<never> = {
    isComplete: true,
    share: (): number => (harder ? shareOfFullModel(harder.family.rules) : 1),
    waits: (): boolean =>
      !harder ||
      modelSizeError(harder) !== undefined ||
      run.work - lastGain < FULL_MODEL.delayAfterGain + delayOfFullModel(harder.family.rules),
    *start(part: Run): Task<undefined> {
      for (let asked = harder; asked && !modelSizeError(asked); asked = harder) {
        const own = part.part();
        const outcome = yield* until(() => asked !== harder, searchInFull(own, asked, "one"));
        own.close();
        if (outcome === "none") bestSoFar.bound = (asked.family.rules.blockCount as number) - direction;
        else if (outcome !== OUT_OF_WORK) bestSoFar.offer(outcome);
        yield;
      }
      return undefined;
    },
  };
  const whole = run.part();
  try {
    for (const _ of inTurns(whole, [improving, proving])) {
      if (bestSoFar.isOptimal) return;
      if (size !== bestSoFar.size || (size !== undefined && !harder))
        [size, lastGain, harder] = [bestSoFar.size, run.work, withBlocks(bestSoFar.target)];
      if (harder && run.work - lastGain > Math.min(patience, patienceFor(run, harder))) return;
      yield;
    }
  } finally {
    whole.close();
  }
}

/** By the full model alone: in leaps while they come easily, and then a block at a time. */
function* leap(
  run: Run,
  problem: DesignProblem,
  purpose: Purpose,
  bestSoFar: BestSoFar,
  patience: number,
): Task<void> {
  const { direction, withBlocks } = problem.family.extremum as Extremum;
  if (direction < 0) checkModelSize(withBlocks(bestSoFar.bound));
  bestSoFar.offer({ design: yield* anyDesign(run, problem.family.rules) });
  for (let length = LONGEST_LEAP; ; ) {
    const count = bestSoFar.size as number;
    // The bound may be far off, and a model much larger than the last would only time out.
    length = Math.min(length, Math.abs(bestSoFar.bound - count), count + LEAST_LEAP);
    if (length === 0) return;
    const target = count + direction * length;
    const [harder, part] = [withBlocks(target), run.part()];
    const outcome = modelSizeError(harder)
      ? "beyond"
      : yield* within(
          run,
          length > 1 ? FULL_MODEL.workPerLeap : patience,
          searchInFull(part, harder, purpose),
        );
    part.close();
    if (typeof outcome === "object") bestSoFar.offer(outcome);
    else if (outcome === "none") bestSoFar.bound = target - direction;
    else if (outcome !== OUT_OF_WORK && length === 1) return;
    else length >>= 1;
  }
}

/** Gives the model the number of blocks as its objective. */
export function optimiseBlockCount({ model, blockCount }: OrbitModel, { direction }: Extremum): void {
  model.add(blockCount.atLeast(1));
  if (direction > 0) model.maximize(blockCount);
  else model.minimize(blockCount);
}

/** Any design at all: one block for a code, and for a covering a block around each t-set that still lacks one. */
function* anyDesign(run: Run, { v, k, t, least }: Rules): Task<Design> {
  const points = indices(v);
  if (least === 0) return designOf([points.slice(0, k).map((point) => point + 1)]);
  const parts = new SubsetRanks(v, t);
  const covered = new Uint8Array(parts.count);
  const blocks: number[][] = [];
  for (let rank = covered.indexOf(0); rank >= 0; rank = covered.indexOf(0, rank)) {
    const part = parts.subsetAt(rank);
    const others = [...points.slice(part[t - 1]), ...points].filter((point) => !part.includes(point));
    const block = [...new Set([...part, ...others])].slice(0, k).sort((a, b) => a - b);
    for (const inside of parts.ranksWithin(block)) covered[inside] = 1;
    blocks.push(block.map((point) => point + 1));
    run.meter.spend(v);
    yield;
  }
  return designOf(blocks);
}

/** The best design that the group preserves. It proves no bound on other designs. */
export function* optimiseWithGroup(
  run: Run,
  problem: DesignProblem,
  group: Group,
  bestSoFar: BestSoFar,
): Task<void> {
  const built = yield* modelForGroup(run, problem, group);
  if (built === undefined) return;
  const { model, blockCount, read } = built;
  optimiseBlockCount(built, problem.family.extremum as Extremum);
  for (const solution of solutionsOf(run, model, SELECTING, "best")) {
    if (solution) bestSoFar.offer({ design: read(solution), group: group.name });
    if (solution?.value(blockCount) === bestSoFar.bound) return;
    yield;
  }
}
