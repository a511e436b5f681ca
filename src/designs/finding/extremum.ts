import { indices } from "../../common/lists.js";
import type { Run } from "../../search/run/run.js";
import { OUT_OF_WORK, type Task, within } from "../../search/run/task.js";
import {
  blocksOf,
  checkModelSize,
  type Design,
  type DesignProblem,
  designOf,
  type Extremum,
  modelSizeError,
  type Rules,
} from "../definition/design.js";
import { SubsetRanks } from "../definition/subsets.js";
import type { Group } from "../groups/group.js";
import { type Found, modelForGroup } from "../orbits/group-search.js";
import type { OrbitModel } from "../orbits/kramer-mesner.js";
import { SELECTING, solutionsOf } from "../solving/solving.js";
import { type Existence, findAny, triesGroups } from "./existence.js";

/** What is known so far. It is kept up to date, so that a limit loses nothing. */
export interface BestSoFar {
  best?: Found;
  /** No design has a better number of blocks. */
  bound: number;
}

/** For an attempt at more than one block better. */
export const WORK_PER_LEAP = 8_000_000;
const LEAST_LEAP = 32;
/** The bound may be infinite, and a leap must stay a small integer to be halved. */
const LONGEST_LEAP = 2 ** 20;

/**
 * Closes the gap between the best design and the bound: in leaps while they come easily, and then a block at a time.
 * It gives up when one block more takes more work than `patience`.
 */
export function* optimiseBlocks(
  run: Run,
  problem: DesignProblem,
  textbook: boolean,
  bestSoFar: BestSoFar,
  patience: number = Infinity,
): Task<void> {
  const { direction, withBlocks } = problem.family.extremum as Extremum;
  if (direction < 0) checkModelSize(withBlocks(bestSoFar.bound));
  bestSoFar.best = { design: yield* anyDesign(run, problem.family.rules) };
  for (let leap = LONGEST_LEAP; ; ) {
    const count = blocksOf(bestSoFar.best.design).length;
    // The bound may be far off, and a model much larger than the last would only time out.
    leap = Math.min(leap, Math.abs(bestSoFar.bound - count), count + LEAST_LEAP);
    if (leap === 0) return;
    const target = count + direction * leap;
    const attempt = attemptAt(run, withBlocks(target), textbook);
    const outcome = yield* within(run, leap > 1 ? WORK_PER_LEAP : patience, attempt);
    if (typeof outcome === "object") bestSoFar.best = outcome;
    else if (outcome === "none") bestSoFar.bound = target - direction;
    else if (outcome !== OUT_OF_WORK && leap === 1) return;
    else leap >>= 1;
  }
}

function* attemptAt(run: Run, problem: DesignProblem, textbook: boolean): Task<Existence> {
  return isOutOfReach(run, problem, textbook) ? "beyond" : yield* findAny(run, problem, textbook);
}

/** Past the size of a full model, only groups can go on. */
export function isOutOfReach(run: Run, problem: DesignProblem, textbook: boolean): boolean {
  return modelSizeError(problem) !== undefined && !triesGroups(run, problem, textbook);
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
    if (solution) bestSoFar.best = { design: read(solution), group: group.name };
    if (solution?.value(blockCount) === bestSoFar.bound) return;
    yield;
  }
}
