import { tooMany } from "../common/checks.js";
import * as build from "../model/terms/build.js";
import type { Element } from "../model/terms/elements.js";
import type { BoolTerm, SetTerm } from "../model/terms/terms.js";
import type { HostGraph } from "./host-graph.js";
import type { RelationExpression } from "./relation.js";

/** What an embedding reads of a graph expression. */
interface GraphTerms {
  readonly host: HostGraph;
  readonly nodes: { readonly term: SetTerm };
  successors(node: Element): { readonly term: SetTerm };
  predecessors(node: Element): { readonly term: SetTerm };
  joins(from: Element, to: Element): BoolTerm;
}

const MAX_CONDITIONS = 1_000_000;

/** @internal Wherever a node of the pattern is put, its neighbours must go to that place's neighbours. */
export function embedding(
  pattern: GraphTerms,
  graph: GraphTerms,
  map: RelationExpression<Element, Element, unknown>,
  induced: boolean,
): BoolTerm {
  const { host } = pattern;
  const related = induced ? host.nodes.length ** 2 : host.nodes.length + 2 * host.arcs.size;
  if (related * graph.host.nodes.length > MAX_CONDITIONS)
    throw tooMany("embeds: the pattern times the graph", MAX_CONDITIONS, "conditions");
  const imageOf = (node: Element): SetTerm => map.successors(node).term;
  const images = host.nodes.map(imageOf);
  const atMostOne = images.map(() => ({ min: 0, max: 1 }));
  const parts = [
    build.relate("equal", map.domain.term, pattern.nodes.term),
    build.relate("subset", map.range.term, graph.nodes.term),
    build.packing(images, [], atMostOne),
  ];
  for (const place of graph.host.nodes) {
    const [onwards, backwards] = [graph.successors(place).term, graph.predecessors(place).term];
    for (const [rank, node] of host.nodes.entries()) {
      const isHere = build.has(images[rank], place);
      const keep = (arc: BoolTerm, relation: "subset" | "disjoint", other: Element, ends: SetTerm): number =>
        parts.push(build.implies(build.all([isHere, arc]), build.relate(relation, imageOf(other), ends)));
      for (const other of induced ? host.nodes : host.adjacentTo(rank)) {
        if (host.keyOf(node, other)) keep(pattern.joins(node, other), "subset", other, onwards);
        if (host.topology.directed && host.keyOf(other, node))
          keep(pattern.joins(other, node), "subset", other, backwards);
        if (induced && other !== node)
          keep(build.not(pattern.joins(node, other)), "disjoint", other, onwards);
      }
    }
  }
  return build.all(parts);
}
