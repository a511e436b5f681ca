import { checkList } from "../common/checks.js";
import { describe, invalid } from "../common/errors.js";
import { checkElement, type Element } from "../model/terms/elements.js";

/** An array of two. Any array type is allowed, since TypeScript infers `number[][]` for a list of pairs. */
export type Pair<A, B = A> = readonly [A, B] | readonly (A & B)[];

/** @internal Checks the first item of each, and leaves the second to `checkSecond`. */
export function checkPairs<T>(
  pairs: Iterable<unknown>,
  checkSecond: (value: unknown, argument: string) => T,
  argument: string,
): [Element, T][] {
  return checkList(pairs, argument).map((pair, at) => {
    const place = `${argument}[${at}]`;
    if (!Array.isArray(pair) || pair.length !== 2) {
      const found = Array.isArray(pair) ? `a list of ${pair.length}` : describe(pair);
      throw invalid(place, `must be a pair, such as [1, 2], not ${found}`);
    }
    return [checkElement(pair[0], `${place}[0]`), checkSecond(pair[1], `${place}[1]`)];
  });
}
