// Each member of the optimiser by itself, against enumeration.
import { describe, expect, test } from "vitest";
import { allDisjoint, element, Model, max, min, sum } from "../../../src/index.js";
import { heuristicMembers } from "../../../src/search/portfolio/heuristic-members.js";
import { presolve } from "../../../src/search/presolve/presolve.js";
import { checkSettings } from "../../../src/search/questions/options.js";
import { decompose } from "../../../src/search/relaxation/decomposition.js";
import { Lagrangian } from "../../../src/search/relaxation/lagrangian.js";
import { Solution } from "../../../src/search/results/solution.js";
import { bestOf } from "../../../src/search/run/goal.js";
import { Run } from "../../../src/search/run/run.js";
import { finish } from "../../../src/search/run/task.js";
import { forRandomChoices, modelOfAnyShape } from "../../support/random-model.js";
import { leastCostOf, smallPlan } from "../../support/small-plans.js";

const [RELAXATION, NEIGHBOURHOODS, ANNEALING, REPAIR] = [0, 1, 2, 3];
const TURN = 2000;

function anyModel(pick) {
  const g = modelOfAnyShape(pick).postSome(pick(4), 1);
  g.model[g.oneOf(["minimize", "maximize"])](g.make(() => g.int(), 2).term);
  return g.model;
}

/** Checks each solution and each bound on the way. Returns the best cost, and whether the member said that it is the best. */
function runAlone(problem, least, position, { seed, turns, limit = Infinity }) {
  const run = new Run(checkSettings({ seed, testing: { turn: TURN, audit: true } }, ["seed"], [], "test"));
  const goal = bestOf(problem);
  const presolved = finish(presolve(run, goal, false));
  const search = finish(heuristicMembers(run, presolved, 0)[position].start(undefined));
  let best = Infinity;
  for (let turn = 0; search && turn < turns; turn++) {
    search.narrowCost(-Infinity, Math.min(limit, best - 1));
    const outcome = search.resume(TURN);
    if (outcome === "exhausted") return { best, isProved: true };
    if (outcome === "solution") {
      const { values } = new Solution(goal.problem, presolved.restore(search.solution()));
      expect(values[goal.cost]).toBeLessThan(best);
      best = values[goal.cost];
      if (position >= ANNEALING && best === least) break;
    }
    if (best > least) expect(search.lowerBound).toBeLessThanOrEqual(least);
  }
  return { best, isProved: false, hasStarted: search !== undefined };
}

describe.each([
  ["plans", smallPlan],
  ["models of any shape", anyModel],
])("on random %s", (_name, generate) => {
  function forProblems(runs, check) {
    forRandomChoices(runs, (pick) => {
      const problem = generate(pick).problem();
      check(problem, leastCostOf(problem), pick);
    });
  }

  test("the relaxation's bounds hold, and it proves the optimum, even when told that nothing worse is wanted", () => {
    forProblems(100, (problem, least, pick) => {
      for (const limit of [Infinity, least]) {
        const outcome = runAlone(problem, least, RELAXATION, { seed: pick(100), turns: 1e5, limit });
        if (outcome.hasStarted !== false) expect(outcome).toEqual({ best: least, isProved: true });
      }
    });
  });

  test("large neighbourhood search proves the optimum once its neighbourhoods are everything", () => {
    forProblems(120, (problem, least, pick) => {
      expect(runAlone(problem, least, NEIGHBOURHOODS, { seed: pick(100), turns: 1e5 })).toEqual({
        best: least,
        isProved: true,
      });
    });
  });

  test.each([
    ["annealing", ANNEALING],
    ["repair", REPAIR],
  ])("%s gives only solutions, and nearly always the best", (_heuristic, position) => {
    const outcomes = [];
    forProblems(150, (problem, least, pick) => {
      const { best } = runAlone(problem, least, position, {
        seed: pick(100),
        turns: least < Infinity ? 300 : 5,
      });
      if (least < Infinity) outcomes.push(best === least);
    });
    expect(outcomes.filter(Boolean).length / outcomes.length).toBeGreaterThan(0.9);
  });
});

test.each([ANNEALING, REPAIR])(
  "a move along a set's diagram keeps a size that comes from elsewhere (%i)",
  (position) => {
    const model = new Model();
    const [a, b] = model.setVars(2, { subsetOf: [1, 2, 3] });
    model.add(allDisjoint([a, b], { sizes: [2, { min: 1 }] }), a.precedes([2], { order: "sorted" }));
    model.minimize(a.size.times(3).minus(b.size));
    expect(runAlone(model.problem(), -Infinity, position, { seed: 0, turns: 100 }).best).toBe(5);
  },
);

test("a maximum whose arguments presolve makes constant is a constant", () => {
  const model = new Model();
  const [x, y, z] = model.intVars(3, { min: 0, max: 9 });
  model.add(x.equals(2), y.equals(5), z.atLeast(max([x, y])));
  model.minimize(z.plus(min([x, y])));
  expect(runAlone(model.problem(), 7, REPAIR, { seed: 0, turns: 100 }).best).toBe(7);
});

test.each([
  ["membership", (open, site) => open.has(site)],
  [
    "an element",
    (open, site) =>
      element(
        [0, 1, 2].map((at) => sum([open.has(at)])),
        site,
      ).equals(1),
  ],
])("the relaxation's first bound sees through %s to the site that must be open", (_name, isOpen) => {
  const model = new Model();
  const open = model.setVar({ subsetOf: [0, 1, 2] });
  const sites = model.intVars(3, { min: 0, max: 2 });
  model.add(sites.map((site) => isOpen(open, site)));
  const trips = sites.map((site, home) =>
    element(
      [0, 1, 2].map((at) => (at === home ? 0 : 50)),
      site,
    ),
  );
  model.minimize(sum(trips).plus(open.size.times(10)));
  const run = new Run(checkSettings({}, [], [], "test"));
  const goal = bestOf(model.problem());
  const { problem, cost } = finish(presolve(run, goal, false)).goal;
  const lagrangian = new Lagrangian(finish(decompose(problem, cost, run.meter)), run.meter);
  lagrangian.restart(0.1);
  for (let step = 0; step < 500; step++) lagrangian.step(31);
  expect(Math.ceil(lagrangian.bound)).toBe(30);
});
