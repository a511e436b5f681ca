// Lower bounds on the cost of meetings.
import { groupBy, indices, total } from "../../../common/lists.js";
import { obstructionTo } from "../../bounds/obstructions.js";
import { ascending, type Blocks, scheduleRules } from "../../definition/rules.js";
import { choose } from "../../definition/subsets.js";
import type { Layout, Request } from "../request/request.js";
import { isFirm } from "../request/rules.js";

type Marginal = (count: number) => number;

/** What `more` units cost if each goes to an item that has fewest. `items[i]` items start with i. */
export function leastCost(items: readonly number[], more: number, marginal: Marginal): number {
  let cost = 0;
  for (let [count, level, left] = [0, 0, more]; left > 0 && (level > 0 || count < items.length); count++) {
    level += items[count] ?? 0;
    cost += Math.min(level, left) * marginal(count);
    left -= Math.min(level, left);
  }
  return cost;
}

/** The sum of C(count, 2) when `units` are spread as evenly as can be over `items`. */
export function leastPairs(units: number, items: number): number {
  const each = Math.floor(units / items);
  return items === 0 ? 0 : items * choose(each, 2) + (units % items) * each;
}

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

export function meetingsIn(layouts: readonly Layout[]): number {
  return total(layouts.flatMap(({ sizes }) => sizes.map((size) => choose(size, 2))));
}

/** How the pairs stand before the first round. */
export class PairsBefore {
  /** By their earlier meetings: all pairs, those that firm rules keep apart, and those that they keep together. */
  readonly all: readonly number[];
  private readonly apart: number[];
  private readonly together: number[];

  constructor(private readonly request: Request) {
    const { names, earlier, rules } = request;
    const n = names.length;
    this.all = meetingCounts(n, earlier);
    const pairsOf = (...kinds: string[]): number[] => {
      const sets = rules.flatMap((rule) => (isFirm(rule) && kinds.includes(rule.kind) ? rule.sets : []));
      const keys = new Set<number>();
      forEachPair(n, sets, (a, b) => keys.add(a * n + b));
      const counts = this.all.map((_, count) => (count === 0 ? keys.size : 0));
      forEachPair(n, keys.size > 0 ? earlier : [], (a, b, count) => {
        if (!keys.has(a * n + b)) return;
        counts[0]--;
        counts[count]++;
      });
      return counts;
    };
    this.apart = pairsOf("apart", "hosts");
    this.together = pairsOf("together");
  }

  /** The pairs that have not met, and never may. */
  get barred(): number {
    return this.apart[0];
  }

  /** No schedule that keeps the firm rules costs less. */
  boundFor(layouts: readonly Layout[], marginal: Marginal): number {
    const { all, apart } = this;
    const together = this.allPlay(layouts) ? this.together : [];
    const free = all.map((count, at) => Math.max(0, count - apart[at] - (together[at] ?? 0)));
    const forced = total(
      together.map((pairs, count) => pairs * total(layouts.map((_, round) => marginal(count + round)))),
    );
    return (
      costOf(all, marginal) +
      forced +
      leastCost(free, meetingsIn(layouts) - total(together) * layouts.length, marginal)
    );
  }

  /** For the repeats, which also count the pairs that each two rounds share. */
  repeatsBoundFor(layouts: readonly Layout[]): number {
    const { names, earlier } = this.request;
    const n = names.length;
    const kinds = [...groupBy(layouts, ({ sizes }) => ascending(sizes).join()).values()];
    let shared = costOf(this.all, (count) => count);
    for (const [at, some] of kinds.entries()) {
      for (const others of kinds.slice(at)) {
        const [a, b] = [some[0].sizes, others[0].sizes];
        const byCells = leastPairs(Math.max(0, total(a) + total(b) - n), a.length * b.length);
        const byGroups = (own: readonly number[], next: readonly number[]): number =>
          total(next) === n ? total(own.map((size) => leastPairs(size, next.length))) : 0;
        shared +=
          (some === others ? choose(some.length, 2) : some.length * others.length) *
          Math.max(byCells, byGroups(a, b), byGroups(b, a));
      }
    }
    const [{ sizes }] = layouts;
    const isUniform =
      earlier.length === 0 && kinds.length === 1 && this.allPlay(layouts) && new Set(sizes).size === 1;
    const hasNoPerfect = isUniform && obstructionTo(scheduleRules(n, sizes[0], layouts.length)) !== undefined;
    return Math.max(
      this.boundFor(layouts, (count) => count),
      shared,
      Number(hasNoPerfect),
    );
  }

  private allPlay(layouts: readonly Layout[]): boolean {
    return layouts.every(({ sizes }) => total(sizes) === this.request.names.length);
  }
}
