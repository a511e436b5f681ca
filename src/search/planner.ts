// Chooses the searches for a problem.
import type { Problem } from "../model/terms.js";
import type { Strategy } from "./branchers.js";
import { DepthFirst } from "./depth-first.js";
import {
  domainEntrants,
  extended,
  labellingsFor,
  learningEntrants,
  leastOnly,
  localEntrants,
} from "./entrants.js";
import type { Goal } from "./goal.js";
import { LearningSearch } from "./learning/learning-search.js";
import { newEngine } from "./new-engine.js";
import { type Entrant, Portfolio } from "./portfolio.js";
import { presolve } from "./presolve/presolve.js";
import type { Run } from "./run.js";
import type { Search, Solver } from "./search.js";
import type { Task } from "./task.js";
import { Team } from "./team.js";

export function* newSolver(run: Run, goal: Goal): Task<Solver> {
  const { consistency, strategies = [], customBranching, team } = run.settings;
  if (consistency === "learning") {
    const start = (): Search => new LearningSearch(run, goal, strategies, consistency);
    const entrant = { run, weight: 1, delay: 0, isComplete: true, circle: "any", start };
    return team ? new Portfolio(goal, [entrant], (values) => values, team) : start();
  }
  if (consistency !== "auto" || customBranching) {
    const name = consistency === "auto" ? "domain" : consistency;
    return new DepthFirst(run, newEngine(run, goal.problem, consistency), goal, strategies, name);
  }
  const presolved = yield* presolve(run, goal, strategies.length > 0);
  const learners = learningEntrants(run, presolved, strategies);
  const complete = [...learners, ...domainEntrants(run, presolved, strategies)];
  const entrants = [...complete, ...localEntrants(run, presolved)];
  const only = run.settings.testing.entrant;
  const chosen =
    only === undefined ? dealt(entrants, learners, team) : [entrants.at(only % complete.length) as Entrant];
  return new Portfolio(presolved.goal, chosen, presolved.restore, team);
}

/** Every thread gets a learning search, which its own seed makes unlike the others. */
function dealt(
  entrants: readonly Entrant[],
  learners: readonly Entrant[],
  team: Team = new Team(),
): Entrant[] {
  return [...new Set([learners[team.index % learners.length], ...team.shareOf(entrants)])];
}

/** A solver that can be confined to cubes, with the goal whose variables the cubes name and the way to cut it. */
export interface Divisible {
  readonly solver: Solver;
  readonly goal: Goal;
  readonly strategies: readonly Strategy[];
}

/**
 * Symmetry is broken in one way for all searches. If each had its own, one could leave a solution to
 * another cube, where another search would leave it to the first.
 */
export function* newDivisible(run: Run, goal: Goal): Task<Divisible> {
  const { consistency, strategies = [] } = run.settings;
  const cuts = (problem: Problem): readonly Strategy[] =>
    strategies.length > 0
      ? strategies
      : labellingsFor(problem).reduce((a, b) => (b.weight > a.weight ? b : a)).strategies;
  if (consistency !== "auto")
    return {
      solver: yield* newSolver(run, goal),
      goal,
      strategies: consistency === "learning" ? cuts(goal.problem) : strategies,
    };
  const { goal: reduced, symmetry, restore } = yield* presolve(run, goal, strategies.length > 0);
  const fixed = {
    goal: extended(reduced, symmetry ? leastOnly(run, reduced, symmetry) : []),
    symmetry: undefined,
    restore,
  };
  const entrants = [...learningEntrants(run, fixed, strategies), ...domainEntrants(run, fixed, strategies)];
  return {
    solver: new Portfolio(fixed.goal, entrants, restore),
    goal: fixed.goal,
    strategies: cuts(fixed.goal.problem),
  };
}
