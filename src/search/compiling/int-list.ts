import type { Meter } from "../../common/meter.js";

/** A growing list of integers, charged to a meter. */
export class IntList {
  items: Int32Array = new Int32Array(16);
  length = 0;

  constructor(private readonly meter: Meter) {}

  push(item: number): void {
    if (this.length === this.items.length) this.items = this.meter.grown(this.items, 2 * this.length);
    this.items[this.length++] = item;
  }

  /** It holds until the list next changes. */
  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}
