import type { BitNetwork } from "../../constraints/network/bit-network.js";
import type { Literal } from "../../domains/bit-store.js";

const MAX_POOL = 1 << 20;

/** The causes of true literals. Each is asked for at most once while the literal stays on the trail. */
export class Causes {
  /** A list is its length, then its literals, with those of the root left out. Replaced when it grows. */
  pool: Int32Array = new Int32Array(1024);
  private used = 1;
  /** By bit: where its list is, or 0. */
  private offsets: Int32Array = new Int32Array(0);
  private readonly scratch: Literal[] = [];

  constructor(private readonly network: BitNetwork) {}

  /** Call before each analysis, while no list is in use. */
  prepare(): void {
    const { store, meter } = this.network;
    if (this.offsets.length < store.levels.length)
      this.offsets = meter.grown(this.offsets, store.levels.length);
    if (this.used < MAX_POOL) return;
    this.offsets.fill(0);
    this.used = 1;
  }

  /** Call when the bit is unassigned. */
  forget(bit: number): void {
    if (bit < this.offsets.length) this.offsets[bit] = 0;
  }

  /** For a literal that was inferred, not decided. */
  of(literal: Literal): number {
    const bit = literal >> 1;
    if (this.offsets[bit] === 0) {
      const { reasons, hints, positions } = this.network.store;
      this.network.explain(literal, reasons[bit], hints[bit], positions[bit], this.scratch);
      this.offsets[bit] = this.keep();
    }
    return this.offsets[bit];
  }

  /** True literals that cannot all hold. */
  ofConflict(): number {
    const { conflictLiteral, conflictReason, conflictHint, trailSize } = this.network.store;
    this.network.explain(conflictLiteral, conflictReason, conflictHint, trailSize, this.scratch);
    this.scratch.push(conflictLiteral ^ 1);
    return this.keep();
  }

  private keep(): number {
    const { scratch } = this;
    const { store, meter } = this.network;
    const start = this.used;
    if (start + scratch.length >= this.pool.length)
      this.pool = meter.grown(this.pool, 2 * (start + scratch.length));
    meter.spend(1 + (scratch.length >> 2));
    let end = start + 1;
    while (scratch.length > 0) {
      const cause = scratch.pop() as Literal;
      if (store.levels[cause >> 1] > 0) this.pool[end++] = cause;
    }
    this.pool[start] = end - start - 1;
    this.used = end;
    return start;
  }
}
