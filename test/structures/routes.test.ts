// Paths whose length is bounded or optimised, and pruning on graphs that are too large for a template.
import { expect, test, vi } from "vitest";
import { route } from "../../bench/structures/instances.js";
import { PathBound } from "../../src/constraints/graphs/path-bound.js";
import { graphVar, Model, propagate, randomOrder, range, solutions, solve } from "../../src/index.js";
import { total } from "../support/plain.js";
import { forRandomChoices } from "../support/random-model.js";
import { CONSISTENCIES } from "../support/reference.js";
import { pathsBetween, randomGraph } from "./plain-graphs.js";
import { NO_TEMPLATES, show } from "./world.js";

const stepsOf = (path) => path.slice(1).map((node, at) => [path[at], node]);

/** A long one has a path through all its nodes, and requires more of them than the bound can order. */
function randomRoute(pick, isLong) {
  const [directed, nodes] = [pick(2) === 1, range(0, isLong ? 16 : 5 + pick(2))];
  const oriented = ([a, b]) => (directed || a < b ? [a, b] : [b, a]);
  const extra = randomGraph(pick, nodes, directed, (directed ? 18 : 9) + pick(4)).arcs;
  const hops = isLong ? [...stepsOf(nodes), [2, 4], [3, 5], [4, 3], [8, 10], [9, 11], [10, 9]] : [];
  const lowest = [1, 0, -2][pick(3)];
  const lengths = new Map([...hops, ...extra].map((ends) => [`${oriented(ends)}`, lowest + pick(9)]));
  const host = {
    nodes: new Set(nodes),
    arcs: Array.from(lengths.keys(), (key) => key.split(",").map(Number)),
  };
  const [from, to] = isLong ? [0, 16] : [pick(3), 2 + pick(4)];
  const spared = [1 + pick(15), 1 + pick(15)];
  const required = nodes.filter((node) => (isLong ? !spared.includes(node) : pick(5) === 4));
  const hasTolls = pick(2);
  const tolls = nodes.map(() => (hasTolls ? lowest + pick(4) : 0));
  const lengthOf = (...ends) => lengths.get(`${oriented(ends)}`);
  const model = new Model();
  const graph = graphVar(model, { ...host, directed });
  model.add(graph.isPath(from, to), graph.nodes.isSupersetOf(required));
  const routes = pathsBetween(host, directed, from, to)
    .filter((path) => required.every((node) => path.includes(node)))
    .map((path) => ({
      shown: show({ nodes: new Set(path), arcs: stepsOf(path).map(oriented) }),
      cost: total(stepsOf(path).map((ends) => lengthOf(...ends))) + total(path.map((node) => tolls[node])),
    }));
  const cost = graph.weight(lengthOf).plus(graph.nodes.weight((node) => tolls[node]));
  return { model, graph, cost, routes };
}

const optionsFor = (pick, consistency) => ({
  consistency,
  seed: pick(9),
  branching: pick(3) === 2 ? randomOrder() : undefined,
  testing: { audit: true, budget: NO_TEMPLATES, member: [undefined, 0, 1, 2][pick(4)] },
});
const levelsFor = (pick) => ["learning", "auto", CONSISTENCIES[pick(CONSISTENCIES.length)]];

test.each([
  ["few", false, 40],
  ["over twelve", true, 4],
])("the best route with %s required nodes is that of brute force", (_, isLong, runs) => {
  const explained = vi.spyOn(PathBound.prototype, "explain");
  forRandomChoices(runs, (pick) => {
    const { model, cost, routes } = randomRoute(pick, isLong);
    const [sense, scale] = [
      ["minimize", 1],
      ["minimize", 3],
      ["maximize", -1],
      ["maximize", 1],
    ][pick(4)];
    model[sense](cost.times(scale).plus(5));
    const costs = routes.map((one) => one.cost * scale + 5);
    const best = (sense === "minimize" ? Math.min : Math.max)(...costs);
    for (const consistency of levelsFor(pick)) {
      const { status, objective } = solve(model, optionsFor(pick, consistency));
      expect([status, objective], consistency).toEqual(
        routes[0] ? ["optimal", best] : ["unsatisfiable", undefined],
      );
    }
  });
  expect(explained).toHaveBeenCalled();
  explained.mockRestore();
});

