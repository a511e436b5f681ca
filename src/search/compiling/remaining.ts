import type { Element, Elements } from "../../model/terms/elements.js";
import type { Variable } from "../../model/terms/terms.js";
import type { Literal, VariableCode } from "../formula/formula.js";

/** The solutions with each value of an integer, or each element of a set, where there are any. Undefined for an integer in binary. */
export function remainingOf(
  variable: Variable,
  { literals, values }: VariableCode,
  marginal: (literal: Literal) => bigint,
): Map<Element, bigint> | undefined {
  if (variable.op === "intVar" && values === undefined) return undefined;
  const counts = new Map<Element, bigint>();
  if (variable.op === "setVar" && values) {
    for (const element of variable.universe) counts.set(element, 0n);
    for (const [at, set] of values.entries()) {
      const count = marginal(literals[at]);
      for (const element of set as Elements) counts.set(element, count + (counts.get(element) ?? 0n));
    }
    return new Map([...counts].filter(([, count]) => count > 0n));
  }
  const items = variable.op === "setVar" ? variable.universe : (values as readonly number[]);
  for (let at = 0; at < literals.length; at++) {
    const count = marginal(literals[at]);
    if (count > 0n) counts.set(items[at], count);
  }
  return counts;
}
