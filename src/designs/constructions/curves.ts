// Designs on curves over a finite field: circles, Hermitian curves and pencils of conics.
import { groupBy, indices } from "../../common/lists.js";
import type { Rules } from "../definition/design.js";
import { Field, isPrimePower } from "../groups/field.js";
import type { Recipe } from "./recipe.js";

type Point = readonly [x: number, y: number];

export function* curves({ v, k, t, most }: Rules): Generator<Recipe> {
  const q = k - 1;
  if (most !== 1 || q < 2) return;
  const d = Math.round(Math.log(v - 1) / Math.log(q));
  if (isPrimePower(q) && v === q ** d + 1) {
    const name = `the inversive ${d === 2 ? "plane" : `space of dimension ${d}`} over GF(${q})`;
    if (t === 3 && d > 1) yield { name, make: (): Iterable<number[]> => circles(q, v - 1) };
    if (t === 2 && d === 3)
      yield { name: `the Hermitian unital of order ${q}`, make: (): Iterable<number[]> => unital(q) };
  }
  const order = (v - 1) / (k - 1) - 1;
  if (t === 2 && order > k && [k, order].every((n) => Number.isInteger(Math.log2(n))))
    yield { name: `Denniston's arc in PG(2,${order})`, make: (): Iterable<number[]> => maximalArc(k, order) };
}

/** The images of the projective line over GF(q) in that over GF(order), whose last point is infinity. */
function* circles(q: number, order: number): Generator<number[]> {
  const field = new Field(order);
  const directions = (order - 1) / (q - 1);
  const lines = indices(directions).flatMap((direction) => {
    const throughZero = [0, ...indices(q - 1).map((at) => field.power(direction + at * directions))];
    const cosets = indices(order).map((b) => throughZero.map((x) => field.add(x, b)));
    return cosets.filter((coset, b) => coset.every((x) => x >= b));
  });
  // The circles through c are the images of the lines under x → c + 1/x. Each is taken at its least point.
  for (let c = 0; c < order; c++) {
    const images = indices(order).map((x) => (x === 0 ? order : field.add(c, field.divide(1, x))));
    for (const line of lines) if (line.every((x) => images[x] > c)) yield [c, ...line.map((x) => images[x])];
  }
}

function pointsWhere(order: number, holds: (x: number, y: number) => boolean): Point[] {
  return indices(order).flatMap((x) => indices(order).flatMap((y): Point[] => (holds(x, y) ? [[x, y]] : [])));
}

/** The numbers of the points, by the line ax + by = c that they are on. */
function parallels(field: Field, points: readonly Point[], a: number, b: number): number[][] {
  const lineOf = (at: number): number =>
    field.add(field.multiply(a, points[at][0]), field.multiply(b, points[at][1]));
  return [...groupBy(indices(points.length), lineOf).values()];
}

/** y + y^q = x^(q+1). Bose's rounds: the secants of one slope, and the points whose tangents have it with infinity. */
function* unital(q: number): Generator<number[]> {
  const field = new Field(q * q);
  const points = pointsWhere(q * q, (x, y) => field.add(y, field.raise(y, q)) === field.raise(x, q + 1));
  for (let slope = 0; slope < q * q; slope++) {
    const lines = parallels(field, points, slope, 1);
    yield* lines.filter((line) => line.length > 1);
    yield [...lines.filter((line) => line.length === 1).flat(), points.length];
  }
}

/** The points at which an irreducible quadratic form falls in an additive subgroup: here, the numbers below k. */
function* maximalArc(k: number, order: number): Generator<number[]> {
  const field = new Field(order);
  const form = (h: number, x: number, y: number): number =>
    field.multiply(x, x) ^ field.multiply(h, field.multiply(x, y)) ^ field.multiply(y, y);
  const h = indices(order).findIndex((tried) => indices(order).every((x) => form(tried, x, 1) !== 0));
  const points = pointsWhere(order, (x, y) => form(h, x, y) < k);
  yield* parallels(field, points, 1, 0);
  for (let slope = 0; slope < order; slope++) yield* parallels(field, points, slope, 1);
}
