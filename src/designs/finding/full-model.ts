// The search with a variable for each block, which alone can prove that there is no design.
import type { Run } from "../../search/run/run.js";
import { isLevel } from "../../search/run/settings.js";
import type { Task } from "../../search/run/task.js";
import {
  checkModelSize,
  type DesignModel,
  type DesignProblem,
  type Purpose,
  type Rules,
} from "../definition/design.js";
import type { Found } from "../definition/found.js";
import { isExtremal } from "../definition/rules.js";
import { choose } from "../definition/subsets.js";
import { firstOf, type Method, solutionsOf } from "../solving/solving.js";
import { FULL_MODEL } from "../tuning.js";

/** A pair of blocks takes about this much of the heap, as a constraint. */
const BYTES_PER_PAIR = 400;

/** Whether the search is small enough to have a fair chance of ending. */
export function isSmall(rules: Rules): boolean {
  const { v, k, blockCount = 0 } = rules;
  return isExtremal(rules)
    ? blockCount * Math.log2(choose(v, k)) <= FULL_MODEL.fewBits
    : blockCount <= FULL_MODEL.fewBlocks;
}

export function shareOfFullModel(rules: Rules): number {
  return isSmall(rules) ? 1 : FULL_MODEL.shareWhenLarge;
}

/** The work that the other searches do in vain before it is built. */
export function delayOfFullModel(rules: Rules): number {
  return (
    (rules.blockCount ?? 0) ** 2 * (isSmall(rules) ? FULL_MODEL.delayWhenSmall : FULL_MODEL.delayWhenLarge)
  );
}

/** The family's own model, and how to solve it. */
export function* fullModel(
  run: Run,
  problem: DesignProblem,
  purpose: Purpose,
): Task<DesignModel & { readonly method: Method }> {
  const { consistency } = run.settings;
  checkModelSize(problem);
  run.meter.reserve(((problem.family.rules.blockCount ?? 0) ** 2 / 2) * BYTES_PER_PAIR);
  const built = yield* problem.family.build(purpose);
  if (purpose === "textbook")
    return {
      ...built,
      method: { consistency: consistency === "auto" ? "domain" : consistency, branching: [] },
    };
  return {
    ...built,
    method: { consistency, branching: isLevel(consistency) ? built.branching : undefined },
  };
}

export function* searchInFull(run: Run, problem: DesignProblem, purpose: Purpose): Task<Found | "none"> {
  const { model, method, read } = yield* fullModel(run, problem, purpose);
  const solution = yield* firstOf(solutionsOf(run, model, method, "best"));
  return solution ? { design: read(solution) } : "none";
}
