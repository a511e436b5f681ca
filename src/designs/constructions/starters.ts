// Schedules that come from translating one round through a group.
import { indices } from "../../common/lists.js";
import type { Rules } from "../definition/design.js";
import type { Blocks } from "../definition/rules.js";
import { Field, isPrimePower } from "../groups/field.js";
import { pointsFrom, type Recipe } from "./recipe.js";

export function* starters({ v, k, most, rounds = 0 }: Rules): Generator<Recipe> {
  const g = v / k;
  if (k === 1 || g === 1 || rounds === 1) {
    const round = indices(g).map((at) => pointsFrom(at * k, k));
    yield { name: "points in order", make: (): Blocks => indices(rounds).flatMap(() => round) };
  }
  if (most !== 1) return;
  if (k === 2) yield { name: "a round robin", make: (): Iterable<number[]> => roundRobin(v) };
  for (const [size, q, modulus, name, make] of [
    [3, (v - 1) / 2, 6, "Ray-Chaudhuri and Wilson's", twoCopies],
    [3, v / 3, 6, "Ray-Chaudhuri and Wilson's", threeCopies],
    [4, (v - 1) / 3, 4, "Moore's", quadruples],
  ] as const) {
    if (k === size && q % modulus === 1 && isPrimePower(q))
      yield { name: `${name} starter over GF(${q})`, make: (): Iterable<number[]> => make(new Field(q)) };
  }
  // Row i of the players moves i places a round, so rows a apart meet again after b rounds only if g divides ab.
  const steps = pointsFrom(1, k - 1);
  if (rounds <= g && steps.every((a) => pointsFrom(1, rounds - 1).every((b) => (a * b) % g !== 0))) {
    yield {
      name: `rows shifted modulo ${g}`,
      *make(): Generator<number[]> {
        for (let round = 0; round < rounds; round++)
          for (let x = 0; x < g; x++) yield indices(k).map((row) => row * g + ((x + row * round) % g));
      },
    };
  }
}

function* roundRobin(v: number): Generator<number[]> {
  const n = v - 1;
  for (let round = 0; round < n; round++) {
    yield [round, n];
    for (let step = 1; step < v / 2; step++) yield [(round + step) % n, (round + n - step) % n];
  }
}

/** The points are copies of the field, and perhaps one more that stays. */
function* translates(field: Field, copies: number, blocks: Blocks): Generator<number[]> {
  const q = field.order;
  for (let shift = 0; shift < q; shift++)
    for (const block of blocks)
      yield block.map((point) =>
        point < copies * q ? point - (point % q) + field.add(point % q, shift) : point,
      );
}

/** A Kirkman system on 2q + 1 points, for q = 6t + 1. */
function twoCopies(field: Field): Iterable<number[]> {
  const q = field.order;
  const t = (q - 1) / 6;
  const mean = field.divide(field.add(field.power(t), 1), field.add(1, 1));
  const second = (exponent: number): number => q + field.multiply(mean, field.power(exponent));
  const round = indices(t).flatMap((i) => [
    ...[i, i + 2 * t, i + 4 * t].map((j) => [field.power(j), field.power(j + t), second(j)]),
    [i + t, i + 3 * t, i + 5 * t].map(second),
  ]);
  return translates(field, 2, [[0, q, 2 * q], ...round]);
}

/** A Kirkman system on 3q points, for q = 6t + 1. A triple across the copies that the starter lacks makes a round alone. */
function* threeCopies(field: Field): Generator<number[]> {
  const q = field.order;
  const t = (q - 1) / 6;
  const triple = (i: number, copy?: number): number[] =>
    indices(3).map((at) => (copy ?? at) * q + field.power(i + 2 * t * at));
  const round = indices(t).flatMap((i) =>
    indices(3).flatMap((at) => [triple(i, at), triple(i + t + 2 * t * at)]),
  );
  yield* translates(field, 3, [[0, q, 2 * q], ...round]);
  for (let i = 0; i < t; i++)
    for (let at = 0; at < 3; at++) yield* translates(field, 3, [triple(i + 2 * t * at)]);
}

/** A resolvable S(2, 4, 3q + 1), for q = 4t + 1. */
function quadruples(field: Field): Iterable<number[]> {
  const q = field.order;
  const t = (q - 1) / 4;
  const round = indices(t).flatMap((i) =>
    indices(3).map((copy) => indices(4).map((at) => ((copy + (at % 2)) % 3) * q + field.power(i + at * t))),
  );
  return translates(field, 3, [[0, q, 2 * q, 3 * q], ...round]);
}
