import { checkInteger, tooMany } from "../../common/checks.js";
import type { Limit } from "../../common/meter.js";
import { BYTES } from "../../common/meter.js";
import { Random } from "../../common/random.js";
import type { Model } from "../../model/model.js";
import type { Value } from "../../model/terms/terms.js";
import { countParts, type Part, sizeOf } from "../counting/model-counting.js";
import type { Unsatisfiable } from "../results/results.js";
import { Solution } from "../results/solution.js";
import { Run } from "../run/run.js";
import type { Statistics } from "../run/statistics.js";
import { finish, finishAsync, limited, type Task } from "../run/task.js";
import { SEARCH_OPTIONS, type SearchOptions } from "./options.js";
import { checkQuery } from "./query.js";

export interface SampleOptions extends Omit<SearchOptions, "branching"> {
  /** How many solutions to draw. Default: 1. */
  readonly count?: number;
}

export type SampleResult = { readonly solutions: readonly Solution[] } & (
  | { readonly status: "satisfiable"; readonly stoppedBy?: undefined; readonly stats: Statistics }
  | Unsatisfiable
  /** `size` means that the solutions fit neither one diagram nor a list. Any drawn before a limit are uniform. */
  | { readonly status: "unknown"; readonly stoppedBy: Limit | "size"; readonly stats: Statistics }
);

const MAX_DRAWS = 1_000_000;

/** Independent draws, each exactly uniform over all solutions, whatever the objective. */
export function sample(model: Model, options: SampleOptions = {}): SampleResult {
  return finish(sampling(model, options, "sample"));
}

/** As `sample`, but lets the event loop run every few milliseconds, so that `signal` can stop it. */
export async function sampleAsync(model: Model, options: SampleOptions = {}): Promise<SampleResult> {
  return finishAsync(sampling(model, options, "sampleAsync"));
}

function* sampling(model: Model, options: SampleOptions, caller: string): Task<SampleResult> {
  const known = [...SEARCH_OPTIONS.filter((name) => name !== "branching"), "count"];
  const { problem, settings } = checkQuery(model, options, known, caller);
  const wanted = checkInteger(options.count ?? 1, `${caller}: count`, 0);
  if (wanted > MAX_DRAWS) throw tooMany(`${caller}: count`, MAX_DRAWS, "draws");
  const run = new Run(settings);
  const parts: Part[] = [];
  const solutions: Solution[] = [];
  const isEmpty = (): boolean => parts.some(({ modelCount }) => modelCount?.count === 0n);
  const isKnown = (): boolean => parts.every(({ modelCount }) => modelCount !== undefined);
  function* draw(): Task<void> {
    yield* countParts(run, problem, undefined, parts, true);
    if (isEmpty() || !isKnown()) return;
    const random = new Random(settings.seed);
    while (solutions.length < wanted) {
      const values: Value[] = [];
      for (const { modelCount, origins } of parts) {
        run.meter.tick(16);
        for (const [slot, value] of modelCount?.at(random.bigBelow(modelCount.count)).entries() ?? [])
          values[origins[slot]] = value;
      }
      run.meter.hold(BYTES.map + BYTES.item * sizeOf(values));
      solutions.push(new Solution(problem, values, problem.objective));
      if (solutions.length < wanted) yield;
    }
  }
  const stoppedBy = yield* limited(run, draw());
  const stats = run.statistics();
  if (isEmpty()) return { status: "unsatisfiable", solutions, stats };
  if (stoppedBy || !isKnown()) return { status: "unknown", stoppedBy: stoppedBy ?? "size", solutions, stats };
  return { status: "satisfiable", solutions, stats };
}
