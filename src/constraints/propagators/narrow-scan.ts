import { type Literal, NEVER } from "../../domains/bit-store.js";
import type { BitNetwork, Supposition } from "../network/bit-network.js";
import { Propagator } from "../network/propagator.js";
import type { Layers } from "./layers.js";

/** A hint for a failure, as opposed to an inference at some layer. */
const NO_PATH = -1;

/**
 * Bounds propagation for a template whose layers fit in a word. For each boundary between layers it
 * keeps the states that can be reached from the root, and those that can reach true. A new value is
 * carried only as far as it changes them, which is usually a layer or two.
 */
export class NarrowScan extends Propagator {
  private readonly width: number;
  private readonly successors: Int32Array;
  private readonly predecessors: Int32Array;
  /** Cell `first + 2 * boundary` holds the reachable states, and the next one the live states. */
  private readonly first: number;

  /** `scratch` has room for a mask at each boundary, and may be shared. */
  constructor(
    network: BitNetwork,
    layers: Layers,
    private readonly literals: readonly Literal[],
    private readonly scratch: Int32Array,
  ) {
    super(network);
    this.width = layers.width;
    this.successors = layers.successors;
    this.predecessors = layers.predecessors;
    this.first = this.store.addCells(2 * literals.length + 2);
    // All states count as reachable and live until the first run.
    this.store.cells.fill((1 << layers.width) - 1, this.first, this.first + 2 * literals.length + 2);
    this.store.cells[this.first] = this.store.cells[this.first + 2 * literals.length + 1] = 1;
    network.meter.reserve(8 * literals.length);
    for (let layer = 0; layer < literals.length; layer++) {
      if (layers.matters[2 * layer]) network.subscribe(literals[layer] ^ 1, this, layer);
      if (layers.matters[2 * layer + 1]) network.subscribe(literals[layer], this, layer);
    }
  }

  override wake(layer: number): boolean {
    return this.update(layer, layer);
  }

  propagate(): boolean {
    return this.update(0, this.literals.length - 1);
  }

  /** Takes in the values of the layers from `top` to `bottom`. */
  private update(top: number, bottom: number): boolean {
    const { store, literals, first, successors, predecessors } = this;
    const { values, cells } = store;
    let last = top;
    for (let reached = cells[first + 2 * top]; last < literals.length; last++) {
      reached = this.follow(successors, last, values[literals[last]], reached);
      const cell = first + 2 * last + 2;
      if ((reached & cells[cell + 1]) === 0) return store.infer(NEVER, this.reason, NO_PATH);
      if (reached !== cells[cell]) store.setCell(cell, reached);
      else if (last >= bottom) break;
    }
    let from = bottom;
    for (let live = cells[first + 2 * bottom + 3]; from >= 0; from--) {
      live = this.follow(predecessors, from, values[literals[from]], live);
      const cell = first + 2 * from + 1;
      if (live !== cells[cell]) store.setCell(cell, live);
      else if (from <= top) break;
    }
    store.meter.spend((last - from + 2) >> 1);

    for (let layer = Math.max(from, 0); layer <= last && layer < literals.length; layer++) {
      const literal = literals[layer];
      if (values[literal] !== 0) continue;
      const reached = cells[first + 2 * layer];
      const live = cells[first + 2 * layer + 3];
      if ((this.follow(successors, layer, 1, reached) & live) === 0)
        store.assign(literal ^ 1, this.reason, layer);
      else if ((this.follow(successors, layer, -1, reached) & live) === 0)
        store.assign(literal, this.reason, layer);
    }
    return true;
  }

  private follow(moves: Int32Array, layer: number, value: number, states: number): number {
    const row = (3 * layer + 1 + value) * this.width + 31;
    let result = 0;
    for (let rest = states; rest !== 0; rest &= rest - 1) result |= moves[row - Math.clz32(rest & -rest)];
    return result;
  }

  /**
   * Supposes the inference false, so that no path is left, and then frees each value in turn unless that
   * would open a path. No cause in the result can be dropped (Gange, Stuckey and Lagoon, JAIR 38, 2010).
   */
  explain(literal: Literal, hint: number, position: number, causes: Literal[]): void {
    const { store, literals, scratch: live } = this;
    const { values, positions, levels } = store;
    const count = literals.length;
    const supposed = hint !== NO_PATH && literals[hint] === literal ? -1 : 1;
    store.meter.work += count;
    live[count] = 1;
    for (let layer = count - 1; layer >= 0; layer--) {
      const known = positions[literals[layer] >> 1] < position ? values[literals[layer]] : 0;
      live[layer] = this.follow(this.predecessors, layer, layer === hint ? supposed : known, live[layer + 1]);
    }
    for (let layer = 0, reached = 1; layer < count && reached !== 0; layer++) {
      const bit = literals[layer];
      const value = values[bit];
      if (layer === hint) reached = this.follow(this.successors, layer, supposed, reached);
      else if (value !== 0 && levels[bit >> 1] === 0 && positions[bit >> 1] < position) {
        reached = this.follow(this.successors, layer, value, reached);
      } else {
        const freed = this.follow(this.successors, layer, 0, reached);
        if ((freed & live[layer + 1]) === 0) reached = freed;
        else {
          causes.push(value > 0 ? bit : bit ^ 1);
          reached = this.follow(this.successors, layer, value, reached);
        }
      }
    }
  }

  rulesOut({ holds }: Supposition): boolean {
    const step = (reached: number, literal: Literal, layer: number): number =>
      this.follow(this.successors, layer, Number(holds(literal)) - Number(holds(literal ^ 1)), reached);
    return this.literals.reduce(step, 1) === 0;
  }
}
