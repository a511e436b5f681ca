// The questions about a model, on a crew.
import type { IntVariable, Problem, Value } from "../model/terms.js";
import type { BranchingPlan } from "../search/branchers.js";
import { foundIn, type Part, settleEasyParts } from "../search/census.js";
import type { Total } from "../search/dividing/model-job.js";
import { bestOf } from "../search/goal.js";
import { type CountResult, countResult, type SolveResult } from "../search/results.js";
import { Solution } from "../search/solution.js";
import { solveResult } from "../search/solve.js";
import { finishAsync, limited, type Task } from "../search/task.js";
import type { Crew } from "./crew.js";
import { Dispatch } from "./dispatch.js";
import type { Order } from "./orders.js";

/** Yields each solution that is better than the one before. `order` must ask for the best of `problem`. */
export async function* improveOn(
  crew: Crew,
  order: Order,
  problem: Problem,
): AsyncGenerator<Solution, SolveResult, void> {
  const goal = bestOf(problem);
  const dispatch = new Dispatch<Value[]>(crew, order);
  let best: Solution | undefined;
  let cost = Infinity;
  for await (const { items } of dispatch.batches()) {
    for (const values of items) {
      const own = goal.cost === undefined ? 0 : (values[goal.cost] as number);
      if (own >= cost) continue;
      cost = own;
      best = new Solution(goal.problem, values, problem.objective);
      yield best;
    }
    if (best && goal.cost === undefined) break;
  }
  const least = Math.max(
    dispatch.lowerBound,
    goal.cost === undefined ? -Infinity : (goal.problem.variables[goal.cost] as IntVariable).min,
  );
  return solveResult(
    problem,
    best,
    cost,
    least,
    dispatch.isComplete ? undefined : crew.stoppedBy,
    crew.statistics(),
  );
}

/** `order` must ask for the list of the solutions of `problem`. */
export async function* listOn(
  crew: Crew,
  order: Order,
  problem: Problem,
): AsyncGenerator<Solution, CountResult, void> {
  const dispatch = new Dispatch<Value[]>(crew, order);
  let count = 0n;
  for await (const { items } of dispatch.batches()) {
    for (const values of items) {
      // A batch may hold thousands, which the reader no longer wants.
      if (crew.settings.signal?.aborted) return countResult(count, "aborted", crew.statistics());
      count++;
      yield new Solution(problem, values, problem.objective);
    }
  }
  return countResult(count, dispatch.isComplete ? undefined : crew.stoppedBy, crew.statistics());
}

/** Independent parts of the model are counted one after another. */
export async function countOn(
  crew: Crew,
  problem: Problem,
  shown: readonly number[] | undefined,
  plans: readonly BranchingPlan[] | undefined,
): Promise<CountResult> {
  const parts: Part[] = [];
  let hard: Part[] = [];
  function* settle(): Task<void> {
    hard = yield* settleEasyParts(crew.run, problem, shown, parts);
  }
  let stoppedBy = await finishAsync(limited(crew.run, settle()));
  for (const part of hard) {
    const dispatch = new Dispatch<Total>(crew, {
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
    if (total === undefined) stoppedBy = crew.stoppedBy;
  }
  return countResult(foundIn(parts), stoppedBy, crew.statistics());
}
