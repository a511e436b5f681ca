import fc from "fast-check";
import { expect, test } from "vitest";
import { type Edge, FALSE, TRUE } from "../../src/bdd/edge.js";
import { Kernel } from "../../src/bdd/kernel.js";

import { sumWithin } from "../../src/bdd/weighted-sum.js";
import { LimitReached, Meter } from "../../src/common/meter.js";
import { both, edgeOf, projected, ROWS, type Table, tables, VARIABLES } from "./truth-tables.js";

const SEEDED = { seed: 1, numRuns: 400 };

test("simplify agrees with the original wherever the care set holds", () => {
  const kernel = new Kernel(new Meter());
  const cares = tables.filter((table) => table.includes(true));
  fc.assert(
    fc.property(tables, cares, (f, care) => {
      const result = kernel.exports.simplify(edgeOf(kernel, f), edgeOf(kernel, care));
      expect(kernel.and(result, edgeOf(kernel, care))).toBe(edgeOf(kernel, both(f, care)));
      // Only the values inside the care set may matter.
      expect(kernel.exports.simplify(edgeOf(kernel, both(f, care)), edgeOf(kernel, care))).toBe(result);
    }),
    SEEDED,
  );
});

test("sumWithin agrees with adding up, also for overlapping conditions and negative values", () => {
  const kernel = new Kernel(new Meter());
  const value = fc.integer({ min: -4, max: 4 });
  const summand = fc.tuple(fc.array(fc.tuple(tables, value), { maxLength: 3 }), value);
  fc.assert(
    fc.property(
      fc.array(summand, { maxLength: 5 }),
      value,
      fc.integer({ min: -1, max: 6 }),
      (terms, min, span) => {
        const summands = terms.map(([cases, otherwise]) => ({
          conditions: cases.map(([table]) => edgeOf(kernel, table)),
          values: [...cases.map(([, amount]) => amount), otherwise],
        }));
        const sums = ROWS.map((_, row) =>
          terms.reduce(
            (sum, [cases, otherwise]) => sum + (cases.find(([table]) => table[row])?.[1] ?? otherwise),
            0,
          ),
        );
        for (const [least, most] of [
          [min, min + span],
          [-Infinity, min],
          [min, Infinity],
        ]) {
          const expected = sums.map((sum) => least <= sum && sum <= most);
          expect(sumWithin(kernel, summands, least, most)).toBe(edgeOf(kernel, expected));
        }
      },
    ),
    SEEDED,
  );
});

test("sumWithin gives up rather than round", () => {
  const kernel = new Kernel(new Meter());
  const summands = [0, 1].map((level) => ({
    conditions: [kernel.variable(level)],
    values: [2 ** 52 + 1, 0],
  }));
  expect(kernel.attempt(Infinity, () => sumWithin(kernel, summands, 1, 2 ** 52))).toBeUndefined();
});

/** The rows in which all other variables are false: a table over `variables` alone. */
const narrowed = (table: Table, variables: readonly number[]): Table =>
  table.filter((_, row) => ROWS[row].every((value, variable) => !value || variables.includes(variable)));

test("andExists moves its second operand and its result between levels", () => {
  const kernel = new Kernel(new Meter());
  const others = (variables: number[]): number[] => VARIABLES.filter((each) => !variables.includes(each));
  fc.assert(
    fc.property(tables, tables, fc.subarray(VARIABLES), fc.subarray(VARIABLES), (f, any, used, removed) => {
      const g = projected(any, others(used));
      const kept = others(removed);
      const expected = edgeOf(kernel, narrowed(projected(both(f, g), removed), kept));
      for (const consumesSecond of [false, used.every((variable) => removed.includes(variable))]) {
        const table = (items: number[]): number => kernel.instance.table(items);
        const plan = kernel.exports.newQuantification(
          table(VARIABLES.map((variable) => (removed.includes(variable) ? 7 : variable))),
          7,
          table(used),
          table(VARIABLES.map((variable) => kept.indexOf(variable))),
          consumesSecond,
        );
        const result = kernel.andExists(edgeOf(kernel, f), edgeOf(kernel, narrowed(g, used)), plan);
        expect(result).toBe(expected);
      }
    }),
    SEEDED,
  );
});

/** Two words, one above the other, are equal: about 3 × 2^bits nodes. */
function equalWords(kernel: Kernel, bits: number): Edge {
  let result: Edge = TRUE;
  for (let bit = 0; bit < bits; bit++) {
    const other = kernel.variable(bits + bit);
    result = kernel.and(result, kernel.ite(kernel.variable(bit), other, other ^ 1));
  }
  return result;
}

test("an attempt past its budget is abandoned, and leaves the tables valid", () => {
  const kernel = new Kernel(new Meter());
  const before = equalWords(kernel, 6);
  expect(kernel.attempt(2000, () => equalWords(kernel, 20))).toBeUndefined();
  expect(kernel.attempt(1e6, () => equalWords(kernel, 6))).toBe(before);
});

test("a deadline is noticed inside an operation", () => {
  const kernel = new Kernel(new Meter(0));
  const thrown = expect.toSatisfy((signal) => signal instanceof LimitReached && signal.limit === "time");
  expect(() => equalWords(kernel, 20)).toThrow(thrown);
  expect(kernel.size).toBeLessThan(20_000);
});

test("simplify, sumWithin and collection handle 50,000 levels", () => {
  const kernel = new Kernel(new Meter());
  const bits = Array.from({ length: 50_000 }, (_, level) => ({
    conditions: [kernel.variable(level)],
    values: [1, 0],
  }));
  const [atMostOne, exactlyOne] = [sumWithin(kernel, bits, 0, 1), sumWithin(kernel, bits, 1, 1)];
  kernel.rootSources.add((keep) => [atMostOne, exactlyOne].forEach(keep));
  kernel.collect();
  const none = kernel.cube(new Int8Array(bits.length).fill(-1));
  expect(kernel.and(atMostOne, exactlyOne ^ 1)).toBe(none);
  expect(kernel.exports.simplify(exactlyOne, none)).toBe(FALSE);
  expect(kernel.and(kernel.exports.simplify(exactlyOne, atMostOne), atMostOne)).toBe(exactlyOne);
});
