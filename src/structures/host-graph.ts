import { checkType, tooMany } from "../common/checks.js";
import { describe, invalid } from "../common/errors.js";
import { MAX_UNIVERSE } from "../model/terms/build.js";
import {
  checkElement,
  checkElements,
  compareElements,
  type Element,
  type Elements,
  rankOf,
  sortedSet,
} from "../model/terms/elements.js";
import type { Topology } from "../model/terms/terms.js";
import { keyedTuple } from "./ground.js";
import { checkPairs, type Pair } from "./pairs.js";

export interface GraphOptions<N extends Element> {
  /** Pairs of two different nodes. */
  readonly arcs: Iterable<Pair<N>>;
  readonly directed: boolean;
  /** Default: the ends of the arcs. */
  readonly nodes?: Iterable<N>;
}

/** @internal */
export const GRAPH_OPTIONS: readonly string[] = ["arcs", "directed", "nodes"];

type Ends = readonly [Element, Element];

/** @internal All the nodes and arcs that a graph expression can have. Arcs go in the order of their keys. */
export class HostGraph {
  readonly nodes: Elements;
  /** By key. Without directions, the smaller end is first. */
  readonly arcs: ReadonlyMap<Element, Ends>;
  /** The ends in the user's order. */
  readonly given: readonly Ends[];
  readonly topology: Topology;
  /** By node's rank. */
  private readonly incident: Element[][];

  constructor({ arcs, directed, nodes }: GraphOptions<Element>, caller: string) {
    checkType(directed, "boolean", `${caller}: directed`);
    const pairs = checkPairs(arcs, checkElement, `${caller}: arcs`);
    if (pairs.length > MAX_UNIVERSE) throw tooMany(`${caller}: arcs`, MAX_UNIVERSE, "arcs");
    this.nodes = nodes === undefined ? sortedSet(pairs.flat()) : checkElements(nodes, `${caller}: nodes`);
    const byKey = new Map<Element, Ends>();
    for (const [at, ends] of pairs.entries()) {
      const place = `${caller}: arcs[${at}]`;
      if (ends[0] === ends[1])
        throw invalid(place, `joins ${describe(ends[0])} to itself, and loops are not supported`);
      const stray = ends.find((end) => rankOf(this.nodes, end) < 0);
      if (stray !== undefined) throw invalid(place, `ends at ${describe(stray)}, which is not in nodes`);
      const key = keyOf(oriented(ends, directed));
      if (!byKey.has(key)) byKey.set(key, ends);
    }
    const keys = sortedSet(byKey.keys());
    this.given = keys.map((key) => byKey.get(key) as Ends);
    this.arcs = new Map(keys.map((key, at) => [key, oriented(this.given[at], directed)]));
    const [tails, heads] = [0, 1].map((side) => this.given.map((ends) => rankOf(this.nodes, ends[side])));
    this.topology = { nodeCount: this.nodes.length, tails, heads, directed };
    this.incident = this.nodes.map(() => []);
    for (const [arc, key] of keys.entries())
      for (const end of [tails[arc], heads[arc]]) this.incident[end].push(key);
  }

  /** Returns its rank. */
  checkNode(node: unknown, argument: string): number {
    const rank = rankOf(this.nodes, checkElement(node, argument));
    if (rank < 0) throw invalid(argument, `is ${describe(node)}, which is not a node of the graph`);
    return rank;
  }

  /** Undefined if there is no such arc. */
  keyOf(from: Element, to: Element): Element | undefined {
    const key = keyOf(oriented([from, to], this.topology.directed));
    return this.arcs.has(key) ? key : undefined;
  }

  keysAt(rank: number): Elements {
    return this.incident[rank];
  }

  adjacentTo(rank: number): Elements {
    const ends = this.incident[rank].flatMap((key) => this.arcs.get(key) as Ends);
    return sortedSet(ends.filter((end) => end !== this.nodes[rank]));
  }

  /** Copies of the arcs, by their first ends and then their second. */
  sorted(keys: Elements): Ends[] {
    const arcs = keys.map((key): Ends => [...(this.arcs.get(key) as Ends)]);
    return arcs.sort((a, b) => compareElements(a[0], b[0]) || compareElements(a[1], b[1]));
  }
}

function oriented([from, to]: Ends, directed: boolean): Ends {
  return directed || compareElements(from, to) < 0 ? [from, to] : [to, from];
}

function keyOf(ends: Ends): Element {
  return keyedTuple(ends.map((end) => ({ key: end, value: end }))).key;
}
