import { checkInteger, tooMany } from "../common/checks.js";
import type { Limit } from "../common/meter.js";
import { BYTES } from "../common/meter.js";
import { Random } from "../common/random.js";
import type { Model } from "../model/model.js";
import type { Value } from "../model/terms.js";
import { type Part, sizeOf, takeCensus } from "./census.js";
import { SEARCH_OPTIONS, type SearchOptions } from "./options.js";
import { checkQuery } from "./query.js";
import type { Unsatisfiable } from "./results.js";
import { Run, type Statistics } from "./run.js";
import { Solution } from "./solution.js";
import { finish, finishAsync, limited, type Task } from "./task.js";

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
  const isEmpty = (): boolean => parts.some(({ census }) => census?.count === 0n);
  const isKnown = (): boolean => parts.every(({ census }) => census !== undefined);
  function* draw(): Task<void> {
    yield* takeCensus(run, problem, undefined, parts, true);
    if (isEmpty() || !isKnown()) return;
    const random = new Random(settings.seed);
    while (solutions.length < wanted) {
      const values: Value[] = [];
      for (const { census, origins } of parts) {
        run.meter.tick(16);
        for (const [slot, value] of census?.at(random.bigBelow(census.count)).entries() ?? [])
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
