import { total } from "../../common/lists.js";
import { type Literal, NEVER } from "../../domains/bit-store.js";
import type { Interval } from "../../model/terms/terms.js";
import type { BitNetwork, Supposition } from "../network/bit-network.js";
import { DEFERRED, Propagator } from "../network/propagator.js";
import { BackOff } from "./back-off.js";
import { StrongComponents } from "./strong-components.js";

/** One way to place an item: in this bin, if the literal is true. */
export interface Placement {
  readonly bin: number;
  readonly literal: Literal;
}

const UNPLACED = -1;
const FAILURE = -1;

/**
 * Puts each item in one bin so that every bin's load is within its interval, and removes each placement
 * that no such assignment uses (Régin's flow argument for the global cardinality constraint). Elements
 * in disjoint sets with sizes are one case, and integers on different values another.
 *
 * It reads only false literals, and may skip runs, so the loads and "one placement for each item" must
 * also be posted beside it.
 * In the residual graph an arc leads from a bin to any other that one of its items could move to, and an
 * extra node, the spare, leads to each bin that can lose an item and from each that can gain one.
 */
export class Flow extends Propagator {
  /** By placement. */
  private readonly items: number[] = [];
  private readonly bins: number[] = [];
  private readonly literals: Literal[] = [];
  private readonly placementsOfItem: number[][];
  private readonly placementsOfBin: number[][];
  private readonly spare: number;

  /** By item, the placement in use; and by bin, its load. They are repaired, not restored, after backtracking. */
  private readonly chosen: Int32Array;
  private readonly loads: Int32Array;
  /** The last `chosen` that was complete. It is valid at every earlier point of the trail. */
  private readonly witness: Int32Array;
  private readonly graph: StrongComponents;
  private failureCauses: Literal[] = [];
  private readonly backOff: BackOff = new BackOff(this.network);

  constructor(
    network: BitNetwork,
    items: readonly (readonly Placement[])[],
    private readonly limits: readonly Interval[],
  ) {
    super(network);
    this.spare = limits.length;
    this.placementsOfBin = limits.map(() => []);
    this.placementsOfItem = items.map((placements, item) =>
      placements.map(({ bin, literal }) => {
        network.meter.reserve(48);
        this.items.push(item);
        this.bins.push(bin);
        this.placementsOfBin[bin].push(this.literals.length);
        this.subscribe(literal ^ 1, DEFERRED);
        return this.literals.push(literal) - 1;
      }),
    );

    this.chosen = new Int32Array(items.length).fill(UNPLACED);
    this.witness = new Int32Array(items.length);
    this.loads = new Int32Array(limits.length);
    this.graph = new StrongComponents(limits.length + 1, this.literals.length + 2 * limits.length);
  }

  propagate(): boolean {
    const { store } = this;
    if (this.backOff.skips()) return true;
    const before = store.trailSize;
    const consistent = this.matchAndPrune();
    this.backOff.note(!consistent || store.trailSize > before);
    return consistent;
  }

  private matchAndPrune(): boolean {
    const { store, chosen, loads, limits, bins, literals } = this;
    store.meter.spend(literals.length >> 1);
    for (let item = 0; item < chosen.length; item++) {
      if (chosen[item] !== UNPLACED && store.value(literals[chosen[item]]) < 0) this.move(item, UNPLACED);
    }
    for (let item = 0; item < chosen.length; item++) {
      if (chosen[item] === UNPLACED && !this.place(item)) return store.infer(NEVER, this.reason, FAILURE);
    }
    for (let bin = 0; bin < limits.length; bin++) {
      while (loads[bin] < limits[bin].min)
        if (!this.fill(bin)) return store.infer(NEVER, this.reason, FAILURE);
    }
    this.witness.set(chosen);

    const { graph, items, spare } = this;
    for (let bin = 0; bin < limits.length; bin++) {
      if (loads[bin] < limits[bin].max) graph.addArc(bin, spare);
      if (loads[bin] > limits[bin].min) graph.addArc(spare, bin);
    }
    for (let placement = 0; placement < literals.length; placement++) {
      if (store.value(literals[placement]) >= 0)
        graph.addArc(bins[chosen[items[placement]]], bins[placement]);
    }
    graph.find();
    for (let placement = 0; placement < literals.length; placement++) {
      const movable = graph.components[bins[chosen[items[placement]]]] === graph.components[bins[placement]];
      if (!movable && !store.infer(literals[placement] ^ 1, this.reason, placement)) return false;
    }
    return true;
  }

  private move(item: number, placement: number): void {
    if (this.chosen[item] !== UNPLACED) this.loads[this.bins[this.chosen[item]]]--;
    if (placement !== UNPLACED) this.loads[this.bins[placement]]++;
    this.chosen[item] = placement;
  }

