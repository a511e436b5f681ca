// From a variable's value, as `solution.value` or `toJSON` gives it, back to the values of the solver's variables.
import { checkInteger, checkList, checkType } from "../common/checks.js";
import { checkCounts } from "./expressions/multiset-expression.js";
import { checkElements, type Element } from "./terms/elements.js";
import type { Value } from "./terms/terms.js";
import { BoolVar, IntVar, MultisetVar, SetVar } from "./variables.js";

/** Checks a value's type, but not its domain. The result runs parallel to the variable's parts, and is undefined where it says nothing. */
export type Encoder = (value: unknown, argument: string) => readonly (Value | undefined)[];

/** The key of a compound variable's `Encoder`. */
export const ENCODER: unique symbol = Symbol("encoder");

/** As an `Encoder`, for a variable of any kind. */
export function encode(variable: object, value: unknown, argument: string): ReturnType<Encoder> {
  if (variable instanceof SetVar) return [checkElements(value as Iterable<Element>, argument)];
  if (variable instanceof IntVar) return [checkInteger(value, argument)];
  if (variable instanceof BoolVar) {
    checkType(value, "boolean", argument);
    return [Number(value)];
  }
  if (variable instanceof MultisetVar) {
    const items = checkList(value as Iterable<unknown>, argument);
    const given = items.every(Array.isArray) ? new Map(items as [Element, number][]) : (items as Element[]);
    const counts = checkCounts(given, argument);
    return Array.from(variable.counts.keys(), (element) => counts.get(element) ?? 0);
  }
  return (variable as { readonly [ENCODER]: Encoder })[ENCODER](value, argument);
}
