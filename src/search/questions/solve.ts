import { checkNonNegative, checkType } from "../../common/checks.js";
import type { Model } from "../../model/model.js";
import { optimise } from "../pipeline.js";
import type { SolveResult } from "../results/results.js";
import type { Solution } from "../results/solution.js";
import { Run } from "../run/run.js";
import { finish, finishAsync, type Task } from "../run/task.js";
import { checkHint, type Hint } from "./hint.js";
import { SEARCH_OPTIONS, type SearchOptions } from "./options.js";
import { checkQuery, type Query } from "./query.js";

export interface SolveOptions extends SearchOptions {
  /** Called with each solution as it is found. With an objective, each is better than the one before. */
  readonly onSolution?: (solution: Solution) => void;
  /** Values to start from, right or wrong. If they are a solution, it is the first, and the result is no worse. */
  readonly hint?: Hint;
  /** Stops once `|objective - bound| / |objective|` is at most this, such as 0.01. Default: none. */
  readonly gapLimit?: number;
  /** Stops once the best solution has stood for this long. Default: none. */
  readonly stallLimitMs?: number;
}

/** Finds one solution, or the best if the model has an objective, or proves that there is none. */
export function solve(model: Model, options: SolveOptions = {}): SolveResult {
  return finish(solving(model, options, "solve"));
}

/** As `solve`, but lets the event loop run between steps, so that `signal` can stop it. */
export async function solveAsync(model: Model, options: SolveOptions = {}): Promise<SolveResult> {
  return finishAsync(solving(model, options, "solveAsync"));
}

function* solving(model: Model, options: SolveOptions, caller: string): Task<SolveResult> {
  const { problem, settings } = checkSolveQuery(model, options, [], caller);
  return yield* optimise(new Run(settings), problem, options.onSolution);
}

/** @internal `more` lists the options that the caller takes besides those of `solve`. */
export function checkSolveQuery(
  model: Model,
  options: SolveOptions,
  more: readonly string[],
  caller: string,
): Query {
  const known = [...SEARCH_OPTIONS, "onSolution", "hint", "gapLimit", "stallLimitMs", ...more];
  const { problem, settings, shown } = checkQuery(model, options, known, caller);
  const { onSolution, hint } = options;
  if (onSolution !== undefined) checkType(onSolution, "function", `${caller}: onSolution`);
  const [gapLimit, stallLimitMs] = (["gapLimit", "stallLimitMs"] as const).map((name) =>
    options[name] === undefined ? undefined : checkNonNegative(options[name], `${caller}: ${name}`),
  );
  return {
    problem: hint === undefined ? problem : { ...problem, hint: checkHint(hint, problem, `${caller}: hint`) },
    settings: { ...settings, gapLimit, stallLimitMs },
    shown,
  };
}
