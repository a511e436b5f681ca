import { indices, remember, total } from "../../common/lists.js";
import { type Literal, NEVER } from "../../domains/bit-store.js";
import type { Integer } from "../../domains/integer-bounds.js";
import type { BitNetwork, Supposition } from "../network/bit-network.js";
import { DEFERRED, Propagator } from "../network/propagator.js";
import { BackOff } from "../propagators/back-off.js";
import type { GraphBits } from "../translation/graph-circuits.js";
import { Legs } from "./legs.js";
import { findPenalties, type Walk } from "./node-penalties.js";
import { Tours } from "./tours.js";

/** "The length of the path, plus `scale` times the integer, is at most `limit`." No length is negative. */
export interface Budget {
  /** By half-edge. */
  readonly lengths: readonly number[];
  readonly integer: Integer | undefined;
  readonly scale: number;
  readonly limit: number;
}

/** The time doubles with each. Further required nodes count only through their penalties. */
const MAX_STOPS = 12;
/** With a budget of this many times the shortest walk, the bound rules out too little to pay for itself. */
const LOOSE_BUDGET = 2;
const OVER_BUDGET = 0;
const NEW_BOUND = 1;

/**
 * Bounds the length of a path from below by the shortest walk that visits each required node once, and
 * removes the arcs that no walk within the budget uses. A sum alone sees nothing of the arcs still to come.
 * A hint is twice the length of the trail when the run began, plus the kind of inference.
 */
export class PathBound extends Propagator {
  private readonly legs: Legs;
  /** The stops are the nodes that the root requires. After them comes the path's first node, or its last. */
  private sources: number[] = [];
  private sinks: number[] = [];
  private tours: Tours | undefined;
  /** The budget with the nodes' penalties added to both sides. */
  private lengths: readonly number[];
  private limit: number;
  /** By source or sink, and then by node. */
  private fromSources: Float64Array[] = [];
  private toSinks: Float64Array[] = [];
  /** By half-edge: the shortest walk that has it. By node: the shortest rest of one, for the source in hand. */
  private readonly shortestWith: Float64Array;
  private readonly onwards: Float64Array;
  private readonly blamed: Map<number, Literal[]> = new Map();
  private readonly backOff: BackOff = new BackOff(this.network);

  constructor(
    network: BitNetwork,
    private readonly graph: GraphBits,
    private readonly budget: Budget,
  ) {
    super(network);
    network.meter.reserve(
      16 * MAX_STOPS * (graph.nodes.length + (1 << MAX_STOPS)) + 32 * budget.lengths.length,
    );
    this.lengths = budget.lengths;
    this.limit = budget.limit;
    this.legs = new Legs(graph.adjacency);
    this.shortestWith = new Float64Array(budget.lengths.length);
    this.onwards = new Float64Array(graph.nodes.length);
    for (const literal of graph.arcs) this.subscribe(literal ^ 1, DEFERRED);
    if (budget.integer !== undefined) this.subscribe(network.integers.anchor(budget.integer), DEFERRED);
  }

  propagate(): boolean {
    const { store, network } = this;
    const { integer, scale } = this.budget;
    const position = store.trailSize;
    if (this.backOff.skips()) return true;
    if (this.tours === undefined) {
      this.tours = this.chooseStops();
      this.applyPenalties(this.tours);
    }
    this.blamed.clear();
    const { limit } = this;
    const shortest = this.shortestWalk(this.tours);
    const allowed = limit - (integer === undefined ? 0 : scale * network.integers.min(integer));
    this.backOff.note(allowed <= LOOSE_BUDGET * shortest);
    if (shortest > allowed) return store.infer(NEVER, this.reason, 2 * position + OVER_BUDGET);
    if (!this.removeDetours(this.tours, allowed, position)) return false;
    if (integer === undefined) return true;
    return network.integers.raise(
      integer ^ 1,
      0 - Math.floor((limit - shortest) / scale),
      this.reason,
      2 * position + NEW_BOUND,
    );
  }

