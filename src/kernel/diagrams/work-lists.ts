import { NONE } from "../codes.js";
import { make } from "../memory/heap.js";
import { Table } from "../memory/tables.js";

/** A first-in, first-out queue of small integers, each of which is in it at most once. */
@unmanaged
export class WorkList {
  size: i32;
  private bound: i32;
  private head: i32;
  private ring: Table<i32>;
  private present: Table<bool>;

  static make(bound: i32): WorkList {
    const list = make<WorkList>();
    list.bound = bound;
    list.ring = Table.make<i32>(bound);
    list.present = Table.make<bool>(bound);
    return list;
  }

  add(item: i32): void {
    if (this.present[item]) return;
    this.present[item] = true;
    const tail = this.head + this.size++;
    this.ring[tail < this.bound ? tail : tail - this.bound] = item;
  }

  take(): i32 {
    const item = this.ring[this.head++];
    if (this.head === this.bound) this.head = 0;
    this.size--;
    this.present[item] = false;
    return item;
  }

  clear(): void {
    while (this.size > 0) this.take();
  }
}

/** A set of small integers that gives them back in order, upwards or downwards. */
@unmanaged
export class SweepList {
  size: i32;
  private words: Table<i32>;
  /** No item lies outside these, so that a large empty stretch is never searched. */
  private least: i32;
  private greatest: i32;

  static make(bound: i32): SweepList {
    const list = make<SweepList>();
    list.words = Table.make<i32>((bound >> 5) + 1);
    list.greatest = NONE;
    list.least = i32.MAX_VALUE;
    return list;
  }

  add(item: i32): void {
    const word = this.words[item >> 5];
    this.words[item >> 5] = word | (1 << item);
    this.size += (~word >>> item) & 1;
    this.least = min(this.least, item);
    this.greatest = max(this.greatest, item);
  }

  /** The least item from `from` on, or `NONE`. */
  takeFrom(from: i32): i32 {
    const start = max(from, this.least);
    if (start > this.greatest) return NONE;
    let at = start >> 5;
    let word = this.words[at] & (-1 << start);
    while (word === 0 && at < this.greatest >> 5) word = this.words[++at];
    return word === 0 ? NONE : this.remove(32 * at + ctz(word));
  }

  /** The greatest item up to `to`, or `NONE`. */
  takeUpTo(to: i32): i32 {
    const start = min(to, this.greatest);
    if (start < this.least) return NONE;
    let at = start >> 5;
    let word = this.words[at] & (-1 >>> ~start);
    while (word === 0 && at > this.least >> 5) word = this.words[--at];
    return word === 0 ? NONE : this.remove(32 * at + 31 - clz(word));
  }

  private remove(item: i32): i32 {
    this.words[item >> 5] &= ~(1 << item);
    if (--this.size === 0) {
      this.least = i32.MAX_VALUE;
      this.greatest = NONE;
    }
    return item;
  }
}
