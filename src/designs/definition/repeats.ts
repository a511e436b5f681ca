// Counts how often the pairs meet.
import { indices } from "../../common/lists.js";
import type { Blocks } from "./rules.js";
import { choose } from "./subsets.js";

/** What one more meeting costs a pair that has met so often. */
export type Marginal = (count: number) => number;

/** Visits each pair that is together in some of the groups, with the number of those. */
export function forEachPair(
  n: number,
  groups: Blocks,
  visit: (a: number, b: number, count: number) => void,
): void {
  const groupsOf = indices(n).map((): (readonly number[])[] => []);
  for (const group of groups) for (const person of group) groupsOf[person].push(group);
  const counts = new Int32Array(n);
  for (let a = 0; a < n; a++) {
    for (const group of groupsOf[a]) for (const b of group) counts[b]++;
    for (const group of groupsOf[a]) {
      for (const b of group) {
        if (b > a && counts[b] > 0) visit(a, b, counts[b]);
        counts[b] = 0;
      }
    }
  }
}

/** At i: the pairs that are together in i of the groups. */
export function meetingCounts(n: number, groups: Blocks): number[] {
  const pairs = [choose(n, 2)];
  forEachPair(n, groups, (_a, _b, count) => {
    while (pairs.length <= count) pairs.push(0);
    pairs[count]++;
    pairs[0]--;
  });
  return pairs;
}

export function costOf(pairs: readonly number[], marginal: Marginal): number {
  let [cost, each] = [0, 0];
  for (const [count, number] of pairs.entries()) {
    cost += number * each;
    each += marginal(count);
  }
  return cost;
}

export function repeatsIn(pairs: readonly number[]): number {
  return costOf(pairs, (count) => count);
}