  /** Finds room for an item by moving others on. If there is none, the bins reached are full of items that cannot leave. */
  private place(newcomer: number): boolean {
    const { bins, items, chosen, literals, store } = this;
    const enteredBy = new Map<number, number>();
    const movers = [newcomer];
    for (const item of movers) {
      store.meter.spend(this.placementsOfItem[item].length);
      for (const placement of this.placementsOfItem[item]) {
        const bin = bins[placement];
        if (store.value(literals[placement]) < 0 || enteredBy.has(bin)) continue;
        enteredBy.set(bin, placement);
        if (this.loads[bin] >= this.limits[bin].max) continue;
        for (let step: number | undefined = placement; step !== undefined; ) {
          const vacated: number = chosen[items[step]];
          this.move(items[step], step);
          step = vacated === UNPLACED ? undefined : enteredBy.get(bins[vacated]);
        }
        return true;
      }
      for (const placement of this.placementsOfItem[item]) {
        if (enteredBy.get(bins[placement]) !== placement) continue;
        for (const other of this.placementsOfBin[bins[placement]])
          if (chosen[items[other]] === other) movers.push(items[other]);
      }
    }
    const exits = movers
      .flatMap((item) => this.placementsOfItem[item])
      .filter((placement) => !enteredBy.has(bins[placement]));
    this.failureCauses = exits.map((placement) => literals[placement] ^ 1);
    return false;
  }

  /** Draws one more item into a bin. If there is none, no item outside the bins reached can enter them. */
  private fill(hungry: number): boolean {
    const { bins, items, chosen, literals, store } = this;
    const leftBy = new Map<number, number>([[hungry, UNPLACED]]);
    for (const bin of leftBy.keys()) {
      store.meter.spend(this.placementsOfBin[bin].length);
      for (const placement of this.placementsOfBin[bin]) {
        const source = bins[chosen[items[placement]]];
        if (store.value(literals[placement]) < 0 || leftBy.has(source)) continue;
        leftBy.set(source, placement);
        if (this.loads[source] <= this.limits[source].min) continue;
        for (let step = placement; step !== UNPLACED; step = leftBy.get(bins[step]) as number)
          this.move(items[step], step);
        return true;
      }
    }
    const entries = [...leftBy.keys()].flatMap((bin) => this.placementsOfBin[bin]);
    this.failureCauses = entries
      .filter((placement) => !leftBy.has(bins[chosen[items[placement]]]))
      .map((placement) => literals[placement] ^ 1);
    return false;
  }

  /** A placement was removed because nothing led back from its bin: blames the missing arcs out of what it reached. */
  explain(_literal: Literal, hint: number, position: number, causes: Literal[]): void {
    if (hint === FAILURE) {
      for (const cause of this.failureCauses) causes.push(cause);
      return;
    }
    const { bins, items, witness, literals, limits, spare, store } = this;
    store.meter.work += literals.length >> 1;
    const loads = new Int32Array(limits.length);
    for (const placement of witness) loads[bins[placement]]++;
    const reached = new Set([bins[hint]]);
    const missing: number[] = [];
    for (const bin of reached) {
      if (bin === spare) {
        for (let other = 0; other < limits.length; other++)
          if (loads[other] > limits[other].min) reached.add(other);
        continue;
      }
      if (loads[bin] < limits[bin].max) reached.add(spare);
      for (const resident of this.placementsOfBin[bin]) {
        if (witness[items[resident]] !== resident) continue;
        for (const placement of this.placementsOfItem[items[resident]]) {
          if (store.wasTrue(literals[placement] ^ 1, position)) missing.push(placement);
          else reached.add(bins[placement]);
        }
      }
    }
    for (const placement of missing) if (!reached.has(bins[placement])) causes.push(literals[placement] ^ 1);
  }

  /** An assignment exists if one matching places every item, and another meets every least load (Mendelsohn and Dulmage). */
  rulesOut({ holds }: Supposition): boolean {
    const mostPlaced = (end: "min" | "max"): number => {
      const residents = this.limits.map((): number[] => []);
      const place = (item: number, tried: Set<number>): boolean =>
        this.placementsOfItem[item].some((placement) => {
          const bin = this.bins[placement];
          const isElsewhere = this.placementsOfItem[item].some(
            (other) => other !== placement && holds(this.literals[other]),
          );
          if (holds(this.literals[placement] ^ 1) || isElsewhere || tried.has(bin)) return false;
          tried.add(bin);
          const hasRoom = residents[bin].length < this.limits[bin][end];
          const seat = hasRoom
            ? residents[bin].length
            : residents[bin].findIndex((other) => place(other, tried));
          if (seat >= 0) residents[bin][seat] = item;
          return seat >= 0;
        });
      return this.placementsOfItem.filter((_, item) => place(item, new Set())).length;
    };
    return (
      mostPlaced("max") < this.chosen.length || mostPlaced("min") < total(this.limits.map(({ min }) => min))
    );
  }
}
