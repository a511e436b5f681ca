import { describe, expect, test } from "vitest";
import {
  type Branching,
  type CustomBrancher,
  elementByElement,
  Model,
  randomOrder,
  range,
  type SearchState,
  setBySet,
  smallestDomainFirst,
  solve,
} from "../../../src/index.js";
import { CONSISTENCIES, LEVELS, listed, show } from "../examples.js";

const model = new Model();
const a = model.setVar({ subsetOf: [1, 2, 3, 4], size: { min: 1, max: 2 }, name: "a" });
const b = model.setVar({ subsetOf: [-1, 2, 3, 5], size: 2 });
const c = model.setVar({ subsetOf: [1, 3, 5] });
model.add(a.isDisjointFrom(b), c.isSubsetOf(a.union(b)), b.intersection(c).size.atMost(1), c.size.atLeast(1));
const sets = [a, b, c];
const example = { model, sets };

const powerSet = (universe: readonly number[]): number[][] =>
  universe.reduce<number[][]>((all, element) => all.flatMap((set) => [set, [...set, element]]), [[]]);
const shared = (x: number[], y: number[]): number => x.filter((element) => y.includes(element)).length;

const ALL = powerSet(a.universe)
  .flatMap((x) => powerSet(b.universe).flatMap((y) => powerSet(c.universe).map((z) => [x, y, z])))
  .filter(([x, y, z]) => x.length >= 1 && x.length <= 2 && y.length === 2 && z.length >= 1)
  .filter(([x, y, z]) => shared(x, y) === 0 && shared(z, [...x, ...y]) === z.length && shared(y, z) <= 1);

/** One decision: a set's position, an element, and whether to include it first. */
type Bit = readonly [set: number, element: number, include: boolean];

/** A fixed order of decisions finds the solutions in dictionary order, however strong propagation is. */
function inOrderOf(bits: readonly Bit[]): string[] {
  const key = (values: number[][]): string =>
    bits.map(([set, element, include]) => (values[set].includes(element) === include ? 0 : 1)).join("");
  return ALL.toSorted((x, y) => (key(x) < key(y) ? -1 : 1)).map(show);
}

function bitsOf(order: readonly number[], from: string, first: string): Bit[] {
  return order.flatMap((set) => {
    const bits = sets[set].universe.map((element): Bit => [set, element, first === "include"]);
    return from === "largest" ? bits.reverse() : bits;
  });
}

const PREFERENCES = (["smallest", "largest"] as const).flatMap((from) =>
  (["include", "exclude"] as const).map((first) => ({ from, first })),
);

const smallestOfC: CustomBrancher = (state) =>
  state.isFixed(c) ? undefined : { variable: c, exclude: state.undecided(c)[0] };

