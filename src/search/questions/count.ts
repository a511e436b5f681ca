import type { Model } from "../../model/model.js";
import type { Problem } from "../../model/terms/terms.js";
import { countParts, foundIn, type Part } from "../counting/model-counting.js";
import { type CountResult, countResult } from "../results/results.js";
import { Run } from "../run/run.js";
import { finish, finishAsync, limited, type Task } from "../run/task.js";
import { type ProjectionOptions, SEARCH_OPTIONS, type SearchOptions } from "./options.js";
import { checkQuery } from "./query.js";

export interface CountOptions extends SearchOptions, ProjectionOptions {}

/**
 * The exact number of solutions, whatever the objective. Unless `branching` prescribes a search, it lists
 * them only where no diagram gives the number.
 */
export function count(model: Model, options: CountOptions = {}): CountResult {
  return finish(counting(model, options, "count"));
}

/** As `count`, but lets the event loop run between steps, so that `signal` can stop it. */
export async function countAsync(model: Model, options: CountOptions = {}): Promise<CountResult> {
  return finishAsync(counting(model, options, "countAsync"));
}

function counting(model: Model, options: CountOptions, caller: string): Task<CountResult> {
  const { problem, settings, shown } = checkQuery(model, options, [...SEARCH_OPTIONS, "projectOn"], caller);
  return countAll(new Run(settings), problem, shown);
}

/** @internal */
export function* countAll(
  run: Run,
  problem: Problem,
  shown: readonly number[] | undefined,
): Task<CountResult> {
  const parts: Part[] = [];
  const stoppedBy = yield* limited(run, countParts(run, problem, shown, parts, false));
  return countResult(foundIn(parts), stoppedBy, run.statistics());
}
