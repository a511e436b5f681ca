import type { Literal } from "../../domains/bit-store.js";
import type { BitNetwork } from "../bit-network.js";
import { Propagator, type Supposition } from "../propagator.js";
import type { GraphBits } from "./circuits.js";

const START = -1;

/** Removes each arc that would close a cycle with the present ones. A hint is that arc's dart. */
export class Acyclicity extends Propagator {
  constructor(
    network: BitNetwork,
    private readonly graph: GraphBits,
  ) {
    super(network);
    network.meter.reserve(32 * graph.darts.arcs.length);
    for (const [arc, literal] of graph.arcs.entries()) network.subscribe(literal, this, arc);
  }

  /** A new cycle runs through the new arc: from what follows it back to what comes before it. */
  override wake(arc: number): boolean {
    const { store } = this;
    const { darts, arcs } = this.graph;
    const holds = (literal: Literal): boolean => store.values[literal] > 0;
    const after = this.spread(darts.heads[arc], "forwards", arc, holds);
    if (after.has(darts.tails[arc])) return store.infer(arcs[arc] ^ 1, this.reason, arc);
    const before = this.spread(darts.tails[arc], "backwards", arc, holds);
    for (const node of after.keys()) {
      for (const dart of darts.leaving[node]) {
        const closes = darts.arcs[dart] !== arc && before.has(darts.heads[dart]);
        if (closes && !store.infer(arcs[darts.arcs[dart]] ^ 1, this.reason, dart)) return false;
      }
    }
    return true;
  }

  propagate(): boolean {
    return true;
  }

  explain(_literal: Literal, hint: number, position: number, causes: Literal[]): void {
    const { darts, arcs } = this.graph;
    const held = (literal: Literal): boolean => this.store.wasTrue(literal, position);
    const entries = this.spread(darts.heads[hint], "forwards", darts.arcs[hint], held);
    for (
      let dart = entries.get(darts.tails[hint]) as number;
      dart !== START;
      dart = entries.get(darts.tails[dart]) as number
    )
      causes.push(arcs[darts.arcs[dart]]);
  }

  rulesOut({ holds }: Supposition): boolean {
    const { darts, arcs } = this.graph;
    return arcs.some(
      (literal, arc) =>
        holds(literal) && this.spread(darts.heads[arc], "forwards", arc, holds).has(darts.tails[arc]),
    );
  }

  /** The nodes that present arcs other than `avoided` lead to, each with the dart that first did. */
  private spread(
    start: number,
    way: "forwards" | "backwards",
    avoided: number,
    holds: (literal: Literal) => boolean,
  ): Map<number, number> {
    const { darts, arcs } = this.graph;
    const [incident, ends] =
      way === "forwards" ? [darts.leaving, darts.heads] : [darts.entering, darts.tails];
    const entries = new Map([[start, START]]);
    for (const node of entries.keys()) {
      this.store.meter.spend(2 + incident[node].length);
      for (const dart of incident[node]) {
        const arc = darts.arcs[dart];
        if (arc !== avoided && holds(arcs[arc]) && !entries.has(ends[dart])) entries.set(ends[dart], dart);
      }
    }
    return entries;
  }
}
