// Examples from C. Gervet, "Constraints over Structured Domains", Handbook of Constraint Programming, 2006.
import { expect, test } from "vitest";
import { allDisjoint, count, Model, ordered, pairwise, propagate, range, solve } from "../../../src/index.js";
import { LEVELS } from "../../support/reference.js";

const ends = ({ min, max }) => [[...min], [...max]];

test("17.10: sizes bound a difference, which subset bounds cannot see", () => {
  const model = new Model();
  const subsetOf = ["a", "b", "c", "d"];
  const s1 = model.setVar({ subsetOf, size: 2 });
  const [s2, s3] = model.setVars(2, { subsetOf });
  model.add(s3.equals(s2.difference(s1)));
  expect(propagate(model, { consistency: "bounds" }).domain(s3).sizeBounds).toEqual({ min: 0, max: 4 });
  expect(propagate(model, { consistency: "card" }).domain(s3).sizeBounds).toEqual({ min: 0, max: 2 });
  model.add(s3.size.equals(3));
  expect(propagate(model, { consistency: "bounds" }).status).toBe("consistent");
  expect(propagate(model, { consistency: "card" }).status).toBe("unsatisfiable");
});

test("17.11: sets that are empty or full have a difference of size 0 or 4", () => {
  const model = new Model();
  const [s1, s2] = model.setVars(2, { oneOf: [[], ["f", "g", "h", "i"]] });
  const size = model.intVar({ min: 0, max: 4 });
  model.add(s1.difference(s2).size.equals(size));
  expect([...propagate(model, { consistency: "domain" }).domain(size).values()]).toEqual([0, 4]);
});

test("17.13: the order of four sets", () => {
  const model = new Model();
  const sets = model.setVars(4, { oneOf: [[1, 2, 3], [1, 3, 4], [1, 2], [3]] });
  model.add(ordered(sets));
  expect(count(model).count).toBe(1n);
  expect(
    solve(model)
      .solution.value(sets)
      .map((set) => [...set]),
  ).toEqual([[1, 2], [3], [1, 2, 3], [1, 3, 4]]);
});

test("17.14: lex bounds are possible values, where subset bounds are not", () => {
  const model = new Model();
  const x = model.setVar({ subsetOf: range(1, 4), supersetOf: [1, 2], size: 3 });
  const bounds = propagate(model, { consistency: "bounds" }).domain(x);
  expect(ends(bounds.subsetBounds)).toEqual([
    [1, 2],
    [1, 2, 3, 4],
  ]);
  expect(bounds.count).toBe(4n);
  const lex = propagate(model, { consistency: "lex" }).domain(x);
  expect(ends(lex.lexBounds)).toEqual([
    [1, 2, 3],
    [1, 2, 4],
  ]);
  expect(lex.count).toBe(2n);
});

test("17.16: a domain of three sets, and its projections", () => {
  const model = new Model();
  const s = model.setVar({ oneOf: [[1], [1, 3], [2, 3]] });
  const domain = propagate(model, { consistency: "domain" }).domain(s);
  expect(Array.from(domain.values(), (set) => [...set])).toEqual([[1], [1, 3], [2, 3]]);
  expect(ends(domain.subsetBounds)).toEqual([[], [1, 2, 3]]);
  expect(domain.sizeBounds).toEqual({ min: 1, max: 2 });
  expect(ends(domain.lengthLexBounds)).toEqual([[1], [2, 3]]);
  expect(LEVELS.map((consistency) => propagate(model, { consistency }).domain(s).count)).toEqual([
    8n,
    6n,
    6n,
    6n,
    3n,
  ]);
});

test.each([
  [3, 4],
  [21, 41],
])("17.18: %i disjoint pairs out of %i elements fail at the root", (sets, elements) => {
  const declare = (model) => model.setVars(sets, { subsetOf: range(1, elements), size: 2 });
  const sized = new Model();
  sized.add(allDisjoint(declare(sized), { sizes: 2 }));
  for (const consistency of LEVELS) expect(propagate(sized, { consistency }).status).toBe("unsatisfiable");

  const unsized = new Model();
  unsized.add(allDisjoint(declare(unsized)));
  expect(propagate(unsized, { consistency: "bounds" }).status).toBe("consistent");
  expect(propagate(unsized).status).toBe("unsatisfiable");
  expect(solve(unsized)).toMatchObject({ status: "unsatisfiable", stats: { nodes: 1 } });

  const decomposed = new Model();
  decomposed.add(pairwise(declare(decomposed), (a, b) => a.isDisjointFrom(b)));
  expect(propagate(decomposed, { consistency: "domain" }).status).toBe("consistent");
});
