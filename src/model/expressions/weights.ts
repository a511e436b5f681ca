import { checkInteger } from "../../common/checks.js";
import { describe, invalid } from "../../common/errors.js";
import type { Element } from "../terms/elements.js";

/** An integer for every element: a function, a Map, or an array or object indexed by element. */
export type Weights<E extends Element = number> =
  // A method's type, so that a set of numbers still counts as a set of elements.
  | { weigh(element: E): number }["weigh"]
  | ReadonlyMap<Element, number>
  | readonly number[]
  | Readonly<Record<string, number>>;

/** @internal */
export function checkWeights<E extends Element>(weights: Weights<E>, elements: readonly E[]): number[] {
  if (typeof weights !== "function" && (typeof weights !== "object" || weights === null)) {
    throw invalid(
      "weight: weights",
      `must be a function, a Map, an array or an object, not ${describe(weights)}`,
    );
  }
  const lookUp = (element: E): unknown => {
    if (typeof weights === "function") return weights(element);
    return weights instanceof Map ? weights.get(element) : (weights as Record<E, number>)[element];
  };
  return elements.map((element) =>
    checkInteger(lookUp(element), `weight: the weight of ${describe(element)}`),
  );
}
