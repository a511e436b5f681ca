import type { Flat } from "../../bdd/flat.js";
import { type Literal, NEVER } from "../../domains/bit-store.js";
import type { BitNetwork } from "../network/bit-network.js";
import { DEFERRED, type Supposition } from "../network/bit-network.js";
import { Propagator } from "../network/propagator.js";

const LIVE = 1;
const REACHED = 2;
const FALSE_SUPPORTED = 1;
const TRUE_SUPPORTED = 2;

/** Working tables that all scans of one template share. */
export class ScanTables {
  readonly marks: Uint8Array;
  readonly supported: Uint8Array;
  readonly skippedUntil: Int32Array;

  constructor(readonly flat: Flat) {
    this.marks = new Uint8Array(flat.levels.length);
    this.supported = new Uint8Array(flat.width);
    this.skippedUntil = new Int32Array(flat.width + 1);
  }
}

/** Bounds propagation for any template: marks the bit values that lie on a path to true. */
export class WideScan extends Propagator {
  /** `literals` holds the bit at each level. */
  constructor(
    network: BitNetwork,
    private readonly tables: ScanTables,
    private readonly literals: readonly Literal[],
  ) {
    super(network);
    for (const literal of literals) {
      network.subscribe(literal, this, DEFERRED);
      network.subscribe(literal ^ 1, this, DEFERRED);
    }
  }

  propagate(): boolean {
    const { store, literals } = this;
    const { flat, marks, supported, skippedUntil } = this.tables;
    const { root, levels, lows, highs } = flat;
    const { values } = store;
    store.meter.spend(levels.length >> 1);
    marks[1] = LIVE;
    for (let node = 2; node < levels.length; node++) {
      const value = values[literals[levels[node]]];
      marks[node] = (value <= 0 ? marks[lows[node]] : 0) | (value >= 0 ? marks[highs[node]] : 0);
    }
    if (marks[root] === 0) return store.infer(NEVER, this.reason, 0);

    supported.fill(0);
    skippedUntil.fill(0);
    skippedUntil[0] = levels[root];
    marks[root] |= REACHED;
    for (let node = root; node >= 2; node--) {
      if ((marks[node] & REACHED) === 0) continue;
      const level = levels[node];
      const value = values[literals[level]];
      if (value <= 0) this.reach(level, lows[node], FALSE_SUPPORTED);
      if (value >= 0) this.reach(level, highs[node], TRUE_SUPPORTED);
    }
    for (let level = 0, freeUntil = 0; level < literals.length; level++) {
      freeUntil = Math.max(freeUntil, skippedUntil[level]);
      if (level < freeUntil || supported[level] === (FALSE_SUPPORTED | TRUE_SUPPORTED)) continue;
      const literal = supported[level] === TRUE_SUPPORTED ? literals[level] : literals[level] ^ 1;
      if (!store.infer(literal, this.reason, 0)) return false;
    }
    return true;
  }

  private reach(level: number, child: number, support: number): void {
    const { flat, marks, supported, skippedUntil } = this.tables;
    if (marks[child] === 0) return;
    marks[child] |= REACHED;
    supported[level] |= support;
    skippedUntil[level + 1] = Math.max(skippedUntil[level + 1], flat.levels[child]);
  }

  /** Blames every earlier value. Learning decomposes wide templates instead, for that reason. */
  explain(_literal: Literal, _hint: number, position: number, causes: Literal[]): void {
    for (const bit of this.literals) {
      for (const literal of [bit, bit ^ 1]) if (this.store.wasTrue(literal, position)) causes.push(literal);
    }
  }

  rulesOut({ holds }: Supposition): boolean {
    const { root, levels, lows, highs } = this.tables.flat;
    const live = [false, true];
    for (let node = 2; node < levels.length; node++) {
      const literal = this.literals[levels[node]];
      live.push((live[lows[node]] && !holds(literal)) || (live[highs[node]] && !holds(literal ^ 1)));
    }
    return !live[root];
  }
}
