import type { Meter } from "../../common/meter.js";

/** For an orbit, the others that cannot be chosen with it. */
export type Conflicts = (orbit: number) => Int32Array;

/** Collects each orbit once. */
export class Collector {
  private readonly stamps: Int32Array;
  private readonly found: Int32Array;
  private stamp = 0;
  private count = 0;

  constructor(width: number, meter: Meter) {
    meter.reserve(8 * width);
    this.stamps = new Int32Array(width);
    this.found = new Int32Array(width);
  }

  startWithout(orbit: number): void {
    this.stamps[orbit] = ++this.stamp;
    this.count = 0;
  }

  add(orbit: number): void {
    if (this.stamps[orbit] === this.stamp) return;
    this.stamps[orbit] = this.stamp;
    this.found[this.count++] = orbit;
  }

  take(): Int32Array {
    return this.found.slice(0, this.count);
  }
}
