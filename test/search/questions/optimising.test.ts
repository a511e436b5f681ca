import { describe, expect, test } from "vitest";
import {
  conceptVar,
  count,
  explain,
  graphVar,
  hierarchy,
  lint,
  Model,
  mapVar,
  type Progress,
  pairs,
  randomOrder,
  range,
  relationVar,
  solutions,
  solve,
  stringVar,
  sum,
  timesTogether,
  together,
  valueSetVar,
  valueVar,
} from "../../../src/index.js";
import { solveBy } from "../../node/pools.js";
import { forRandomChoicesAsync, modelOfAnyShape } from "../../support/random-model.js";
import { CONSISTENCIES } from "../../support/reference.js";

/** As `solve`, with what was `found`. */
function solveHere(model, options) {
  const found = [];
  return { ...solve(model, { ...options, onSolution: (solution) => found.push(solution) }), found };
}

const lexically = (a, b) => a.map((value, at) => value - b[at]).find((difference) => difference !== 0) ?? 0;

/** Random objectives and soft constraints at up to three priorities, with their plain meanings. */
function addWishes(g) {
  const wishes = [];
  const levels = [5, 0, -1].slice(0, 1 + g.pick(3)).map((priority) => {
    const objective = g.pick(3) < 2 ? g.make(() => g.int(), 1) : undefined;
    const sign = objective ? g.oneOf([1, -1]) : 1;
    const own = g.list(() => ({ ...g.anyConstraint(1), weight: g.pick(6), priority }), objective ? 0 : 1);
    for (const wish of own) {
      wishes.push({ ...wish, name: `preference ${wishes.length + 1}` });
      g.model.prefer(wish.term, { weight: wish.weight, priority });
    }
    if (objective) g.model[sign > 0 ? "minimize" : "maximize"](objective.term, { priority });
    const cost = (values) =>
      own.reduce(
        (total, { at, weight }) => total + (at(values) ? 0 : weight),
        objective ? sign * objective.at(values) : 0,
      );
    return { sign, cost };
  });
  return {
    signs: levels.map(({ sign }) => sign),
    costsOf: (values) => levels.map(({ cost }) => cost(values) + 0),
    brokenIn: (values) =>
      wishes
        .filter(({ at }) => !at(values))
        .map(({ name, weight, priority }) => ({ name, weight, priority })),
  };
}

test("priorities, soft constraints, hints and limits agree with brute force, on one thread or several", () =>
  forRandomChoicesAsync(150, async (pick) => {
    const g = modelOfAnyShape(pick).postSome(pick(3), 1);
    const { signs, costsOf, brokenIn } = addWishes(g);
    const feasible = g.bruteForce();
    expect(count(g.model).count).toBe(BigInt(feasible.length));
    const valid = feasible.filter((values) => !costsOf(values).some(Number.isNaN));
    const [least] = valid.map(costsOf).sort(lexically);

    const start = valid.length > 0 && pick(2) ? g.oneOf(valid) : undefined;
    const hint = g.variables
      .map(({ term, values }, at) => [term, start?.[at] ?? g.oneOf(values)])
      .map(([term, value]) => [term, "variable" in term ? value === 1 : value])
      .filter(() => start || pick(4) < 3);
    const limits = g.oneOf([{}, {}, { nodeLimit: pick(12) }, { gapLimit: pick(8) / 8 }, { stallLimitMs: 0 }]);
    const testing = { turn: g.oneOf([undefined, 1, 200]) };
    const options = { consistency: g.oneOf([...CONSISTENCIES, "auto", "auto"]), hint, testing, ...limits };
    const result = await (pick(4) === 3
      ? solveBy(g.model, { ...options, parts: 4 })
      : solveHere(g.model, options));

    if (start) expect(g.valuesIn(result.found[0])).toEqual(start);
    const ending = result.stoppedBy ?? result.acceptedBy;
    if (!ending) expect(result.status).toBe(least ? "optimal" : "unsatisfiable");
    else
      expect(ending).toBe(
        { nodeLimit: "nodes", gapLimit: "gap", stallLimitMs: "stall" }[Object.keys(limits)[0]],
      );
    if (!result.solution) return;
    const history = result.found.map((solution) => costsOf(g.valuesIn(solution)));
    expect(history.every((costs, at) => at === 0 || lexically(costs, history[at - 1]) < 0)).toBe(true);
    const costs = history.at(-1);
    expect(result.solution.objectives).toEqual(costs.map((cost, at) => signs[at] * cost + 0));
    expect(result.solution.broken).toEqual(brokenIn(g.valuesIn(result.solution)));
    expect(result.objective).toBe(result.solution.objectives[0]);
    expect(signs[0] * result.bound).toBeLessThanOrEqual(least[0]);
    if (result.status === "optimal") expect(costs).toEqual(least);
    if (ending === "gap")
      expect(Math.abs(result.objective - result.bound)).toBeLessThanOrEqual(
        limits.gapLimit * Math.abs(result.objective),
      );
  }));

