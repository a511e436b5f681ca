import { describe, expect, test } from "vitest";
import {
  allDifferent,
  count,
  Model,
  type SearchOptions,
  sample,
  solutions,
  solve,
  sum,
} from "../../src/index.js";

/** The whole portfolio, a learning search alone, and a domain search alone. */
const SEARCHES: SearchOptions[] = [{}, { testing: { member: 0 } }, { testing: { member: 1 } }];

function expectSolutions(model: Model, expected: number): void {
  for (const options of SEARCHES) {
    expect([...solutions(model, options)]).toHaveLength(expected);
    expect(solve(model, options).status).toBe("satisfiable");
  }
}

describe("a definition that is wider than its variable", () => {
  test("does not lend its narrow template to a constraint on other sets", () => {
    const model = new Model();
    const [a, b, c, d] = model.setVars(4, { subsetOf: [1, 2, 3] });
    const narrow = model.setVar({ subsetOf: [1] });
    model.add(narrow.equals(a), narrow.intersection(b).size.differsFrom(0));
    model.add(c.intersection(d).size.differsFrom(0), c.has(1).not());
    expectSolutions(model, 56);
  });

  test("does not lend it to a constraint on other integers", () => {
    const model = new Model();
    const [a, b, c, d] = model.intVars(4, { min: 0, max: 3 });
    const narrow = model.intVar({ min: 1, max: 3 });
    model.add(narrow.equals(a), b.div(narrow).differsFrom(1), d.div(c).differsFrom(1));
    expectSolutions(model, 64);
  });
});

describe("presolve keeps a model within the limits", () => {
  test("of the safe integers, where large values cancel", () => {
    const model = new Model();
    const [y, z] = model.intVars(2, { min: 2 ** 50 + 1, max: 2 ** 50 + 5 });
    const gap = model.intVar({ min: -4, max: 4 });
    model.add(gap.equals(y.minus(z)), gap.times(1001).equals(1001));
    expectSolutions(model, 4);
  });

  test("of the safe integers, where a small variable equals a large one", () => {
    const model = new Model();
    const large = model.intVar({ min: 0, max: 2 ** 50 });
    const small = model.intVar({ min: 0, max: 4 });
    model.add(small.equals(large), small.times(1001).times(small).atMost(5000));
    expectSolutions(model, 3);
  });

  test("of nesting", () => {
    const model = new Model();
    const [x, y, z] = model.intVars(3, { min: 0, max: 3 });
    let deep = x.abs();
    for (let depth = 1; depth < 399; depth++) deep = deep.abs();
    model.add(deep.atMost(2), x.equals(y.plus(z).abs()));
    expectSolutions(model, 6);
  });
});

describe("splitting a model into independent parts", () => {
  test("obeys the time limit", () => {
    const model = new Model();
    const integers = model.intVars(10_000, { min: 0, max: 3 });
    const total = sum(integers);
    model.boolVar();
    model.add(integers.slice(0, 1000).map((integer) => total.atLeast(integer)));
    for (const result of [count(model, { timeLimitMs: 20 }), sample(model, { timeLimitMs: 20 })]) {
      expect(result).toMatchObject({ status: "unknown", stoppedBy: "time" });
      expect(result.stats.timeMs).toBeLessThan(1000);
    }
  });

  test("multiplies their counts, and claims none before it has begun", () => {
    const model = new Model();
    expect(count(model).count).toBe(1n);
    model.intVars(101, { min: 1, max: 3 });
    expect(count(model).count).toBe(3n ** 101n);
    expect(count(model, { timeLimitMs: 0 })).toMatchObject({ status: "unknown", count: 0n });
  });
});

test("all-different on many large integers reaches the memory limit before it lists all pairs", () => {
  const model = new Model();
  model.add(allDifferent(model.intVars(5000, { min: 0, max: 1e9 })));
  const result = solve(model, { consistency: "learning", memoryLimitMb: 8, timeLimitMs: 3000 });
  expect(result).toMatchObject({ status: "unknown", stoppedBy: "memory" });
});

test("a set that is combined with itself again and again stays small", () => {
  const model = new Model();
  const set = model.setVar({ subsetOf: [1, 2] });
  let folded = set.union([]);
  for (let round = 0; round < 100; round++) folded = folded.symmetricDifference(folded);
  model.add(folded.size.equals(0));
  expect(count(model).count).toBe(4n);
});
