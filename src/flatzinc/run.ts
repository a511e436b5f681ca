import type { Limit } from "../common/meter.js";
import { NO_WORK, Run } from "../search/run.js";
import { listing } from "../search/solutions.js";
import { optimise } from "../search/solve.js";
import type { Task } from "../search/task.js";
import type { Session } from "./session.js";

/** Solves a file and prints what MiniZinc expects. Returns the limit that cut it short, if any did. */
export function* runFlatZinc(session: Session): Task<Limit | undefined> {
  if (session.translation === undefined)
    return session.end({ status: "unknown", stoppedBy: "time", stats: NO_WORK }, NO_WORK);
  const { problem, shown } = session.translation;
  const run = new Run(session.settings);
  const task = session.lists
    ? listing(run, problem, shown)
    : optimise(run, problem, (solution) => session.take(solution));
  while (!session.hasEnough) {
    const step = task.next();
    if (step.done) return session.end(step.value, run.statistics());
    if (step.value) session.take(step.value);
    yield;
  }
  return session.end(undefined, run.statistics());
}
