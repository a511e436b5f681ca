import type { BitStore, Literal } from "../../domains/bit-store.js";

/** Which value to try for a bit: 1 for true, -1 for false, and 0 for no preference. */
export class Phases {
  /** The value that each bit had last. */
  private saved: Int8Array = new Int8Array(0);
  /** The best solution so far, or else the longest trail without a conflict. */
  private target: Int8Array = new Int8Array(0);
  private targetLength = 0;

  constructor(private readonly store: BitStore) {}

  reserve(): void {
    const { meter, levels } = this.store;
    if (this.target.length === levels.length) return;
    this.saved = meter.grown(this.saved, levels.length);
    this.target = meter.grown(this.target, levels.length);
  }

  save(literal: Literal): void {
    this.saved[literal >> 1] = literal & 1 ? -1 : 1;
  }

  /** The first `length` literals of the trail hold no conflict. */
  offerTarget(length: number): void {
    if (length > this.targetLength) this.setTarget(length, length);
  }

  /** Makes it part of a solution to head for. */
  aimAt(literal: Literal): void {
    this.target[literal >> 1] = literal & 1 ? -1 : 1;
    this.targetLength = Infinity;
  }

  targetSolution(): void {
    this.setTarget(this.store.trailSize, Infinity);
  }

  /** Lets a shorter trail become the target, unless the target is a solution. */
  loosenTarget(): void {
    if (this.targetLength < Infinity) this.targetLength = 0;
  }

  literalFor(bit: number, towardsTarget: boolean): Literal {
    const phase = (towardsTarget && this.target[bit]) || this.saved[bit];
    return phase > 0 ? 2 * bit : 2 * bit + 1;
  }

  private setTarget(length: number, rank: number): void {
    const { trail, meter } = this.store;
    for (let at = 0; at < length; at++) this.target[trail[at] >> 1] = trail[at] & 1 ? -1 : 1;
    meter.work += length >> 4;
    this.targetLength = rank;
  }
}
