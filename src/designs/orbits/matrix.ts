import { indices } from "../../common/lists.js";
import { BYTES, type Meter } from "../../common/meter.js";
import { ascending } from "../definition/rules.js";
import { Collector, type Conflicts } from "../solving/conflicts.js";

/** A Kramer–Mesner matrix: what each orbit of blocks adds to each orbit of t-sets that it touches. */
export class OrbitMatrix {
  /** The entries of column c are those from `starts[c]` up to `starts[c + 1]`. */
  starts: Int32Array = new Int32Array(64);
  rows: Int32Array = new Int32Array(256);
  amounts: Int32Array = new Int32Array(256);
  entryCount = 0;
  /** By column: how many blocks it stands for. */
  readonly sizes: number[] = [];
  private points: Int32Array;

  constructor(
    private readonly blockSize: number,
    private readonly meter: Meter,
  ) {
    this.points = new Int32Array(this.starts.length * blockSize);
  }

  get width(): number {
    return this.sizes.length;
  }

  addEntry(row: number, amount: number): void {
    if (this.entryCount === this.rows.length) {
      this.rows = this.meter.grown(this.rows, 2 * this.entryCount);
      this.amounts = this.meter.grown(this.amounts, 2 * this.entryCount);
    }
    this.rows[this.entryCount] = row;
    this.amounts[this.entryCount++] = amount;
  }

  /** Makes a column of the entries since the last. One of size 0 needs no block. */
  endColumn(size: number, block: readonly number[] = []): void {
    const { blockSize, meter } = this;
    const column = this.sizes.push(size) - 1;
    if (column + 1 === this.starts.length) {
      meter.hold(BYTES.item * this.starts.length);
      this.starts = meter.grown(this.starts, 2 * this.starts.length);
      this.points = meter.grown(this.points, 2 * this.points.length);
    }
    this.starts[column + 1] = this.entryCount;
    for (let place = 0; place < block.length; place++) this.points[column * blockSize + place] = block[place];
  }

  baseBlock(column: number): number[] {
    return ascending(this.points.subarray(column * this.blockSize, (column + 1) * this.blockSize));
  }

  /** Among some columns, which go by their place in that list: those that share a row. */
  conflictsAmong(columns: readonly number[], rowCount: number): Conflicts {
    const { starts, rows, meter } = this;
    meter.reserve(12 * this.entryCount);
    const servers = indices(rowCount).map((): number[] => []);
    for (const [place, column] of columns.entries())
      for (let at = starts[column]; at < starts[column + 1]; at++) servers[rows[at]].push(place);
    const collector = new Collector(columns.length, meter);
    return (place: number): Int32Array => {
      collector.startWithout(place);
      for (let at = starts[columns[place]]; at < starts[columns[place] + 1]; at++) {
        const others = servers[rows[at]];
        for (let index = 0; index < others.length; index++) collector.add(others[index]);
        meter.spend(1 + (others.length >> 3));
      }
      return collector.take();
    };
  }

  /** One of each set of columns with the same entries. They are told by a hash, so another may be lost, very rarely. */
  distinctColumns(): number[] {
    const { starts, rows, amounts } = this;
    this.meter.reserve(32 * this.width);
    const seen = new Int32Array(4 << (32 - Math.clz32(this.width)));
    const distinct: number[] = [];
    for (let column = 0; column < this.width; column++) {
      let low = 0;
      let high = 0;
      for (let at = starts[column]; at < starts[column + 1]; at++) {
        const once = Math.imul(rows[at] + 1, 0x9e3779b1) ^ Math.imul(amounts[at], 0x85ebca6b);
        const twice = Math.imul(once ^ (once >>> 15), 0x2c1b3c6d);
        low = (low + (twice ^ (twice >>> 13))) | 0;
        high = (high + Math.imul(twice ^ (twice >>> 16), 0x297a2d39)) | 0;
      }
      // Open addressing, with both halves of the hash side by side. The second is never 0.
      high |= 1;
      let slot = (2 * low) & (seen.length - 1);
      while (seen[slot + 1] !== 0 && (seen[slot] !== low || seen[slot + 1] !== high))
        slot = (slot + 2) & (seen.length - 1);
      if (seen[slot + 1] === 0) distinct.push(column);
      seen[slot] = low;
      seen[slot + 1] = high;
      this.meter.spend(1 + ((starts[column + 1] - starts[column]) >> 3));
    }
    return distinct;
  }
}
