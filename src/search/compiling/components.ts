import type { Meter } from "../../common/meter.js";
import type { Literal } from "../formula/formula.js";
import type { Propagation } from "../formula/propagation.js";
import { ComponentCache, KEY } from "./component-cache.js";
import { IntList } from "./int-list.js";

/**
 * Finds what is left of a subproblem, and its independent parts. A subproblem's key is the number of its first word of
 * bits, how many words follow, those words, and then three integers for each active row: its number and its sum so far.
 * Pairs and at-most-one groups are left out, since their open bits say all about them.
 */
export class Components {
  readonly cache: ComponentCache;
  private readonly key: IntList;
  private readonly bits: IntList;
  private readonly rows: IntList;
  /** By bit and by row: the last split that reached it. */
  private readonly bitStamps: Float64Array;
  private readonly rowStamps: Float64Array;
  private readonly isKeyed: Uint8Array;
  private stamp = 0;

  constructor(
    private readonly propagation: Propagation,
    private readonly meter: Meter,
  ) {
    this.cache = new ComponentCache(meter);
    this.key = new IntList(meter);
    this.bits = new IntList(meter);
    this.rows = new IntList(meter);
    meter.reserve(8 * propagation.trail.length + 9 * propagation.rows.length);
    this.bitStamps = new Float64Array(propagation.trail.length);
    this.rowStamps = new Float64Array(propagation.rows.length);
    this.isKeyed = Uint8Array.from(propagation.rows, ({ weights, max }) =>
      Number(weights !== undefined || max > 1),
    );
  }

  /** The entry for all that is left of a component, if there is one. Most branches end here, with no need to split. */
  findRest(component: number): number {
    const { key, cache, propagation } = this;
    const { open } = propagation;
    const { items } = cache.pool;
    const words = component + KEY + 2 - items[component + KEY];
    let first = items[component + KEY];
    let end = first + items[component + KEY + 1];
    const firstRow = words + end;
    while (first < end && (items[words + first] & open[first]) === 0) first++;
    while (first < end && (items[words + end - 1] & open[end - 1]) === 0) end--;
    key.length = 0;
    key.push(first);
    key.push(end - first);
    for (let word = first; word < end; word++) key.push(items[words + word] & open[word]);
    for (let at = firstRow, last = cache.endOf(component); at < last; at += 3)
      if (propagation.isActive(items[at])) this.addRow(items[at]);
    return cache.find(key, false);
  }

  /** Adds an entry for each independent part of what is left of a component, or with 0, of the whole formula. */
  split(component: number, parts: IntList): void {
    const { open } = this.propagation;
    this.stamp++;
    for (let word = this.firstWord(component), end = this.endWord(component); word < end; word++) {
      for (let left = open[word] & this.wordOf(component, word); left !== 0; left &= left - 1) {
        const bit = 32 * word + 31 - Math.clz32(left & -left);
        if (this.bitStamps[bit] !== this.stamp) parts.push(this.partOf(bit));
      }
    }
  }

  /** Its first bit that is in the mask, or 0. */
  firstIn(component: number, mask: Int32Array): number {
    for (let word = this.firstWord(component), end = this.endWord(component); word < end; word++) {
      const common = mask[word] & this.wordOf(component, word);
      if (common !== 0) return 32 * word + 31 - Math.clz32(common & -common);
    }
    return 0;
  }

  has(component: number, literal: Literal): boolean {
    const word = literal >> 6;
    return (
      word >= this.firstWord(component) &&
      word < this.endWord(component) &&
      (this.wordOf(component, word) & (1 << (literal >> 1))) !== 0
    );
  }

  private firstWord(component: number): number {
    return component === 0 ? 0 : this.cache.pool.items[component + KEY];
  }

  private endWord(component: number): number {
    return component === 0
      ? this.propagation.open.length
      : this.firstWord(component) + this.cache.pool.items[component + KEY + 1];
  }

  private wordOf(component: number, word: number): number {
    return component === 0
      ? -1
      : this.cache.pool.items[component + KEY + 2 + word - this.firstWord(component)];
  }

  /** No earlier bit is in the part. */
  private partOf(start: number): number {
    const { propagation, bits, rows, key, rowStamps, stamp } = this;
    const { implied, uses, members } = propagation;
    let last = start;
    let steps = 0;
    bits.length = rows.length = 0;
    this.reach(2 * start);
    for (let next = 0; next < bits.length; next++) {
      const literal = 2 * bits.items[next];
      last = Math.max(last, literal >> 1);
      for (let at = implied.starts[literal], end = implied.starts[literal + 2]; at < end; at++, steps++)
        this.reach(implied.items[at]);
      for (let use = uses.starts[literal], end = uses.starts[literal + 2]; use < end; use++, steps++) {
        const row = uses.items[use];
        if (rowStamps[row] === stamp) continue;
        rowStamps[row] = stamp;
        if (!propagation.isActive(row)) continue;
        if (this.isKeyed[row]) rows.push(row);
        for (let at = members.starts[row], stop = members.starts[row + 1]; at < stop; at++, steps++)
          this.reach(members.items[at]);
      }
    }
    this.meter.spend(2 + ((steps + 3 * bits.length) >> 3) + rows.length);
    key.length = 0;
    key.push(start >> 5);
    key.push((last >> 5) - (start >> 5) + 1);
    for (let word = start >> 5; word <= last >> 5; word++) key.push(0);
    for (let at = 0; at < bits.length; at++)
      key.items[2 + (bits.items[at] >> 5) - (start >> 5)] |= 1 << bits.items[at];
    if (rows.length > 0) for (const row of rows.view().sort()) this.addRow(row);
    return this.cache.find(key, true);
  }

  private reach(literal: Literal): void {
    if (this.propagation.values[literal] !== 0 || this.bitStamps[literal >> 1] === this.stamp) return;
    this.bitStamps[literal >> 1] = this.stamp;
    this.bits.push(literal >> 1);
  }

  private addRow(row: number): void {
    const sum = this.propagation.lows[row];
    this.key.push(row);
    this.key.push(sum | 0);
    this.key.push((sum / 2 ** 32) | 0);
  }
}
