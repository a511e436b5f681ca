import type { Literal } from "../../domains/bit-store.js";
import type { BitNetwork, Supposition } from "../network/bit-network.js";
import { DEFERRED, Propagator } from "../network/propagator.js";
import type { GraphBits } from "../translation/graph-circuits.js";
import { Dominators } from "./dominators.js";

const NONE = -1;

/**
 * Every present node, or for `reaches` just the last, has a route from the root. It removes the nodes that
 * have none, and puts in each node and arc that lies on all routes to a present one. For `connected`, any
 * present node serves as the root; otherwise the ends must be required beside it.
 *
 * A hint is a node that was removed; or, after those, a node that was put in; or, after those, a half-edge.
 */
export class Reachability extends Propagator {
  private readonly dominators: Dominators;
  private readonly isOpen: Uint8Array;
  /** By node: a present one that cannot be reached without it. */
  private readonly dependants: Int32Array;
  /** By hint: the two nodes whose route the inference was about. */
  private readonly roots: Int32Array;
  private readonly targets: Int32Array;

  constructor(
    network: BitNetwork,
    private readonly graph: GraphBits,
  ) {
    super(network);
    const { adjacency, nodes, arcs } = graph;
    network.meter.reserve(64 * (nodes.length + adjacency.arcs.length));
    this.dominators = new Dominators(adjacency);
    this.isOpen = new Uint8Array(adjacency.arcs.length);
    this.dependants = new Int32Array(nodes.length);
    this.roots = new Int32Array(2 * nodes.length + adjacency.arcs.length);
    this.targets = this.roots.slice();
    for (const literal of [...nodes, ...arcs]) this.subscribe(literal ^ 1, DEFERRED);
    for (const literal of nodes) this.subscribe(literal, DEFERRED);
  }

  propagate(): boolean {
    const { dominators, dependants, isOpen, store } = this;
    const { adjacency, nodes, arcs } = this.graph;

    const root = this.rootWhere((literal) => store.value(literal) > 0);
    if (root === NONE) return true;
    store.meter.spend(nodes.length + isOpen.length);
    for (let halfEdge = 0; halfEdge < isOpen.length; halfEdge++)
      isOpen[halfEdge] =
        store.value(arcs[adjacency.arcs[halfEdge]]) >= 0 && store.value(nodes[adjacency.heads[halfEdge]]) >= 0
          ? 1
          : 0;
    dominators.find(root, isOpen);
    for (let node = 0; node < nodes.length; node++) {
      dependants[node] = this.needsRoute(node) && store.value(nodes[node]) > 0 ? node : NONE;
      if (dominators.isReached(node) || !this.needsRoute(node)) continue;
      if (!this.conclude(nodes[node] ^ 1, node, root, node)) return false;
    }
    for (const node of dominators.postorder) {
      const target = dependants[node];
      if (target === NONE || node === root) continue;
      if (dependants[dominators.parents[node]] === NONE) dependants[dominators.parents[node]] = target;
      if (!this.conclude(nodes[node], nodes.length + node, root, target)) return false;
      const halfEdge = this.onlyEntry(node);
      if (
        halfEdge !== NONE &&
        !this.conclude(arcs[adjacency.arcs[halfEdge]], 2 * nodes.length + halfEdge, root, target)
      )
        return false;
    }
    return true;
  }

  /** Blames what shuts the target in: the absent arcs and nodes around all that could still reach it. */
  explain(_literal: Literal, hint: number, position: number, causes: Literal[]): void {
    const { store } = this;
    const { adjacency, nodes, arcs } = this.graph;
    const target = this.targets[hint];
    causes.push(nodes[this.roots[hint]]);
    if (hint >= nodes.length) causes.push(nodes[target]);
    const region = new Set([target]);
    const barriers: [tail: number, cause: Literal][] = [];
    for (const node of region) {
      store.meter.work += 1 + adjacency.entering[node].length;
      for (const halfEdge of adjacency.entering[node]) {
        const tail = adjacency.tails[halfEdge];
        if (hint === nodes.length + tail || hint === 2 * nodes.length + halfEdge) continue;
        const noArc = arcs[adjacency.arcs[halfEdge]] ^ 1;
        if (store.wasTrue(nodes[tail] ^ 1, position)) barriers.push([tail, nodes[tail] ^ 1]);
        else if (store.wasTrue(noArc, position)) barriers.push([tail, noArc]);
        else region.add(tail);
      }
    }
    for (const [tail, cause] of barriers) if (!region.has(tail)) causes.push(cause);
  }

  rulesOut({ holds }: Supposition): boolean {
    const { adjacency, nodes, arcs } = this.graph;
    const root = this.rootWhere(holds);
    if (root === NONE) return false;
    const reached = new Set([root]);
    for (const node of reached) {
      for (const halfEdge of adjacency.leaving[node])
        if (!holds(arcs[adjacency.arcs[halfEdge]] ^ 1) && !holds(nodes[adjacency.heads[halfEdge]] ^ 1))
          reached.add(adjacency.heads[halfEdge]);
    }
    return nodes.some((literal, node) => holds(literal) && this.needsRoute(node) && !reached.has(node));
  }

  private rootWhere(holds: (literal: Literal) => boolean): number {
    const { property, nodes, from } = this.graph;
    if (property === "connected") return nodes.findIndex((literal) => holds(literal));
    return holds(nodes[from]) ? from : NONE;
  }

  private needsRoute(node: number): boolean {
    return this.graph.property !== "reaches" || node === this.graph.to;
  }

  /** The half-edge by which every route first enters the node, if there is just one. */
  private onlyEntry(node: number): number {
    const { dominators } = this;
    const { entering, tails } = this.graph.adjacency;
    let entry = NONE;
    for (const halfEdge of entering[node]) {
      if (
        !this.isOpen[halfEdge] ||
        !dominators.isReached(tails[halfEdge]) ||
        dominators.dominates(node, tails[halfEdge])
      )
        continue;
      if (entry !== NONE) return NONE;
      entry = halfEdge;
    }
    return entry;
  }

  private conclude(literal: Literal, hint: number, root: number, target: number): boolean {
    if (this.store.value(literal) > 0) return true;
    this.roots[hint] = root;
    this.targets[hint] = target;
    return this.store.infer(literal, this.reason, hint);
  }
}
