import { lowerBound } from "../../common/lists.js";
import { intersectionOf } from "../../model/terms/elements.js";
import { Evaluator } from "../../model/terms/evaluate.js";
import type { IntTerm, Problem, Value, Variable } from "../../model/terms/terms.js";

/** Drops the elements, and the integers, that lie outside their domains. */
export function withinDomains(
  hint: readonly (Value | undefined)[],
  variables: readonly Variable[],
): (Value | undefined)[] {
  return variables.map((variable) => {
    const value = hint[variable.index];
    if (variable.op === "setVar")
      return typeof value === "object" ? intersectionOf(value, variable.universe) : undefined;
    const { min, max, values } = variable;
    if (typeof value !== "number" || value < min || value > max) return undefined;
    return values && values[lowerBound(values, value)] !== value ? undefined : value;
  });
}

/**
 * The cost of a hint within the domains, or undefined if it is no solution. It is one pass of the evaluator, like the
 * check of any solution, and outside the limits, so that none of them can make a result worse than the hint.
 */
export function costOfHint(
  hint: readonly (Value | undefined)[],
  { constraints }: Problem,
  cost: IntTerm | undefined,
): number | undefined {
  if (hint.includes(undefined)) return undefined;
  const evaluator = new Evaluator(hint as readonly Value[]);
  if (!constraints.every((constraint) => evaluator.satisfies(constraint))) return undefined;
  return cost ? evaluator.int(cost) : 0;
}