  /** Blames the absent arcs that would have been a short cut. */
  explain(_literal: Literal, hint: number, _position: number, causes: Literal[]): void {
    const { integer } = this.budget;
    const position = hint >> 1;
    if (integer !== undefined && (hint & 1) === OVER_BUDGET)
      causes.push(this.network.integers.minLiteralBefore(integer, position));
    for (const cause of remember(this.blamed, position, () => this.shortCuts(position))) causes.push(cause);
  }

  rulesOut({ holds, min }: Supposition): boolean {
    const { adjacency, nodes, arcs, from, to } = this.graph;
    const { lengths, integer, scale, limit } = this.budget;
    const canFinish = (path: readonly number[], used: readonly Literal[], left: number): boolean => {
      const node = path[path.length - 1];
      if (left < 0) return false;
      if (node === to)
        return (
          nodes.every((literal, other) => !holds(literal) || path.includes(other)) &&
          arcs.every((literal) => !holds(literal) || used.includes(literal))
        );
      return adjacency.leaving[node].some((halfEdge) => {
        const [literal, next] = [arcs[adjacency.arcs[halfEdge]], adjacency.heads[halfEdge]];
        return (
          !holds(literal ^ 1) &&
          !path.includes(next) &&
          canFinish([...path, next], [...used, literal], left - lengths[halfEdge])
        );
      });
    };
    return !canFinish([from], [], limit - (integer === undefined ? 0 : scale * min(integer)));
  }

  /** Of too many, keeps those furthest from the rest, which force the longest detours. */
  private chooseStops(): Tours {
    const { nodes, from, to } = this.graph;
    const newTable = (): Float64Array => new Float64Array(nodes.length);
    const candidates = indices(nodes.length).filter(
      (node) => this.store.value(nodes[node]) > 0 && node !== from && node !== to,
    );
    const stops = candidates.length <= MAX_STOPS ? candidates.splice(0) : [];
    const [gaps, distances] = [newTable().fill(Infinity), newTable()];
    this.legs.lengths.set(this.budget.lengths);
    while (candidates.length > 0 && stops.length < MAX_STOPS) {
      this.legs.measure(stops.at(-1) ?? from, true, distances);
      for (const node of candidates) gaps[node] = Math.min(gaps[node], distances[node], Number.MAX_VALUE);
      stops.push(candidates.sort((a, b) => gaps[a] - gaps[b]).pop() as number);
    }
    this.sources = [...stops, from];
    this.sinks = [...stops, to];
    for (const node of [...stops, from, to]) this.legs.isStop[node] = 1;
    this.fromSources = this.sources.map(newTable);
    this.toSinks = this.sinks.map(newTable);
    return new Tours(stops.length);
  }

  /** Once, at the root. */
  private applyPenalties(tours: Tours): void {
    const { adjacency, nodes, from } = this.graph;
    const { lengths, limit } = this.budget;
    const withPenalties = (penalties: readonly number[]): number[] =>
      lengths.map((length, halfEdge) => length + penalties[adjacency.heads[halfEdge]]);
    // A reward for a required node must leave no length negative.
    const floors = nodes.map((literal, node) =>
      this.store.value(literal) > 0 && node !== from
        ? adjacency.entering[node].reduce((floor, halfEdge) => Math.max(floor, -lengths[halfEdge]), -Infinity)
        : 0,
    );
    const penalties = findPenalties(floors, (trial) => {
      this.lengths = withPenalties(trial);
      return this.traceWalk(tours);
    });
    const isExact = Number.isSafeInteger(
      64 * (total(withPenalties(penalties.map(Math.abs))) + Math.abs(limit)),
    );
    this.lengths = isExact ? withPenalties(penalties) : lengths;
    this.limit = isExact ? limit + total(penalties) : limit;
  }

