// Chooses columns, each as often as it fits, so that no row gets more than its capacity and each exact row gets just that.

import { total } from "../../common/lists.js";
import type { QuickRandom } from "../../common/random.js";
import type { Run } from "../../search/run/run.js";
import type { Task } from "../../search/run/task.js";
import { HeaviestIndependentSet } from "../solving/independent-set.js";
import { EXACT_COVER } from "../tuning.js";
import type { OrbitMatrix } from "./matrix.js";

const WORK_PER_PAUSE = 100_000;

/** The columns that still fit are `candidates[next..end)`. Those before `last` serve the row that is branched on. */
interface Frame {
  next: number;
  readonly last: number;
  readonly end: number;
}

/** How near a search has come. */
export interface Closeness {
  /** The least that the exact rows have lacked, in columns of average size. */
  blocksMissing: number;
}

/** Undefined if there is no such choice. */
export function* exactCover(
  matrix: OrbitMatrix,
  columns: number[],
  capacities: readonly number[],
  exactRows: readonly number[],
  random: QuickRandom,
  run: Run,
  closeness: Closeness = { blocksMissing: Infinity },
): Task<number[] | undefined> {
  const search = new CoverSearch(matrix, columns.length, exactRows, run, closeness);
  let climb: ReturnType<typeof hillClimb> | undefined;
  const canClimb =
    matrix.entryCount <= EXACT_COVER.maxEntriesToClimb * matrix.width &&
    exactRows.length === capacities.length &&
    capacities.every((capacity) => capacity <= 1);
  for (let budget = EXACT_COVER.filtersBeforeRestart * (columns.length + 500); ; budget *= 2) {
    const outcome = yield* search.from(random.shuffle(columns), capacities, run.meter.work + budget);
    if (outcome !== "unfinished") return outcome;
    if (!canClimb) continue;
    climb ??= hillClimb(matrix, [...columns], capacities, random, run, closeness);
    for (const until = run.meter.work + budget; run.meter.work < until; yield) {
      const { value } = climb.next();
      if (value) return value;
    }
  }
}

/** Where rows take one column each, the heaviest choice without a conflict may fill them all. It never ends otherwise. */
function* hillClimb(
  matrix: OrbitMatrix,
  columns: readonly number[],
  capacities: readonly number[],
  random: QuickRandom,
  { meter }: Run,
  closeness: Closeness,
): Task<number[]> {
  const { starts, amounts } = matrix;
  const fitting = columns.filter((column) =>
    amounts.subarray(starts[column], starts[column + 1]).every((amount) => amount === 1),
  );
  const sizes = fitting.map((column) => starts[column + 1] - starts[column]);
  const search = new HeaviestIndependentSet(
    sizes,
    matrix.conflictsAmong(fitting, capacities.length),
    [],
    random,
    meter,
  );
  const goal = total(capacities);
  while (search.bestSize < goal) {
    for (const until = meter.work + WORK_PER_PAUSE; meter.work < until && search.bestSize < goal; )
      search.step();
    closeness.blocksMissing = Math.min(
      closeness.blocksMissing,
      ((goal - search.bestSize) * matrix.width) / matrix.entryCount,
    );
    yield;
  }
  return search.best.map((place) => fitting[place]);
}

/**
 * Chooses columns until every exact row is full, and none is over. A column may be chosen again while it fits. `candidates`
 * is a stack: each level of the search has its fitting columns after those of its parent.
 */
class CoverSearch {
  private readonly starts: Int32Array;
  private readonly rows: Int32Array;
  private readonly amounts: Int32Array;
  private readonly columnSize: number;
  private candidates: Int32Array;
  private left: Int32Array = new Int32Array(0);
  /** By row: how many of the candidates cover it. */
  private columnCounts: Int32Array = new Int32Array(0);

