import { expect, test } from "vitest";
import { count, graphOf, graphVar, Model, mapVar, range, solve } from "../../src/index.js";
import { product, total } from "../support/plain.js";
import { forRandomChoices } from "../support/random-model.js";
import { CONSISTENCIES } from "../support/reference.js";
import { lift } from "../support/terms.js";
import {
  isAcyclic,
  isConnected,
  isPath,
  isTreeFrom,
  joins,
  pathsBetween,
  randomGraph,
  subgraphsOf,
} from "./plain-graphs.js";
import { atom, constant, NO_TEMPLATES, show, testKinds } from "./world.js";

function graph(w, directed, nodes, arcCount, isConstant = false) {
  const host = randomGraph(w.pick, nodes, directed, arcCount);
  const arcs = host.arcs.map((ends) => (directed || w.pick(2) ? ends : ends.toReversed()));
  const options = { nodes, arcs, directed };
  return isConstant
    ? constant(host, graphOf(options))
    : w.declare(graphVar(w.model, options), subgraphsOf(host));
}

/** Both callbacks get a graph and two of its nodes; `compute` gets the direction between them. */
const kind = (combine) => (build, compute) => (w) => {
  const [directed, nodes] = [
    w.pick(2) === 1,
    w.oneOf([
      [0, 1, 2, 3],
      ["a", "b", "c", "d"],
      [-1, 5, 70],
    ]),
  ];
  const [a, b] = [w.oneOf(nodes), w.oneOf(nodes)];
  const g = graph(w, directed, nodes, w.oneOf([5, 5, 4, 3, 0]), w.pick(5) === 4);
  return combine(
    w,
    lift(
      [g],
      (term) => build(term, a, b),
      (value) => compute(value, directed, a, b),
    ),
  );
};
const property = kind((_, constraint) => constraint);
const measure = kind((w, expression) => w.pinned(expression));
const nodesWhere = ({ nodes }, holds) => new Set([...nodes].filter(holds));
const weigh = (a, b) => ((`${a}`.charCodeAt(0) * `${b}`.charCodeAt(0)) % 7) - 2;
const isSubgraph = (a, b) =>
  [...a.nodes].every((node) => b.nodes.has(node)) && a.arcs.every((ends) => joins(b, true, ...ends));

const ofTwo = (name, compute) => (w) => {
  const directed = w.pick(2) === 1;
  const both = [
    graph(w, directed, [1, 2, 3], 2),
    graph(
      w,
      directed,
      w.oneOf([
        [1, 2],
        [1, 2, 3],
      ]),
      2,
      w.pick(2),
    ),
  ];
  return atom(both, (a, b) => a[name](b), compute);
};

const embeds = (induced) => (w) => {
  const [directed, unknown] = [w.pick(2) === 1, w.pick(3)];
  const [small, large] = [
    unknown === 0 ? ["p", "q", "r"] : ["p", "q"],
    unknown === 0 ? [1, 2, 3, 4] : [1, 2, 3],
  ];
  const pattern = graph(w, directed, small, w.pick(3), unknown !== 1);
  const host = graph(w, directed, large, unknown === 0 ? 4 : 2, unknown !== 2);
  const map = w.declare(mapVar(w.model, { from: pattern.term.nodes, to: large }), (tuple) =>
    product([...pattern.at(tuple).nodes].map((a) => large.map((b) => [a, b]))).map((all) => new Map(all)),
  );
  const fits = (g, p, f) =>
    new Set([...f.values()].filter((node) => g.nodes.has(node))).size === f.size &&
    product([[...p.nodes], [...p.nodes]]).every(([a, b]) => {
      const isThere = joins(g, directed, f.get(a), f.get(b));
      return joins(p, directed, a, b) ? isThere : !(induced && isThere);
    });
  return atom([host, pattern, map], (g, p, f) => g.embeds(p, f, { induced }), fits);
};

testKinds(2, {
  nodes: measure(
    (g) => g.nodes,
    (g) => g.nodes,
  ),
  arcs: measure(
    (g) => g.arcs,
    (g) => new Set(g.arcs),
  ),
  hasArc: property((g, a, b) => g.hasArc(a, b), joins),
  successors: measure(
    (g, a) => g.successors(a),
    (g, directed, a) => nodesWhere(g, (b) => joins(g, directed, a, b)),
  ),
  predecessors: measure(
    (g, a) => g.predecessors(a),
    (g, directed, a) => nodesWhere(g, (b) => joins(g, directed, b, a)),
  ),
  neighbours: measure(
    (g, a) => g.neighbours(a),
    (g, _, a) => nodesWhere(g, (b) => joins(g, false, a, b)),
  ),
  degree: measure(
    (g, a) => g.degree(a),
    (g, _, a) => g.arcs.filter((ends) => ends.includes(a)).length,
  ),
  weight: measure(
    (g) => g.weight(weigh),
    (g) => total(g.arcs.map((ends) => weigh(...ends))),
  ),
  isSubgraphOf: ofTwo("isSubgraphOf", isSubgraph),
  equals: ofTwo("equals", (a, b) => show(a) === show(b)),
});

testKinds(4, {
  reaches: property(
    (g, a, b) => g.reaches(a, b),
    (...args) => pathsBetween(...args).length > 0,
  ),
  isPath: property((g, a, b) => g.isPath(a, b), isPath),
  isConnected: property((g) => g.isConnected(), isConnected),
  isAcyclic: property((g) => g.isAcyclic(), isAcyclic),
  isTree: property(
    (g) => g.isTree(),
    (g, directed) => [...g.nodes].some((root) => isTreeFrom(g, directed, root)),
  ),
  "isTree with a root": property((g, a) => g.isTree(a), isTreeFrom),
  embeds: embeds(false),
  "embeds, induced": embeds(true),
});

test.each(CONSISTENCIES)("a constant graph's cycle is seen without a template at %s", (consistency) => {
  const model = new Model();
  model.add(
    graphOf({
      arcs: [
        [1, 2],
        [2, 3],
        [3, 1],
      ],
      directed: true,
    }).isAcyclic(),
  );
  expect(solve(model, { consistency, testing: { budget: NO_TEMPLATES } }).status).toBe("unsatisfiable");
});

test("the propagators' explanations hold on graphs that take some search", () => {
  forRandomChoices(30, (pick) => {
    const directed = pick(2) === 1;
    const host = randomGraph(pick, range(0, 5), directed, directed ? 9 : 8);
    const rules = [
      [(g) => g.reaches(0, 5), (g) => pathsBetween(g, directed, 0, 5).length > 0],
      [(g) => g.reaches(4, 1), (g) => pathsBetween(g, directed, 4, 1).length > 0],
      [(g) => g.isConnected(), isConnected],
      [(g) => g.isAcyclic(), (g) => isAcyclic(g, directed)],
      [(g) => g.isTree(2), (g) => isTreeFrom(g, directed, 2)],
    ];
    const chosen = [rules[pick(5)], rules[pick(5)]];
    const model = new Model();
    const g = graphVar(model, { ...host, directed });
    const size = 3 + pick(3);
    model.add(
      g.arcs.size.equals(size),
      chosen.map(([build]) => build(g)),
    );
    const expected = subgraphsOf(host).filter(
      (one) => one.arcs.length === size && chosen.every(([, holds]) => holds(one)),
    );
    const options = { consistency: "learning", branching: [], seed: pick(9), testing: { audit: true } };
    expect(count(model, options).count).toBe(BigInt(expected.length));
  });
});
