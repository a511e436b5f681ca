import { checkInteger, checkList } from "../../common/checks.js";
import { describe, invalid } from "../../common/errors.js";

/** What a set can hold. Integers sort before strings, and strings by code unit. */
export type Element = number | string;

/** A constant set: ascending, without repeats. */
export type Elements = readonly Element[];

/** Up to here, looking at each is quicker than a binary search. */
const FEW_ELEMENTS = 16;

export function compareElements(a: Element, b: Element): number {
  if (typeof a !== typeof b) return typeof a === "number" ? -1 : 1;
  return a < b ? -1 : a > b ? 1 : 0;
}

export function sortedSet<E extends Element>(elements: Iterable<E>): E[] {
  return [...new Set(elements)].sort(compareElements);
}

export function checkElement(value: unknown, argument: string): Element {
  if (typeof value === "string") return value;
  if (typeof value === "number") return checkInteger(value, argument);
  throw invalid(argument, `must be an integer or a string, not ${describe(value)}`);
}

export function checkElements(elements: Iterable<Element>, argument: string): Element[] {
  const list = checkList(elements, argument);
  let ascending = true;
  for (let at = 0; at < list.length; at++) {
    if (list[at] === 0 || !Number.isSafeInteger(list[at]))
      list[at] = checkElement(list[at], `${argument}[${at}]`);
    if (at > 0 && compareElements(list[at - 1], list[at]) >= 0) ascending = false;
  }
  return ascending ? list : noteRepeats(sortedSet(list), list);
}

/** The position of an element, or -1. */
export function rankOf(set: Elements, element: Element): number {
  const first = set[0];
  if (typeof element === "number" && typeof first === "number" && set[element - first] === element) {
    return element - first;
  }
  let from = 0;
  let to = set.length;
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (compareElements(set[middle], element) < 0) from = middle + 1;
    else to = middle;
  }
  return set[from] === element ? from : -1;
}

/** The elements of either set for which `keep` holds. */
export function merge(a: Elements, b: Elements, keep: (inA: boolean, inB: boolean) => boolean): Element[] {
  const kept: Element[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length; ) {
    const order = i === a.length ? 1 : j === b.length ? -1 : compareElements(a[i], b[j]);
    if (keep(order <= 0, order >= 0)) kept.push(order <= 0 ? a[i] : b[j]);
    if (order <= 0) i++;
    if (order >= 0) j++;
  }
  return kept;
}

/** Returns the argument itself when all are the same array, so that equal universes stay shared. */
export function unionOf(sets: readonly Elements[]): Elements {
  if (sets.every((set) => set === sets[0])) return sets[0] ?? [];
  const all = new Set<Element>();
  for (const set of new Set(sets)) for (const element of set) all.add(element);
  return sets.find((set) => set.length === all.size) ?? [...all].sort(compareElements);
}

export function intersectionOf(a: Elements, b: Elements): Elements {
  if (a === b) return a;
  if (a.length > b.length) return intersectionOf(b, a);
  const common: Element[] = [];
  for (let at = 0; at < a.length; at++)
    if (b.length <= FEW_ELEMENTS ? b.includes(a[at]) : rankOf(b, a[at]) >= 0) common.push(a[at]);
  return common;
}

export function differenceOf(a: Elements, b: Elements): Elements {
  return a.filter((element) => rankOf(b, element) < 0);
}

export function isSubset(a: Elements, b: Elements): boolean {
  return a === b || a.every((element) => rankOf(b, element) >= 0);
}

export function integersOf(set: Elements): number[] {
  return set.filter((element) => typeof element === "number");
}

/** Returns `set`, which was made from `listed`. */
function noteRepeats<S extends Elements>(set: S, listed: Elements): S {
  if (set.length === listed.length) return set;
  const seen = new Set<Element>();
  const repeats = new Set(listed.filter((element) => seen.size === seen.add(element).size));
  return Object.defineProperty(set, REPEATS, { value: [...repeats] });
}

/** The elements that were listed more than once. */
export function repeatsIn(set: Elements): Elements | undefined {
  return (set as { readonly [REPEATS]?: Elements })[REPEATS];
}

const REPEATS: unique symbol = Symbol("repeats");
