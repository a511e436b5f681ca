import { expect, test } from "vitest";
import {
  backbone,
  count,
  elementByElement,
  explain,
  randomOrder,
  sample,
  smallestDomainFirst,
  solutions,
  solve,
} from "../../src/index.js";
import { asSet, meet, plain, sortedKeys, without } from "../support/plain.js";
import { forRandomChoices, modelOfAnyShape, RandomModel } from "../support/random-model.js";
import { CONSISTENCIES } from "../support/reference.js";

/** Each option makes a rare path common: collection, splitting, and pausing. */
function randomOptions(g, consistency = g.oneOf(CONSISTENCIES)) {
  const testing = {
    alwaysCollect: g.pick(3) === 2,
    budget: g.oneOf([undefined, undefined, { base: -1, perBit: 0 }, { base: 150, perBit: 0 }]),
    audit: true,
    member: g.oneOf([undefined, undefined, 0, 1, 2, 3, 4, 5]),
    turn: g.oneOf([undefined, 1, 200]),
  };
  const branching = g.oneOf([
    undefined,
    undefined,
    undefined,
    randomOrder(),
    [elementByElement(), smallestDomainFirst({ from: "largest" })],
  ]);
  return { consistency, branching, seed: g.pick(100), testing };
}

test("every level finds each solution of a random model once", () => {
  forRandomChoices(35, (pick) => {
    const g = modelOfAnyShape(pick).postSome(2 + pick(3), 2);
    const expected = g.expected();
    for (const consistency of CONSISTENCIES) {
      expect(g.found(randomOptions(g, consistency)), consistency).toEqual(expected);
      expect(solve(g.model, randomOptions(g, consistency)).status).toBe(
        expected.length > 0 ? "satisfiable" : "unsatisfiable",
      );
    }
  });
});

test("counts and listings agree with brute force, projected or not", () => {
  forRandomChoices(80, (pick) => {
    const g = modelOfAnyShape(pick).postSome(pick(4), 1);
    const shown = g.variables.filter(() => pick(3) < 2);
    const projectOn = shown.map(({ term }) => term);
    const expected = asSet(sortedKeys(g.bruteForce().map((values) => shown.map(({ at }) => at(values)))));
    expect(count(g.model, randomOptions(g)).count).toBe(BigInt(g.bruteForce().length));
    expect(count(g.model, { ...randomOptions(g), projectOn }).count).toBe(BigInt(expected.length));
    const listed = Array.from(solutions(g.model, { ...randomOptions(g), projectOn }), (solution) =>
      solution.value(projectOn).map(plain),
    );
    expect(sortedKeys(listed)).toEqual(expected);
  });
});

test("optima agree with brute force, and solutions stream in improving order", () => {
  forRandomChoices(100, (pick) => {
    const g = modelOfAnyShape(pick).postSome(pick(4), 1);
    const objective = g.make(() => g.int(), 2);
    const sign = g.oneOf([1, -1]);
    g.model[sign > 0 ? "minimize" : "maximize"](objective.term);
    const costs = g
      .bruteForce()
      .map(objective.at)
      .filter((value) => value !== undefined)
      .map((value) => sign * value);
    const seen = [];
    const result = solve(g.model, {
      ...randomOptions(g),
      onSolution: (solution) => seen.push(sign * solution.objective),
    });
    expect(result.status).toBe(costs.length > 0 ? "optimal" : "unsatisfiable");
    if (costs.length === 0) return;
    expect(sign * result.objective + 0).toBe(Math.min(...costs) + 0);
    expect(objective.at(g.valuesIn(result.solution))).toBe(result.objective);
    expect(seen.every((cost, at) => at === 0 || cost < seen[at - 1])).toBe(true);

    const cut = solve(g.model, { ...randomOptions(g), nodeLimit: 2 + pick(12) });
    if (cut.status !== "unknown") {
      expect(sign * cut.bound).toBeLessThanOrEqual(Math.min(...costs));
      expect(sign * cut.objective).toBeGreaterThanOrEqual(Math.min(...costs));
    }
  });
});

test("assumptions act like constraints, and leave the model alone", () => {
  forRandomChoices(40, (pick) => {
    const g = modelOfAnyShape(pick).postSome(1 + pick(2), 1);
    const assumption = g.anyConstraint(1);
    const expected = sortedKeys(g.bruteForce().filter(assumption.at));
    expect(g.found({ ...randomOptions(g), assuming: [assumption.term] })).toEqual(expected);
    expect(count(g.model).count).toBe(BigInt(g.bruteForce().length));
  });
});

test("the backbone is what all solutions agree on", () => {
  forRandomChoices(40, (pick) => {
    const g = modelOfAnyShape(pick).postSome(1 + pick(3), 1);
    const all = g.bruteForce();
    const result = backbone(g.model, randomOptions(g));
    expect(result.status).toBe(all.length > 0 ? "satisfiable" : "unsatisfiable");
    for (const { term, at } of all.length > 0 ? g.variables : []) {
      const values = all.map(at);
      if (typeof values[0] === "number")
        expect(plain(result.fixedValue(term))).toBe(asSet(values).length === 1 ? values[0] : undefined);
      else {
        expect([...result.always(term)]).toEqual(values.reduce(meet));
        expect([...result.never(term)]).toEqual(without(term.universe, values.flat()));
      }
    }
  });
});

test("an explanation cannot hold, and can once any one name is dropped", () => {
  forRandomChoices(50, (pick) => {
    const g = modelOfAnyShape(pick);
    const possible = g.bruteForce();
    const named = Array.from({ length: 6 }, () => ({ name: `rule ${pick(5)}`, ...g.anyConstraint(0) }));
    for (const constraint of named) g.post(constraint, constraint.name);
    const canHold = (names) =>
      possible.some((values) => named.every(({ name, at }) => !names.includes(name) || at(values)));
    const result = explain(g.model, randomOptions(g));
    expect(result.status).toBe(g.bruteForce().length > 0 ? "satisfiable" : "unsatisfiable");
    if (result.status === "satisfiable") return;
    expect(canHold(result.conflict)).toBe(false);
    for (const name of result.conflict) expect(canHold(without(result.conflict, [name]))).toBe(true);
  });
});

test("samples are solutions, and reach every one", () => {
  forRandomChoices(30, (pick) => {
    const g = new RandomModel(pick, { sets: 2, ints: 1 }).postSome(1 + pick(3), 1);
    const expected = g.expected();
    const { consistency, seed } = randomOptions(g);
    const result = sample(g.model, { consistency, seed, count: 25 * expected.length });
    expect(result.status).toBe(expected.length > 0 ? "satisfiable" : "unsatisfiable");
    expect(asSet(sortedKeys(result.solutions.map(g.valuesIn)))).toEqual(expected);
  });
});
