import { afterEach, expect, test, vi } from "vitest";
import { KernelInstance } from "../../../src/common/kernel-instance.js";
import {
  allDifferent,
  compare,
  count,
  Model,
  ordered,
  pairs,
  pairwise,
  partition,
  range,
  solutions,
  solve,
  sum,
} from "../../../src/index.js";
import { Audit } from "../../../src/search/learning/audit.js";
import { forRandomChoices, RandomModel } from "../../support/random-model.js";

const AUDITED = { consistency: "learning", branching: [], testing: { audit: true } };

function queens(n, model = new Model(), columns = model.intVars(n, { min: 1, max: n })) {
  model.add([-1, 0, 1].map((slope) => allDifferent(columns.map((column, row) => column.plus(slope * row)))));
  return model;
}

function tripleSystems(n, order = "sorted") {
  const model = new Model();
  const blocks = model.setVars((n * (n - 1)) / 6, { subsetOf: range(1, n), size: 3 });
  model.add(
    pairwise(blocks, (a, b) => a.intersection(b).size.atMost(1)),
    ordered(blocks, { order }),
  );
  return model;
}

afterEach(() => vi.restoreAllMocks());

test("published counts survive restarts and clause deletion", () => {
  expect(count(queens(8), AUDITED).count).toBe(92n);
  const { count: found, stats } = count(queens(10), { ...AUDITED, testing: {} });
  expect(found).toBe(724n);
  expect(stats.failures).toBeGreaterThan(3000);
  expect(count(tripleSystems(7), AUDITED).count).toBe(30n);
  expect(count(tripleSystems(9), { ...AUDITED, testing: {} }).count).toBe(840n);
});

test("flows and overlaps explain themselves on one-factorisations of K6", () => {
  const model = new Model();
  const players = range(1, 6);
  const rounds = range(1, 5).map(() => model.setVars(3, { subsetOf: players }));
  for (const round of rounds) model.add(partition(round, players, { sizes: 2 }), ordered(round));
  model.add(
    pairwise(rounds.flat(), (a, b) => a.intersection(b).size.atMost(1)),
    ordered(rounds.map(([first]) => first)),
  );
  expect(count(model, AUDITED).count).toBe(6n);
});

test("audited learning agrees with plain search on models too large for brute force", () => {
  forRandomChoices(25, (pick) => {
    const g = new RandomModel(pick, { sets: 4, ints: 4, bools: 2, wide: pick(3) === 0 });
    for (let left = 14; left > 0; left--) {
      const { term } = g.anyConstraint(1 + pick(2));
      if (solve(g.model, { consistency: "bounds", assuming: term, nodeLimit: 2000 }).status === "satisfiable")
        g.model.add(term);
    }
    const projectOn = g.variables
      .filter(() => pick(3) === 0)
      .slice(0, 3)
      .map(({ term }) => term);
    const plain = { consistency: "bounds", branching: [] };
    expect(count(g.model, { ...AUDITED, projectOn }).count).toBe(
      count(g.model, { ...plain, projectOn }).count,
    );
    g.model.minimize(
      sum(
        [...g.intVars.map(({ term }) => term), ...g.setVars.map(({ term }) => term.size)],
        range(1, 8).map(() => pick(9) - 4),
      ),
    );
    const { status, objective } = solve(g.model, plain);
    for (const consistency of ["learning", "auto"]) {
      const result = solve(g.model, { consistency, testing: { audit: true, turn: 300 } });
      expect([result.status, result.objective]).toEqual([status, objective]);
    }
  });
});

test("overlaps bounded on both sides agree with plain search", () => {
  forRandomChoices(30, (pick) => {
    const model = new Model();
    const sets = range(1, 3).map(() =>
      model.setVar({ subsetOf: range(1, 5).filter(() => pick(6) > 0), size: { min: pick(3) } }),
    );
    for (const [a, b] of pairs(sets))
      model.add(a.intersection(b).size[["equals", "atLeast", "lessThan"][pick(3)]](pick(4)));
    expect(count(model, AUDITED).count).toBe(count(model, { consistency: "bounds" }).count);
  });
});

test("the audit catches an explanation with a cause missing", () => {
  const { list } = KernelInstance.prototype;
  vi.spyOn(KernelInstance.prototype, "list").mockImplementation(function (address) {
    return list.call(this, address).slice(1);
  });
  expect(() => count(tripleSystems(7), AUDITED)).toThrow(
    /(Linear|Overlap|Scan) gave causes that do not imply its inference/,
  );
});

test("the audit catches a learned clause that is too strong", () => {
  const { checkLearned } = Audit.prototype;
  vi.spyOn(Audit.prototype, "checkLearned").mockImplementation(function () {
    const { store, kernel } = this.network;
    store.instance.ints[(kernel.learnedClause() >> 2) + 1] = 1;
    checkLearned.call(this);
  });
  const runs = range(1, 10).map((seed) => () => count(queens(8), { ...AUDITED, seed }));
  expect(() => runs.map((run) => run())).toThrow("loses the planted solution");
});

test("an enumeration under auto settles on one search and repeats nothing", () => {
  const model = new Model();
  const columns = model.intVars(10, { min: 1, max: 10 });
  const found = Array.from(solutions(queens(10, model, columns)), (solution) =>
    solution.value(columns).join(),
  );
  expect([found.length, new Set(found).size]).toEqual([724, 724]);
});

test("a seed fixes the portfolio's run, and the statistics name the engine", () => {
  const run = (seed) => ({ ...solve(tripleSystems(13), { seed }).stats, timeMs: 0 });
  expect(run(3)).toEqual(run(3));
  expect(run(3)).not.toEqual(run(4));
  expect(run(3).engine).toMatch(/^(learning|domain|local)/);
});

test("compare can show learning as an extra row", () => {
  const { runs } = compare(tripleSystems(7, "colex"), { levels: ["domain", "learning"], all: true });
  expect(runs.map(({ stats }) => [stats.engine, stats.solutions])).toEqual([
    ["domain", 30],
    ["learning", 30],
  ]);
});
