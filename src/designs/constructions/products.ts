// Larger designs from smaller ones: each point becomes several, and the holes that this leaves are filled in.
import { groupBy, indices } from "../../common/lists.js";
import type { Rules } from "../definition/design.js";
import {
  type Blocks,
  complementOf,
  designRules,
  scheduleRules,
  transversalRules,
} from "../definition/rules.js";
import { divisorsOf } from "../groups/arithmetic.js";
import { isPrimePower } from "../groups/field.js";
import { placedOn, pointsFrom, type Recipe, roundsOf } from "./recipe.js";
import { polynomialValues, rowsOf } from "./transversal-designs.js";

const MAX_BLOCK_TO_BREAK = 32;

/** Point x of a block becomes the points xn to xn + n - 1, and each row of the array picks one of each. */
export function inflated(block: readonly number[], rows: Blocks, n: number): number[][] {
  return rows.map((row) => block.map((point, place) => point * n + row[place]));
}

export function* pairProducts({ v, k, t, most: lambda }: Rules): Generator<Recipe> {
  if (t !== 2) return;
  // The copies that fill the holes share no point, one point, or one block.
  for (const shared of lambda === 1 ? [0, 1, k] : [0, 1]) {
    for (const n of divisorsOf(v - shared)) {
      const m = (v - shared) / n;
      if (m < k || n < 2 || n + shared < k) continue;
      yield {
        name: "a product",
        ingredients: [
          designRules(2, m, k, lambda),
          transversalRules(k, n),
          designRules(2, n + shared, k, lambda),
        ],
        *make(outer: Blocks, transversal: Blocks, inner: Blocks): Generator<number[]> {
          const rows = rowsOf(transversal, n);
          for (const block of outer) yield* inflated(block, rows, n);
          const order = [...complementOf(inner[0], n + shared), ...inner[0]];
          for (let copy = 0; copy < m; copy++) {
            const points = renaming(order, [...pointsFrom(copy * n, n), ...pointsFrom(m * n, shared)]);
            yield* placedOn(shared > 1 && copy > 0 ? inner.slice(1) : inner, points);
          }
        },
      };
    }
  }
  const fewer = ((k - 2) * v + 1) / (k - 1);
  if (lambda === 1 && fewer % (k - 1) === 0 && v - fewer >= k) {
    yield {
      name: "a new point for each round",
      ingredients: [scheduleRules(fewer, k - 1, v - fewer), designRules(2, v - fewer, k)],
      *make(schedule: Blocks, added: Blocks): Generator<number[]> {
        for (const [at, block] of schedule.entries())
          yield [...block, fewer + Math.floor((at * (k - 1)) / fewer)];
        yield* placedOn(added, pointsFrom(fewer, v - fewer));
      },
    };
  }
  for (let size = k + 1; size < v && size <= MAX_BLOCK_TO_BREAK; size++) {
    yield {
      name: "a design on each block",
      ingredients: [designRules(2, v, size), designRules(2, size, k, lambda)],
      *make(outer: Blocks, inner: Blocks): Generator<number[]> {
        for (const block of outer) yield* placedOn(inner, block);
      },
    };
  }
}

function renaming(from: readonly number[], to: readonly number[]): number[] {
  const names: number[] = [];
  for (const [at, point] of from.entries()) names[point] = to[at];
  return names;
}

/**
 * Wilson's closure. Each of r points becomes k - 1, and one point is added. Any design on the r points with blocks
 * of mixed sizes then gives a Steiner system, or a resolvable one, if each of those sizes does.
 */