describe.each(CONSISTENCIES)("at %s", (consistency) => {
  const order = (branching: Branching, seed = 0): string[] =>
    listed(example, { consistency, branching, seed });

  test.each(PREFERENCES)("from the $from, $first first", (preference) => {
    const { from, first } = preference;
    const bits = bitsOf([0, 1, 2], from, first);
    const byElement = bits.toSorted((x, y) => (from === "largest" ? y[1] - x[1] : x[1] - y[1]));
    expect(order(setBySet(preference))).toEqual(inOrderOf(bits));
    expect(order(setBySet({ ...preference, variables: [c, a, b] }))).toEqual(
      inOrderOf(bitsOf([2, 0, 1], from, first)),
    );
    expect(order(elementByElement(preference))).toEqual(inOrderOf(byElement));
    expect(order(smallestDomainFirst(preference)).sort()).toEqual(ALL.map(show).sort());
  });

  test("each brancher takes over when those before it are done", () => {
    const branching = [
      setBySet({ variables: [] }),
      [smallestOfC, elementByElement({ variables: [b] })],
      setBySet({ from: "largest" }),
    ];
    expect(order(branching)).toEqual(
      inOrderOf([
        ...bitsOf([2], "smallest", "exclude"),
        ...bitsOf([1], "smallest", "include"),
        ...bitsOf([0], "largest", "include"),
      ]),
    );
  });

  test("partial and mixed branchers lose no solution", () => {
    const parts = [
      [],
      () => undefined,
      smallestOfC,
      randomOrder({ variables: [a, a] }),
      smallestDomainFirst({ variables: [b, c] }),
    ];
    for (const first of parts) {
      for (const second of parts) expect(order([first, second]).sort()).toEqual(ALL.map(show).sort());
    }
  });

  test("a seed fixes the random order", () => {
    const first = order(randomOrder(), 1);
    expect(order(randomOrder(), 1)).toEqual(first);
    expect(order(randomOrder(), 2)).not.toEqual(first);
    expect(first.sort()).toEqual(ALL.map(show).sort());
  });

  test("smallest domain first lets the narrower set choose", () => {
    const plan = new Model();
    const rivals = [plan.setVar({ subsetOf: range(1, 5) }), plan.setVar({ subsetOf: [1, 2] })];
    plan.add(rivals[0].isDisjointFrom(rivals[1]));
    const firstOf = (branching: Branching): string =>
      listed({ model: plan, sets: rivals }, { consistency, branching })[0];
    expect([firstOf(smallestDomainFirst()), firstOf(setBySet())]).toEqual([
      "{3,4,5} {1,2}",
      "{1,2,3,4,5} {}",
    ]);
  });
});

test.each(LEVELS)("the default at %s is the textbook's labelling, also after a brancher", (consistency) => {
  const textbook = bitsOf([0, 1, 2], "largest", "exclude");
  expect(listed(example, { consistency })).toEqual(inOrderOf(textbook));
  expect(listed(example, { consistency, branching: setBySet({ variables: [c] }) })).toEqual(
    inOrderOf([...bitsOf([2], "smallest", "include"), ...textbook]),
  );
});

describe("a custom brancher", () => {
  test.each(LEVELS)("sees the propagated domains at %s", (consistency) => {
    const kitchen = new Model();
    const menu = kitchen.setVar({ subsetOf: ["fig", "egg", "ham", "jam"], supersetOf: ["jam"], size: 2 });
    const seen: unknown[] = [];
    const branching: CustomBrancher = (state) => {
      seen.push([state.included(menu), state.undecided(menu)]);
      return state.isFixed(menu) ? undefined : { variable: menu, include: "fig" };
    };
    solve(kitchen, { consistency, branching });
    expect(seen).toEqual([
      [["jam"], ["egg", "fig", "ham"]],
      [["fig", "jam"], []],
    ]);
  });

  const stranger = new Model().setVar({ subsetOf: [1] });
  test.each<[string, (state: SearchState) => unknown]>([
    ["branching: the decision must be", () => null],
    ["branching: the decision must be", () => ({ variable: a })],
    ["branching: the decision names 9, which is not undecided in a", () => ({ variable: a, include: 9 })],
    ["branching: the decision names 1, which is not undecided in a", () => ({ variable: a, include: 1 })],
    ["the decision's variable must be a set variable", () => ({ variable: a.union(b), include: 1 })],
    ["another model", () => ({ variable: stranger, exclude: 1 })],
    ["isFixed: variable", (state) => state.isFixed(stranger)],
    ["included: variable", (state) => state.included(stranger)],
    ["undecided: variable", (state) => state.undecided(0 as never)],
  ])("is told of its mistake: %s", (message, mistaken) => {
    expect(() => solve(model, { branching: mistaken as CustomBrancher })).toThrow(
      expect.objectContaining({ code: "invalid-argument", message: expect.stringContaining(message) }),
    );
  });

  test("can throw its own error", () => {
    const branching = (): never => {
      throw new RangeError("mine");
    };
    expect(() => solve(model, { branching })).toThrow("mine");
  });
});
