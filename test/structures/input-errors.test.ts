import { expect, test } from "vitest";
import * as fano from "../../src/index.js";

const { graphOf, graphVar, hierarchy, Model, mapVar, range, regular, relationVar, setOf, stringVar } = fano;
const word = (model, max = 30) => stringVar(model, { alphabet: "ab", length: { max } });
const matching = (pattern) => (model) => word(model).matches(pattern);
const chain = (size, directed = true) => ({
  arcs: range(1, size - 1).map((node) => [node, node + 1]),
  directed,
});
const square = (model, size) => relationVar(model, { from: range(1, size), to: range(1, size) });
const pet = (model) => fano.conceptVar(model, { of: hierarchy({ cat: "pet" }) });
const nested = (depth, wrap) => range(1, depth).reduce(wrap, 1);

const INVALID = {
  "matches: pattern has a backreference, \\1, at character 4": matching(/(a)\1/),
  "has a backreference, \\k<x>": matching("(?<x>a)\\k<x>"),
  "has a lookahead, (?=a), at character 1": matching(/(?=a)a/),
  "has a negative lookbehind": matching(/b(?<!a)/),
  "has a word boundary": matching(/a(\b){0}/),
  "has an anchor inside the pattern, ^, at character 2": matching("a^b"),
  "has the global flag, g": matching(/a/g),
  "matches: pattern is not a regular expression in Unicode mode": matching("(a"),
  "matches: pattern must be a string, a RegExp or an automaton, not 7": matching(7),
  'pattern.transitions[0][1] must be one whole code point, not "ab"': matching({
    start: 0,
    accepting: [],
    transitions: [[0, "ab", 0]],
  }),
  "stringVar: alphabet[1] must be one whole code point": (model) =>
    stringVar(model, { alphabet: ["a", "\ud83d"], length: 1 }),
  "stringVar: alphabet must hold at least one letter": (model) =>
    stringVar(model, { alphabet: "", length: 1 }),
  "stringVar: length needs a max": (model) => stringVar(model, { alphabet: "a", length: { min: 1 } }),
  "stringVar: model must be a Model": () => stringVar({ alphabet: "a", length: 1 }),
  "concat: argument 2 must be a string": (model) => word(model).concat("a", 1),
  "regular: automaton.transitions[0] must be an array [from, symbol, to]": () =>
    regular([1], { start: 0, accepting: [0], transitions: [[0, 1]] }),
  "regular: automaton.accepting holds 5, which is in no transition": () =>
    regular([1], { start: 0, accepting: [5], transitions: [] }),
  "graphVar: directed must be a boolean": (model) => graphVar(model, { arcs: [] }),
  "graphVar: arcs[0] must be a pair, such as [1, 2], not a list of 3": (model) =>
    graphVar(model, { arcs: [[1, 2, 9]], directed: true }),
  "graphOf: arcs[0] joins 1 to itself": () => graphOf({ arcs: [[1, 1]], directed: true }),
  "graphOf: arcs[0] ends at 2, which is not in nodes": () => graphOf({ ...chain(2), nodes: [1] }),
  "isPath: to is 9, which is not a node": () => graphOf(chain(3)).isPath(1, 9),
  "weight: the weight of 1 to 2 must be a safe integer, not 0.5": () => graphOf(chain(3)).weight(() => 0.5),
  "isSubgraphOf: other must be directed too": () => graphOf(chain(3)).isSubgraphOf(graphOf(chain(3, false))),
  "embeds: pattern must be a graph": () => graphOf(chain(3)).embeds(chain(2), []),
  "mapVar: from uses v0, a variable of another model": (model) =>
    mapVar(model, { from: new Model().setVar({ subsetOf: [1] }), to: [1] }),
  "mapVar: size is not an option": (model) => mapVar(model, { from: [1], to: [1], size: 1 }),
  "get: the map must lead to integers": (model) => mapVar(model, { from: [1], to: ["a"] }).get(1),
  "compose: other[0][1] must be an integer or a string, not null": (model) =>
    square(model, 2).compose([[1, null]]),
  'has a cycle: "b" is a "c" is a "a" is a "b"': () => hierarchy({ a: "b", b: "c", c: "a", d: "a" }),
  "has a cycle: 1 is a 1": () => hierarchy([[1, 1]]),
  "is a number, but an object's keys are strings": () => hierarchy({ 1: 2, 2: 3 }),
  'isA: other is "cow", which is not in the hierarchy': (model) => pet(model).isA("cow"),
  'equals: other is "cow", which is not in the hierarchy': (model) => pet(model).equals("cow"),
  'isIn: values[1] is "cow", which is not in the hierarchy': (model) => pet(model).isIn(["cat", "cow"]),
  "meet: other is a concept of another hierarchy": (model) => pet(model).meet(pet(model)),
  "valueVar: oneOf[0][1] must be an integer, a string, an array or a Set": (model) =>
    fano.valueVar(model, { oneOf: [[1, {}]] }),
  "valueSetVar: supersetOf holds ⟨2⟩, which is not in subsetOf": (model) =>
    fano.valueSetVar(model, { subsetOf: [[1]], supersetOf: [[2]] }),
  "are kept for the names of tuples and sets": () => setOf("⟨1⟩"),
  "setOf: argument 1 must be a ground value, or an integer, set, value or concept expression": (model) =>
    setOf(word(model)),
  "with: element must be an integer or a string": (model) => model.setVar({ subsetOf: [1] }).with([2]),
};

const TOO_LARGE = {
  "matches: pattern is nested too deeply": matching(`${"(?:".repeat(8000)}a${")".repeat(8000)}`),
  "matches: pattern is past the limit of 50,000 states": matching(/(((a{20}){20}){20}){20}/),
  "matches: pattern, made deterministic, is past the limit": matching(/.*a.{20}/),
  "stringVar: length is past the limit": (model) => word(model, 1e9),
  "stringVar: length × alphabet is past the limit": (model) =>
    stringVar(model, {
      alphabet: range(256, 2000).map((code) => String.fromCodePoint(code)),
      length: 10_000,
    }),
  "concat: the work is past the limit": (model) => word(model, 1000).concat(word(model, 1000)),
  "relationVar: from × to is past the limit": (model) => square(model, 1001),
  "compose: the product of the three sets is past the limit": (model) =>
    square(model, 300).compose(square(model, 300)),
  "embeds: the pattern times the graph is past the limit": () =>
    graphOf(chain(1000)).embeds(graphOf(chain(1000)), []),
  "hierarchy: parents is past the limit": () => hierarchy(chain(5001).arcs),
  "setOf: argument 1 is past the limit of 100,000 possible values": (model) =>
    setOf(model.setVar({ subsetOf: range(1, 40) })),
  "setOf: argument 2 is past the limit of 100,000 possible values": (model) =>
    setOf(1, model.intVars(3, { min: 1, max: 100 })),
  "setOf: argument 1 is past the limit of 32 nested tuples and sets": () =>
    setOf(nested(50_000, (inner) => [inner])),
  "a tuple or a set, written out, is past the limit": (model) =>
    fano.valueVar(model, { oneOf: [nested(30, (inner) => [inner, inner])] }),
};

for (const [code, cases] of [
  ["invalid-argument", INVALID],
  ["too-large", TOO_LARGE],
]) {
  test.each(Object.entries(cases))("%s", (message, attempt) => {
    const error = { name: "FanoError", code, message: expect.stringContaining(message) };
    expect(() => attempt(new Model())).toThrow(expect.objectContaining(error));
  });
}
