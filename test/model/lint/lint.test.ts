import { expect, test } from "vitest";
import * as fano from "../../../src/index.js";
import { product } from "../../support/plain.js";
import { forRandomChoices, modelOfAnyShape } from "../../support/random-model.js";

const { explain, lint, Model, partition } = fano;
const PEOPLE = ["ada", "bo", "charlotte"];
const kindsOf = (slips): string[] => slips.map(({ kind }) => kind);
const team = (model, subsetOf = PEOPLE) => model.setVar({ subsetOf, name: "team" });

test.each([
  [(model) => team(model).has("Ada").not(), '"Ada" is not in the universe of team; did you mean "ada"?'],
  [(model) => team(model).has("charoltte"), 'did you mean "charlotte"?'],
  [(model) => team(model).has("zed").or(model.boolVar()), /"zed" is not in the universe of team$/],
  [(model) => team(model, ["1"]).has(1), '1 is not in the universe of team; did you mean "1"?'],
  [(model) => team(model, [1]).isSupersetOf(["1"]), '"1" is not in the universe of team; did you mean 1?'],
  [(model) => team(model).intersection(["ada ", "bo"]).size.atLeast(1), 'did you mean "ada"?'],
  [(model) => partition([team(model), team(model)], ["Bo"]), '"Bo" is not in any universe there'],
  [(model) => model.multisetVar({ subsetOf: PEOPLE, name: "bag" }).has("Bo"), 'of bag; did you mean "bo"?'],
  [(model) => fano.valueVar(model, { oneOf: PEOPLE }).differsFrom("Bo"), 'did you mean "bo"?'],
])("unknown element %#", (make, message) => {
  const model = new Model();
  model.add(make(model).named("rule"));
  const slip = lint(model).find(({ kind }) => kind === "unknown-element");
  expect([slip.constraint, slip.message]).toEqual([
    "rule",
    expect.stringMatching(typeof message === "string" ? message.replace("?", "\\?") : message),
  ]);
});

test("a model without slips has none", () => {
  const model = new Model();
  const [a, b] = [model.setVar({ subsetOf: PEOPLE }), model.setVar({ subsetOf: ["bo", "di"] })];
  const graph = fano.graphVar(model, {
    arcs: [
      [1, 2],
      [2, 3],
    ],
    directed: false,
  });
  const map = fano.mapVar(model, { from: model.setVar({ subsetOf: [1, 2] }), to: [3, 4] });
  const word = fano.stringVar(model, { alphabet: "ab", length: { max: 3 } });
  model.add(
    fano.occurrences([a, b], "ada").equals(1),
    a.isDisjointFrom(["bo", "di"]),
    a.intersection(b).size.atMost(0),
  );
  model.add(graph.isPath(1, 3), map.isInjection(), word.includes("ab"));
  model.minimize(model.intVar({ min: 0, max: 1 }));
  expect(lint(model)).toEqual([]);
});

test("slips in variables", () => {
  const model = new Model();
  const sets = model.setVars(3, { subsetOf: ["Sam", "Al", "Sam"], name: "s" });
  model.add(fano.pairwise(sets, (a) => a.has("al")));
  fano.stringVar(model, { alphabet: "ab", length: { max: 3 }, name: "s[0]" });
  expect(lint(model).map(({ kind, variable, constraint }) => [kind, constraint ?? variable])).toEqual([
    ["repeated-element", "s[0]"],
    ["duplicate-name", "s[0]"],
    ["unused-variable", "s[0]"],
    ["unknown-element", "constraint 1"],
    ["always-false", "constraint 1"],
  ]);
});

test("a constraint that is called always true or false is so", () => {
  const seen = new Set();
  forRandomChoices(400, (pick) => {
    const g = modelOfAnyShape(pick);
    const constraint = g.anyConstraint(pick(3));
    g.post(constraint, "rule");
    const slip = lint(g.model).find(
      (found) => found.constraint === "rule" && found.kind.startsWith("always"),
    );
    if (slip === undefined) return;
    seen.add(slip.kind);
    const truths = product(g.variables.map(({ values }) => values)).map((values) =>
      Boolean(constraint.at(values)),
    );
    expect(truths).not.toContain(slip.kind === "always-false");
  });
  expect(seen.size).toBe(2);
});

test.each([false, true])("explain names the two Sams, and no slip elsewhere (named: %s)", (isNamed) => {
  const model = new Model();
  const people = ["Sam", "Al", "Sam", "Jo"];
  const other = model.setVar({ subsetOf: [1, 1, 2] });
  const tables = model.setVars(2, { subsetOf: people, size: 2, name: "table" });
  const seating = partition(tables, people);
  model.add(
    isNamed ? seating.named("seating") : seating,
    other.has(3).or(other.has(1)),
    tables[0].has("al").not(),
  );
  const { conflict, slips } = explain(model);
  const name = isNamed ? "seating" : "constraint 1";
  expect(conflict).toEqual([name]);
  expect(slips.map(({ message }) => message)).toEqual([
    `${name} lists "Sam" more than once, but a set holds an element only once`,
    'the universe of table[0] lists "Sam" more than once, but a set holds an element only once',
  ]);
});

test("explain names slips in assumptions, and in the unnamed constraints that take part", () => {
  const model = new Model();
  const set = team(model);
  expect(kindsOf(explain(model, { assuming: set.has("Ada") }).slips)).toEqual([
    "unknown-element",
    "always-false",
  ]);
  model.add(set.has("Ada").or(set.has("bo")), set.has("bo").not().named("no Bo"));
  expect(explain(model)).toMatchObject({ conflict: ["no Bo"], slips: [{ constraint: "constraint 1" }] });
});

test("lint takes only a model", () => {
  expect(() => lint({})).toThrow("lint: model must be a Model, not an object");
});
