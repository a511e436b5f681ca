// Designs that are another one, seen differently or taken several times.
import { indices } from "../../common/lists.js";
import { leastLambda } from "../bounds/conditions.js";
import type { Rules } from "../definition/design.js";
import { type Blocks, complementOf, designRules, mostRounds, scheduleRules } from "../definition/rules.js";
import { choose, SubsetRanks } from "../definition/subsets.js";
import { placedOn, pointsFrom, type Recipe } from "./recipe.js";

/** The least multiples of the least λ that are tried as ingredients. */
const SMALL_MULTIPLES = 6;

export function* trivialDesigns({ v, k, t, blockCount = 0, most }: Rules): Generator<Recipe> {
  if (most % choose(v - t, k - t) === 0) {
    yield {
      name: `all sets of ${k} points`,
      *make(): Generator<number[]> {
        const ranks = new SubsetRanks(v, k);
        for (let at = 0; at < blockCount; at++) yield ranks.subsetAt(at % ranks.count);
      },
    };
  }
  if (t === 1) {
    yield {
      name: "points in order",
      *make(): Generator<number[]> {
        for (let at = 0; at < blockCount; at++) yield pointsFrom(at * k, k).map((point) => point % v);
      },
    };
  }
}

/** Copies of a design with a small λ, and perhaps one other for the remainder. */
export function* multiples({ v, k, t, least, rounds }: Rules): Generator<Recipe> {
  const withLambda = (lambda: number): Rules =>
    rounds === undefined
      ? designRules(t, v, k, lambda)
      : scheduleRules(v, k, mostRounds(v, k, lambda), lambda);
  const step = leastLambda(t, v, k);
  for (let lambda = step; 2 * lambda <= least && lambda <= SMALL_MULTIPLES * step; lambda += step) {
    const rest = least % lambda;
    const copies = Math.floor(least / lambda) - (rest > 0 ? 1 : 0);
    yield {
      name: rest > 0 ? "a union" : `${copies} copies`,
      ingredients: (rest > 0 ? [lambda, lambda + rest] : [lambda]).map(withLambda),
      *make(repeated: Blocks, other: Blocks = []): Generator<readonly number[]> {
        for (let copy = 0; copy < copies; copy++) yield* repeated;
        yield* other;
      },
    };
  }
}

export function* relatedDesigns({ v, k, t, most: lambda, blockCount = 0 }: Rules): Generator<Recipe> {
  const from = (name: string, other: Rules, make: Recipe["make"]): Recipe[] =>
    Number.isInteger(other.most) && other.t <= other.k && other.k < other.v
      ? [{ name, ingredients: [other], make }]
      : [];
  if (2 * k > v) {
    const other = designRules(t, v, v - k, (lambda * choose(v - k, t)) / choose(k, t));
    yield* from("the complements", other, function* (blocks) {
      for (const block of blocks) yield complementOf(block, v);
    });
    return;
  }
  const r = (blockCount * k) / v;
  if (t === 2 && v % k === 0) yield* from("the blocks", scheduleRules(v, k, r, lambda), (blocks) => blocks);
  if (t === 2 && r === k + lambda) {
    yield* from("the residual design", designRules(2, v + r, r, lambda), ([first, ...others]) =>
      restricted(others, complementOf(first, v + r)),
    );
  }
  if (t === 2 && k === lambda + 1) {
    yield* from("the derived design", designRules(2, blockCount + 1, v, k), ([first, ...others]) =>
      restricted(others, first),
    );
  }
  yield* from("the derived design", designRules(t + 1, v + 1, k + 1, lambda), (blocks) =>
    blocks.filter((block) => block[k] === v).map((block) => block.slice(0, k)),
  );
  yield* from(
    "the residual design",
    designRules(t + 1, v + 1, k, (lambda * (k - t)) / (v + 1 - k)),
    (blocks) => blocks.filter((block) => block[k - 1] !== v),
  );
  yield* from("the blocks", designRules(t + 1, v, k, (lambda * (k - t)) / (v - t)), (blocks) => blocks);
}

/** What the blocks hold of these points, which are numbered afresh. */
function restricted(blocks: Blocks, points: readonly number[]): number[][] {
  const numbers: number[] = [];
  for (const [at, point] of points.entries()) numbers[point] = at;
  return placedOn(blocks, numbers).map((block) => block.filter((point) => point !== undefined));
}

/** A schedule can lose rounds. */
export function* longerSchedules({ v, k, most, rounds = 0 }: Rules): Generator<Recipe> {
  const longest = mostRounds(v, k, most);
  for (const more of new Set([longest, v / k, ...indices(3).map((extra) => rounds + extra)])) {
    if (more > rounds && more <= longest) {
      const ingredients = [scheduleRules(v, k, more, most)];
      yield { name: `the first ${rounds} rounds`, ingredients, make: (blocks: Blocks): Blocks => blocks };
    }
  }
}
