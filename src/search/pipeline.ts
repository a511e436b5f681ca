// A model's trip, from the top down. `optimise` turns its objective into a cost and checks each solution that comes
// back. `newSolver` presolves it and chooses the searches. Each search translates the constraints when it starts:
// learning with `LearningPoster`, the diagram levels with `DomainNetwork`, and `bounds` with `BoundsPoster`.

import type { Problem, Value } from "../model/terms/terms.js";
import { newEngine } from "./engines/new-engine.js";
import { LearningSearch } from "./learning/learning-search.js";
import { portfolioFor } from "./portfolio/planner.js";
import { Portfolio } from "./portfolio/portfolio.js";
import { presolve } from "./presolve/presolve.js";
import { BestSolution } from "./results/best-solution.js";
import type { SolveResult } from "./results/results.js";
import type { Solution } from "./results/solution.js";
import type { Goal } from "./run/goal.js";
import type { Run } from "./run/run.js";
import type { Search, Solver } from "./run/search.js";
import type { Task } from "./run/task.js";
import { atOnce, limited } from "./run/task.js";
import { DepthFirst } from "./tree/depth-first.js";

export type SolverFactory = (run: Run, goal: Goal) => Task<Solver>;

/** Branch and bound, of which finding one solution is the case with nothing to improve. */
export function* optimise(
  run: Run,
  problem: Problem,
  onSolution?: (solution: Solution) => void,
  solverFor: SolverFactory = newSolver,
): Task<SolveResult> {
  const best = new BestSolution(run, problem);
  const report = (solution: Solution | undefined): void => solution && onSolution?.(solution);
  function* search(): Task<void> {
    const solver = yield* solverFor(run, best.goal);
    if (best.cost < Infinity) solver.narrowCost(-Infinity, best.cost - 1);
    for (const found of turnsOf(run, solver)) {
      if (found) report(best.offer(solver.solution()));
      if (found && !best.isProved) solver.narrowCost(-Infinity, best.cost - 1);
      best.raiseBound(solver.lowerBound);
      yield;
    }
  }
  function* untilGoodEnough(): Task<void> {
    if (best.isProved) return;
    for (const _ of search()) {
      if (best.isProved || best.acceptIfGoodEnough()) return;
      yield;
    }
  }
  report(best.takeHint());
  const stoppedBy = yield* limited(run, untilGoodEnough(), () => best.valueAndBound());
  return best.result(stoppedBy, run.statistics());
}

/** Yields the search each time it stands at a solution. */
export function* enumerate(run: Run, goal: Goal): Task<void, Solver> {
  yield* turnsOf(run, yield* newSolver(run, goal));
}

export function* newSolver(run: Run, goal: Goal): Task<Solver> {
  const { consistency, strategies = [], customBranching, shared } = run.settings;
  if (consistency === "learning") {
    const start = (): Search => new LearningSearch(run, goal, strategies, consistency);
    const member = {
      run,
      weight: 1,
      delay: 0,
      isComplete: true,
      factGroup: "any",
      start: (): Task<Search> => atOnce(start),
    };
    return shared ? new Portfolio(goal, [member], (values) => values, shared) : start();
  }
  if (consistency !== "auto" || customBranching) {
    const name = consistency === "auto" ? "domain" : consistency;
    return new DepthFirst(run, newEngine(run, goal.problem, consistency), goal, strategies, name);
  }
  const presolved = yield* presolve(run, goal, strategies.length > 0);
  return portfolioFor(run, presolved, strategies);
}

export function* turnsOf(run: Run, search: Solver): Task<void, Solver> {
  for (;;) {
    const turn = search.resume(run.turn);
    if (turn !== "paused") run.noteEngine(search.name);
    if (turn === "exhausted") return;
    if (turn === "solution") run.counters.solutions++;
    yield turn === "solution" ? search : undefined;
  }
}

/** Calls `visit` at each solution, and pauses only once in a turn: a pause can cost more than finding a solution. */
export function* visitSolutions(run: Run, solver: Solver, visit: () => void): Task<void> {
  let nextPause = 0;
  for (const found of turnsOf(run, solver)) {
    if (found) visit();
    if (found && run.work < nextPause) continue;
    nextPause = run.work + run.turn;
    yield;
  }
}

/** One solution, whatever the objective, from a search whose memory is handed back afterwards. */
export function* findAny(
  run: Run,
  { variables, constraints }: Problem,
  varied: boolean = false,
): Task<Value[] | undefined> {
  const part = run.part();
  try {
    for (const search of enumerate(part, {
      problem: { variables, constraints },
      exhaustive: false,
      varied,
    })) {
      if (search) return search.solution();
      yield;
    }
    return undefined;
  } finally {
    part.close();
  }
}