test.each([
  ["few", false, 30],
  ["over twelve", true, 3],
])("all routes within a budget are listed, with %s required nodes", (_, isLong, runs) => {
  forRandomChoices(runs, (pick) => {
    const { model, graph, cost, routes } = randomRoute(pick, isLong);
    const budget = (routes[pick(routes.length || 1)]?.cost ?? 9) - pick(2);
    const spare = model.intVar({ min: 0, max: 200 });
    const [constraint, allows] = [
      [cost.atMost(budget), (spent) => spent <= budget],
      [cost.equals(budget), (spent) => spent === budget],
      [cost.plus(spare.times(3)).atMost(budget), (spent) => spent <= budget],
      [cost.plus(spare.times(2)).equals(budget), (spent) => spent <= budget && (budget - spent) % 2 === 0],
    ][pick(4)];
    model.add(constraint);
    const expected = routes.filter((one) => allows(one.cost)).map(({ shown }) => shown);
    for (const consistency of levelsFor(pick)) {
      const all = solutions(model, { ...optionsFor(pick, consistency), projectOn: [graph] });
      expect(Array.from(all, (one) => show(one.value(graph))).sort(), consistency).toEqual(expected.sort());
    }
  });
});

test("a long undirected route needs little search, though the shortest walk doubles back", () => {
  const { arcs, from, to, required } = route("random", 10, 1);
  const lengths = new Map(arcs.map(([a, b, length]) => [`${a} ${b}`, length]));
  const model = new Model();
  const graph = graphVar(model, { arcs: arcs.map(([a, b]) => [a, b]), directed: false });
  model.add(graph.isPath(from, to), graph.nodes.isSupersetOf(required));
  model.minimize(graph.weight((a, b) => lengths.get(`${a} ${b}`)));
  expect(solve(model, { nodeLimit: 3000 }).status).toBe("optimal");
});

/** Two dense halves, joined only through node 100; and an island. */
function dumbbell(directed) {
  const half = (first) =>
    range(0, 39).flatMap((at) => [1, 7, 16].map((hop) => [first + at, first + ((at + hop) % 40)]));
  const model = new Model();
  const arcs = [...half(0), ...half(50), [20, 100], [100, 70], [200, 201]];
  return { model, graph: graphVar(model, { arcs, directed }) };
}

test.each([
  ["a directed tree", "bounds", true, (graph) => graph.isTree(0), false],
  ["a connected graph", "bounds", false, (graph) => graph.isConnected(), false],
  ["a graph with a route", "domain", true, (graph) => graph.reaches(0, 60), true],
])("%s is pruned at the root at %s, with no template", (_, consistency, directed, rule, keepsIsland) => {
  const { model, graph } = dumbbell(directed);
  model.add(rule(graph).named("rule"), graph.nodes.has(0), graph.nodes.has(60));
  const result = propagate(model, { consistency });
  const [nodes, arcs] = graph.parts.map((part) => result.domain(part).subsetBounds);
  expect(result.stats.split).toContain("rule");
  expect([...nodes.min]).toEqual([0, 20, 60, 70, 100]);
  expect(nodes.max.has(200)).toBe(keepsIsland);
  expect(arcs.min.size).toBe(2);
});

test("an arc that would close a cycle is removed at the root of a large graph", () => {
  const { model, graph } = dumbbell(false);
  model.add(
    graph.isAcyclic(),
    range(0, 6).map((node) => graph.hasArc(node, node + 1)),
  );
  const [, arcs] = graph.parts;
  expect(propagate(model, { consistency: "bounds" }).domain(arcs).subsetBounds.max.size).toBe(
    arcs.universe.length - 1,
  );
});
