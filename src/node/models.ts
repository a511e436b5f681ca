// The questions about a model, on a pool of workers.
import type { Problem, Value } from "../model/terms/terms.js";
import type { BranchingPlan } from "../search/branching/branchers.js";
import { foundIn, type Part, settleEasyParts } from "../search/counting/model-counting.js";
import type { Total } from "../search/dividing/model-job.js";
import { BestSolution } from "../search/results/best-solution.js";
import { type CountResult, countResult, type SolveResult } from "../search/results/results.js";
import { Solution } from "../search/results/solution.js";
import type { ValueAndBound } from "../search/run/statistics.js";
import { finishAsync, limited, type Task } from "../search/run/task.js";
import { Dispatch } from "./threads/dispatch.js";
import type { JobSpec } from "./threads/job-specs.js";
import type { WorkerPool } from "./threads/pool.js";

/** Yields each solution that is better than the one before. `spec` must ask for the best of `problem`. */
export async function* improveOn(
  pool: WorkerPool,
  spec: JobSpec,
  problem: Problem,
): AsyncGenerator<Solution, SolveResult, void> {
  const best = new BestSolution(pool.run, problem);
  pool.valueAndBound = (): ValueAndBound => best.valueAndBound();
  const hinted = best.takeHint();
  if (hinted) yield hinted;
  if (best.isProved) return best.result(undefined, pool.statistics());
  const dispatch = new Dispatch<Value[]>(pool, spec);
  dispatch.costLimit = best.cost - 1;
  for await (const { items } of dispatch.batches()) {
    for (const values of items) {
      const solution = best.offer(values);
      if (solution) yield solution;
    }
    best.raiseBound(dispatch.lowerBound);
    if (best.isProved) break;

    // A thread may be in the middle of a long step, which is not worth waiting for.
    if (!dispatch.isComplete && best.acceptIfGoodEnough()) return best.result(undefined, pool.statistics());
  }
  return best.result(dispatch.isComplete ? undefined : pool.stoppedBy, pool.statistics());
}

/** `spec` must ask for the list of the solutions of `problem`. */
export async function* listOn(
  pool: WorkerPool,
  spec: JobSpec,
  problem: Problem,
): AsyncGenerator<Solution, CountResult, void> {
  const dispatch = new Dispatch<Value[]>(pool, spec);
  let count = 0n;
  for await (const { items } of dispatch.batches()) {
    for (const values of items) {
      // A batch may hold thousands, which the reader no longer wants.
      if (pool.settings.signal?.aborted) return countResult(count, "aborted", pool.statistics());
      count++;
      yield new Solution(problem, values, problem.objective);
    }
  }
  return countResult(count, dispatch.isComplete ? undefined : pool.stoppedBy, pool.statistics());
}

/** Independent parts of the model are counted one after another. */
export async function countOn(
  pool: WorkerPool,
  problem: Problem,
  shown: readonly number[] | undefined,
  plans: readonly BranchingPlan[] | undefined,
): Promise<CountResult> {
  const parts: Part[] = [];
  let hard: Part[] = [];
  function* settle(): Task<void> {
    hard = yield* settleEasyParts(pool.run, problem, shown, parts);
  }
  let stoppedBy = await finishAsync(limited(pool.run, settle()));
  for (const part of hard) {
    const dispatch = new Dispatch<Total>(pool, {
      kind: "model",
      want: "count",
      problem: part.problem,
      shown: part.shown,
      plans,
    });
    let count = 0n;
    let total: bigint | undefined;
    for await (const batch of dispatch.batches()) {
      count += batch.count;
      total ??= batch.items[0]?.total;
    }
    if (dispatch.isComplete) total ??= count;
    part.found = total ?? (count > part.found ? count : part.found);
    if (total === undefined) stoppedBy = pool.stoppedBy;
  }
  return countResult(foundIn(parts), stoppedBy, pool.statistics());
}
