import { expect, test } from "vitest";
import { johnsonBound, schonheimBound } from "../../../src/designs/bounds/sizes.js";
import { bibd, type DesignProblem, steiner } from "../../../src/designs/index.js";
import { points } from "../definitions.js";

const refused = (problems: readonly DesignProblem[]): string[] =>
  problems.filter(({ family }) => family.obstruction).map(({ title }) => title);

// OEIS A001839, A001843, A004037 and A004038.
test.each([
  [4, 3, 6, [4, 7, 8, 12, 13, 17, 20]],
  [4, 4, 6, [3, 7, 14, 18, 30]],
  [6, 4, 8, [2, 3, 5, 6, 9, 13]],
  [6, 5, 8, [2, 3, 6, 11, 12]],
])("the Johnson bound allows the published A(n,%i,%i)", (d, w, from, values) => {
  for (const [at, value] of values.entries())
    expect(johnsonBound(from + at, w, w - d / 2 + 1)).toBeGreaterThanOrEqual(value);
});

test("the Schönheim bound allows the published C(v,4,2)", () => {
  for (const [at, value] of [3, 5, 6, 8, 9, 11, 12, 13].entries())
    expect(schonheimBound(6 + at, 4, 2)).toBeLessThanOrEqual(value);
});

test("both bounds are exact for triples, as Spencer and Fort and Hedlund showed", () => {
  for (const v of points(200).slice(2)) {
    expect(johnsonBound(v, 3, 2)).toBe(Math.floor((v * Math.floor((v - 1) / 2)) / 3) - (v % 6 === 5 ? 1 : 0));
    expect(schonheimBound(v, 3, 2)).toBe(Math.ceil((v * Math.ceil((v - 1) / 2)) / 3));
  }
});

test("planes are refused for just the orders that Bruck and Ryser exclude", () => {
  const orders = points(40).slice(1);
  for (const plane of [
    (n: number) => steiner(2, n + 1, n * n + n + 1),
    (n: number) => steiner(2, n, n * n),
  ]) {
    expect(orders.filter((n) => plane(n).family.obstruction)).toEqual([6, 14, 21, 22, 30, 33, 38]);
  }
});

test("Bruck–Ryser–Chowla agrees with a search for a solution of its equation", () => {
  const upTo = [0, ...points(60)];
  for (const k of points(40).slice(2)) {
    for (const lambda of points(k - 1).filter((some) => (k * (k - 1)) % some === 0)) {
      const v = (k * (k - 1)) / lambda + 1;
      const isSquare = (n: number): boolean => Number.isInteger(Math.sqrt(n));
      const signed = v % 4 === 1 ? lambda : -lambda;
      const holds =
        v % 2 === 0
          ? isSquare(k - lambda)
          : upTo.some((y) => upTo.some((z) => y + z > 0 && isSquare((k - lambda) * y * y + signed * z * z)));
      expect([v, k, lambda, !bibd(v, k, lambda).family.obstruction]).toEqual([v, k, lambda, holds]);
    }
  }
});

test("designs that are known to exist are not refused", () => {
  const systems = [
    [5, 6, 12],
    [5, 8, 24],
    [4, 7, 23],
    [3, 6, 22],
    [3, 5, 17],
    [5, 7, 28],
    [3, 6, 26],
    [2, 4, 28],
    [5, 6, 244],
  ];
  const balanced = [
    [11, 5, 2],
    [16, 6, 2],
    [37, 9, 2],
    [56, 11, 2],
    [79, 13, 2],
    [10, 4, 2],
    [28, 7, 2],
    [25, 9, 3],
    [16, 6, 3],
  ];
  expect(refused(systems.map(([t, k, n]) => steiner(t, k, n)))).toEqual([]);
  expect(refused(balanced.map(([v, k, lambda]) => bibd(v, k, lambda)))).toEqual([]);
});

test("rounding never refuses a trivial system, however many blocks it has", () => {
  const trivial = points(120).flatMap((n) => points(n).flatMap((k) => [steiner(k, k, n), steiner(k, n, n)]));
  expect(refused(trivial)).toEqual([]);
});
