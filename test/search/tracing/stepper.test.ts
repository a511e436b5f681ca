import { expect, test } from "vitest";
import { compare, elementByElement, Model, randomOrder, smallestDomainFirst } from "../../../src/index.js";
import { nameOf } from "../../../src/model/terms/terms.js";
import { variablesOf } from "../../../src/model/terms/walk.js";
import { checkComparison } from "../../../src/search/questions/comparison-plan.js";
import { type Step, Stepper } from "../../../src/search/tracing/stepper.js";
import { forRandomChoices, RandomModel } from "../../support/random-model.js";
import { LEVELS, tripleSystem } from "../examples.js";

function stepsOf(model, level, options = {}, testing = {}): Step[] {
  const plan = checkComparison(model, options, "test");
  const stepper = new Stepper({ ...plan, settings: { ...plan.settings, testing } }, level);
  const steps = [];
  for (let step = stepper.next(); step; step = stepper.next()) steps.push(step);
  return steps;
}

function countsOf(steps) {
  const tally = (kind) => steps.filter((step) => step.kind === kind).length;
  return { nodes: tally("entered"), failures: tally("failure"), solutions: tally("solution") };
}

function randomCase(pick) {
  const shapes = [
    { sets: 3, ints: 1 },
    { sets: 2, ints: 2, bools: 1 },
    { sets: 1, ints: 2, wide: true },
  ];
  const g = new RandomModel(pick, shapes[pick(3)]).postSome(2 + pick(3), 2);
  const goal = g.oneOf(["first", "all", "minimize", "maximize"]);
  if (goal in g.model) g.model[goal](g.setLeaf().term.size.plus(g.intLeaf().term));
  const branching = g.oneOf([[], randomOrder(), [elementByElement(), smallestDomainFirst()]]);
  return { model: g.model, options: { all: goal === "all", branching, seed: pick(100) } };
}

test("the stepper has the nodes, failures and solutions of the real search at every level", () => {
  forRandomChoices(20, (pick) => {
    const { model, options } = randomCase(pick);
    const testing = { alwaysCollect: pick(4) === 3 };
    for (const { consistency, stats } of compare(model, options).runs)
      expect(stats, consistency).toMatchObject(countsOf(stepsOf(model, consistency, options, testing)));
  });
});

test("a constraint prunes only its own variables, and an outcome none", () => {
  forRandomChoices(30, (pick) => {
    const { model, options } = randomCase(pick);
    const cost = model.problem().variables.length;
    const steps = stepsOf(model, LEVELS[pick(5)], options, { alwaysCollect: pick(4) === 3 });
    const strays = steps.filter(({ kind, cause, changed }) => {
      if (kind === "entered" || kind === "failure" || cause === "split") return false;
      if (kind !== "pruned") return changed.length > 0;
      const scope = cause === "objective" ? [cost] : variablesOf(cause.term).map(({ index }) => index);
      return changed.length === 0 || changed.some((variable) => !scope.includes(variable));
    });
    expect(strays).toEqual([]);
  });
});

test("it agrees with the textbook on S(2,3,9)", () => {
  const { model } = tripleSystem(9);
  expect(countsOf(stepsOf(model, "bounds"))).toEqual({ nodes: 681, failures: 325, solutions: 1 });
  expect(countsOf(stepsOf(model, "domain"))).toEqual({ nodes: 34, failures: 9, solutions: 1 });
});

test("a constraint that nothing satisfies is named as the cause of the root's failure", () => {
  const model = new Model();
  const s = model.setVar({ subsetOf: [1, 2] });
  model.add(s.has(1), s.size.equals(3).named("too many"));
  const [entered, failed, ...rest] = stepsOf(model, "domain");
  expect([entered.kind, failed.kind, nameOf(failed.cause), rest]).toEqual([
    "entered",
    "failure",
    "too many",
    [],
  ]);
});
