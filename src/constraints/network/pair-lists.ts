import type { Meter } from "../../common/meter.js";

/** Growable lists of integer pairs, one for each literal, all in one flat pool. */
export class PairLists {
  /** Replaced when it grows, and a list may move whenever it is pushed to. */
  pool: Int32Array = new Int32Array(256);
  /** Three integers for each list: its start, its end, and the end of its room. */
  heads: Int32Array = new Int32Array(0);
  private used = 0;

  constructor(private readonly meter: Meter) {}

  reserveLists(count: number): void {
    if (this.heads.length < 3 * count) this.heads = this.meter.grown(this.heads, 3 * count);
  }

  push(list: number, first: number, second: number): void {
    const head = 3 * list;
    if (this.heads[head + 1] === this.heads[head + 2]) this.relocate(head);
    const end = this.heads[head + 1];
    this.pool[end] = first;
    this.pool[end + 1] = second;
    this.heads[head + 1] = end + 2;
  }

  /** Moves the lists together again, each with a little room, and returns the space that they had left behind. */
  compact(): void {
    const { heads } = this;
    const old = this.pool.slice(0, this.used);
    this.used = 0;
    for (let head = 0; head < heads.length; head += 3) {
      const length = heads[head + 1] - heads[head];
      const room = Math.min(heads[head + 2] - heads[head], 2 * length + 4);
      for (let at = 0; at < length; at++) this.pool[this.used + at] = old[heads[head] + at];
      this.place(head, length, room);
    }
  }

  private relocate(head: number): void {
    const start = this.heads[head];
    const length = this.heads[head + 1] - start;
    const room = Math.max(4, 2 * length);
    if (this.used + room > this.pool.length) {
      this.pool = this.meter.grown(this.pool, Math.ceil(1.5 * (this.used + room)));
    }
    for (let at = 0; at < length; at++) this.pool[this.used + at] = this.pool[start + at];
    this.place(head, length, room);
  }

  private place(head: number, length: number, room: number): void {
    this.heads[head] = this.used;
    this.heads[head + 1] = this.used + length;
    this.used += room;
    this.heads[head + 2] = this.used;
  }
}
