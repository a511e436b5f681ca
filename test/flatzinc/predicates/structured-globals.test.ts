// The globals on graphs and automata against brute force. Their constants must fit together, so the general
// fuzzer cannot make them.
import { expect, test } from "vitest";
import { GRAPH_RELATIONS } from "../../../src/flatzinc/predicates/graph-globals.js";
import { REGULAR_RELATIONS } from "../../../src/flatzinc/predicates/regular.js";
import { forRandomChoices } from "../../support/random-model.js";
import { CONSISTENCIES } from "../../support/reference.js";
import { allSolutions } from "../fzn.js";
import { RandomFile } from "../random-file.js";

const several = (length, make) => Array.from({ length }, (_, at) => make(at));
const fixed = (value, text = Array.isArray(value) ? `[${value}]` : `${value}`) => ({ text, at: () => value });
const list = (items) => ({
  text: `[${items.map(({ text }) => text)}]`,
  at: (values) => items.map((item) => item.at(values)),
});

function variable(file, type, values) {
  const index = file.variables.length;
  const item = { type: type[0], text: `v${index}`, at: (all) => all[index], values };
  file.declarations.push(`var ${type === "bool" ? type : `{${values}}`}: ${item.text} :: output_var;`);
  file.variables.push(item);
  file.outputs.push(item);
  return item;
}

/** Sometimes a constant, or a variable that is already in use. */
function flag(file) {
  const old = file.variables.filter(({ type }) => type === "b");
  if (file.pick(5) === 4) return fixed(file.pick(4) < 3);
  return old.length >= 7 || (old.length > 0 && file.pick(10) === 9)
    ? file.oneOf(old)
    : variable(file, "bool", [false, true]);
}

/** Mostly one of the `count` values from `first`, but it may stray by one. */
function integer(file, first, count) {
  const values = several(count + 2, (at) => first - 1 + at).filter(
    (value) => file.pick(8) < (value < first || value >= first + count ? 1 : 7),
  );
  return values.length === 0 || file.pick(4) === 3
    ? fixed(first + file.pick(count + 1))
    : variable(file, "int", values);
}

function reached(arcs, start) {
  const seen = new Set([start]);
  for (const node of seen) for (const [tail, head] of arcs) if (tail === node) seen.add(head);
  return seen;
}

const bothWays = (arcs) =>
  arcs.flatMap(([tail, head]) => [
    [tail, head],
    [head, tail],
  ]);
const isClosed = (nodes, arcs) => arcs.flat().every((end) => nodes.includes(end));
const spans = (nodes, arcs, root) =>
  isClosed(nodes, arcs) && nodes.includes(root) && reached(arcs, root).size === nodes.length;

/** Walks from the source, with exactly one way on at each step, until every edge is used. */
function isPath(nodes, arcs, source, sink, directed) {
  const walk = [source];
  for (let left = arcs; left.length > 0; ) {
    const here = walk.at(-1);
    const ways = left.filter(([tail, head]) => tail === here || (!directed && head === here));
    if (ways.length !== 1) return false;
    walk.push(ways[0][0] + ways[0][1] - here);
    left = left.filter((arc) => arc !== ways[0]);
  }
  return walk.at(-1) === sink && walk.length === nodes.length && nodes.every((node) => walk.includes(node));
}

/** The number of ends that each names, and its meaning on the present nodes and edges. */
const PROPERTIES = {
  dag: [
    0,
    (nodes, arcs) => arcs.every(([tail, head]) => nodes.includes(head) && !reached(arcs, head).has(tail)),
  ],
  connected: [0, (nodes, arcs) => spans(nodes, bothWays(arcs), nodes[0])],
  reachable: [1, (nodes, arcs, root) => spans(nodes, bothWays(arcs), root)],
  dreachable: [1, spans],
  tree: [1, (nodes, arcs, root) => arcs.length === nodes.length - 1 && spans(nodes, bothWays(arcs), root)],
  dtree: [1, (nodes, arcs, root) => arcs.length === nodes.length - 1 && spans(nodes, arcs, root)],
  path: [2, (nodes, arcs, source, sink) => isPath(nodes, arcs, source, sink, false)],
  dpath: [2, (nodes, arcs, source, sink) => isPath(nodes, arcs, source, sink, true)],
};

