import { BYTES, Meter } from "../common/meter.js";
import type { Flat } from "./flat.js";

/** Counts of up to this many bits are so small that working out when to drop them is not worth it. */
const MAX_SHORT_WIDTH = 1024;

/** The satisfying assignments of a diagram, numbered in ascending order with level 0 most significant. */
export class Assignments {
  readonly count: bigint;
  /** For each node, its assignments to the levels from its own down. All of a deep diagram's take quadratic room. */
  private counts: bigint[] = [];
  private hasAllCounts = false;

  constructor(
    private readonly flat: Flat,
    private readonly meter: Meter = new Meter(),
    keepsAll: boolean = flat.width <= MAX_SHORT_WIDTH,
  ) {
    this.countUp(keepsAll);
    this.count = this.countFrom(0, flat.root);
  }

  /** The assignment numbered `index`, as the value at each level. */
  at(index: bigint): boolean[] {
    const { width, root, levels, lows, highs } = this.flat;
    if (!this.hasAllCounts) this.countUp(true);
    const values: boolean[] = [];
    let rest = index;
    for (let node = root; ; ) {
      this.meter.tick(1 + ((width - values.length) >> 8));
      const skipped = levels[node] - values.length;
      if (skipped > 0) {
        const digits = (rest / this.counts[node]).toString(2).padStart(skipped, "0");
        for (let at = 0; at < skipped; at++) values.push(digits[at] === "1");
        this.meter.tick(skipped);
        rest %= this.counts[node];
      }
      if (values.length === width) return values;
      const withFalse = this.countFrom(values.length + 1, lows[node]);
      const value = rest >= withFalse;
      if (value) rest -= withFalse;
      node = value ? highs[node] : lows[node];
      values.push(value);
    }
  }

  *[Symbol.iterator](): Generator<boolean[], void> {
    for (let index = 0n; index < this.count; index++) yield this.at(index);
  }

  /** Unless `keepsAll`, a count is dropped once its last parent has used it. */
  private countUp(keepsAll: boolean): void {
    const { meter } = this;
    const { width, levels, lows, highs } = this.flat;
    const bytesOf = (node: number): number => 2 * BYTES.item + ((width - levels[node]) >> 3);
    const lastParents = new Int32Array(keepsAll ? 0 : levels.length);
    for (let node = 2; node < lastParents.length; node++)
      lastParents[lows[node]] = lastParents[highs[node]] = node;
    this.counts = [0n, 1n];
    for (let node = 2; node < levels.length; node++) {
      meter.spend(2 + (width >> 8));
      meter.hold(bytesOf(node));
      const below = levels[node] + 1;
      this.counts.push(this.countFrom(below, lows[node]) + this.countFrom(below, highs[node]));
      for (const child of keepsAll ? [] : [lows[node], highs[node]]) {
        if (child <= 1 || lastParents[child] !== node) continue;
        this.counts[child] = 0n;
        meter.release(bytesOf(child));
      }
    }
    this.hasAllCounts = keepsAll;
  }

  private countFrom(level: number, node: number): bigint {
    return this.counts[node] << BigInt(this.flat.levels[node] - level);
  }
}
