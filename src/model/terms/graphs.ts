// What the properties of a graph mean, on plain values.
import { indices } from "../../common/lists.js";
import type { GraphProperty } from "./terms.js";

/** How many nodes are at fault: zero exactly if the property holds. `present` has a truth value for each of the term's arguments. */
export function defectsIn(
  { property, topology, from, to }: GraphProperty,
  present: readonly boolean[],
): number {
  const { nodeCount, tails, heads } = topology;
  const nodes = indices(nodeCount).filter((node) => present[node]);
  const arcs = indices(tails.length).filter((arc) => present[nodeCount + arc]);
  const successors = indices(nodeCount).map((): number[] => []);
  const directed = topology.directed && property !== "connected";
  for (const arc of arcs) {
    successors[tails[arc]].push(heads[arc]);
    if (!directed) successors[heads[arc]].push(tails[arc]);
  }
  if (property === "acyclic") return nodesOnCycles(successors, directed);
  const start = property === "connected" ? nodes[0] : from;
  const reached = new Set(present[start] ? [start] : []);
  for (const node of reached) for (const next of successors[node]) if (present[next]) reached.add(next);
  if (property === "reaches") return Number(!reached.has(to));
  const unreached = nodes.length - reached.size;
  if (property === "connected") return unreached;
  if (property === "rooted") return unreached + Number(!present[from]);
  // A tree without a fork is a path, which ends at the one node that leads no further.
  const waysOn = (node: number): number => successors[node].length - (directed || node === from ? 0 : 1);
  const forks = nodes.filter((node) => waysOn(node) !== (node === to ? 0 : 1)).length;
  return (
    unreached +
    forks +
    Number(!present[from]) +
    Number(!present[to]) +
    Number(arcs.length !== nodes.length - 1)
  );
}

/** How many are left after peeling off the nodes that no cycle could enter. */
function nodesOnCycles(successors: readonly (readonly number[])[], directed: boolean): number {
  const entries = successors.map(() => 0);
  for (const node of successors.flat()) entries[node]++;
  const tooFew = directed ? 0 : 1;
  const peeled = new Set([...entries.keys()].filter((node) => entries[node] <= tooFew));
  for (const node of peeled)
    for (const next of successors[node]) if (--entries[next] <= tooFew) peeled.add(next);
  return successors.length - peeled.size;
}
