// Graphs as `{ nodes, arcs }`, and their properties by listing paths. It shares no code with the solver.
import { product, subsetsOf } from "../support/plain.js";

export const joins = ({ arcs }, directed, a, b) =>
  arcs.some(([x, y]) => (x === a && y === b) || (!directed && x === b && y === a));

/** Every path from the node that visits none twice, as its nodes. */
function pathsFrom(graph, directed, start) {
  const paths = graph.nodes.has(start) ? [[start]] : [];
  for (const path of paths) {
    for (const next of graph.nodes)
      if (!path.includes(next) && joins(graph, directed, path.at(-1), next)) paths.push([...path, next]);
  }
  return paths;
}

export const pathsBetween = (graph, directed, from, to) =>
  pathsFrom(graph, directed, from).filter((path) => path.at(-1) === to);

export const isPath = (graph, directed, from, to) =>
  graph.arcs.length === graph.nodes.size - 1 &&
  pathsBetween(graph, directed, from, to).some((path) => path.length === graph.nodes.size);

export const isConnected = (graph) =>
  [...graph.nodes].every((node) => pathsBetween(graph, false, [...graph.nodes][0], node).length > 0);

export const isAcyclic = (graph, directed) =>
  [...graph.nodes].every((node) =>
    pathsFrom(graph, directed, node).every(
      (path) => path.length < (directed ? 2 : 3) || !joins(graph, directed, path.at(-1), node),
    ),
  );

export const isTreeFrom = (graph, directed, root) =>
  graph.arcs.length === graph.nodes.size - 1 &&
  [...graph.nodes].every((node) => pathsBetween(graph, directed, root, node).length === 1);

export const subgraphsOf = ({ nodes, arcs }) =>
  subsetsOf([...nodes]).flatMap((kept) =>
    subsetsOf(arcs.filter((ends) => ends.every((end) => kept.includes(end)))).map((some) => ({
      nodes: new Set(kept),
      arcs: some,
    })),
  );

/** `nodes` is ascending, so an arc without direction has its smaller end first. */
export function randomGraph(pick, nodes, directed, arcCount) {
  const spare = product([nodes, nodes]).filter(([a, b]) => (directed ? a !== b : a < b));
  const take = () => spare.splice(pick(spare.length), 1)[0];
  return { nodes: new Set(nodes), arcs: Array.from({ length: Math.min(arcCount, spare.length) }, take) };
}
