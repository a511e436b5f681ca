// Circuits, paths, trees and connectivity. A graph's arguments are the tails and heads of its edges, the
// Booleans of its nodes and edges, the number of its first node, and then its root or its two ends.
import { groupBy, indices } from "../../common/lists.js";
import { holds } from "../../model/terms/arithmetic.js";
import * as build from "../../model/terms/build.js";
import type { BoolTerm, IntTerm } from "../../model/terms/terms.js";
import type { Relations } from "./builtins.js";
import type { Operands } from "./operands.js";
import {
  countEdges,
  type Edge,
  hasNoLoop,
  hasNoParallels,
  isClosed,
  type Subgraph,
  simplified,
} from "./subgraph.js";

const ALWAYS = build.truth(true);

/** A node that an integer may name, counted from 0, and the condition that it does. */
interface NodeOption {
  readonly node: number;
  readonly chosen: BoolTerm;
}

function optionsOf(value: IntTerm, count: number, first: number): NodeOption[] {
  const nodes =
    build.valueCount(value) <= count
      ? build
          .possibleValues(value)
          .map((name) => name - first)
          .filter((node) => node >= 0 && node < count)
      : indices(count).filter((node) => holds(value, first + node));
  return nodes.map((node) => ({
    node,
    chosen: value.min === value.max ? ALWAYS : build.compare(value, "=", build.intConstant(first + node)),
  }));
}

function isFixed(options: readonly NodeOption[]): boolean {
  return options.length === 1 && options[0].chosen === ALWAYS;
}

/** A `graph` term has fixed ends. So an end that varies becomes a new node, joined to the one that is chosen. */
function withEnd(
  graph: Subgraph,
  options: readonly NodeOption[],
  side: "source" | "sink",
): [Subgraph, number] {
  if (isFixed(options)) return [graph, options[0].node];
  const end = graph.nodes.length;
  const links = options.map(
    ({ node, chosen }): Edge =>
      side === "source"
        ? { tail: end, head: node, present: chosen }
        : { tail: node, head: end, present: chosen },
  );
  return [{ ...graph, nodes: [...graph.nodes, ALWAYS], edges: [...graph.edges, ...links] }, end];
}

/** The root is present, and every present node can be reached from it. */
function isRooted(graph: Subgraph, roots: readonly NodeOption[]): BoolTerm {
  const isPresent = build.all([
    build.any(roots.map(({ chosen }) => chosen)),
    ...roots.map(({ node, chosen }) => build.implies(chosen, graph.nodes[node])),
  ]);
  if (roots.length === 0) return isPresent;
  // Without directions any present node serves, and search need not try each.
  if (!graph.directed && !isFixed(roots)) return build.all([isPresent, simplified(graph, "connected")]);
  const [extended, root] = withEnd(graph, roots, "source");
  return build.all([isPresent, simplified(extended, "rooted", root)]);
}

function isTree(graph: Subgraph, roots: readonly NodeOption[]): BoolTerm {
  const { nodes, edges, directed } = graph;
  const entering = directed ? [...groupBy(edges, ({ head }) => head).values()] : [];
  return build.all([
    isRooted(graph, roots),
    build.compare(countEdges(edges), "=", build.plainSum(nodes.map(build.indicator), -1)),
    // These follow from the rest, but prune sooner.
    hasNoLoop(graph),
    hasNoParallels(graph),
    simplified(graph, "acyclic"),
    ...entering.map((arcs) => build.within(countEdges(arcs), { min: 0, max: 1 })),
  ]);
}

function isPath(graph: Subgraph, sources: readonly NodeOption[], sinks: readonly NodeOption[]): BoolTerm {
  const [started, source] = withEnd(graph, sources, "source");
  const [extended, sink] = withEnd(started, sinks, "sink");
  return build.all([hasNoLoop(graph), hasNoParallels(graph), simplified(extended, "path", source, sink)]);
}

