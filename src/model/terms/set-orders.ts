import { compareElements, type Elements } from "./elements.js";

/**
 * A total order on sets.
 * - `colex`: the largest element that differs decides.
 * - `sorted`: sorted lists compared, a prefix first.
 * - `length-lex`: by size, then as `sorted`.
 */
export type SetOrder = "colex" | "sorted" | "length-lex";

export const SET_ORDERS: readonly SetOrder[] = ["colex", "sorted", "length-lex"];

/** Negative if `a` comes first. */
export function compareSets(a: Elements, b: Elements, order: SetOrder): number {
  const bySize = a.length - b.length;
  if (order === "length-lex" && bySize !== 0) return bySize;
  for (let step = 0; step < a.length && step < b.length; step++) {
    const difference =
      order === "colex"
        ? compareElements(a[a.length - 1 - step], b[b.length - 1 - step])
        : compareElements(a[step], b[step]);
    if (difference !== 0) return difference;
  }
  return bySize;
}
