import { checkInteger, checkOptions, checkType } from "../common/checks.js";
import { describe, invalid } from "../common/errors.js";
import { Expression } from "../model/expressions/expression.js";
import { and, Constraint, IntExpression, SetExpression } from "../model/expressions/plain-expressions.js";
import * as build from "../model/terms/build.js";
import type { Element } from "../model/terms/elements.js";
import type { Evaluator } from "../model/terms/evaluate.js";
import type { BoolTerm, GraphProperty, SetTerm } from "../model/terms/terms.js";
import { embedding } from "./embedding.js";
import type { HostGraph } from "./host-graph.js";
import { type RelationLike, relationOf } from "./relation.js";
import { ValueSetExpression } from "./value-set.js";

/** A graph in a solution. Without directions, each arc has its smaller end first. */
export interface Graph<N extends Element = number> {
  readonly nodes: ReadonlySet<N>;
  readonly arcs: readonly (readonly [N, N])[];
}

/** A graph as a set of nodes and a set of arcs between them. */
export class GraphExpression<N extends Element = number> extends Expression<Graph<N>> {
  /** Only for the type checker: see `ChoiceOf`. */
  declare readonly choiceType?: N | readonly [N, N];
  readonly nodes: SetExpression<N>;
  /** Without directions, each arc has its smaller end first. `hasArc` takes either order. */
  readonly arcs: ValueSetExpression<readonly [N, N]>;
  /** @internal */
  readonly host: HostGraph;

  /** @internal */
  constructor(host: HostGraph, nodes: SetTerm, arcs: SetTerm) {
    super();
    this.host = host;
    this.nodes = new SetExpression(nodes);
    this.arcs = new ValueSetExpression({ term: arcs, values: host.arcs, maxSize: host.arcs.size });
  }

  /** @internal It mentions all of its variables. */
  get term(): BoolTerm {
    return build.relate("disjoint", this.nodes.term, this.arcs.term);
  }

  hasArc(from: N, to: N): Constraint {
    this.host.checkNode(from, "hasArc: from");
    this.host.checkNode(to, "hasArc: to");
    return new Constraint(this.joins(from, to));
  }

  /** Without directions, this and `predecessors` are the neighbours. */
  successors(node: N): SetExpression<N> {
    return this.around(node, "successors", (other) => this.joins(node, other));
  }

  predecessors(node: N): SetExpression<N> {
    return this.around(node, "predecessors", (other) => this.joins(other, node));
  }

  /** The nodes that share an arc with it, in either direction. */
  neighbours(node: N): SetExpression<N> {
    return this.around(node, "neighbours", (other) =>
      build.any([this.joins(node, other), this.joins(other, node)]),
    );
  }

  /** The number of arcs at the node, in and out. */
  degree(node: N): IntExpression {
    const incident = build.setConstant(this.host.keysAt(this.host.checkNode(node, "degree: node")));
    return new IntExpression(build.size(build.setOperation("intersection", [this.arcs.term, incident])));
  }

  /** The total weight of the arcs. `weigh` gets the ends of each as they were given. */
  weight(weigh: (from: N, to: N) => number): IntExpression {
    checkType(weigh, "function", "weight: weigh");
    const weights = this.host.given.map(([from, to]) =>
      checkInteger(weigh(from as N, to as N), `weight: the weight of ${describe(from)} to ${describe(to)}`),
    );
    return new IntExpression(build.weight(this.arcs.term, weights));
  }

  isSubgraphOf(other: GraphExpression<N>): Constraint {
    this.checkAlike(other, "isSubgraphOf: other");
    return new Constraint(build.relate("subset", this.nodes.term, other.nodes.term)).and(
      this.arcs.isSubsetOf(other.arcs),
    );
  }

  equals(other: GraphExpression<N>): Constraint {
    this.checkAlike(other, "equals: other");
    return new Constraint(build.relate("equal", this.nodes.term, other.nodes.term)).and(
      this.arcs.equals(other.arcs),
    );
  }

  /** Both nodes are in the graph, and its arcs lead from the one to the other. */
  reaches(from: N, to: N): Constraint {
    return new Constraint(
      this.property(
        "reaches",
        this.host.checkNode(from, "reaches: from"),
        this.host.checkNode(to, "reaches: to"),
      ),
    );
  }

  /** The whole graph is one path between the two nodes, which visits no node twice. */
  isPath(from: N, to: N): Constraint {
    return new Constraint(
      this.property("path", this.host.checkNode(from, "isPath: from"), this.host.checkNode(to, "isPath: to")),
    );
  }

  /** Whatever the directions of the arcs. True of a graph with no nodes. */
  isConnected(): Constraint {
    return new Constraint(this.property("connected"));
  }

  isAcyclic(): Constraint {
    return new Constraint(this.property("acyclic"));
  }

  /** It has a node from which there is exactly one path to every other: `root`, if that is given. */
  isTree(root?: N): Constraint {
    const spans =
      root === undefined
        ? this.property("connected")
        : this.property("rooted", this.host.checkNode(root, "isTree: root"));
    const oneParent = this.host.topology.directed
      ? this.host.nodes.map((node) => this.predecessors(node as N).size.atMost(1))
      : [];
    // That it has no cycle follows from the rest, but prunes sooner.
    return and(
      new Constraint(spans),
      this.arcs.size.plus(1).equals(this.nodes.size),
      oneParent,
      this.isAcyclic(),
    );
  }

  /**
   * `map` takes the pattern's nodes, and nothing else, to different nodes of this graph, and each of its arcs
   * to an arc. With `induced`, no other arc joins those nodes.
   */
  embeds<P extends Element>(
    pattern: GraphExpression<P>,
    map: RelationLike<P, N>,
    options: { readonly induced?: boolean } = {},
  ): Constraint {
    this.checkAlike(pattern, "embeds: pattern");
    checkOptions(options, ["induced"], "embeds");
    checkType(options.induced ?? false, "boolean", "embeds: induced");
    return new Constraint(embedding(pattern, this, relationOf(map, "embeds: map"), options.induced ?? false));
  }

  /** @internal */
  valueIn(evaluator: Evaluator): Graph<N> {
    const arcs = this.host.sorted(evaluator.set(this.arcs.term) ?? []) as [N, N][];
    return { nodes: this.nodes.valueIn(evaluator) as ReadonlySet<N>, arcs };
  }

  /** @internal */
  joins(from: Element, to: Element): BoolTerm {
    const key = this.host.keyOf(from, to);
    return key === undefined ? build.truth(false) : build.has(this.arcs.term, key);
  }

  private around(node: N, caller: string, isJoined: (other: Element) => BoolTerm): SetExpression<N> {
    const others = this.host.adjacentTo(this.host.checkNode(node, `${caller}: node`));
    return new SetExpression(build.setWhere(others, others.map(isJoined)));
  }

  private property(property: GraphProperty["property"], from: number = 0, to: number = 0): BoolTerm {
    const flags = [this.nodes.term, this.arcs.term].flatMap((set) =>
      set.universe.map((element) => build.has(set, element)),
    );
    return build.graph(flags, { property, topology: this.host.topology, from, to });
  }

  private checkAlike(other: unknown, argument: string): void {
    if (!(other instanceof GraphExpression))
      throw invalid(argument, `must be a graph from graphVar or graphOf, not ${describe(other)}`);
    const { directed } = this.host.topology;
    if (other.host.topology.directed !== directed)
      throw invalid(argument, `must be ${directed ? "directed" : "undirected"} too`);
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return "GraphExpression";
  }
}
