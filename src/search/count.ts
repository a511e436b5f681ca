import type { Model } from "../model/model.js";
import type { Problem } from "../model/terms.js";
import { foundIn, type Part, takeCensus } from "./census.js";
import { type ProjectionOptions, SEARCH_OPTIONS, type SearchOptions } from "./options.js";
import { checkQuery } from "./query.js";
import { type CountResult, countResult } from "./results.js";
import { Run } from "./run.js";
import { finish, finishAsync, limited, type Task } from "./task.js";

export interface CountOptions extends SearchOptions, ProjectionOptions {}

/**
 * The exact number of solutions, whatever the objective. Unless `branching` prescribes a search, it lists
 * them only where no diagram gives the number.
 */
export function count(model: Model, options: CountOptions = {}): CountResult {
  return finish(counting(model, options, "count"));
}

/** As `count`, but lets the event loop run every few milliseconds, so that `signal` can stop it. */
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
  const stoppedBy = yield* limited(run, takeCensus(run, problem, shown, parts, false));
  return countResult(foundIn(parts), stoppedBy, run.statistics());
}
