// Between a variable's values and choices as the user sees them, and those of the solver's variables.
import { checkInteger, checkList, checkType } from "../common/checks.js";
import { checkCounts } from "./expressions/multiset-expression.js";
import { checkElements, type Element } from "./terms/elements.js";
import type { Value, Variable } from "./terms/terms.js";
import { BoolVar, checkVariable, IntVar, MultisetVar, SetVar } from "./variables.js";

/** Checks a value's type, but not its domain. The result runs parallel to the variable's parts, and is undefined where it says nothing. */
export type HintReader = (value: unknown, argument: string) => readonly (Value | undefined)[];

/** The key of a compound variable's `HintReader`. */
export const HINT_READER: unique symbol = Symbol("hint reader");

/** As a `HintReader`, for a variable of any kind. */
export function encode(variable: object, value: unknown, argument: string): ReturnType<HintReader> {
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
  return (variable as { readonly [HINT_READER]: HintReader })[HINT_READER](value, argument);
}

/** One thing that a variable can be or hold: a value, an element, or a pair such as an arc. */
export type ChoiceOf<V> = V extends { readonly choiceType?: infer Choice } ? Choice : unknown;

/** The choice that a value or an element of one of a variable's parts stands for. */
export type ChoiceNamer = (item: Element, part: number) => unknown;

/** The key of a compound variable's `ChoiceNamer`. */
export const CHOICE_NAMER: unique symbol = Symbol("choice namer");

/** @internal `find` has something to say of some values or elements of each part. */
export function choicesOf<V, T>(
  variable: V,
  variables: readonly Variable[],
  argument: string,
  find: (part: Variable) => Iterable<readonly [Element, T]>,
): Map<ChoiceOf<V>, T> {
  const parts = checkVariable(variable, variables, argument);
  const elements = variable instanceof MultisetVar && [...variable.counts.keys()];
  const plain: ChoiceNamer = (item, part) =>
    elements ? [elements[part], item] : variable instanceof BoolVar ? item === 1 : item;
  const nameChoice = (variable as { readonly [CHOICE_NAMER]?: ChoiceNamer })[CHOICE_NAMER] ?? plain;
  const choices = new Map<ChoiceOf<V>, T>();
  for (let part = 0; part < parts.length; part++)
    for (const [item, found] of find(variables[parts[part]]))
      choices.set(nameChoice(item, part) as ChoiceOf<V>, found);
  return choices;
}
