import type { Limit } from "../../common/meter.js";
import type { Model } from "../../model/model.js";
import { optimise } from "../pipeline.js";
import type { SolveResult } from "../results/results.js";
import { Run } from "../run/run.js";
import type { Consistency } from "../run/settings.js";
import type { Statistics } from "../run/statistics.js";
import { finish, finishAsync, type Task } from "../run/task.js";
import { type CompareOptions, type ComparisonPlan, checkComparison } from "./comparison-plan.js";
import { countAll } from "./count.js";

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
  return finish(comparing(checkComparison(model, options, "compare")));
}

/** As `compare`, but lets the event loop run every few milliseconds, so that `signal` can stop it. */
export async function compareAsync(model: Model, options: CompareOptions = {}): Promise<Comparison> {
  return finishAsync(comparing(checkComparison(model, options, "compareAsync")));
}

/** @internal The levels take turns, so that a drift in the machine's speed falls on all alike. */
export function* comparing(plan: ComparisonPlan): Task<Comparison> {
  const { problem, shown, settings, levels, all, repeats } = plan;
  const attempts = levels.map((): ComparisonRun[] => []);
  for (let round = 0; round < repeats; round++) {
    for (const [at, consistency] of levels.entries()) {
      if (attempts[at][0]?.stoppedBy) continue;
      const run = new Run({ ...settings, consistency });
      const result = yield* all ? countAll(run, problem, shown) : optimise(run, problem);
      const { stoppedBy, stats } = result;
      const status = plan.statusOf?.(result) ?? result.status;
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
