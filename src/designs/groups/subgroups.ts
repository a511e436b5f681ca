import type { Meter } from "../../common/meter.js";
import type { Task } from "../../search/run/task.js";
import { primeFactors } from "../bounds/conditions.js";

import type { ListedGroup } from "./listed-group.js";

const MAX_SUBGROUPS = 100;

function keyOf(members: readonly number[]): string {
  return Int32Array.from(members).sort().join();
}

function conjugators(group: ListedGroup): ((element: number) => number)[] {
  return group.generators.map((g) => {
    const inverse = group.inverse(g);
    return (element: number): number => group.product(group.product(g, element), inverse);
  });
}

/** The members of the whole group, and of subgroups of which no two are conjugate: all, unless there are very many. */
export function* subgroupsOf(group: ListedGroup, meter: Meter): Task<number[][]> {
  const conjugate = conjugators(group);
  const whole = group.closure(group.generators);
  const seen = new Set([keyOf([0]), keyOf(whole)]);
  const found = [{ members: [0], made: [] as number[] }];
  for (const { members, made } of found) {
    const tried = new Set(members);
    for (let extra = 0; extra < group.order && found.length < MAX_SUBGROUPS; extra++) {
      if (tried.has(extra)) continue;
      for (const member of members) tried.add(group.product(extra, member));
      const larger = group.closure([...made, extra]);
      meter.spend(4 * larger.length);
      yield;
      if (seen.size === seen.add(keyOf(larger)).size) continue;
      found.push({ members: larger, made: [...made, extra] });
      const conjugates = [larger];
      for (const known of conjugates) {
        for (const image of conjugate.map((by) => known.map(by)))
          if (seen.size < seen.add(keyOf(image)).size) conjugates.push(image);
        meter.reserve(8 * known.length);
        meter.spend(6 * known.length * conjugate.length);
      }
    }
  }
  return [whole, ...found.map(({ members }) => members).filter(({ length }) => length < group.order)];
}

/** One generator for each subgroup of prime order. Every subgroup but the trivial one holds one of those. */
export function elementsOfPrimeOrder(group: ListedGroup): number[] {
  const isSeen = new Uint8Array(group.order);
  const found: number[] = [];
  for (let g = 1; g < group.order; g++) {
    if (isSeen[g]) continue;
    const powers = group.powersOf(g);
    for (const prime of primeFactors(powers.length)) {
      const element = powers[powers.length / prime];
      if (!isSeen[element]) found.push(element);
      isSeen[element] = 1;
    }
    for (const power of powers) isSeen[power] = 1;
  }
  return found;
}
