import { groupBy, indices } from "../../common/lists.js";
import type { Rules } from "../definition/design.js";
import { type Blocks, mostRounds, scheduleRules, transversalRules } from "../definition/rules.js";
import { divisorsOf } from "../groups/arithmetic.js";
import { isPrimePower } from "../groups/field.js";
import { inflated } from "./products.js";
import { placedOn, pointsFrom, type Recipe, roundsOf } from "./recipe.js";
import { rowsOf } from "./transversal-designs.js";

/**
 * Each of m players becomes n, and each round n rounds: the last class of a transversal design sorts its blocks into
 * rounds. More rounds may then be played among the n that were one.
 */
export function* scheduleProducts({ v, k, most, rounds = 0 }: Rules): Generator<Recipe> {
  if (most !== 1) return;
  for (const m of divisorsOf(v).filter((divisor) => divisor % k === 0 && divisor * k <= v)) {
    const n = v / m;
    const outerRounds = Math.min(Math.ceil(rounds / n), m < k * k ? 1 : mostRounds(m, k));
    const innerRounds = rounds - outerRounds * n;
    if (innerRounds > 0 && n % k !== 0) continue;
    const inner = innerRounds > 0 ? [scheduleRules(n, k, innerRounds)] : [];
    yield {
      name: "a product",
      ingredients: [scheduleRules(m, k, outerRounds), transversalRules(k + 1, n), ...inner],
      *make(outer: Blocks, transversal: Blocks, within: Blocks = []): Generator<number[]> {
        const classes = [...groupBy(rowsOf(transversal, n), (row) => row[k]).values()];
        for (const round of roundsOf(outer, m / k))
          for (const rows of classes) for (const block of round) yield* inflated(block, rows, n);
        for (const round of roundsOf(within, n / k))
          for (let copy = 0; copy < m; copy++) yield* placedOn(round, pointsFrom(copy * n, n));
      },
    };
  }
}

/** Two schedules side by side, of which the first is sure to exist. */
export function* scheduleSums({ v, k, most, rounds = 0 }: Rules): Generator<Recipe> {
  const least = Math.max(k, rounds);
  if (most !== 1) return;
  for (const g of indices(v / k)
    .filter((groups) => groups >= least && isPrimePower(groups))
    .reverse()) {
    const rest = v - g * k;
    if (rest < least * k) continue;
    yield {
      name: "two schedules side by side",
      ingredients: [scheduleRules(g * k, k, rounds), scheduleRules(rest, k, rounds)],
      make(first: Blocks, second: Blocks): Blocks {
        const others = roundsOf(placedOn(second, pointsFrom(g * k, rest)), rest / k);
        return roundsOf(first, g).flatMap((round, at) => [...round, ...others[at]]);
      },
    };
  }
}