  private traceWalk(tours: Tours): Walk {
    const { legs, sources, onwards } = this;
    const length = this.shortestWalk(tours);
    const visits = new Int32Array(onwards.length);
    let start = this.graph.from;
    for (const end of length < Infinity
      ? [...tours.order().map((stop) => sources[stop]), this.graph.to]
      : []) {
      this.store.meter.spend(legs.measure(start, true, onwards) >> 1);
      for (let node = end; node !== start; node = legs.previous[node]) visits[node]++;
      start = end;
    }
    return { length, visits };
  }

  private shortestWalk(tours: Tours): number {
    this.measure(this.store.trailSize);
    for (const [source, distances] of this.fromSources.entries()) {
      for (const [sink, node] of this.sinks.entries())
        tours.legs[source * this.sinks.length + sink] = distances[node];
    }
    this.store.meter.spend(tours.work);
    return tours.solve();
  }

  private measure(position: number): void {
    const { store, legs, lengths } = this;
    const { adjacency, arcs } = this.graph;
    for (let halfEdge = 0; halfEdge < lengths.length; halfEdge++)
      legs.lengths[halfEdge] = store.wasTrue(arcs[adjacency.arcs[halfEdge]] ^ 1, position)
        ? Infinity
        : lengths[halfEdge];
    let steps = lengths.length;
    for (const [at, node] of this.sources.entries()) {
      steps += legs.measure(node, true, this.fromSources[at]);
      steps += legs.measure(this.sinks[at], false, this.toSinks[at]);
    }
    store.meter.spend(steps >> 1);
  }

  private removeDetours({ rests }: Tours, allowed: number, position: number): boolean {
    const { shortestWith, onwards, sinks, store } = this;
    const { adjacency, arcs } = this.graph;
    const { lengths, isStop } = this.legs;
    store.meter.spend((sinks.length * (sinks.length * onwards.length + lengths.length)) >> 3);
    shortestWith.fill(Infinity);
    for (const [source, before] of this.fromSources.entries()) {
      onwards.fill(Infinity);
      for (const [sink, after] of this.toSinks.entries()) {
        const rest = rests[source * sinks.length + sink];
        if (rest + before[sinks[sink]] > allowed) continue;
        for (let node = 0; node < onwards.length; node++) {
          if (after[node] + rest < onwards[node] && (!isStop[node] || node === sinks[sink]))
            onwards[node] = after[node] + rest;
        }
      }
      for (let halfEdge = 0; halfEdge < lengths.length; halfEdge++) {
        const tail = adjacency.tails[halfEdge];
        const length = before[tail] + lengths[halfEdge] + onwards[adjacency.heads[halfEdge]];
        if (length < shortestWith[halfEdge] && (!isStop[tail] || tail === this.sources[source]))
          shortestWith[halfEdge] = length;
      }
    }
    const reverse = adjacency.directed ? 0 : arcs.length;
    for (let arc = 0; arc < arcs.length; arc++) {
      const isDetour = shortestWith[arc] > allowed && shortestWith[arc + reverse] > allowed;
      if (isDetour && !store.infer(arcs[arc] ^ 1, this.reason, 2 * position + OVER_BUDGET)) return false;
    }
    return true;
  }

  private shortCuts(position: number): Literal[] {
    const { store, sources, sinks, fromSources, toSinks } = this;
    const { adjacency, arcs, nodes } = this.graph;
    const { isStop } = this.legs;
    this.measure(position);
    const causes = sources.slice(0, -1).map((stop) => nodes[stop]);
    for (const [halfEdge, length] of this.lengths.entries()) {
      const absent = arcs[adjacency.arcs[halfEdge]] ^ 1;
      if (!store.wasTrue(absent, position) || store.kernel.levelOf(absent) === 0) continue;
      const [tail, head] = [adjacency.tails[halfEdge], adjacency.heads[halfEdge]];
      const shortens = (_: number, at: number): boolean =>
        ((!isStop[tail] || tail === sources[at]) && fromSources[at][tail] + length < fromSources[at][head]) ||
        ((!isStop[head] || head === sinks[at]) && toSinks[at][head] + length < toSinks[at][tail]);
      if (sources.some(shortens)) causes.push(absent);
    }
    return causes;
  }
}
