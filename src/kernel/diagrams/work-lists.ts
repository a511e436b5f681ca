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

/**
 * A set of small integers that gives them back in sweeps, up and then down. A change then runs along a
 * chain of ordered variables in one sweep either way, where a queue would take a round for each link.
 */
@unmanaged
export class SweepList {
  size: i32;
  private words: Table<i32>;
  private lastWord: i32;
  private position: i32;
  private isRising: bool;

  static make(bound: i32): SweepList {
    const list = make<SweepList>();
    list.lastWord = bound >> 5;
    list.words = Table.make<i32>(list.lastWord + 1);
    return list;
  }

  add(item: i32): void {
    const bit = 1 << item;
    if ((this.words[item >> 5] & bit) !== 0) return;
    this.words[item >> 5] |= bit;
    if (this.size++ > 0) return;
    this.position = item;
    this.isRising = true;
  }

  take(): i32 {
    const words = this.words;
    let at = this.position >> 5;
    let word = words[at] & (this.isRising ? -1 << this.position : -1 >>> ~this.position);
    while (word === 0) {
      if (at === (this.isRising ? this.lastWord : 0)) this.isRising = !this.isRising;
      else at += this.isRising ? 1 : -1;
      word = words[at];
    }
    this.position = 32 * at + 31 - clz(this.isRising ? word & -word : word);
    words[at] &= ~(1 << this.position);
    this.size--;
    return this.position;
  }
}
