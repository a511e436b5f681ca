import { describe, expect, test } from "vitest";
import {
  count,
  element,
  FanoError,
  Model,
  pairs,
  pairwise,
  propagate,
  range,
  solve,
  sum,
} from "../../../src/index.js";
import { CONSISTENCIES } from "../../support/reference.js";

describe.each(CONSISTENCIES)("at %s", (consistency) => {
  test("a range of a billion values costs no more than its bits", () => {
    const model = new Model();
    const [x, y] = model.intVars(2, { min: 0, max: 1_000_000_000 });
    model.add(x.plus(y).equals(1_234_567_890), x.minus(y).atLeast(7), y.mod(1000).equals(123));
    model.maximize(y);
    const result = solve(model, { consistency });
    expect(result).toMatchObject({ status: "optimal", objective: 617_283_123 });
    expect(result.stats.nodes).toBeLessThan(20_000);
  });

  test("products near the safe limit are exact", () => {
    const model = new Model();
    const [x, y] = model.intVars(2, { min: 94_906_200, max: 94_906_265 });
    model.add(x.times(y).equals(94_906_249 * 94_906_263), x.lessThan(y));
    expect(solve(model, { consistency }).solution.value([x, y])).toEqual([94_906_249, 94_906_263]);
    expect(count(model, { consistency }).count).toBe(1n);
  });

  test("long chains and shared subterms neither overflow the stack nor blow up", () => {
    const model = new Model();
    const flags = model.boolVars(3000);
    model.add(
      flags.reduce((total, flag) => total.plus(flag.toInt()), sum([])).equals(2999),
      flags.slice(1).reduce((all, flag) => all.and(flag)),
    );
    const [a, b] = model.setVars(2, { subsetOf: range(1, 3) });
    let set = a;
    for (let round = 0; round < 100; round++) set = set.union(b).intersection(set.union(a));
    model.add(set.equals([2]), b.equals([]));
    expect(solve(model, { consistency }).solution.value([flags[0], a])).toEqual([false, new Set([2])]);
  });

  test("pairwise means the same as a loop over pairs", () => {
    const countWith = (post, relation) => {
      const model = new Model();
      const sets = [
        [1, 2, 3],
        [1, 2, 3],
        [2, 3, 4],
      ].map((subsetOf) => model.setVar({ subsetOf }));
      model.add(post([...sets, sets[0].union([4]), sets[1]], (a, b) => relation(a, b, sets[0])));
      const { count: found, stats } = count(model, { consistency, branching: [] });
      return [found, consistency === "auto" ? 0 : stats.nodes];
    };
    const loop = (sets, relation) => pairs(sets).map(([a, b]) => relation(a, b));
    const relations = [
      (a, b) => a.difference(b).size.atMost(1),
      (a, b, first) => a.intersection(b).isSubsetOf(first),
      (_, b) => b.has(2),
    ];
    for (const relation of relations)
      expect(countWith(pairwise, relation)).toEqual(countWith(loop, relation));
  });
});

test("arithmetic that could leave the safe integers is refused", () => {
  const model = new Model();
  const x = model.intVar({ min: 0, max: 2 ** 52 });
  const set = model.setVar({ subsetOf: range(1, 4) });
  for (const unsafe of [
    () => x.times(x),
    () => x.plus(x),
    () => sum([x], [3]),
    () => set.weight(() => 2 ** 52),
    () => x.equals(x),
  ]) {
    expect(unsafe).toThrow(expect.objectContaining({ code: "too-large" }));
  }
  model.add(x.greaterThan(2 ** 52 - 1), x.atLeast(-Number.MAX_SAFE_INTEGER));
  expect(propagate(model).domain(x).bounds).toEqual({ min: 2 ** 52, max: 2 ** 52 });
});

test("an undefined term makes the nearest constraint false, and has no value", () => {
  const model = new Model();
  const index = model.intVar({ min: 0, max: 3 });
  const entry = element([5, 6], index);
  model.add(entry.equals(5).not(), entry.differsFrom(5).not());
  expect(count(model).count).toBe(2n);
  expect(() => solve(model).solution.value(entry)).toThrow(FanoError);
});

test("bad arguments to integer and global constraints are named", () => {
  const model = new Model();
  const set = model.setVar({ subsetOf: ["a", "b"] });
  expect(() => model.intVar({ min: 2, max: 1 })).toThrow("intVar: max must be at least 2");
  expect(() => model.intVar({ values: [1, 0.5] })).toThrow("intVar: values[1]");
  expect(() => set.weight({ a: 1 })).toThrow('the weight of "b"');
  expect(() => set.min()).toThrow("must hold only integers");
  expect(() => sum([1, 2], [1])).toThrow("sum: coefficients");
  expect(() => model.minimize(new Model().intVar({ min: 0, max: 1 }))).toThrow("another model");
});
