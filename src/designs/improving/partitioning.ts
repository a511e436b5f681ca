// The partitioning construction for distance 4 (Brouwer, Shearer, Sloane and Smith, 1990). The points are cut in two, the
// words of each weight on each side are divided into codes, and the i-th codes of the two sides are multiplied.
import { indices, remember, total } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import { QuickRandom } from "../../common/random.js";
import type { Run } from "../../search/run/run.js";
import type { Task } from "../../search/run/task.js";
import { countOnes, pointsOf } from "../definition/masks.js";
import { HeaviestIndependentSet } from "../solving/independent-set.js";
import type { Incumbent } from "./incumbent.js";

/** Codes as masks, the largest first. */
type Partition = readonly (readonly number[])[];

export const MAX_SIDE = 14;
const SPLITS = 3;
const STEPS_PER_WORD = 10;

/** It never ends: it looks for better partitions, which are those with a greater sum of squared sizes. */
export function* partitionCodes(run: Run, incumbent: Incumbent): Task<undefined> {
  const { v, k } = incumbent.rules;
  const random = new QuickRandom(run.seed);
  const known = new Map<string, { partition: Partition }>();
  const entry = (n: number, weight: number): { partition: Partition } =>
    remember(known, `${n} ${Math.min(weight, n - weight)}`, () => ({ partition: [] }));
  const norm = (partition: Partition): number => total(partition.map(({ length }) => length ** 2));
  const ways = indices(SPLITS)
    .map((more) => Math.ceil(v / 2) + more)
    .filter((left) => left <= MAX_SIDE && left < v)
    .flatMap((left) =>
      [0, 1].map((parity) => ({
        left,
        size: 0,
        tries: 0,
        weights: indices(k + 1).filter((w) => w % 2 === parity && w <= left && k - w <= v - left),
      })),
    );
  for (;;) {
    const priority = ({ tries, size }: (typeof ways)[number]): number =>
      tries * (1 + 100 * (1 - size / incumbent.size));
    const way = ways.reduce((a, b) => (priority(b) < priority(a) ? b : a));
    const { left, weights } = way;
    const sides = weights.map((w) => [
      [left, w],
      [v - left, k - w],
    ]);
    for (const [n, weight] of sides.flat()) {
      const old = entry(n, weight);
      if (way.tries === 0 && old.partition.length > 0) continue;
      const part = run.part();
      const partition = yield* partitionOf(
        n,
        Math.min(weight, n - weight),
        1 + way.tries,
        random,
        part.meter,
      );
      part.close();
      if (norm(partition) > norm(old.partition)) old.partition = partition;
    }
    way.tries++;
    const products = sides.flatMap((side) => {
      const [xs, ys] = side.map(([n, w]) =>
        entry(n, w).partition.map((code) => code.map((mask) => (2 * w > n ? mask ^ ((1 << n) - 1) : mask))),
      );
      return xs.slice(0, ys.length).map((code, at) => [code, ys[at]]);
    });
    way.size = total(products.map(([xs, ys]) => xs.length * ys.length));
    run.meter.spend(way.size + 100);
    if (incumbent.isBeatenBy(way.size)) {
      const blocks = products.flatMap(([xs, ys]) =>
        xs.flatMap((x) => ys.map((y) => pointsOf(x | (y << left)))),
      );
      incumbent.offer({ blocks, construction: `partitioning, on ${left} and ${v - left} points` });
    }
    yield;
  }
}

/** Takes out the largest code that a short search finds, until no word is left. */
function* partitionOf(
  n: number,
  weight: number,
  effort: number,
  random: QuickRandom,
  meter: Meter,
): Task<Partition> {
  const codes: number[][] = [];
  const places = new Int32Array(1 << n);
  meter.spend(1 << (n >> 1));
  for (let words = indices(1 << n).filter((mask) => countOnes(mask) === weight); words.length > 0; ) {
    places.fill(-1);
    for (const [place, word] of words.entries()) places[word] = place;
    const conflicts = (place: number): Int32Array => {
      const near: number[] = [];
      const word = words[place];
      for (let ones = word; ones !== 0; ones &= ones - 1)
        for (let zeros = ~word & ((1 << n) - 1); zeros !== 0; zeros &= zeros - 1) {
          const other = places[word ^ (ones & -ones) ^ (zeros & -zeros)];
          if (other >= 0) near.push(other);
        }
      meter.spend(8 + n);
      return new Int32Array(near);
    };
    const search = new HeaviestIndependentSet(new Array(words.length).fill(1), conflicts, [], random, meter);
    for (let stalled = 0; stalled < STEPS_PER_WORD * Math.sqrt(effort) * (1 + search.bestSize); stalled++) {
      const { bestSize } = search;
      search.step();
      if (search.bestSize > bestSize) stalled = 0;
      if (stalled % 1024 === 1023) yield;
    }
    const taken = new Set(search.best);
    codes.push(search.best.map((place) => words[place]));
    words = words.filter((_, place) => !taken.has(place));
    yield;
  }
  return codes.sort((a, b) => b.length - a.length);
}
