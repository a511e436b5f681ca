// All rows that fit a partial design for pairs, as bits. Its descendants filter the list, which is far quicker than
// solving their equations, and shows early that a block cannot be filled.
import type { Meter } from "../../common/meter.js";
import type { Task } from "../../search/run/task.js";
import type { Rules } from "../definition/design.js";
import { countOnes } from "../definition/masks.js";
import { type Cell, nextRows } from "./rows.js";

const MAX_WORDS = 50_000;

export class ListedRows {
  private readonly words: number;

  private constructor(
    private readonly rules: Rules,
    /** At `row * words`. */
    private readonly bits: readonly number[],
    private readonly meter: Meter,
  ) {
    this.words = ((rules.blockCount ?? 0) + 31) >> 5;
  }

  /** Undefined if they are too many, as they are while many blocks cannot be told apart. */
  static *of(
    cells: readonly Cell[],
    earlier: number,
    rules: Rules,
    meter: Meter,
  ): Task<ListedRows | undefined> {
    const { t, blockCount = 0 } = rules;
    if (t > 2 || 3 * cells.length < 2 * blockCount) return undefined;
    const columns = cells.flatMap(({ points, count }): Cell[] => new Array(count).fill({ points, count: 1 }));
    const bits: number[] = [];
    for (const row of nextRows(columns, earlier, rules, -1, meter)) {
      if (row === undefined) yield;
      else if (bits.length >= MAX_WORDS) return undefined;
      else
        for (let column = 0; column < blockCount; column++) {
          if (column % 32 === 0) bits.push(0);
          bits[bits.length - 1] |= row[column] << column;
        }
    }
    return new ListedRows(rules, bits, meter);
  }

  /** Those that have their ones first in each cell, and one in the cell `needed`: as the number of ones in each cell. */
  *within(cells: readonly Cell[], needed: number): Generator<Int32Array, void, void> {
    const { bits, words } = this;
    const row = new Int32Array(cells.length);
    const neededColumn = cells.slice(0, needed).reduce((column, { count }) => column + count, 0);
    this.meter.spend(bits.length >> 2);
    for (let first = 0; first < bits.length; first += words) {
      let isInOrder = this.holds(first, neededColumn);
      for (let at = 0, column = 0; isInOrder && at < cells.length; at++) {
        row[at] = 0;
        for (let place = 0; place < cells[at].count; place++)
          if (this.holds(first, column++)) isInOrder &&= row[at]++ === place;
      }
      if (isInOrder) yield row;
    }
  }

  /** Those that can follow the new row, when `missing` more are needed. Undefined if they cannot complete the design. */
  after(cells: readonly Cell[], row: Int32Array, missing: number): ListedRows | undefined {
    const { bits, words, rules } = this;
    const [own, full] = [new Int32Array(words), new Int32Array(words)];
    const needs: number[] = [];
    for (const [at, { points, count }] of cells.entries()) {
      for (let place = 0; place < count; place++) {
        const column = needs.push(rules.k - points.length - Number(place < row[at])) - 1;
        if (place < row[at]) own[column >> 5] |= 1 << column;
        if (needs[column] === 0) full[column >> 5] |= 1 << column;
      }
    }
    const kept: number[] = [];
    const servers = new Int32Array(needs.length);
    for (let first = 0; first < bits.length; first += words) {
      let shared = 0;
      let order = 0;
      for (let word = 0; word < words; word++) {
        const other = bits[first + word];
        shared += (other & full[word]) === 0 ? countOnes(other & own[word]) : rules.most + 1;
        const difference = other ^ own[word];
        if (order === 0 && difference !== 0) order = (other & difference & -difference) === 0 ? -1 : 1;
      }
      // The rows descend.
      if (shared !== rules.most || order > 0) continue;
      for (let word = 0; word < words; word++) {
        kept.push(bits[first + word]);
        for (let rest = bits[first + word]; rest !== 0; rest &= rest - 1)
          servers[(word << 5) + 31 - Math.clz32(rest & -rest)]++;
      }
    }
    this.meter.spend(8 + (bits.length >> 2) + kept.length);
    const count = kept.length / words;
    const isEnough = needs.every(
      (need, column) => servers[column] >= need && count - servers[column] >= missing - need,
    );
    return isEnough ? new ListedRows(rules, kept, this.meter) : undefined;
  }

  private holds(first: number, column: number): boolean {
    return (this.bits[first + (column >> 5)] & (1 << column)) !== 0;
  }
}
