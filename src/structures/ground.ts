// Tuples and sets as elements. Each gets a string that spells its value, so equal values are one element.

import { checkList, tooMany } from "../common/checks.js";
import { describe, invalid } from "../common/errors.js";
import { total } from "../common/lists.js";
import type { Expression } from "../model/expressions/expression.js";
import { plainValue } from "../model/plain-values.js";
import { checkElement, type Element, sortedSet } from "../model/terms/elements.js";

/** A value with no unknown in it. An array is a tuple, and a Set is a set. */
export type Ground = Element | readonly Ground[] | ReadonlySet<Ground>;

/** The type of a member's value. As in a set variable, integers are widened, and string literals kept. */
export type GroundOf<M> = Unwrapped<M> extends infer V extends Ground ? V : never;

type Unwrapped<M> = Ground extends M
  ? Ground
  : M extends number
    ? number
    : M extends string
      ? M
      : M extends Expression<infer V>
        ? V
        : M extends ReadonlySet<infer Inner>
          ? ReadonlySet<Unwrapped<Inner>>
          : { readonly [K in keyof M]: Unwrapped<M[K]> };

/** @internal A value, and the element that stands for it. */
export interface Keyed {
  readonly key: Element;
  readonly value: Ground;
}

const MAX_NESTING = 32;
const MAX_SPELLING = 1_000_000;

/** @internal */
export function keyedElement(element: unknown, argument: string): Keyed {
  const key = checkElement(element, argument);
  if (typeof key === "string" && /^[⟨⦃]/.test(key))
    throw invalid(argument, `is ${describe(key)}, but ⟨ and ⦃ are kept for the names of tuples and sets`);
  return { key, value: key };
}

/** @internal */
export function keyedTuple(items: readonly Keyed[]): Keyed {
  return {
    key: `⟨${spellAll(items)}⟩`,
    value: Object.freeze(items.map(({ value }) => value)),
  };
}

/** @internal */
export function keyedSet(members: readonly Keyed[]): Keyed {
  const byKey = new Map(members.map((member) => [member.key, member]));
  const distinct = sortedSet(byKey.keys()).map((key) => byKey.get(key) as Keyed);
  return { key: `⦃${spellAll(distinct)}⦄`, value: new Set(distinct.map(({ value }) => value)) };
}

/** @internal */
export function checkGround(value: unknown, argument: string, depth: number = 0): Keyed {
  if (typeof value === "number" || typeof value === "string") return keyedElement(value, argument);
  if (!Array.isArray(value) && !(value instanceof Set))
    throw invalid(argument, `must be an integer, a string, an array or a Set, not ${describe(value)}`);
  checkNesting(depth, argument);
  const items = checkList(value, argument).map((item, at) =>
    checkGround(item, `${argument}[${at}]`, depth + 1),
  );
  return Array.isArray(value) ? keyedTuple(items) : keyedSet(items);
}

/** @internal */
export function checkGrounds(values: Iterable<unknown>, argument: string): Map<Element, Ground> {
  const keyed = checkList(values, argument).map((value, at) => checkGround(value, `${argument}[${at}]`));
  return new Map(keyed.map(({ key, value }) => [key, value]));
}

/** @internal Finds the position of a value among the choices. JSON writes a set as a list, so a list may stand for either. */
export function groundFinder(
  choices: readonly Keyed[],
): (value: unknown, argument: string) => number | undefined {
  const jsonOf = (value: Ground): string => JSON.stringify(plainValue(value));
  const byKey = new Map(choices.map(({ key }, at) => [key, at]));
  const byJson = new Map(choices.map(({ value }, at) => [jsonOf(value), at]));
  return (given: unknown, argument: string): number | undefined => {
    const { key, value } = checkGround(given, argument);
    return byKey.get(key) ?? byJson.get(jsonOf(value));
  };
}

/** @internal It also ends a value that holds itself. */
export function checkNesting(depth: number, argument: string): void {
  if (depth >= MAX_NESTING)
    throw tooMany(argument.replace(/(\[\d+\]){8,}$/, ""), MAX_NESTING, "nested tuples and sets");
}

/** @internal A copy that the user may keep and change. */
export function copyOf(value: Ground): Ground {
  if (typeof value !== "object") return value;
  return value instanceof Set ? new Set(Array.from(value, copyOf)) : Array.from(value, copyOf);
}

/** The limit ends a value whose shared parts double it at each level. */
function spellAll(items: readonly Keyed[]): string {
  const words = items.map(spell);
  if (total(words.map(({ length }) => length + 2)) > MAX_SPELLING)
    throw tooMany("a tuple or a set, written out,", MAX_SPELLING, "characters");
  return words.join(", ");
}

function spell({ key, value }: Keyed): string {
  return typeof value === "string" ? JSON.stringify(value) : String(key);
}
