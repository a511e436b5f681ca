import { expect, test } from "vitest";
import * as fano from "../../src/index.js";
import { product, subsetsOf } from "../support/plain.js";
import { show } from "./world.js";

const { count, graphVar, Model, mapVar, pairs, range, setOf, stringVar } = fano;
const completeGraph = (model, size) => graphVar(model, { arcs: pairs(range(1, size)), directed: false });

const KNOWN_COUNTS = {
  "bijections on 6 points": [
    720n,
    (model) => mapVar(model, { from: range(1, 6), to: range(1, 6) }).isBijection(),
  ],
  "spanning trees of K6": [
    1296n,
    (model) => {
      const graph = completeGraph(model, 6);
      return [graph.isTree(), graph.nodes.size.equals(6)];
    },
  ],
  "connected graphs on 5 nodes": [
    728n,
    (model) => {
      const graph = completeGraph(model, 5);
      return [graph.isConnected(), graph.nodes.size.equals(5)];
    },
  ],
  "binary strings of length 10 with no two ones together": [
    144n,
    (model) => stringVar(model, { alphabet: "01", length: 10 }).matches(/(0|10)*1?/),
  ],
  "partitions of a 5-set": [
    52n,
    (model) => {
      const subsetOf = subsetsOf(range(1, 5))
        .slice(1)
        .map((block) => new Set(block));
      const blocks = fano.valueSetVar(model, { subsetOf });
      return range(1, 5).map((point) => blocks.filter((block) => block.has(point)).size.equals(1));
    },
  ],
  "solutions of {X, Y} = {3, 4}": [
    2n,
    (model) => setOf(...model.intVars(2, { min: 0, max: 9 })).equals([3, 4]),
  ],
};

test.each(Object.keys(KNOWN_COUNTS))("counts the %s", (name) => {
  const [expected, constraintsIn] = KNOWN_COUNTS[name];
  const model = new Model();
  model.add(constraintsIn(model));
  expect(count(model).count).toBe(expected);
  expect(count(model, { consistency: "learning", branching: [] }).count).toBe(expected);
});

test("explain blames the rules that clash, and never a declaration", () => {
  const model = new Model();
  const graph = completeGraph(model, 4);
  model.add(
    graph.isAcyclic().named("no cycle"),
    graph.isConnected().named("connected"),
    graph.arcs.size.atLeast(4).named("four arcs"),
  );
  expect(fano.explain(model).conflict).toEqual(["no cycle", "four arcs"]);

  const unnamed = new Model();
  const map = mapVar(unnamed, { from: [1, 2, 3], to: [1, 2] });
  unnamed.add(map.has(1, 2), map.isInjection());
  expect(fano.explain(unnamed).conflict).toEqual(["constraint 2"]);
});

test("every structured variable can be projected on", () => {
  const model = new Model();
  const graph = completeGraph(model, 3);
  const counts = new Map([
    [graph, 18n],
    [graph.nodes, 8n],
    [fano.relationVar(model, { from: [1, 2], to: ["a", "b"] }), 16n],
    [mapVar(model, { from: model.setVar({ subsetOf: [1, 2] }), to: [1, 2] }), 9n],
    [stringVar(model, { alphabet: "ab", length: { max: 2 } }), 7n],
    [fano.conceptVar(model, { of: fano.hierarchy({ cat: "pet", dog: "pet" }) }), 3n],
    [fano.valueVar(model, { oneOf: [[1, 2], [1, 2], "x"] }), 2n],
    [fano.valueSetVar(model, { subsetOf: [new Set([1, 2]), new Set([2, 1]), [1, 2]] }), 4n],
  ]);
  for (const [variable, expected] of counts)
    expect(count(model, { projectOn: [variable] }).count).toBe(expected);
});

test("sample draws every solution, and nothing else", () => {
  const model = new Model();
  const [graph, word] = [completeGraph(model, 3), stringVar(model, { alphabet: "ab", length: { max: 2 } })];
  model.add(graph.isPath(1, 3), word.matches(/a+|b/));
  const draws = fano
    .sample(model, { count: 100, seed: 1 })
    .solutions.map((one) => one.value([graph.nodes, word]));
  const expected = product([
    [new Set([1, 3]), new Set([1, 2, 3])],
    ["a", "aa", "b"],
  ]);
  expect(new Set(draws.map(show))).toEqual(new Set(expected.map(show)));
});

test("a relation whose side is undefined is no solution", () => {
  const model = new Model();
  const from = fano.element([[1], [1, 2]], model.intVar({ min: 0, max: 2 }));
  fano.relationVar(model, { from, to: [1] });
  expect(count(model).count).toBe(2n + 4n);
});

test("changing a value that was handed out changes no later one", () => {
  const model = new Model();
  const value = fano.valueVar(model, { oneOf: [new Set([1])] });
  value.weight((set) => set.add(2).size);
  const { solution } = fano.solve(model);
  solution.value(value).add(3);
  expect(solution.value(value)).toEqual(new Set([1]));
});