  constructor(
    matrix: OrbitMatrix,
    width: number,
    private readonly exactRows: readonly number[],
    private readonly run: Run,
    private readonly closeness: Closeness,
  ) {
    this.columnSize = matrix.entryCount / matrix.width;
    run.meter.reserve(12 * width);
    this.starts = matrix.starts;
    this.rows = matrix.rows;
    this.amounts = matrix.amounts;
    this.candidates = new Int32Array(3 * width);
  }

  /** Depth first, on the row with the fewest columns. */
  *from(
    columns: readonly number[],
    capacities: readonly number[],
    until: number,
  ): Task<number[] | undefined | "unfinished"> {
    const { run } = this;
    this.left = new Int32Array(capacities);
    this.columnCounts = new Int32Array(capacities.length);
    this.candidates.set(columns);
    const frames: Frame[] = [];
    const chosen: number[] = [];
    let nextPause = 0;
    for (let [from, to] = [0, columns.length]; run.meter.work < until; ) {
      run.countNode();
      const end = this.filter(from, to);
      const row = this.scarcestRow();
      if (row < 0) return chosen;
      if (this.columnCounts[row] === 0) run.counters.failures++;
      let frame = {
        next: to,
        last: this.columnCounts[row] === 0 ? to : this.bringForward(row, to, end),
        end,
      };
      while (frame.next === frame.last) {
        if (frames.length === 0) return undefined;
        frame = frames.pop() as Frame;
        this.apply(chosen.pop() as number, 1);
        frame.next++;
      }
      frames.push(frame);
      chosen.push(this.candidates[frame.next]);
      this.apply(this.candidates[frame.next], -1);
      // The columns that were tried before it are left out, and it may come again itself.
      from = frame.next;
      to = frame.end;
      if (run.meter.work < nextPause) continue;
      nextPause = run.meter.work + WORK_PER_PAUSE;
      yield;
    }
    return "unfinished";
  }

  private apply(column: number, sign: number): void {
    const { starts, rows, amounts, left } = this;
    for (let at = starts[column]; at < starts[column + 1]; at++) left[rows[at]] += sign * amounts[at];
  }

  /** Copies the columns that fit to just past `to`, and returns their end. */
  private filter(from: number, to: number): number {
    const { meter } = this.run;
    if (2 * to - from > this.candidates.length)
      this.candidates = meter.grown(this.candidates, 2 * (2 * to - from));
    const { starts, rows, amounts, left, columnCounts, candidates } = this;
    columnCounts.fill(0);
    let end = to;
    let steps = 0;
    for (let index = from; index < to; index++) {
      const column = candidates[index];
      const start = starts[column];
      const stop = starts[column + 1];
      let at = start;
      while (at < stop && amounts[at] <= left[rows[at]]) at++;
      steps += at - start + 6;
      if (at < stop) continue;
      for (at = start; at < stop; at++) columnCounts[rows[at]]++;
      candidates[end++] = column;
    }
    meter.spend(4 + ((steps + columnCounts.length) >> 4));
    return end;
  }

  /** -1 if all exact rows are full. */
  private scarcestRow(): number {
    const { left, columnCounts, exactRows } = this;
    let best = -1;
    let missing = 0;
    for (let at = 0; at < exactRows.length; at++) {
      const row = exactRows[at];
      missing += left[row];
      if (left[row] > 0 && (best < 0 || columnCounts[row] < columnCounts[best])) best = row;
    }
    if (missing < this.closeness.blocksMissing * this.columnSize)
      this.closeness.blocksMissing = missing / this.columnSize;
    return best;
  }

  private bringForward(row: number, from: number, to: number): number {
    const { starts, rows, candidates } = this;
    const end = from + this.columnCounts[row];
    let last = from;
    for (let index = from; index < to && last < end; index++) {
      const column = candidates[index];
      for (let at = starts[column]; at < starts[column + 1]; at++) {
        if (rows[at] !== row) continue;
        candidates[index] = candidates[last];
        candidates[last++] = column;
        break;
      }
    }
    this.run.meter.spend((to - from) >> 1);
    return last;
  }
}