function isConnected(graph: Subgraph): BoolTerm {
  if (graph.nodes.length === 0) return build.truth(false);
  return build.all([build.any(graph.nodes), simplified(graph, "connected")]);
}

function subgraphOf(o: Operands, directed: boolean): Subgraph {
  const [nodes, flags, first] = [o.bools(2), o.bools(3), o.constant(4)];
  const [tails, heads] = [0, 1].map((at) => {
    const ends = o.constants(at, flags.length).map((name) => name - first);
    if (ends.some((end) => end < 0 || end >= nodes.length))
      throw o.wrong(at, `must hold only nodes, which are ${first}..${first + nodes.length - 1}`);
    return ends;
  });
  return {
    nodes,
    edges: flags.map((present, at) => ({ tail: tails[at], head: heads[at], present })),
    directed,
  };
}

/** `ends` is how many arguments name a node. */
function onGraph(
  directed: boolean,
  ends: number,
  property: (graph: Subgraph, ...ends: NodeOption[][]) => BoolTerm,
): Relations[string] {
  return (o: Operands): BoolTerm => {
    const graph = subgraphOf(o, directed);
    const options = indices(ends).map((at) => optionsOf(o.int(5 + at), graph.nodes.length, o.constant(4)));
    return build.all([isClosed(graph), property(graph, ...options)]);
  };
}

/** The standard decomposition lets an edge leave an absent node, though not enter one, and so does this. */
function dag(o: Operands): BoolTerm {
  const graph = subgraphOf(o, true);
  if (graph.nodes.length === 0) return ALWAYS;
  return build.all([
    ...graph.edges.map(({ head, present }) => build.implies(present, graph.nodes[head])),
    hasNoLoop(graph),
    simplified({ ...graph, nodes: graph.nodes.map(() => ALWAYS) }, "acyclic"),
  ]);
}

/** The arcs from each position to its successor, and the condition that these make a permutation. */
function successors(o: Operands): { count: number; edges: Edge[]; isPermutation: BoolTerm } {
  const [items, first] = [o.ints(0), o.constant(1)];
  const count = items.length;
  const edges = items.flatMap((item, tail) => {
    o.expand(Math.min(count, build.valueCount(item)));
    return optionsOf(item, count, first).map(
      ({ node, chosen }): Edge => ({ tail, head: node, present: chosen }),
    );
  });
  const inRange = items.map((item) => build.within(item, { min: first, max: first + count - 1 }));
  return { count, edges, isPermutation: build.all([...inRange, build.allDifferent(items)]) };
}

/** A permutation is one cycle if every node can be reached from the first. */
function circuit(o: Operands): BoolTerm {
  const { count, edges, isPermutation } = successors(o);
  if (count === 0) return ALWAYS;
  const graph = { nodes: indices(count).map(() => ALWAYS), edges, directed: true };
  return build.all([isPermutation, hasNoLoop(graph), simplified(graph, "rooted")]);
}

/** A permutation's cycles are its components, so the nodes that move must be connected. */
function subcircuit(o: Operands): BoolTerm {
  const { count, edges, isPermutation } = successors(o);
  if (count === 0) return ALWAYS;
  const nodes = o.ints(0).map((item, at) => build.compare(item, "!=", build.intConstant(o.constant(1) + at)));
  return build.all([isPermutation, simplified({ nodes, edges, directed: true }, "connected")]);
}

export const GRAPH_RELATIONS: Relations = {
  "fano_circuit/2": circuit,
  "fano_subcircuit/2": subcircuit,
  "fano_dag/5": dag,
  "fano_connected/5": onGraph(false, 0, isConnected),
  "fano_reachable/6": onGraph(false, 1, isRooted),
  "fano_dreachable/6": onGraph(true, 1, isRooted),
  "fano_tree/6": onGraph(false, 1, isTree),
  "fano_dtree/6": onGraph(true, 1, isTree),
  "fano_path/7": onGraph(false, 2, isPath),
  "fano_dpath/7": onGraph(true, 2, isPath),
};
