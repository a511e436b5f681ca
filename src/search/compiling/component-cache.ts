import type { Meter } from "../../common/meter.js";
import { IntList } from "./int-list.js";

export const UNFINISHED = -1;

/** An entry is its node, its key's hash, the key's length, and the key. */
export const KEY = 3;
const HASH = 1;
const LENGTH = 2;

/** The subproblems met so far. Keys are compared whole, so a count never rests on a hash. */
export class ComponentCache {
  /** An entry is known by where it starts, which is never at 0. */
  readonly pool: IntList;
  private slots: Int32Array = new Int32Array(256);
  private size = 0;

  constructor(private readonly meter: Meter) {
    this.pool = new IntList(meter);
    this.pool.push(0);
  }

  endOf(entry: number): number {
    return entry + KEY + this.pool.items[entry + LENGTH];
  }

  /** The entry with this key. If there is none, that is a new one if it `adds`, and otherwise 0. */
  find({ items: key, length }: IntList, adds: boolean): number {
    const { pool, slots } = this;
    const { items } = pool;
    let hash = length;
    for (let at = 0; at < length; at++) {
      hash = Math.imul(hash ^ key[at], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    this.meter.spend(2 + (length >> 3));
    let slot = hash & (slots.length - 1);
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const entry = slots[slot];
      if (items[entry + HASH] !== hash || items[entry + LENGTH] !== length) continue;
      let at = 0;
      while (at < length && items[entry + KEY + at] === key[at]) at++;
      if (at === length) return entry;
    }
    if (!adds) return 0;
    const entry = pool.length;
    for (const item of [UNFINISHED, hash, length]) pool.push(item);
    for (let at = 0; at < length; at++) pool.push(key[at]);
    slots[slot] = entry;
    if (2 * ++this.size > slots.length) this.grow();
    return entry;
  }

  private grow(): void {
    const { pool, meter } = this;
    const slots = meter.grown(this.slots, 2 * this.slots.length).fill(0);
    for (let entry = 1; entry < pool.length; entry = this.endOf(entry)) {
      let slot = pool.items[entry + HASH] & (slots.length - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = entry;
      meter.tick();
    }
    this.slots = slots;
  }
}
