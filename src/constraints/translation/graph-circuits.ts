// The properties of a graph as circuits. A fixpoint is unrolled once for each node at most; a diagram shows
// when it has been reached, and stops early.

import { FALSE, TRUE } from "../../bdd/edge.js";
import type { GraphProperty } from "../../model/terms/terms.js";
import { Adjacency } from "./adjacency.js";
import { LinearForm } from "./linear-form.js";
import type { Bit, Logic } from "./logic.js";

interface Gates extends Logic {
  within(form: LinearForm, min: number, max: number): Bit;
}

/** A property, with the bits of its nodes and arcs. */
export interface GraphBits extends Pick<GraphProperty, "property" | "from" | "to"> {
  readonly adjacency: Adjacency;
  readonly nodes: readonly Bit[];
  readonly arcs: readonly Bit[];
}

export function graphBits({ property, topology, from, to }: GraphProperty, bits: readonly Bit[]): GraphBits {
  const adjacency = new Adjacency(topology, topology.directed && property !== "connected");
  const { nodeCount } = topology;
  return { property, from, to, adjacency, nodes: bits.slice(0, nodeCount), arcs: bits.slice(nodeCount) };
}

export function graphCircuit(gates: Gates, graph: GraphBits): Bit {
  const { property, nodes, from, to } = graph;
  if (property === "acyclic") return cycleIn(gates, graph) ^ 1;
  const degrees = gates.all(
    property === "path" ? pathBalances(graph).map((form) => gates.within(form, 0, 0)) : [],
  );
  const reached = reachedNodes(gates, graph, degrees);
  if (property === "reaches") return reached[to];
  const allReached = gates.all(nodes.map((present, node) => gates.any([present ^ 1, reached[node]])));
  return property === "connected" ? allReached : gates.all([reached[from], allReached]);
}

/** Sums that are zero along a path: a node on it has one arc in, unless it is first, and one out, unless it is last. */
export function pathBalances({ adjacency, nodes, arcs, from, to }: GraphBits): LinearForm[] {
  const balance = (node: number, incident: readonly number[], ends: readonly number[]): LinearForm => {
    const form = new LinearForm().addBit(nodes[node], -ends.length);
    for (const halfEdge of incident) form.addBit(arcs[adjacency.arcs[halfEdge]], 1);
    return form.addBit(TRUE, ends.filter((end) => end === node).length);
  };
  return nodes.flatMap((_, node) =>
    adjacency.directed
      ? [balance(node, adjacency.entering[node], [from]), balance(node, adjacency.leaving[node], [to])]
      : [balance(node, adjacency.leaving[node], [from, to])],
  );
}

/** None is reached unless `condition` holds, which keeps the diagrams on the way small. */
function reachedNodes(
  gates: Gates,
  { property, adjacency, nodes, arcs, from }: GraphBits,
  condition: Bit,
): Bit[] {
  let noneBefore: Bit = condition;
  const reached = nodes.map((present, node): Bit => {
    if (property !== "connected") return node === from ? gates.all([condition, present]) : FALSE;
    const isFirst = gates.all([noneBefore, present]);
    noneBefore = gates.all([noneBefore, present ^ 1]);
    return isFirst;
  });
  return iterate(reached, (node) => {
    const ways = adjacency.entering[node].map((halfEdge) =>
      gates.all([reached[adjacency.tails[halfEdge]], arcs[adjacency.arcs[halfEdge]]]),
    );
    return gates.any([reached[node], gates.all([nodes[node], gates.any(ways)])]);
  });
}

/** Peels off the nodes that no cycle could leave. A cycle needs one way on, or without directions two. */
function cycleIn(gates: Gates, { adjacency, nodes, arcs }: GraphBits): Bit {
  const remaining = nodes.map((): Bit => TRUE);
  const stays = (node: number): Bit => {
    let [one, two]: Bit[] = [FALSE, FALSE];
    for (const halfEdge of adjacency.leaving[node]) {
      const way = gates.all([remaining[adjacency.heads[halfEdge]], arcs[adjacency.arcs[halfEdge]]]);
      if (!adjacency.directed) two = gates.any([two, gates.all([one, way])]);
      one = gates.any([one, way]);
    }
    return adjacency.directed ? one : two;
  };
  return gates.any(iterate(remaining, stays));
}

function iterate(bits: Bit[], update: (node: number) => Bit): Bit[] {
  for (let round = 0, changed = true; changed && round < bits.length; round++) {
    changed = false;
    for (const [node, before] of bits.entries()) {
      bits[node] = update(node);
      changed ||= bits[node] !== before;
    }
  }
  return bits;
}