export function* closures({ v, k, t, least, rounds }: Rules): Generator<Recipe> {
  const r = (v - 1) / (k - 1);
  if (t !== 2 || least !== 1 || k < 3) return;
  const recipe = (frame: Rules, sizes: readonly number[], blocksOf: (made: Blocks) => Blocks): Recipe => {
    const used = [...new Set(sizes)].filter((size) => size > 1);
    const rulesFor = (size: number): Rules =>
      rounds === undefined
        ? designRules(2, size * (k - 1) + 1, k)
        : scheduleRules(size * (k - 1) + 1, k, size);
    return {
      name: "filling in holes",
      ingredients: [frame, ...used.map(rulesFor)],
      make: (made: Blocks, ...fillings: Blocks[]): Iterable<readonly number[]> =>
        filledIn(blocksOf(made), new Map(used.map((size, at) => [size, fillings[at]])), r, k),
    };
  };
  for (const size of [k, k + 1]) {
    if (size < r) yield recipe(designRules(2, r, size), [size], (blocks) => blocks);
    for (let m = Math.max(size - 1, Math.ceil(r / (size + 1))); size * m <= r; m++) {
      // A transversal design whose last class is cut down to u points. The classes are blocks too.
      const u = r - size * m;
      const classes = indices(size + 1).map((at) => pointsFrom(at * m, at < size ? m : u));
      yield recipe(
        transversalRules(u > 0 ? size + 1 : size, m),
        [size, u > 0 ? size + 1 : 0, m, u],
        (blocks) => [...blocks.map((block) => block.filter((point) => point < r)), ...classes],
      );
    }
  }
}

/** Round x is the block of x and the added point, and the matching round of each filling on a block through x. */
function* filledIn(
  frame: Blocks,
  fillings: ReadonlyMap<number, Blocks>,
  r: number,
  k: number,
): Generator<readonly number[]> {
  const copiesOf = (x: number): number[] => pointsFrom(x * (k - 1), k - 1);
  const through = groupBy(
    frame.filter((block) => block.length > 1).flatMap((block) => block.map((x) => ({ x, block }))),
    ({ x }) => x,
  );
  const cut = new Map(
    Array.from(fillings, ([size, blocks]) => {
      const order = blocks.filter(([first]) => first === 0).flatMap((block) => block.slice(1));
      const others = blocks.filter(([first]) => first !== 0);
      // Without rounds the shares mean nothing, and need not be equal.
      const share = Math.ceil(others.length / size);
      return [size, { order, shares: indices(size).map((at) => others.slice(at * share, (at + 1) * share)) }];
    }),
  );
  for (let x = 0; x < r; x++) {
    yield [...copiesOf(x), r * (k - 1)];
    for (const { block } of through.get(x) ?? []) {
      const { order = [], shares = [] } = cut.get(block.length) ?? {};
      yield* placedOn(shares[block.indexOf(x)], renaming(order, block.flatMap(copiesOf)));
    }
  }
}

export function* tripleProducts({ v, k, t, most }: Rules): Generator<Recipe> {
  if (t !== 3 || most !== 1) return;
  const [half, q] = [v / 2, k - 1];
  if (k === 4 && half % 2 === 0) {
    yield {
      name: "doubling",
      ingredients: [designRules(3, half, 4), scheduleRules(half, 2, half - 1)],
      *make(quadruples: Blocks, pairs: Blocks): Generator<readonly number[]> {
        yield* quadruples;
        yield* placedOn(quadruples, pointsFrom(half, half));
        for (const round of roundsOf(pairs, half / 2))
          for (const pair of round) for (const [a, b] of round) yield [...pair, half + a, half + b];
      },
    };
  }
  const n = (v - 1) / q;
  if (Number.isInteger(n) && n > q && isPrimePower(q)) {
    yield {
      name: "Hanani's product",
      ingredients: [designRules(3, n + 1, k), designRules(3, q * q + 1, k)],
      make: (outer: Blocks, plane: Blocks): Iterable<number[]> => hanani(outer, plane, n, q),
    };
  }
}

/** Every point but the last becomes q points. A block through the last becomes an inversive plane. */
function* hanani(outer: Blocks, plane: Blocks, n: number, q: number): Generator<number[]> {
  const copiesOf = (x: number): number[] => pointsFrom(x * q, q);
  const [first, ...lines] = plane.filter((block) => block[q] === q * q);
  const parallels = [first, ...lines.filter((line) => line.slice(0, q).every((x) => !first.includes(x)))];
  const order = [...parallels.flatMap((line) => line.slice(0, q)), q * q];
  const others = plane.filter((block) => !parallels.includes(block));
  const rows = [...polynomialValues(q, 3, q + 1)];
  for (let x = 0; x < n; x++) yield [...copiesOf(x), n * q];
  for (const block of outer) {
    if (block[q] < n) yield* inflated(block, rows, q);
    else yield* placedOn(others, renaming(order, [...block.slice(0, q).flatMap(copiesOf), n * q]));
  }
}
