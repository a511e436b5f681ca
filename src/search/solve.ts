import { checkType } from "../common/checks.js";
import type { Limit } from "../common/meter.js";
import type { Model } from "../model/model.js";
import type { Problem } from "../model/terms.js";
import { enumerate } from "./enumerate.js";
import { bestOf } from "./goal.js";
import { SEARCH_OPTIONS, type SearchOptions } from "./options.js";
import { checkQuery } from "./query.js";
import type { SolveResult } from "./results.js";
import { Run, type Statistics } from "./run.js";
import type { Solver } from "./search.js";
import { Solution } from "./solution.js";
import { finish, finishAsync, limited, type Task } from "./task.js";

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

/** @internal Branch and bound, of which finding one solution is the case with nothing to improve. */
export function* optimise(
  run: Run,
  problem: Problem,
  onSolution?: (solution: Solution) => void,
): Task<SolveResult> {
  const goal = bestOf(problem);
  const best: { solution?: Solution; cost: number; search?: Solver } = { cost: Infinity };
  function* improve(): Task<void> {
    for (const search of enumerate(run, goal)) {
      if (search) {
        const values = search.solution();
        best.solution = new Solution(goal.problem, values, problem.objective);
        best.search = search;
        onSolution?.(best.solution);
        if (goal.cost === undefined) return;
        best.cost = values[goal.cost] as number;
        search.narrowCost(-Infinity, best.cost - 1);
      }
      if (best.search && best.search.lowerBound >= best.cost) return;
      yield;
    }
  }
  const stoppedBy = yield* limited(run, improve());
  const { solution, search, cost } = best;
  return solveResult(problem, solution, cost, search?.lowerBound ?? cost, stoppedBy, run.statistics());
}

/** @internal A cost is the objective, negated if that is maximised. */
export function solveResult(
  problem: Problem,
  solution: Solution | undefined,
  cost: number,
  lowerBound: number,
  stoppedBy: Limit | undefined,
  stats: Statistics,
): SolveResult {
  if (solution === undefined)
    return stoppedBy ? { status: "unknown", stoppedBy, stats } : { status: "unsatisfiable", stats };
  const { objective } = solution;
  if (objective === undefined) return { status: "satisfiable", solution, stats };
  const least = Math.min(cost, lowerBound);
  if (stoppedBy === undefined || least === cost)
    return { status: "optimal", solution, objective, bound: objective, stats };
  return {
    status: "satisfiable",
    solution,
    objective,
    bound: problem.objective?.sense === "minimize" ? least : 0 - least,
    stoppedBy,
    stats,
  };
}
