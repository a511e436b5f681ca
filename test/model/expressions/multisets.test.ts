import { expect, test } from "vitest";
import { count, Model, solutions, solve } from "../../../src/index.js";
import { product, total } from "../../support/plain.js";
import { forRandomChoices } from "../../support/random-model.js";
import { CONSISTENCIES } from "../../support/reference.js";

const ELEMENTS = ["x", "y", "z"];
const WEIGHTS = { x: 3, y: -2, z: 1 };
const zip = (operate) => (a, b) => a.map((count, at) => operate(count, b[at]));
const asMap = (counts) => new Map(ELEMENTS.map((element, at) => [element, counts[at]]));
const compare = (a, b) => zip((p, q) => p - q)(a, b).findLast((difference) => difference !== 0) ?? 0;

const OPERATIONS = {
  union: zip(Math.max),
  intersection: zip(Math.min),
  plus: zip((a, b) => a + b),
  difference: zip((a, b) => Math.max(0, a - b)),
};
const TESTS = [
  [(a, b) => a.isSubsetOf(b), (a, b) => a.every((count, at) => count <= b[at])],
  [(a, b) => a.isSupersetOf(b), (a, b) => a.every((count, at) => count >= b[at])],
  [(a, b) => a.equals(b), (a, b) => compare(a, b) === 0],
  [(a, b) => a.differsFrom(b), (a, b) => compare(a, b) !== 0],
  [(a, b) => a.precedes(b), (a, b) => compare(a, b) < 0],
  [(a, b) => a.precedes(b, { orEqual: true }), (a, b) => compare(a, b) <= 0],
  [(a) => a.has("y"), (a) => a[1] > 0],
  [(a) => a.count("x").equals(2), (a) => a[0] === 2],
  [(a) => a.size.atLeast(3), (a) => total(a) >= 3],
  [
    (a) => a.weight(WEIGHTS).atMost(1),
    (a) => total(ELEMENTS.map((element, at) => WEIGHTS[element] * a[at])) <= 1,
  ],
  [(a) => a.support.size.equals(2), (a) => a.filter((count) => count > 0).length === 2],
];

test("multiset constraints agree with brute force at every level", () => {
  forRandomChoices(150, (pick) => {
    const oneOf = (items) => items[pick(items.length)];
    const model = new Model();
    const limits = [0, 1].map(() => ELEMENTS.map(() => pick(3)));
    const variables = limits.map((counts) =>
      model.multisetVar({ subsetOf: asMap(counts), size: { max: 4 } }),
    );
    const leaf = (mayBeConstant) => {
      const which = pick(mayBeConstant ? 3 : 2);
      const constant = ELEMENTS.map(() => pick(3));
      return which < 2
        ? { term: variables[which], at: (values) => values[which] }
        : { term: asMap(constant), at: () => constant };
    };
    const expression = () => {
      const [name, a, b] = [oneOf(Object.keys(OPERATIONS)), leaf(false), leaf(true)];
      return pick(2)
        ? { term: a.term[name](b.term), at: (values) => OPERATIONS[name](a.at(values), b.at(values)) }
        : a;
    };
    const [[build, holds], left, right, negated] = [
      oneOf(TESTS),
      expression(),
      pick(2) ? expression() : leaf(true),
      pick(2) === 1,
    ];
    model.add(build(left.term, right.term).iff(!negated));

    const domains = limits.map((counts) =>
      product(counts.map((most) => [0, 1, 2].slice(0, most + 1))).filter((value) => total(value) <= 4),
    );
    const expected = product(domains).filter(
      (values) => holds(left.at(values), right.at(values)) !== negated,
    );
    for (const consistency of CONSISTENCIES) {
      const found = Array.from(solutions(model, { consistency }), (solution) =>
        solution.value(variables).map((multiset) => ELEMENTS.map((element) => multiset.get(element) ?? 0)),
      );
      expect(found.map(String).sort(), consistency).toEqual(expected.map(String).sort());
    }
  });
});

test("a multiset is declared by lists with repeats, or by a greatest count", () => {
  const model = new Model();
  const bag = model.multisetVar({ subsetOf: [1, 1, 2, 2, 2], supersetOf: [2, 2], size: 3 });
  expect(count(model).count).toBe(2n);
  expect(solve(model, { assuming: bag.has(1) }).solution.value(bag)).toEqual(
    new Map([
      [1, 1],
      [2, 2],
    ]),
  );
  model.multisetVar({ subsetOf: ["a", "b"], maxCount: 9 });
  expect(count(model, { projectOn: [bag] }).count).toBe(2n);
  expect(count(model).count).toBe(200n);
  expect(() => model.multisetVar({ subsetOf: [1], supersetOf: [1, 1] })).toThrow(
    "supersetOf holds 1 2 times",
  );
});
