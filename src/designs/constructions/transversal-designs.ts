// TD(k, n): the points c·n to c·n + n - 1 are class c, and two points of different classes are in one block.
import { indices } from "../../common/lists.js";
import type { Rules } from "../definition/design.js";
import { type Blocks, transversalRules } from "../definition/rules.js";
import { divisorsOf } from "../groups/arithmetic.js";
import { Field, isPrimePower } from "../groups/field.js";
import type { Recipe } from "./recipe.js";

/** Bush: the values of all polynomials of degree below t, at up to q + 1 places. Any t places take any values once. */
export function* polynomialValues(q: number, t: number, places: number): Generator<number[]> {
  const field = new Field(q);
  for (let code = 0; code < q ** t; code++) {
    const coefficients = indices(t).map((at) => Math.floor(code / q ** at) % q);
    const valueAt = (x: number): number =>
      x === q ? coefficients[0] : coefficients.reduce((sum, next) => field.add(field.multiply(sum, x), next));
    yield indices(places).map(valueAt);
  }
}

/** The blocks as rows of an orthogonal array, with the points of each class counted from 0. */
export function rowsOf(blocks: Blocks, n: number): number[][] {
  return blocks.map((block) => block.map((point) => point % n));
}

export function* transversalDesigns({ k, classSize: n = 0 }: Rules): Generator<Recipe> {
  const recipe = (
    name: string,
    orders: readonly (readonly [k: number, n: number])[],
    rows: (...arrays: Blocks[]) => Iterable<readonly number[]>,
  ): Recipe => ({
    name,
    ingredients: orders.map((order) => transversalRules(...order)),
    *make(...parts: Blocks[]): Generator<number[]> {
      for (const row of rows(...parts.map((part, at) => rowsOf(part, orders[at][1]))))
        yield row.map((value, place) => place * n + value);
    },
  });
  if (isPrimePower(n) && k <= n + 1) yield recipe(`lines over GF(${n})`, [], () => polynomialValues(n, 2, k));
  if (k <= 3 || n === 1) {
    const rowAt = (cell: number): number[] =>
      indices(k).map((place) => (place === 0 ? cell : Math.floor(cell / n) + (place - 1) * cell) % n);
    yield recipe(`addition modulo ${n}`, [], () => indices(n * n).map(rowAt));
  }
  for (const m of divisorsOf(n).filter((divisor) => divisor > 1 && divisor * divisor <= n)) {
    yield recipe(
      "MacNeish's product",
      [
        [k, n / m],
        [k, m],
      ],
      function* (outer, inner) {
        for (const a of outer) for (const b of inner) yield a.map((value, place) => value * m + b[place]);
      },
    );
  }
  for (const q of indices(n).filter((order) => order >= k && isPrimePower(order))) {
    const [m, u] = [Math.floor(n / q), n % q];
    if (u > 0) {
      yield recipe(
        "Wilson's construction",
        [
          [k + 1, q],
          [k, m],
          [k, m + 1],
          [k, u],
        ],
        (...arrays) => wilson(m, q, u, arrays),
      );
    }
  }
}

/** Order mq + u. Each point of the first array becomes m points, and u points of its last class one more each. */
function* wilson(
  m: number,
  q: number,
  u: number,
  [outer, plain, larger, last]: Blocks[],
): Generator<number[]> {
  // Renamed so that its first row, which is left out, is all m.
  const holed = larger
    .slice(1)
    .map((row) => row.map((value, place) => (value + 2 * m + 1 - larger[0][place]) % (m + 1)));
  for (const row of outer) {
    const extra = row[row.length - 1];
    for (const inner of extra < u ? holed : plain)
      yield inner.map((value, place) => (value === m ? m * q + extra : row[place] * m + value));
  }
  for (const row of last) yield row.map((value) => m * q + value);
}
