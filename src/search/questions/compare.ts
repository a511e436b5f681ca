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

/** By default a level runs again until it has taken this long in all, since the first runs are mostly warming up. */
const WARM_MS = 150;
const MAX_DEFAULT_RUNS = 9;

/** Runs the same search at each consistency level. */
export function compare(model: Model, options: CompareOptions = {}): Comparison {
  return finish(comparing(checkComparison(model, options, "compare")));
}

/** As `compare`, but lets the event loop run between steps, so that `signal` can stop it. */
export async function compareAsync(model: Model, options: CompareOptions = {}): Promise<Comparison> {
  return finishAsync(comparing(checkComparison(model, options, "compareAsync")));
}

/** @internal The levels take turns, so that a drift in the machine's speed falls on all alike. */
export function* comparing(plan: ComparisonPlan): Task<Comparison> {
  const { problem, shown, settings, levels, all, repeats } = plan;
  const attempts = levels.map((): ComparisonRun[] => []);
  const spentMs = levels.map(() => 0);
  // A brancher function may keep state, or count its calls.
  const rounds = repeats ?? (settings.customBranching ? 1 : MAX_DEFAULT_RUNS);
  for (let round = 0; round < rounds; round++) {
    if (round > 0 && settings.signal?.aborted) break;
    for (const [at, consistency] of levels.entries()) {
      if (attempts[at][0]?.stoppedBy) continue;
      if (repeats === undefined && spentMs[at] > WARM_MS) continue;
      const run = new Run({ ...settings, consistency });
      const result = yield* all ? countAll(run, problem, shown) : optimise(run, problem);
      const { stoppedBy, stats } = result;
      spentMs[at] += stats.timeMs;
      const status = plan.statusOf?.(result) ?? result.status;
      // A repeat that nobody asked for must not take an answer away.
      if (round === 0 || !stoppedBy || (repeats !== undefined && stoppedBy !== "aborted"))
        attempts[at].push({ consistency, status, ...(stoppedBy && { stoppedBy }), stats });
    }
  }
  const isWarm = (_: ComparisonRun, round: number, own: readonly ComparisonRun[]): boolean =>
    repeats !== undefined || round >= own.length >> 1;
  return { runs: attempts.map((own) => medianOf(own.filter(isWarm))) };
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
