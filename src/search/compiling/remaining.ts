import type { Element } from "../../model/terms/elements.js";
import type { Variable } from "../../model/terms/terms.js";
import type { Literal, VariableCode } from "../formula/formula.js";

/** The solutions with each value of an integer, or each element of a set, where there are any. Undefined for an integer in binary. */
export function remainingOf(
  variable: Variable,
  { literals, values }: VariableCode,
  marginal: (literal: Literal) => bigint,
): Map<Element, bigint> | undefined {
  if (variable.op === "intVar" && values === undefined) return undefined;
  const elements = variable.op === "setVar" ? variable.universe : [];
  const counts = new Map(elements.map((element) => [element, 0n]));
  for (const [at, literal] of literals.entries()) {
    const [value, count] = [values?.[at] ?? [elements[at]], marginal(literal)];
    for (const item of typeof value === "number" ? [value] : value)
      counts.set(item, count + (counts.get(item) ?? 0n));
  }
  for (const [item, count] of counts) if (count === 0n) counts.delete(item);
  return counts;
}
