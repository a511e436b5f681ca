// Steiner triple systems on three copies of a commutative quasigroup.
import type { Rules } from "../definition/design.js";
import type { Recipe } from "./recipe.js";

export function* tripleSystems({ v, k, t, most }: Rules): Generator<Recipe> {
  if (t === 2 && k === 3 && most === 1)
    yield {
      name: `${v % 6 === 3 ? "Bose" : "Skolem"}'s triples`,
      make: (): Iterable<number[]> => triples(v),
    };
}

/** The product halves the sum. For an even order only half of the elements are idempotent, and a last point serves the rest. */
function* triples(v: number): Generator<number[]> {
  const n = Math.floor(v / 3);
  const half = Math.ceil(n / 2);
  const at = (x: number, copy: number): number => (copy % 3) * n + x;
  const product = (x: number, y: number): number => (((x + y) % n) >> 1) + (((x + y) % n) & 1) * half;
  for (let x = 0; x < n; x++) {
    const isIdempotent = product(x, x) === x;
    if (isIdempotent) yield [at(x, 0), at(x, 1), at(x, 2)];
    for (let copy = 0; copy < 3; copy++) {
      if (!isIdempotent) yield [v - 1, at(x, copy), at(x - half, copy + 1)];
      for (let y = 0; y < x; y++) yield [at(x, copy), at(y, copy), at(product(x, y), copy + 1)];
    }
  }
}