function onGraph([ends, holds]) {
  return (file) => {
    const [count, first] = [file.oneOf([3, 4, 3, 2, 1, 0]), file.pick(4) - 1];
    const size = count === 0 ? 0 : file.oneOf([4, 5, 3, 6, 1, 0]);
    const [tails, heads] = several(2, () => several(size, () => first + file.pick(count)));
    const flags = [count, size].map((length) => list(several(length, () => flag(file))));
    return {
      args: [
        fixed(tails),
        fixed(heads),
        ...flags,
        fixed(first),
        ...several(ends, () => integer(file, first, count)),
      ],
      holds: (_tails, _heads, ns, es, _first, ...named) =>
        holds(
          ns.flatMap((present, at) => (present ? [first + at] : [])),
          es.flatMap((present, at) => (present ? [[tails[at], heads[at]]] : [])),
          ...named,
        ),
    };
  };
}

function onSuccessors(maySkip) {
  return (file) => {
    const [count, first] = [file.oneOf([4, 4, 3, 2, 1, 0]), file.pick(4) - 1];
    const holds = (next) => {
      const arcs = next.map((head, at) => [first + at, head]).filter(([tail, head]) => tail !== head);
      const nodes = arcs.map(([tail]) => tail);
      return (maySkip || arcs.length === count) && nodes.every((node) => spans(nodes, arcs, node));
    };
    return { args: [list(several(count, () => integer(file, first, count))), fixed(first)], holds };
  };
}

function regular(file) {
  const [states, width, first] = [1 + file.pick(4), 1 + file.pick(3), file.pick(4) - 1];
  const cells = several(states * width, () => states - file.pick(states + 1));
  const start = 1 + file.pick(states);
  const final = several(states, (at) => at + 1).filter(() => file.pick(3) < 2);
  const row = list(several(file.oneOf([3, 4, 2, 1, 0]), () => integer(file, first, width)));
  const step = (state, symbol) =>
    state > 0 && symbol >= first && symbol < first + width ? cells[(state - 1) * width + symbol - first] : 0;
  return {
    args: [
      row,
      fixed(several(width, (at) => first + at)),
      fixed(cells),
      fixed(start),
      fixed(final, file.setText(final)),
    ],
    holds: (word) => final.includes(word.reduce(step, start)),
  };
}

const CASES = {
  ...Object.fromEntries(Object.entries(PROPERTIES).map(([name, property]) => [name, onGraph(property)])),
  circuit: onSuccessors(false),
  subcircuit: onSuccessors(true),
  regular,
};

test("none is left out", () => {
  const names = Object.keys({ ...GRAPH_RELATIONS, ...REGULAR_RELATIONS }).map((key) =>
    key.replace(/^fano_|\/.*/g, ""),
  );
  expect(names.sort()).toEqual(Object.keys(CASES).sort());
});

test.each(Object.entries(CASES))(
  "%s agrees with brute force, plain, reified and half reified",
  (name, make) => {
    forRandomChoices(80, (pick) => {
      const file = new RandomFile(pick);
      const { args, holds } = make(file);
      const suffix = file.oneOf(["", "", "_reif", "_imp"]);
      const control = suffix ? flag(file) : fixed(true);
      file.constraints.push(
        `fano_${name}${suffix}(${[...args, ...(suffix ? [control] : [])].map(({ text }) => text)})`,
      );
      file.predicates.push((values) => {
        const [wanted, truth] = [control.at(values), holds(...args.map((arg) => arg.at(values)))];
        return suffix === "_imp" ? !wanted || truth : wanted === truth;
      });
      const options = { consistency: file.oneOf(CONSISTENCIES), seed: pick(100) };
      expect(allSolutions(file.text(), options), file.text() + JSON.stringify(options)).toEqual(
        file.expected(),
      );
    });
  },
);

test.each([
  [
    "fano_dag([1], [3], [true, true], [true], 1)",
    "argument 2 of fano_dag must hold only nodes, which are 1..2",
  ],
  ["fano_dag([1, 2], [2], [true, true], [true], 1)", "argument 1 of fano_dag must have 1 items"],
  ["fano_regular([1], [1, 2], [1, 1, 1], 1, {1})", "argument 3 of fano_regular must have rows of 2 states"],
  ["fano_regular([1], [1, 1], [1, 1], 1, {1})", "argument 2 of fano_regular must be ascending"],
  ["fano_regular([1], [1, 2], [1, 2], 1, {1})", "argument 3 of fano_regular must be within 0..1"],
  ["fano_regular([1], [1, 2], [1, 1], 2, {1})", "argument 4 of fano_regular must be within 1..1"],
  ["fano_regular([1], [1, 2], [1, 1], 1, s)", "argument 5 of fano_regular must be a constant set"],
])("%s is refused", (call, message) => {
  expect(() => allSolutions(`var set of 1..2: s; constraint ${call}; solve satisfy;`)).toThrow(message);
});
