import type { Limit } from "../common/meter.js";
import type { Model } from "../model/model.js";
import { type CompareOptions, type Contest, checkContest } from "./contest.js";
import { countAll } from "./count.js";
import type { Consistency } from "./options.js";
import type { SolveResult } from "./results.js";
import { Run, type Statistics } from "./run.js";
import { optimise } from "./solve.js";
import { finish, finishAsync, type Task } from "./task.js";

export interface ComparisonRun {
  readonly consistency: Consistency;
  readonly status: SolveResult["status"];
  /** If present, `stats` says only how far the run got. */
  readonly stoppedBy?: Limit;
  readonly stats: Statistics;
}

export interface Comparison {
  readonly runs: readonly ComparisonRun[];
}

/** Runs the same search at each consistency level. */
export function compare(model: Model, options: CompareOptions = {}): Comparison {
  return finish(comparing(checkContest(model, options, "compare")));
}

/** As `compare`, but lets the event loop run every few milliseconds, so that `signal` can stop it. */
export async function compareAsync(model: Model, options: CompareOptions = {}): Promise<Comparison> {
  return finishAsync(comparing(checkContest(model, options, "compareAsync")));
}

/** @internal The levels take turns, so that a drift in the machine's speed falls on all alike. */
export function* comparing(contest: Contest): Task<Comparison> {
  const { problem, shown, settings, levels, all, repeats } = contest;
  const attempts = levels.map((): ComparisonRun[] => []);
  for (let round = 0; round < repeats; round++) {
    for (const [at, consistency] of levels.entries()) {
      if (attempts[at][0]?.stoppedBy) continue;
      const run = new Run({ ...settings, consistency });
      const result = yield* all ? countAll(run, problem, shown) : optimise(run, problem);
      const { stoppedBy, stats } = result;
      const status = contest.statusOf?.(result) ?? result.status;
      if (round === 0 || stoppedBy !== "aborted")
        attempts[at].push({ consistency, status, ...(stoppedBy && { stoppedBy }), stats });
    }
  }
  return { runs: attempts.map(medianOf) };
}

/** A run that met its limit counts as slower than any that did not. */
function medianOf(attempts: readonly ComparisonRun[]): ComparisonRun {
  const timeOf = ({ stoppedBy, stats }: ComparisonRun): number =>
    stoppedBy ? Number.MAX_VALUE : stats.timeMs;
  const sorted = attempts.toSorted((a, b) => timeOf(a) - timeOf(b));
  const [faster, slower] = [sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]];
  if (slower.stoppedBy) return slower;
  const timeMs = Math.round(5 * (faster.stats.timeMs + slower.stats.timeMs)) / 10;
  return { ...slower, stats: { ...slower.stats, timeMs } };
}
