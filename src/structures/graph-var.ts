import { checkOptions } from "../common/checks.js";
import { describe, invalid } from "../common/errors.js";
import type { Model, Widened } from "../model/model.js";
import * as build from "../model/terms/build.js";
import {
  checkElement,
  checkElements,
  type Element,
  type Elements,
  sortedSet,
} from "../model/terms/elements.js";
import type { BoolTerm } from "../model/terms/terms.js";
import type { CompoundVar, SetVar } from "../model/variables.js";
import { asVariable, checkDeclaration } from "./compound.js";
import { GraphExpression } from "./graph.js";
import { GRAPH_OPTIONS, type GraphOptions, HostGraph } from "./host-graph.js";
import { checkPairs } from "./pairs.js";

/** `nodes` and `arcs` are the most that the graph can have. */
export interface GraphVarOptions<N extends Element> extends GraphOptions<N> {
  readonly name?: string;
}

/** Its set of nodes is a variable too. */
export interface GraphVar<N extends Element = number> extends GraphExpression<N>, CompoundVar {
  readonly nodes: SetVar<N>;
}

/** An unknown subgraph of the given graph. */
export function graphVar<N extends Element>(model: Model, options: GraphVarOptions<N>): GraphVar<Widened<N>> {
  const name = checkDeclaration(model, options, GRAPH_OPTIONS, "graphVar");
  const host = new HostGraph(options, "graphVar");
  const nodes = model.setVar({ subsetOf: host.nodes, name: `${name}.nodes` });
  const arcs = model.setVar({ subsetOf: host.arcs.keys(), name: `${name}.arcs` });
  const needsEnds = ([key, ends]: [Element, readonly Element[]]): BoolTerm[] =>
    ends.map((end) => build.implies(build.has(arcs.term, key), build.has(nodes.term, end)));
  model.declare(name, [...host.arcs].flatMap(needsEnds));
  const graph = new GraphExpression<Widened<N>>(host, nodes.term, arcs.term);
  return asVariable(
    model,
    Object.assign(graph, { nodes: nodes as SetVar<Widened<N>> }),
    name,
    [nodes, arcs],
    (value, argument) => encodeGraph(host, value, argument),
    (item, part) => (part === 0 ? item : host.arcs.get(item)?.slice()),
  );
}

function encodeGraph(host: HostGraph, value: unknown, argument: string): Elements[] {
  if (typeof value !== "object" || value === null || !("nodes" in value && "arcs" in value))
    throw invalid(argument, `must be a graph, with nodes and arcs, not ${describe(value)}`);
  const arcs = checkPairs(value.arcs as Iterable<unknown>, checkElement, `${argument}.arcs`);
  return [
    checkElements(value.nodes as Iterable<Element>, `${argument}.nodes`),
    sortedSet(arcs.flatMap(([from, to]) => host.keyOf(from, to) ?? [])),
  ];
}

/** A constant graph. */
export function graphOf<N extends Element>(options: GraphOptions<N>): GraphExpression<Widened<N>> {
  checkOptions(options, GRAPH_OPTIONS, "graphOf");
  const host = new HostGraph(options, "graphOf");
  return new GraphExpression(host, build.setConstant(host.nodes), build.setConstant([...host.arcs.keys()]));
}
