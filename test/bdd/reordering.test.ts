import { expect, test } from "vitest";
import { BddManager } from "../../src/bdd/index.js";
import { range } from "../../src/index.js";
import { product, sortedKeys, total } from "../support/plain.js";
import { forRandomChoices } from "../support/random-model.js";

const VARIABLES = range(0, 5);
const ROWS = product(VARIABLES.map(() => [false, true]));

/** A diagram made from earlier ones, with the same function in plain form. */
function derived(pick, known) {
  const [[f, plainF], [g, plainG]] = [0, 1].map(() => known[known.length - 1 - pick(known.length)]);
  const x = pick(VARIABLES.length);
  return [
    () => [f.and(g.not()), (row) => plainF(row) && !plainG(row)],
    () => [f.or(g), (row) => plainF(row) || plainG(row)],
    () => [f.xor(g), (row) => plainF(row) !== plainG(row)],
    () => [f.compose(x, g), (row) => plainF(row.with(x, plainG(row)))],
    () => [f.restrict(x, false), (row) => plainF(row.with(x, false))],
    () => [f.exists([x]), (row) => plainF(row.with(x, false)) || plainF(row.with(x, true))],
  ][pick(6)]();
}

test("every operation agrees with truth tables, in any order and across reorderings", () => {
  forRandomChoices(60, (pick) => {
    const order = VARIABLES.reduce((list, x) => list.toSpliced(pick(list.length + 1), 0, x), []);
    const manager = new BddManager(VARIABLES.length, { order });
    expect(manager.order).toEqual(order);
    const known = VARIABLES.map((x) => [manager.variable(x), (row) => row[x]]);
    for (let step = 0; step < 16; step++) {
      const [f, plain] = derived(pick, known);
      const truths = new Set(ROWS.filter(plain).map(String));
      known.push([f, (row) => truths.has(String(row))]);
      if (pick(4) === 0) manager.reorder();
    }
    expect(manager.order.toSorted()).toEqual(VARIABLES);
    for (const [f, plain] of known.slice(-6)) {
      const rows = ROWS.filter(plain);
      expect(ROWS.filter((row) => f.evaluate(row))).toEqual(rows);
      expect(sortedKeys([...f.assignments()])).toEqual(sortedKeys(rows));
      expect(f.sample({ count: 4 }).every(plain)).toBe(true);
      const support = VARIABLES.filter((x) => rows.some((row) => !plain(row.with(x, !row[x]))));
      expect(f.support()).toEqual(support);
      expect(new Set(f.toDot().match(/x\d/g))).toEqual(new Set(support.map((x) => `x${x}`)));
      const weights = VARIABLES.map(() => pick(9) - 4);
      const weightOf = (row) => (row && plain(row) ? total(weights.filter((_, x) => row[x])) : Infinity);
      expect(weightOf(f.lightest(weights))).toBe(Math.min(...rows.map(weightOf)));
    }
  });
});

function sumOfProducts(manager, n) {
  return range(0, n - 1).reduce((sum, at) => {
    const next = manager.scope(() => sum.or(manager.variable(at).and(manager.variable(n + at))));
    sum.release();
    return next;
  }, manager.constant(false));
}

test("sifting takes a sum of products from exponential to linear size", () => {
  const manager = new BddManager(32);
  const f = sumOfProducts(manager, 16);
  expect(f.nodeCount).toBe(2 ** 17 - 2);
  manager.reorder();
  expect([f.nodeCount, f.count()]).toEqual([32, 4n ** 16n - 3n ** 16n]);
  expect(f.equals(sumOfProducts(manager, 16))).toBe(true);
});

test("with autoReorder, a diagram is built that would never fit in the given order", () => {
  const f = sumOfProducts(new BddManager(120, { autoReorder: true, memoryLimitMb: 16 }), 60);
  expect(f.count()).toBe(4n ** 60n - 3n ** 60n);
});

test("a reordering with no room changes nothing", () => {
  const manager = new BddManager(28, { memoryLimitMb: 4 });
  const f = sumOfProducts(manager, 14);
  expect(() => manager.reorder()).toThrow("leaves no room");
  expect([manager.order, f.count()]).toEqual([range(0, 27), 4n ** 14n - 3n ** 14n]);
});

test.each([
  [() => new BddManager(3, { order: [0, 1] }), "BddManager: order must list all 3 variables, not 2"],
  [() => new BddManager(2, { order: [1, 1] }), "BddManager: order[1] repeats variable 1"],
  [() => new BddManager(2, { order: [0, 2] }), "BddManager: order[1] must be below"],
  [() => new BddManager(2).variable(0).lightest([1]), "lightest: weights must be an array of 2 numbers"],
  [() => new BddManager(2).variable(0).lightest([1, Number.NaN]), "lightest: weights[1] must be a finite"],
])("bad arguments are named (%#)", (call, message) => {
  expect(call).toThrow(message);
});
