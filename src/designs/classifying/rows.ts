// The rows that can follow in the incidence matrix of a t-design.
import { indices, total } from "../../common/lists.js";
import { BYTES, type Meter } from "../../common/meter.js";
import type { Task } from "../../search/run/task.js";
import type { Rules } from "../definition/design.js";
import { choose, SubsetRanks } from "../definition/subsets.js";

/** Blocks that hold the same points so far, and so cannot be told apart. */
export interface Cell {
  readonly points: readonly number[];
  readonly count: number;
}

const STEPS_PER_PAUSE = 1 << 16;

/**
 * For a new point, how many blocks of each cell hold it. With any i < t earlier points it must share as many blocks as
 * any i + 1 points do, which gives one equation for each such set. At least one block of the cell `needed` holds it,
 * if there is such a cell. A row is valid until the next is asked for.
 */
export function* nextRows(
  cells: readonly Cell[],
  earlier: number,
  rules: Rules,
  needed: number,
  meter: Meter,
): Task<void, Int32Array> {
  const bytes = BYTES.item * total(indices(rules.t).map((size) => choose(earlier, size)));
  meter.hold(bytes);
  try {
    const search = new RowSearch(cells, earlier, rules, needed, meter);
    for (let outcome = search.advance(); outcome !== "done"; outcome = search.advance())
      yield outcome === "row" ? search.row : undefined;
  } finally {
    meter.release(bytes);
  }
}

/** The number of blocks through any `points` points, for up to t of them. */
function blocksThrough({ v, k, t, most }: Rules, points: number): number {
  return Math.round((most * choose(v - points, t - points)) / choose(k - points, t - points));
}

class RowSearch {
  readonly row: Int32Array;
  /** By cell: the least and the most that it can take by itself, and the most with the choices before it. */
  private readonly least: Int32Array;
  private readonly most: Int32Array;
  private readonly limits: Int32Array;
  /** The entries of cell c are those from `starts[c]` up to `starts[c + 1]`: an equation, and what later cells can add to it. */
  private readonly starts: number[] = [0];
  private readonly equations: number[] = [];
  private readonly later: Int32Array;
  private readonly needs: number[] = [];
  private depth = 0;
  private isDescending = true;

  constructor(
    cells: readonly Cell[],
    earlier: number,
    rules: Rules,
    needed: number,
    private readonly meter: Meter,
  ) {
    const { starts, equations, needs } = this;
    const { v, k, t } = rules;
    const firsts: number[] = [];
    for (let size = 0; size < t; size++) {
      const need = blocksThrough(rules, size + 1);
      firsts.push(needs.length);
      for (let count = choose(earlier, size); count > 0; count--) needs.push(need);
    }
    const ranks = firsts.slice(2).map((_, at) => new SubsetRanks(earlier, at + 2));
    this.row = new Int32Array(cells.length);
    this.least = new Int32Array(cells.length);
    this.most = new Int32Array(cells.length);
    this.limits = new Int32Array(cells.length);
    for (const [at, { points, count }] of cells.entries()) {
      this.most[at] = points.length < k ? count : 0;
      this.least[at] = k - points.length >= v - earlier ? count : Number(at === needed);
      if (this.most[at] > 0) {
        equations.push(0);
        for (const point of points) equations.push(1 + point);
        for (const [index, ofSize] of ranks.entries())
          for (const rank of ofSize.ranksWithin(points)) equations.push(firsts[index + 2] + rank);
      }
      meter.spend(2 + equations.length - starts[at]);
      starts.push(equations.length);
    }
    const supplies = new Int32Array(needs.length);
    this.later = new Int32Array(equations.length);
    for (let cell = cells.length - 1; cell >= 0; cell--) {
      for (let at = starts[cell]; at < starts[cell + 1]; at++) {
        this.later[at] = supplies[equations[at]];
        supplies[equations[at]] += this.most[cell];
      }
    }
    if (needs.some((need, equation) => need > supplies[equation])) this.depth = -1;
  }

  /** Depth first over the cells. */
  advance(): "row" | "pause" | "done" {
    const { row, least, most, limits, starts, equations, later, needs } = this;
    let { depth, isDescending } = this;
    let steps = 0;
    while (depth >= 0 && depth < row.length && steps < STEPS_PER_PAUSE) {
      const from = starts[depth];
      const to = starts[depth + 1];
      let change: number;
      if (isDescending) {
        let low = least[depth];
        let high = most[depth];
        for (let at = from; at < to; at++) {
          const need = needs[equations[at]];
          if (need < high) high = need;
          if (need - later[at] > low) low = need - later[at];
        }
        isDescending = low <= high;
        limits[depth] = high;
        change = isDescending ? low : 0;
      } else {
        isDescending = row[depth] < limits[depth];
        change = isDescending ? 1 : -row[depth];
      }
      row[depth] += change;
      if (change !== 0) for (let at = from; at < to; at++) needs[equations[at]] -= change;
      depth += isDescending ? 1 : -1;
      steps += 4 + to - from;
    }
    this.meter.spend(steps >> 4);
    const isRow = depth === row.length;
    this.depth = isRow ? depth - 1 : depth;
    this.isDescending = isDescending && !isRow;
    return isRow ? "row" : depth < 0 ? "done" : "pause";
  }
}
