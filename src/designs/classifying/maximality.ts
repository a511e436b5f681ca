import type { Meter } from "../../common/meter.js";
import { countOnes } from "../definition/masks.js";
import type { Cell } from "./rows.js";

/** What an order of the rows gives, against the matrix as it stands. */
const LESS = 0;
const EQUAL = 1;
const GREATER = 2;

/**
 * Tests whether an incidence matrix is the greatest of its class, read row by row. For any order of the rows the best
 * order of the columns is forced: within each cell of columns that agree so far, those with a one come first.
 */
export class MaximalityTest {
  private readonly words: number;
  /** At `row * words`, as bits. */
  private readonly rows: Int32Array;
  /** By depth, at `depth * columns + cell`: the cell's columns as bits, its size, and the ones that the matrix has in it. */
  private readonly cells: Int32Array;
  private readonly sizes: Int32Array;
  private readonly ones: Int32Array;
  private readonly cellCounts: Int32Array;
  /** The rows in the order being tried. */
  private readonly order: Int32Array;
  /** The least row of each orbit under the automorphisms found. */
  private readonly leaders: Int32Array;
  private height = 0;
  private loaded: readonly Cell[] | undefined;

  constructor(
    v: number,
    private readonly columns: number,
    private readonly meter: Meter,
  ) {
    this.words = (columns + 31) >> 5;
    meter.reserve(4 * (v + 1) * columns * (this.words + 2));
    this.rows = new Int32Array(v * this.words);
    this.cells = new Int32Array((v + 1) * columns * this.words);
    this.sizes = new Int32Array((v + 1) * columns);
    this.ones = new Int32Array((v + 1) * columns);
    this.cellCounts = new Int32Array(v + 1);
    this.order = new Int32Array(v);
    this.leaders = new Int32Array(v);
  }

  /** For the matrix of these cells with one row more, which has so many ones in each. */
  admits(cells: readonly Cell[], last: number, row: Int32Array): boolean {
    const { rows, words, order, leaders } = this;
    if (cells !== this.loaded) this.load(cells);
    rows.fill(0, last * words, (last + 1) * words);
    for (let at = 0, column = 0; at < cells.length; column += cells[at++].count)
      for (let one = column; one < column + row[at]; one++) rows[last * words + (one >> 5)] |= 1 << one;
    this.height = last + 1;
    for (let depth = 0; depth <= last; depth++) {
      order[depth] = leaders[depth] = depth;
      this.measure(depth);
      this.split(depth, depth);
    }
    // From the last row up, since most rows fail against those just before them.
    for (let depth = last - 1; depth >= 0; depth--) if (this.compare(depth, last) === GREATER) return false;
    for (let depth = last - 1; depth >= 0; depth--) {
      for (let other = last; other > depth; other--) {
        if (leaders[other] === other && this.tryRow(depth, other) === GREATER) return false;
      }
    }
    return true;
  }

  private load(cells: readonly Cell[]): void {
    const { rows, words, columns } = this;
    this.loaded = cells;
    rows.fill(0);
    let column = 0;
    for (const { points, count } of cells) {
      for (const end = column + count; column < end; column++)
        for (const point of points) rows[point * words + (column >> 5)] |= 1 << column;
    }
    this.cells.fill(-1, 0, words);
    this.sizes[0] = columns;
    this.cellCounts[0] = 1;
    this.meter.spend(columns);
  }

  private onesIn(cell: number, row: number): number {
    const { rows, cells, words } = this;
    if (words === 1) return countOnes(cells[cell] & rows[row]);
    let count = 0;
    for (let word = 0; word < words; word++)
      count += countOnes(cells[cell * words + word] & rows[row * words + word]);
    return count;
  }

  private measure(depth: number): void {
    const first = depth * this.columns;
    for (let cell = first; cell < first + this.cellCounts[depth]; cell++)
      this.ones[cell] = this.onesIn(cell, depth);
  }

  private compare(depth: number, row: number): number {
    const first = depth * this.columns;
    for (let cell = first, end = first + this.cellCounts[depth]; cell < end; cell++) {
      const difference = this.onesIn(cell, row) - this.ones[cell];
      if (difference !== 0) return difference > 0 ? GREATER : LESS;
    }
    return EQUAL;
  }

  /** By a row that compares equal at this depth. */
  private split(depth: number, row: number): void {
    const { rows, cells, sizes, ones, words, columns } = this;
    const first = depth * columns;
    let next = first + columns;
    for (let cell = first, end = first + this.cellCounts[depth]; cell < end; cell++) {
      if (ones[cell] > 0) {
        for (let word = 0; word < words; word++)
          cells[next * words + word] = cells[cell * words + word] & rows[row * words + word];
        sizes[next++] = ones[cell];
      }
      if (ones[cell] < sizes[cell]) {
        for (let word = 0; word < words; word++)
          cells[next * words + word] = cells[cell * words + word] & ~rows[row * words + word];
        sizes[next++] = sizes[cell] - ones[cell];
      }
    }
    this.cellCounts[depth + 1] = next - first - columns;
    this.meter.spend(1 + (((this.cellCounts[depth] + 2 * (this.height - depth)) * words) >> 2));
  }

  /**
   * Puts the row in place `from` of the order at this depth, and returns how the best order from there compares. An
   * equal matrix is an automorphism, after which the rest would repeat.
   */
  private tryRow(depth: number, from: number): number {
    const { order, height } = this;
    const row = order[from];
    let outcome = this.compare(depth, row);
    if (outcome !== EQUAL) return outcome;
    order[from] = order[depth];
    order[depth] = row;
    if (depth + 1 === height) this.joinOrbits();
    else {
      this.split(depth, row);
      outcome = LESS;
      for (let next = height - 1; next > depth && outcome === LESS; next--)
        outcome = this.tryRow(depth + 1, next);
    }
    order[depth] = order[from];
    order[from] = row;
    return outcome;
  }

  private joinOrbits(): void {
    const { order, leaders, height } = this;
    for (let row = 0; row < height; row++) {
      const low = Math.min(leaders[row], leaders[order[row]]);
      const high = Math.max(leaders[row], leaders[order[row]]);
      for (let other = high; low < high && other < height; other++)
        if (leaders[other] === high) leaders[other] = low;
    }
  }
}