describe("a hint", () => {
  function everyKind(shift: number) {
    const model = new Model();
    model.intVars(shift, { min: 0, max: 0, name: "new" });
    const side = model.setVar({ subsetOf: [1, 2, 3], name: "x" });
    model.intVar({ values: [-3, 4, 9], name: "x" });
    model.boolVar({ name: "flag" });
    model.multisetVar({ subsetOf: ["a", "b"], maxCount: 3, name: "bag" });
    relationVar(model, { from: side, to: ["p", "q"], name: "relation" });
    mapVar(model, { from: ["p", "q"], to: [1, 2, 3], name: "map" });
    mapVar(model, { from: side, to: ["p", "q"], name: "partial map" });
    graphVar(model, {
      arcs: [
        [2, 1],
        [2, 3],
        [3, 1],
      ],
      directed: false,
      name: "graph",
    });
    stringVar(model, { alphabet: "ab😀", length: { max: 3 }, name: "word" });
    conceptVar(model, { of: hierarchy({ cat: "pet", dog: "pet" }), name: "concept" });
    valueVar(model, { oneOf: ["a", [1, 2], new Set([3, 4])], name: "value" });
    valueSetVar(model, { subsetOf: [1, [1, 2], new Set([[5, 6], 4])], name: "values" });
    return model;
  }

  test("carries every kind of variable to another model by name, also through JSON", () =>
    forRandomChoicesAsync(15, async (pick) => {
      const { solution } = solve(everyKind(0), { branching: randomOrder(), seed: pick(1000) });
      for (const hint of [solution, JSON.parse(JSON.stringify(solution))]) {
        expect(solve(everyKind(0), { hint, timeLimitMs: 0 }).solution.toJSON()).toEqual(solution.toJSON());
        expect(solve(everyKind(2), { hint }).solution.toJSON()).toMatchObject(solution.toJSON());
      }
    }));

  test.each(CONSISTENCIES)("that is partial or strays from the domains is followed at %s", (consistency) => {
    const model = new Model();
    const s = model.setVar({ subsetOf: range(1, 9), name: "s" });
    const [x, y] = model.intVars(2, { values: [1, 5, 8], name: "n" });
    const hint = { s: [7, 2, 99, "z"], "n[0]": 5, "n[1]": 6, gone: 1 };
    const { solution } = solve(model, { consistency, hint });
    expect(solution.value([s, x])).toEqual([new Set([2, 7]), 5]);
    expect([1, 5, 8]).toContain(solution.value(y));
  });

  test.each([
    [3, "solve: hint must be a solution"],
    [[1], "solve: hint[0] must be a pair"],
    [[[new Model().boolVar({ name: "b" }), true]], "solve: hint[0][0] is b, a variable of another model"],
    [{ x: 3 }, "solve: hint: x must be an array"],
    [{ "x (2)": "4" }, "solve: hint: x (2) must be a safe integer"],
    [{ flag: 1 }, "solve: hint: flag must be a boolean"],
    [{ bag: [["a", -1]] }, "solve: hint: bag: the count of a must be at least 0"],
    [{ graph: [] }, "solve: hint: graph must be a graph"],
    [{ word: ["a"] }, "solve: hint: word must be a string"],
    [solve(new Model()), "solve: hint is a whole result"],
  ])("of the wrong type is refused: %#", (hint, message) => {
    expect(() => solve(everyKind(0), { hint })).toThrow(message);
  });
});

