import { checkInteger, checkType, tooMany } from "../../common/checks.js";
import type { Limit } from "../../common/meter.js";
import { BYTES, isOutOfMemory } from "../../common/meter.js";
import { Random } from "../../common/random.js";
import type { Model } from "../../model/model.js";
import { MAX_DRAWS } from "../compiling/compiled-model.js";
import { countParts, type Part, sizeOf } from "../counting/model-counting.js";
import { RandomWalk } from "../counting/random-walk.js";
import type { Unsatisfiable } from "../results/results.js";
import { Solution } from "../results/solution.js";
import { Run } from "../run/run.js";
import type { Statistics } from "../run/statistics.js";
import { finish, finishAsync, limited, OUT_OF_WORK, type Task, until } from "../run/task.js";
import { COUNTING } from "../tuning.js";
import { SEARCH_OPTIONS, type SearchOptions } from "./options.js";
import { checkQuery } from "./query.js";

export interface SampleOptions extends Omit<SearchOptions, "branching"> {
  /** How many solutions to draw. Default: 1. */
  readonly count?: number;
  /** Accept draws that are not exactly uniform, if exact ones are out of reach. Default: false. */
  readonly approximate?: boolean;
}

export type SampleResult = {
  readonly solutions: readonly Solution[];
  /** Whether the draws are independent and exactly uniform. Only `approximate` can make it false. */
  readonly uniform: boolean;
} & (
  | { readonly status: "satisfiable"; readonly stoppedBy?: undefined; readonly stats: Statistics }
  | Unsatisfiable
  /** `size` means that the solutions can be neither compiled nor listed. */
  | { readonly status: "unknown"; readonly stoppedBy: Limit | "size"; readonly stats: Statistics }
);

/** Independent draws, each exactly uniform over all solutions unless `approximate` allows less, whatever the objective. */
export function sample(model: Model, options: SampleOptions = {}): SampleResult {
  return finish(sampling(model, options, "sample"));
}

/** As `sample`, but lets the event loop run between steps, so that `signal` can stop it. */
export async function sampleAsync(model: Model, options: SampleOptions = {}): Promise<SampleResult> {
  return finishAsync(sampling(model, options, "sampleAsync"));
}

function* sampling(model: Model, options: SampleOptions, caller: string): Task<SampleResult> {
  const known = [...SEARCH_OPTIONS.filter((name) => name !== "branching"), "count", "approximate"];
  const { problem, settings } = checkQuery(model, options, known, caller);
  const wanted = checkInteger(options.count ?? 1, `${caller}: count`, 0);
  if (wanted > MAX_DRAWS) throw tooMany(`${caller}: count`, MAX_DRAWS, "draws");
  const { approximate = false } = options;
  checkType(approximate, "boolean", `${caller}: approximate`);
  const run = new Run(settings);
  const parts: Part[] = [];
  const solutions: Solution[] = [];
  let [isEmpty, uniform] = [false, true];
  function* draw(): Task<void> {
    const counting = countParts(run, problem, undefined, parts, true);
    let hasEnded = true;
    if (approximate) hasEnded = yield* endsSoon(run, counting);
    else yield* counting;
    isEmpty = parts.some(({ modelCount }) => modelCount?.count === 0n);
    uniform = isEmpty || (hasEnded && parts.every(({ modelCount }) => modelCount !== undefined));
    if (isEmpty || !(uniform || approximate)) return;
    const random = new Random(settings.seed);
    const walk = uniform ? undefined : new RandomWalk(run, problem);
    while (solutions.length < wanted) {
      const values = walk ? yield* walk.next() : [];
      isEmpty = values === undefined;
      if (values === undefined) return;
      // The parts that were counted get exact draws either way.
      for (const { modelCount, origins } of parts) {
        run.meter.tick(16 + origins.length);
        const own = modelCount?.at(random.bigBelow(modelCount.count)) ?? [];
        for (const [slot, value] of own.entries()) values[origins[slot]] = value;
      }
      run.meter.hold(BYTES.map + BYTES.item * sizeOf(values));
      solutions.push(new Solution(problem, values, problem.objective));
      if (solutions.length < wanted) yield;
    }
  }
  const limit = yield* limited(run, draw());
  const stoppedBy = limit ?? (uniform || approximate ? undefined : "size");
  const drawn = { solutions, uniform: uniform || solutions.length === 0, stats: run.statistics() };
  if (isEmpty) return { status: "unsatisfiable", ...drawn };
  return stoppedBy ? { status: "unknown", stoppedBy, ...drawn } : { status: "satisfiable", ...drawn };
}

/** Whether the task ends while there is still work, time and memory left for what follows. */
function* endsSoon(run: Run, task: Task<void>): Task<boolean> {
  const deadline = performance.now() + COUNTING.timeForUniform * run.settings.timeLimitMs;
  const isLate = (): boolean =>
    run.work > COUNTING.turnsForUniform * run.turn || performance.now() > deadline;
  try {
    return (yield* until(isLate, task)) !== OUT_OF_WORK;
  } catch (thrown) {
    if (isOutOfMemory(thrown)) return false;
    throw thrown;
  }
}
