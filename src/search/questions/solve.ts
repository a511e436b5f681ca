import { checkType } from "../../common/checks.js";
import type { Model } from "../../model/model.js";
import { optimise } from "../pipeline.js";
import type { SolveResult } from "../results/results.js";
import type { Solution } from "../results/solution.js";
import { Run } from "../run/run.js";
import { finish, finishAsync, type Task } from "../run/task.js";
import { SEARCH_OPTIONS, type SearchOptions } from "./options.js";
import { checkQuery } from "./query.js";

export interface SolveOptions extends SearchOptions {
  /** Called with each solution as it is found. With an objective, each is better than the one before. */
  readonly onSolution?: (solution: Solution) => void;
}

/** Finds one solution, or the best if the model has an objective, or proves that there is none. */
export function solve(model: Model, options: SolveOptions = {}): SolveResult {
  return finish(solving(model, options, "solve"));
}

/** As `solve`, but lets the event loop run every few milliseconds, so that `signal` can stop it. */
export async function solveAsync(model: Model, options: SolveOptions = {}): Promise<SolveResult> {
  return finishAsync(solving(model, options, "solveAsync"));
}

function* solving(model: Model, options: SolveOptions, caller: string): Task<SolveResult> {
  const { problem, settings } = checkQuery(model, options, [...SEARCH_OPTIONS, "onSolution"], caller);
  if (options.onSolution !== undefined) checkType(options.onSolution, "function", `${caller}: onSolution`);
  return yield* optimise(new Run(settings), problem, options.onSolution);
}
