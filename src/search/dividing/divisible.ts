import type { Problem } from "../../model/terms/terms.js";
import type { Strategy } from "../branching/labelling.js";
import { newSolver } from "../pipeline.js";
import { domainMembers, extended, labellingsFor, learningMembers, leastOnly } from "../portfolio/members.js";
import { Portfolio } from "../portfolio/portfolio.js";
import { presolve } from "../presolve/presolve.js";
import { findSwaps } from "../presolve/symmetry.js";
import type { Goal } from "../run/goal.js";
import type { Run } from "../run/run.js";
import type { Solver } from "../run/search.js";
import type { Task } from "../run/task.js";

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
  const { goal: reduced, restore, ...found } = yield* presolve(run, goal, strategies.length > 0);
  const symmetry =
    found.symmetry && (yield* findSwaps(run.meter, reduced.problem.variables, found.symmetry, reduced.cost));
  const fixed = {
    goal: extended(reduced, symmetry ? leastOnly(run, reduced, symmetry) : []),
    symmetry: undefined,
    restore,
  };
  const members = [...learningMembers(run, fixed, strategies), ...domainMembers(run, fixed, strategies)];
  return {
    solver: new Portfolio(fixed.goal, members, restore),
    goal: fixed.goal,
    strategies: cuts(fixed.goal.problem),
  };
}
