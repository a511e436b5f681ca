// Lower bounds on the cost of meetings.

import { groupBy, total } from "../../../common/lists.js";
import { obstructionTo } from "../../bounds/obstructions.js";
import { costOf, forEachPair, type Marginal, meetingCounts, repeatsIn } from "../../definition/repeats.js";
import { ascending, scheduleRules } from "../../definition/rules.js";
import { choose } from "../../definition/subsets.js";
import type { Layout } from "../request/layouts.js";
import type { Request } from "../request/request.js";
import { isFirm } from "../request/rules.js";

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
    let shared = repeatsIn(this.all);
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
