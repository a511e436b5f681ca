// Designs from the affine and projective spaces over a finite field. A vector is coded by its digits in base q.
import { indices } from "../../common/lists.js";
import type { Rules } from "../definition/design.js";
import { Field, isPrimePower } from "../groups/field.js";
import type { Recipe } from "./recipe.js";

/** The number of subspaces of dimension s in a space of dimension n. */
export function subspaceCount(q: number, n: number, s: number): number {
  return Math.round(indices(s).reduce((count, at) => (count * (q ** (n - at) - 1)) / (q ** (at + 1) - 1), 1));
}

/** a·x + y. */
function combined(field: Field, a: number, x: number, y: number): number {
  const q = field.order;
  let sum = 0;
  for (let place = 1; place <= x || place <= y; place *= q)
    sum += field.add(field.multiply(a, Math.floor(x / place) % q), Math.floor(y / place) % q) * place;
  return sum;
}

function* cosetsOf(field: Field, subspace: readonly number[], n: number): Generator<number[]> {
  const isTaken = new Uint8Array(field.order ** n);
  for (let first = 0; first >= 0; first = isTaken.indexOf(0, first)) {
    const coset = subspace.map((vector) => combined(field, 1, first, vector));
    for (const vector of coset) isTaken[vector] = 1;
    yield coset;
  }
}

/** Each is a subspace of the first `top` coordinates, and a vector whose last coordinate that is not zero is a 1 at `top`. */
function* subspacesOf(field: Field, n: number, s: number): Generator<number[]> {
  if (s === 0) yield [0];
  for (let top = s - 1; s > 0 && top < n; top++) {
    for (const smaller of subspacesOf(field, top, s - 1)) {
      for (const [first] of cosetsOf(field, smaller, top)) {
        const added = field.order ** top + first;
        yield indices(field.order).flatMap((a) => smaller.map((vector) => combined(field, a, added, vector)));
      }
    }
  }
}

/** The flats of dimension s in AG(n, q), one parallel class after another. */
export function* affineFlats(q: number, n: number, s: number): Generator<number[]> {
  const field = new Field(q);
  for (const subspace of subspacesOf(field, n, s)) yield* cosetsOf(field, subspace, n);
}

/** The flats of dimension s in PG(n, q). Each is an affine flat with its points at infinity. */
export function* projectiveFlats(q: number, n: number, s: number): Generator<number[]> {
  const field = new Field(q);
  const firstAt = (top: number): number => (q ** top - 1) / (q - 1);
  for (let top = s; top <= n; top++) {
    for (const subspace of subspacesOf(field, top, s)) {
      const atInfinity = indices(top).flatMap((place) =>
        subspace.filter((x) => Math.floor(x / q ** place) === 1).map((x) => firstAt(place) + x - q ** place),
      );
      for (const coset of cosetsOf(field, subspace, top))
        yield [...atInfinity, ...coset.map((vector) => firstAt(top) + vector)];
    }
  }
}

export function flatsName(space: "AG" | "PG", q: number, n: number, s: number): string {
  return `the ${["points", "lines", "planes"][s] ?? `${s}-flats`} of ${space}(${n},${q})`;
}

export function* geometries({ v, k, t, least, most, rounds }: Rules): Generator<Recipe> {
  for (const q of indices(k + 1).filter(isPrimePower)) {
    for (let n = 2; q ** n <= v; n++) {
      for (let s = 1; s < n; s++) {
        // Over GF(2) no three affine points are collinear, so any three span a plane.
        const isEven = t === 2 || (t === 3 && q === 2 && s > 1);
        const lambda = isEven ? subspaceCount(q, n - t + 1, s - t + 1) : 0;
        if (lambda !== most) continue;
        if (v === q ** n && k === q ** s)
          yield { name: flatsName("AG", q, n, s), make: (): Iterable<number[]> => affineFlats(q, n, s) };
        const isProjective = v === subspaceCount(q, n + 1, 1) && k === subspaceCount(q, s + 1, 1);
        if (isProjective && t === 2 && least > 0 && rounds === undefined)
          yield { name: flatsName("PG", q, n, s), make: (): Iterable<number[]> => projectiveFlats(q, n, s) };
      }
    }
  }
}
