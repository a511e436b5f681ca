import type { Meter } from "../../common/meter.js";
import { compare, intVariable } from "../../model/terms/build.js";
import { scopeOf } from "../../model/terms/components.js";
import type { Comparison, IntTerm, Problem, Value } from "../../model/terms/terms.js";
import { findVariable } from "../../model/terms/walk.js";
import { Cost } from "./cost.js";
import { costOfHint, withinDomains } from "./hints.js";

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
  /** By variable: values to try first, right or wrong. */
  readonly hint?: readonly (Value | undefined)[];
  /** Whether `hint` has a value for every variable, and satisfies every constraint. */
  readonly isHintSolution?: boolean;
  /** Try the least costs first, which pays where a tight budget prunes most of the problem. */
  readonly fromBelow?: boolean;
}

/** One solution, or the best: the objective becomes a last variable, to be minimised. */
export function bestOf(problem: Problem): Goal {
  const term = problem.objective && new Cost(problem.objective).term;
  const goal = minimising(problem, term);
  if (problem.hint === undefined) return goal;
  const hint = withinDomains(problem.hint, problem.variables);
  const cost = costOfHint(hint, problem, term);
  if (goal.cost === hint.length) hint.push(cost);
  return { ...goal, hint, isHintSolution: cost !== undefined };
}

function minimising(problem: Problem, term: IntTerm | undefined): Goal {
  const { variables, constraints, objective, ...rest } = problem;
  if (term === undefined) return { problem, exhaustive: false };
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

/** An equation that has the cost as one side, or as a term of weight 1 or -1 on one side. */
export function definitionOfCost(
  { variables, constraints }: Problem,
  cost: number,
  meter: Meter,
): Comparison | undefined {
  const isCost = (term: IntTerm): boolean => term === variables[cost];
  const counts = (side: IntTerm): boolean =>
    isCost(side) || (side.op === "sum" && Math.abs(side.coefficients[side.args.findIndex(isCost)]) === 1);
  for (const constraint of constraints.toReversed()) {
    meter.tick();
    const term = constraint.stamp ? undefined : constraint.term;
    if (term?.op === "compare" && term.relation === "=" && term.args.some(counts)) return term;
  }
  return undefined;
}

/** Whether the cost has no gaps and occurs just once, in its definition. Then nothing needs its value before the end. */
export function isCostOnlyDefined({ problem, cost }: Goal, meter: Meter): boolean {
  const variable = problem.variables[cost ?? -1];
  const definition =
    variable?.op === "intVar" && !variable.values && definitionOfCost(problem, variable.index, meter);
  if (!definition) return false;
  let uses = 0;
  findVariable(definition, (other) => {
    meter.tick();
    return other === variable && ++uses > 1;
  });
  return (
    uses === 1 &&
    problem.constraints.filter((constraint) => scopeOf(constraint, meter).includes(variable)).length === 1
  );
}
