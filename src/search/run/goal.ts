import { compare, intVariable, sum } from "../../model/terms/build.js";
import type { Problem, Value } from "../../model/terms/terms.js";

/** What a search is for. */
export interface Goal {
  readonly problem: Problem;
  /** Whether every solution is wanted. If not, a search may skip those that are no better than others. */
  readonly exhaustive: boolean;
  /** For an exhaustive search: solutions that agree on these variables count as one. */
  readonly shown?: readonly number[];
  /** Prefer a solution unlike those of earlier searches, by trying branches in random order. */
  readonly varied?: boolean;
  /** The integer variable to minimise. */
  readonly cost?: number;
  /** Try the least costs first, which pays where a tight budget prunes most of the problem. */
  readonly fromBelow?: boolean;
}

/** One solution, or the best: the objective becomes a last variable, to be minimised. */
export function bestOf(problem: Problem): Goal {
  const { variables, constraints, objective, ...rest } = problem;
  if (objective === undefined) return { problem, exhaustive: false };
  const term = objective.sense === "minimize" ? objective.term : sum([objective.term], [-1]);
  if (term.op === "intVar") return { problem, exhaustive: false, cost: term.index };
  const cost = intVariable(variables.length, "the objective", { min: term.min, max: term.max });
  const definition = { term: compare(cost, "=", term), name: cost.name, isDeclaration: false };
  return {
    problem: { ...rest, variables: [...variables, cost], constraints: [...constraints, definition] },
    exhaustive: false,
    cost: cost.index,
  };
}

/** Equal for solutions that count as one. */
export function keyOf({ shown }: Goal, values: readonly Value[]): string {
  return JSON.stringify(shown ? shown.map((variable) => values[variable]) : values);
}
