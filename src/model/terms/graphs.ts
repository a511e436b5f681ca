// What the properties of a graph mean, on plain values.
import { indices } from "../../common/lists.js";
import type { GraphProperty } from "./terms.js";

/** `present` has a truth value for each of the term's arguments. */
export function hasProperty(
  { property, topology, from, to }: GraphProperty,
  present: readonly boolean[],
): boolean {
  const { nodeCount, tails, heads } = topology;
  const nodes = indices(nodeCount).filter((node) => present[node]);
  const arcs = indices(tails.length).filter((arc) => present[nodeCount + arc]);
  const successors = indices(nodeCount).map((): number[] => []);
  const directed = topology.directed && property !== "connected";
  for (const arc of arcs) {
    successors[tails[arc]].push(heads[arc]);
    if (!directed) successors[heads[arc]].push(tails[arc]);
  }
  if (property === "acyclic") return isAcyclic(successors, directed);
  const start = property === "connected" ? nodes[0] : from;
  const reached = new Set(present[start] ? [start] : []);
  for (const node of reached) for (const next of successors[node]) if (present[next]) reached.add(next);
  if (property === "reaches") return reached.has(to);
  if (property === "connected") return reached.size === nodes.length;
  if (!present[from] || reached.size < nodes.length) return false;
  if (property === "rooted") return true;
  // A tree without a fork is a path, which ends at the one node that leads no further.
  const waysOn = (node: number): number => successors[node].length - (directed || node === from ? 0 : 1);
  return (
    present[to] &&
    arcs.length === nodes.length - 1 &&
    nodes.every((node) => waysOn(node) === (node === to ? 0 : 1))
  );
}

/** Peels off the nodes that no cycle could enter. */
function isAcyclic(successors: readonly (readonly number[])[], directed: boolean): boolean {
  const entries = successors.map(() => 0);
  for (const node of successors.flat()) entries[node]++;
  const tooFew = directed ? 0 : 1;
  const peeled = new Set([...entries.keys()].filter((node) => entries[node] <= tooFew));
  for (const node of peeled)
    for (const next of successors[node]) if (--entries[next] <= tooFew) peeled.add(next);
  return peeled.size === successors.length;
}
