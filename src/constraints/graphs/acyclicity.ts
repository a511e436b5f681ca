import type { Literal } from "../../domains/bit-store.js";
import type { BitNetwork, Supposition } from "../network/bit-network.js";
import { Propagator } from "../network/propagator.js";
import type { GraphBits } from "../translation/graph-circuits.js";

const START = -1;

/** Removes each arc that would close a cycle with the present ones. A hint is that arc's half-edge. */
export class Acyclicity extends Propagator {
  constructor(
    network: BitNetwork,
    private readonly graph: GraphBits,
  ) {
    super(network);
    network.meter.reserve(32 * graph.adjacency.arcs.length);
    for (const [arc, literal] of graph.arcs.entries()) this.subscribe(literal, arc);
  }

  /** A new cycle runs through the new arc: from what follows it back to what comes before it. */
  override wake(arc: number): boolean {
    const { store } = this;
    const { adjacency, arcs } = this.graph;
    const holds = (literal: Literal): boolean => store.value(literal) > 0;
    const after = this.spread(adjacency.heads[arc], "forwards", arc, holds);
    if (after.has(adjacency.tails[arc])) return store.infer(arcs[arc] ^ 1, this.reason, arc);
    const before = this.spread(adjacency.tails[arc], "backwards", arc, holds);
    for (const node of after.keys()) {
      for (const halfEdge of adjacency.leaving[node]) {
        const closes = adjacency.arcs[halfEdge] !== arc && before.has(adjacency.heads[halfEdge]);
        if (closes && !store.infer(arcs[adjacency.arcs[halfEdge]] ^ 1, this.reason, halfEdge)) return false;
      }
    }
    return true;
  }

  propagate(): boolean {
    return true;
  }

  explain(_literal: Literal, hint: number, position: number, causes: Literal[]): void {
    const { adjacency, arcs } = this.graph;
    const held = (literal: Literal): boolean => this.store.wasTrue(literal, position);
    const entries = this.spread(adjacency.heads[hint], "forwards", adjacency.arcs[hint], held);
    for (
      let halfEdge = entries.get(adjacency.tails[hint]) as number;
      halfEdge !== START;
      halfEdge = entries.get(adjacency.tails[halfEdge]) as number
    )
      causes.push(arcs[adjacency.arcs[halfEdge]]);
  }

  rulesOut({ holds }: Supposition): boolean {
    const { adjacency, arcs } = this.graph;
    return arcs.some(
      (literal, arc) =>
        holds(literal) && this.spread(adjacency.heads[arc], "forwards", arc, holds).has(adjacency.tails[arc]),
    );
  }

  /** The nodes that present arcs other than `avoided` lead to, each with the half-edge that first did. */
  private spread(
    start: number,
    way: "forwards" | "backwards",
    avoided: number,
    holds: (literal: Literal) => boolean,
  ): Map<number, number> {
    const { adjacency, arcs } = this.graph;
    const [incident, ends] =
      way === "forwards" ? [adjacency.leaving, adjacency.heads] : [adjacency.entering, adjacency.tails];
    const entries = new Map([[start, START]]);
    for (const node of entries.keys()) {
      this.store.meter.spend(2 + incident[node].length);
      for (const halfEdge of incident[node]) {
        const arc = adjacency.arcs[halfEdge];
        if (arc !== avoided && holds(arcs[arc]) && !entries.has(ends[halfEdge]))
          entries.set(ends[halfEdge], halfEdge);
      }
    }
    return entries;
  }
}
