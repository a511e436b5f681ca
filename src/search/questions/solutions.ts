import type { Model } from "../../model/model.js";
import type { Problem } from "../../model/terms/terms.js";
import { enumerate } from "../pipeline.js";
import { type CountResult, countResult } from "../results/results.js";
import { Solution } from "../results/solution.js";
import { Run } from "../run/run.js";
import { itemsOf, itemsOfAsync, limited, type Task } from "../run/task.js";
import type { CountOptions } from "./count.js";
import { SEARCH_OPTIONS } from "./options.js";
import { checkQuery } from "./query.js";

/** Solutions found on demand, by `for` or `for await`. Each loop starts a new search. */
export interface Solutions extends Iterable<Solution>, AsyncIterable<Solution> {
  /** How the last loop ended, and whether a limit cut it short. Undefined while it runs, and after a `break`. */
  readonly result: CountResult | undefined;
}

/** Every solution once, whatever the objective. */
export function solutions(model: Model, options: CountOptions = {}): Solutions {
  const { problem, settings, shown } = checkQuery(
    model,
    options,
    [...SEARCH_OPTIONS, "projectOn"],
    "solutions",
  );
  return streamOf(() => listing(new Run(settings), problem, shown));
}

function streamOf(start: () => Task<CountResult, Solution>): Solutions {
  function* recorded(): Task<void, Solution> {
    stream.result = undefined;
    stream.result = yield* start();
  }
  const stream = {
    result: undefined as CountResult | undefined,
    [Symbol.iterator]: (): Iterator<Solution> => itemsOf(recorded()),
    [Symbol.asyncIterator]: (): AsyncIterator<Solution> => itemsOfAsync(recorded()),
  };
  return stream;
}

/** @internal */
export function* listing(
  run: Run,
  problem: Problem,
  shown: readonly number[] | undefined,
): Task<CountResult, Solution> {
  let count = 0n;
  function* checked(): Task<void, Solution> {
    for (const search of enumerate(run, { problem, exhaustive: true, shown })) {
      const solution = search && new Solution(problem, search.solution(), problem.objective);
      if (solution) count++;
      yield solution;
    }
  }
  const stoppedBy = yield* limited(run, checked());
  return countResult(count, stoppedBy, run.statistics());
}
