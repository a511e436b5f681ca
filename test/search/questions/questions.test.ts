import { expect, test, vi } from "vitest";
import {
  allDifferent,
  backbone,
  compare,
  count,
  explain,
  Model,
  pairwise,
  range,
  sample,
  solve,
} from "../../../src/index.js";
import { Run } from "../../../src/search/run/run.js";
import { CONSISTENCIES } from "../../support/reference.js";

test.each(CONSISTENCIES)("huge counts come from diagrams and independent parts at %s", (consistency) => {
  const half = new Model();
  half.setVar({ subsetOf: range(1, 100), size: 50 });
  expect(count(half, { consistency }).count).toBe(100_891_344_545_564_193_334_812_497_256n);

  const nested = new Model();
  const [a, b] = nested.setVars(2, { subsetOf: range(1, 60) });
  nested.add(a.isSubsetOf(b));
  expect(count(nested, { consistency }).count).toBe(3n ** 60n);
  expect(count(nested, { consistency, projectOn: [a] }).count).toBe(2n ** 60n);
  expect(count(nested, { consistency, projectOn: [] }).count).toBe(1n);

  nested.intVars(500, { min: 1, max: 1_000_000_000 });
  expect(count(nested, { consistency }).count).toBe(3n ** 60n * 10n ** 4500n);
});

function looseDesign(model) {
  model.add(
    pairwise(model.setVars(25, { subsetOf: range(1, 40), size: 5 }), (a, b) =>
      a.intersection(b).size.atMost(2),
    ),
  );
  return model;
}

test("a part with no solution settles a count, however large the others are", () => {
  const model = looseDesign(new Model());
  model.add(allDifferent(model.intVars(9, { min: 1, max: 8 })));
  expect(count(model)).toMatchObject({ status: "unsatisfiable", count: 0n });
});

test("samples are uniform where search is not, and follow the seed", () => {
  const model = new Model();
  const [a, b] = model.setVars(2, { subsetOf: range(1, 40) });
  model.add(a.isSubsetOf(b));
  const draw = (seed) =>
    sample(model, { count: 500, seed }).solutions.map((solution) => solution.value(a.size));
  // Each element is in `a` with probability 1/3, so the total has mean 6,667 and deviation 67.
  expect(Math.abs(draw(1).reduce((x, y) => x + y) - 20_000 / 3)).toBeLessThan(4 * 67);
  expect(draw(1)).toEqual(draw(1));
  expect(draw(1)).not.toEqual(draw(2));
});

test("sampling says so when a model is too large", () => {
  const result = sample(looseDesign(new Model()), { testing: { turn: 2000 } });
  expect(result).toMatchObject({ status: "unknown", stoppedBy: "size", solutions: [] });
});

test("the backbone of a large loose model takes few rounds", () => {
  const model = new Model();
  const [a, b] = model.setVars(2, { subsetOf: range(1, 200) });
  model.add(a.isDisjointFrom(b), a.has(7).or(a.size.greaterThan(200)));
  const result = backbone(model);
  expect([result.always(a), result.never(a), result.never(b)]).toEqual([
    new Set([7]),
    new Set(),
    new Set([7]),
  ]);
  expect(result.stats.solutions).toBeLessThan(60);
});

test("explain falls back on numbers, and counts assumptions among the suspects", () => {
  const model = new Model();
  const set = model.setVar({ subsetOf: range(1, 4), size: 2 });
  model.add(set.has(1), set.size.atLeast(1), set.has(2));
  expect(explain(model).status).toBe("satisfiable");
  expect(explain(model, { assuming: set.has(3) }).conflict).toEqual([
    "constraint 1",
    "constraint 3",
    "assumption 1",
  ]);
  model.add(set.has(4).named("four"));
  expect(explain(model).conflict).toEqual(["four"]);
});

test("a limit keeps the best solution and a true bound", () => {
  const model = new Model();
  const set = model.setVar({ subsetOf: range(1, 30), size: 10 });
  model.maximize(set.weight((element) => element));
  const result = solve(model, { consistency: "bounds", nodeLimit: 80 });
  expect(result).toMatchObject({
    status: "satisfiable",
    stoppedBy: "nodes",
    objective: result.solution.objective,
  });
  expect(result.objective).toBeLessThan(255);
  expect(result.bound).toBeGreaterThanOrEqual(255);
});

test("compare repeats short runs by default, but never a brancher function's", () => {
  const model = new Model();
  model.setVar({ subsetOf: [1, 2] });
  const runsOf = (options) => {
    const statistics = vi.spyOn(Run.prototype, "statistics");
    compare(model, { levels: ["domain"], ...options });
    const runs = new Set(statistics.mock.contexts).size;
    statistics.mockRestore();
    return runs;
  };
  vi.spyOn(performance, "now").mockReturnValue(0);
  expect([runsOf({}), runsOf({ repeats: 1 }), runsOf({ branching: () => undefined })]).toEqual([9, 1, 1]);
  let clock = 0;
  vi.spyOn(performance, "now").mockImplementation(() => (clock += 200));
  expect(runsOf({})).toBe(1);
  vi.restoreAllMocks();
});