describe.each([
  ["one thread", solveHere],
  ["threads", solveBy],
])("on %s", (_, solving) => {
  /** Good solutions come at once, and a proof never. */
  function noRectangles() {
    const model = new Model();
    const rows = model.setVars(14, { subsetOf: range(1, 14) });
    model.add(pairs(rows).map(([a, b]) => a.intersection(b).size.atMost(1)));
    model.maximize(sum(rows.map((row) => row.size)));
    return model;
  }

  test("progress has the best value and the bound", async () => {
    const stop = new AbortController();
    let last: Progress;
    const onProgress = (progress) => {
      last = progress;
      if (progress.objective > 0) stop.abort();
    };
    const result = await solving(noRectangles(), { onProgress, signal: stop.signal });
    expect(result.found.map(({ objective }) => objective)).toContain(last.objective);
    expect(last.bound).toBeGreaterThanOrEqual(result.bound);
    expect(last.bound).toBeLessThanOrEqual(14 * 14);
  });

  test("a gap or a stall stops the search, with no claim of optimality", async () => {
    const close = await solving(noRectangles(), { gapLimit: 4 });
    expect(close).toMatchObject({ status: "satisfiable", acceptedBy: "gap" });
    expect(close.bound).toBeLessThanOrEqual(5 * close.objective);
    const stalled = await solving(noRectangles(), { stallLimitMs: 80 });
    expect(stalled).toMatchObject({ status: "satisfiable", acceptedBy: "stall" });
    expect(stalled.stats.timeMs).toBeGreaterThanOrEqual(80);
  });
});

test("a value between the only two of an integer costs nothing to avoid", () => {
  const model = new Model();
  const x = model.intVar({ values: [-2, 0] });
  model.minimize(x);
  model.prefer(x.equals(-1).not(), { weight: 5 });
  expect(solve(model, { hint: [[x, 0]], testing: { turn: 1 } }).objective).toBe(-2);
});

test("an objective replaces only that of its own priority", () => {
  const model = new Model();
  const [x, y] = model.intVars(2, { min: 0, max: 5 });
  model.add(x.plus(y).atMost(7));
  model.minimize(y);
  model.maximize(x, { priority: 1 });
  model.maximize(y);
  expect(solve(model).solution.objectives).toEqual([5, 2]);
});

test("priorities too wide to weigh exactly are refused by solve alone", () => {
  const model = new Model();
  for (const [priority, x] of model.intVars(2, { values: [0, 2 ** 30] }).entries())
    model.minimize(x, { priority });
  expect(() => solve(model)).toThrow("the priorities cannot be weighed exactly");
  expect(count(model).count).toBe(4n);
});

test("explain ignores soft constraints, lint reads them, and bad ones are refused", () => {
  const model = new Model();
  const team = model.setVar({ subsetOf: ["ada"], name: "team" });
  model.prefer([team.has("ada"), team.has("Ada").named("typo")]);
  expect(explain(model).status).toBe("satisfiable");
  expect(lint(model).map(({ constraint }) => constraint)).toEqual(["typo", "typo"]);
  expect(() => model.prefer(team.has("ada"), { weight: 0.5 })).toThrow(
    "prefer: weight must be a safe integer",
  );
  expect(() => model.prefer(team.has("ada"), { weight: 2 ** 52 })).toThrow("prefer: twice the total weight");
  expect(() => model.prefer(team.has("ada"), team.has("ada"))).toThrow("put them in a list");
  expect(() => model.minimize(1, { weight: 2 })).toThrow("minimize: weight is not an option");
  expect(() => solve(model, { gapLimit: -1 })).toThrow("solve: gapLimit must be a number, zero or more");
  expect(solve(model).solution.broken).toEqual([{ name: "typo", weight: 1, priority: 0 }]);
});

test("together and timesTogether count the sets that hold both elements", () => {
  const model = new Model();
  const sets = [...model.setVars(2, { subsetOf: [1, 2, 3] }), model.setVar({ subsetOf: [1, 3] })];
  for (const solution of solutions(model)) {
    const times = solution.value(sets).filter((set) => set.has(1) && set.has(2)).length;
    expect(solution.value([together(sets, 1, 2), timesTogether(sets, 2, 1)])).toEqual([times > 0, times]);
  }
  expect(() => together(sets, 1, sets[0])).toThrow("together: b must be an integer or a string");
});
