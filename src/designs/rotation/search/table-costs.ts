import type { Meter } from "../../../common/meter.js";

/** A schedule with more has so few repeats that it hardly asks for them. */
const MAX_KEPT = 1 << 23;
/** More do not fit in the processor's cache, which doubles the work. */
const CACHED = 1 << 18;

/** What `TableCosts` reads of a `Seating`. */
interface Seated {
  readonly n: number;
  readonly seats: Int32Array;
  readonly starts: readonly Int32Array[];
  readonly tableOf: Int32Array;
  readonly meetings: Uint16Array;
  readonly marginals: Int32Array;
}

/**
 * What it would cost each person to meet everybody at a table once more. Near the end of an annealing nearly every swap
 * is refused, so these sums are kept up to date where they fit, and otherwise found when asked for.
 */
export class TableCosts {
  /** From `rowFor`, by person. */
  readonly costs: Int32Array;
  private readonly isKept: boolean;
  private readonly tableCount: number;

  constructor(
    private readonly seated: Seated,
    private readonly meter: Meter,
  ) {
    const { n, starts } = seated;
    this.tableCount = Math.max(...starts.map(({ length }) => length - 2));
    const rows = starts.length * this.tableCount;
    this.isKept = rows * n <= MAX_KEPT;
    const length = n * (1 + (this.isKept ? rows : 1));
    meter.reserve(4 * length);
    this.costs = new Int32Array(length);
  }

  /** After the seats have changed altogether. */
  reset(): void {
    if (!this.isKept) return;
    for (const [round, { length }] of this.seated.starts.entries())
      for (let table = 0; table < length - 2; table++) this.sum(round, table, this.keptRow(round, table));
  }

  /** Where the table's costs start. It holds until the next call. Sitting out is free. */
  rowFor(round: number, table: number): number {
    if (table < 0) return 0;
    return this.isKept ? this.keptRow(round, table) : this.sum(round, table, this.seated.n);
  }

  costFor(round: number, table: number, person: number): number {
    if (this.isKept) return this.costs[this.keptRow(round, table) + person];
    const { seats, starts, meetings, marginals, n } = this.seated;
    let cost = 0;
    for (let seat = starts[round][table]; seat < starts[round][table + 1]; seat++)
      cost += marginals[meetings[person * n + seats[seat]]];
    return cost;
  }

  /** One person takes the seat of another. */
  replace(round: number, table: number, leaving: number, coming: number): void {
    if (!this.isKept || table < 0) return;
    const { costs } = this;
    const { meetings, marginals, n } = this.seated;
    for (let person = 0, at = this.keptRow(round, table); person < n; person++)
      costs[at++] += marginals[meetings[coming * n + person]] - marginals[meetings[leaving * n + person]];
    this.meter.spend(n >> 3);
  }

  /** One more meeting of the two now costs `change` more. */
  reprice(a: number, b: number, change: number): void {
    if (!this.isKept || change === 0) return;
    const { costs, tableCount } = this;
    const { tableOf, n } = this.seated;
    for (let first = 0, row = n; first < tableOf.length; first += n, row += tableCount * n) {
      if (tableOf[first + b] >= 0) costs[row + tableOf[first + b] * n + a] += change;
      if (tableOf[first + a] >= 0) costs[row + tableOf[first + a] * n + b] += change;
    }
    this.meter.spend(this.seated.starts.length >> (costs.length > CACHED ? 1 : 2));
  }

  private keptRow(round: number, table: number): number {
    return (1 + round * this.tableCount + table) * this.seated.n;
  }

  private sum(round: number, table: number, row: number): number {
    const { costs } = this;
    const { seats, starts, meetings, marginals, n } = this.seated;
    costs.fill(0, row, row + n);
    for (let seat = starts[round][table]; seat < starts[round][table + 1]; seat++) {
      for (let person = 0, at = seats[seat] * n; person < n; person++)
        costs[row + person] += marginals[meetings[at++]];
      this.meter.spend(1 + (n >> 4));
    }
    return row;
  }
}
