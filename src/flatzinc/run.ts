import type { Limit } from "../common/meter.js";
import { optimise } from "../search/pipeline.js";
import { listing } from "../search/questions/solutions.js";
import { Run } from "../search/run/run.js";
import type { Task } from "../search/run/task.js";
import { solverFactoryFor } from "./annotations/restarting-search.js";
import type { SearchRequest, SearchResult, Session } from "./session.js";

/** Solves a file and prints what MiniZinc expects. Returns the limit that cut it short, if any did. */
export function* runFlatZinc(session: Session): Task<Limit | undefined> {
  for (let search = session.nextSearch(); search; search = session.nextSearch()) {
    const run = new Run(search.settings);
    try {
      session.endSearch(yield* solutionsInto(session, search, run), run.statistics());
    } catch (error) {
      session.failSearch(error, run.statistics());
    }
  }
  return session.end();
}

function* solutionsInto(
  session: Session,
  { problem, shown, lists, restarts }: SearchRequest,
  run: Run,
): Task<SearchResult> {
  const task = lists
    ? listing(run, problem, shown)
    : optimise(run, problem, (solution) => session.take(solution), solverFactoryFor(restarts));
  while (session.wantsMore) {
    const step = task.next();
    if (step.done) return step.value;
    if (step.value) session.take(step.value);
    yield;
  }
  return undefined;
}
