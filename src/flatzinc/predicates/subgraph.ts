// A graph as MiniZinc gives it, which unlike a `graph` term may have loops and parallel edges.
import { groupBy } from "../../common/lists.js";
import * as build from "../../model/terms/build.js";
import type { BoolTerm, GraphProperty, IntTerm } from "../../model/terms/terms.js";

/** Its ends count from 0. */
export interface Edge {
  readonly tail: number;
  readonly head: number;
  readonly present: BoolTerm;
}

export interface Subgraph {
  /** Whether each is present. */
  readonly nodes: readonly BoolTerm[];
  readonly edges: readonly Edge[];
  readonly directed: boolean;
}

/** The edges that are not loops, grouped by their ends. */
function bundlesOf({ nodes, edges, directed }: Subgraph): Edge[][] {
  const keyOf = ({ tail, head }: Edge): number =>
    directed || tail < head ? tail * nodes.length + head : head * nodes.length + tail;
  return [
    ...groupBy(
      edges.filter(({ tail, head }) => tail !== head),
      keyOf,
    ).values(),
  ];
}

/** The property of the graph with its loops left out and its parallel edges merged. */
export function simplified(
  graph: Subgraph,
  property: GraphProperty["property"],
  from: number = 0,
  to: number = 0,
): BoolTerm {
  const { nodes, directed } = graph;
  const bundles = bundlesOf(graph);
  const tails = bundles.map(([{ tail }]) => tail);
  const heads = bundles.map(([{ head }]) => head);
  const arcs = bundles.map((bundle) => build.any(bundle.map(({ present }) => present)));
  const topology = { nodeCount: nodes.length, tails, heads, directed };
  return build.graph([...nodes, ...arcs], { property, topology, from, to });
}

export function countEdges(edges: readonly Edge[]): IntTerm {
  return build.plainSum(edges.map(({ present }) => build.indicator(present)));
}

export function hasNoLoop({ edges }: Subgraph): BoolTerm {
  return build.all(edges.filter(({ tail, head }) => tail === head).map(({ present }) => build.not(present)));
}

export function hasNoParallels(graph: Subgraph): BoolTerm {
  const bundles = bundlesOf(graph).filter((bundle) => bundle.length > 1);
  return build.all(bundles.map((bundle) => build.within(countEdges(bundle), { min: 0, max: 1 })));
}

/** Both ends of a present edge are present. */
export function isClosed({ nodes, edges }: Subgraph): BoolTerm {
  return build.all(
    edges.flatMap(({ tail, head, present }) => [tail, head].map((end) => build.implies(present, nodes[end]))),
  );
}
