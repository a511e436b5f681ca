import { TRUE } from "../../bdd/edge.js";
import { total } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import { type Formula, isClause, isExactlyOne, type Literal, type Row } from "./formula.js";

/** Lists of integers in one array. That of key k runs from `starts[k]` to `starts[k + 1]`. */
interface Lists {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

/** `fill` is called twice, and must add the same both times. */
function listsOf(
  keys: number,
  meter: Meter,
  fill: (add: (key: number, item: number) => void) => void,
): Lists {
  const starts = new Int32Array(keys + 2);
  fill((key) => {
    meter.tick();
    starts[key + 2]++;
  });
  for (let key = 2; key < starts.length; key++) starts[key] += starts[key - 1];
  meter.reserve(4 * (keys + starts[keys + 1]));
  const items = new Int32Array(starts[keys + 1]);
  fill((key, item) => {
    items[starts[key + 1]++] = item;
  });
  return { starts, items };
}

/**
 * Unit propagation on a formula in normal form. Each row keeps its range of sums, so it is known at once whether
 * it still constrains anything. Clauses of two literals are lists of implications instead.
 */
export class Propagation {
  /** By literal: 1 for true, -1 for false and 0 for open. */
  readonly values: Int8Array;
  /** The open bits, 32 to a word. */
  readonly open: Int32Array;
  readonly trail: Int32Array;
  size = 0;
  /** By literal: those that it implies, and the rows that hold it. */
  readonly implied: Lists;
  readonly uses: Lists;
  readonly rows: readonly Row[];
  readonly members: Lists;
  /** By row: the weight of its true literals, and of those that are not false. */
  readonly lows: Float64Array;
  private readonly highs: Float64Array;
  private readonly mins: Float64Array;
  private readonly maxes: Float64Array;
  private readonly heaviest: Float64Array;
  /** Parallel to the items of `uses`. */
  private readonly weights: Float64Array;
  /** The rows of exactly one. */
  readonly groups: readonly number[];
  /** How much of the trail the rows have counted. */
  private head = 0;

  constructor(
    { bitCount, rows: all }: Formula,
    private readonly meter: Meter,
  ) {
    const isPair = (row: Row): boolean => row.literals.length === 2 && isClause(row);
    const rows = all.filter((row) => !isPair(row));
    meter.reserve(8 * bitCount + 48 * rows.length);
    this.rows = rows;
    this.values = new Int8Array(2 * bitCount);
    this.open = new Int32Array((bitCount + 31) >> 5);
    for (let bit = 0; bit < bitCount; bit++) this.open[bit >> 5] |= 1 << bit;
    this.trail = new Int32Array(bitCount);
    this.implied = listsOf(2 * bitCount, meter, (add) => {
      for (const row of all)
        if (isPair(row)) for (const side of [0, 1]) add(row.literals[side] ^ 1, row.literals[1 - side]);
    });
    const forMembers = (visit: (row: number, literal: Literal, at: number) => void): void => {
      for (const [row, { literals }] of rows.entries())
        for (let at = 0; at < literals.length; at++) visit(row, literals[at], at);
    };
    this.members = listsOf(rows.length, meter, forMembers);
    this.uses = listsOf(2 * bitCount, meter, (add) => forMembers((row, literal) => add(literal, row)));
    meter.reserve(12 * this.uses.items.length);
    this.weights = new Float64Array(this.uses.items.length);
    const next = this.uses.starts.slice();
    forMembers((row, literal, at) => {
      this.weights[next[literal]++] = rows[row].weights?.[at] ?? 1;
    });
    this.lows = new Float64Array(rows.length);
    this.highs = Float64Array.from(rows, ({ literals, weights }) =>
      weights ? total(weights) : literals.length,
    );
    this.mins = Float64Array.from(rows, ({ min }) => min);
    this.maxes = Float64Array.from(rows, ({ max }) => max);
    this.heaviest = Float64Array.from(rows, ({ weights = [1] }) => weights.reduce((a, b) => Math.max(a, b)));
    this.groups = [...rows.keys()].filter((row) => isExactlyOne(rows[row]));
  }

  /** Call once, first. False on a conflict. */
  start(): boolean {
    this.assign(TRUE);
    return this.rows.every((_, row) => this.keepBelow(row) && this.keepAbove(row)) && this.propagate();
  }

  /** The literal must be open. False on a conflict, which `undo` takes back too. */
  decide(literal: Literal): boolean {
    this.assign(literal);
    return this.propagate();
  }

  undo(size: number): void {
    const { values, open, trail, lows, highs, weights } = this;
    const { starts, items } = this.uses;
    for (let at = this.size - 1; at >= size; at--) {
      const literal = trail[at];
      values[literal] = values[literal ^ 1] = 0;
      open[literal >> 6] |= 1 << (literal >> 1);
      if (at >= this.head) continue;
      for (let use = starts[literal], end = starts[literal + 1]; use < end; use++)
        lows[items[use]] -= weights[use];
      for (let use = starts[literal ^ 1], end = starts[(literal ^ 1) + 1]; use < end; use++)
        highs[items[use]] += weights[use];
    }
    this.size = this.head = size;
  }

  /** Whether some values of its open literals would break it. */
  isActive(row: number): boolean {
    return this.lows[row] < this.mins[row] || this.highs[row] > this.maxes[row];
  }

  openIn(row: number): Literal[] {
    const { starts, items } = this.members;
    const literals: Literal[] = [];
    for (let at = starts[row]; at < starts[row + 1]; at++)
      if (this.values[items[at]] === 0) literals.push(items[at]);
    this.meter.spend(1 + ((starts[row + 1] - starts[row]) >> 4));
    return literals;
  }

  /** Of the groups that need a true literal and pass the test, the one with the fewest ways to get it. */
  tightestGroup(accepts?: (row: number) => boolean): number | undefined {
    const { groups, lows, highs } = this;
    let best: number | undefined;
    for (const row of groups)
      if (lows[row] === 0 && (best === undefined || highs[row] < highs[best]) && (accepts?.(row) ?? true))
        best = row;
    this.meter.spend(groups.length >> 3);
    return best;
  }

  private assign(literal: Literal): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.open[literal >> 6] &= ~(1 << (literal >> 1));
    this.trail[this.size++] = literal;
  }

  private propagate(): boolean {
    const { values, trail, lows, highs, mins, maxes, heaviest, weights, implied } = this;
    const { starts, items } = this.uses;
    let holds = true;
    let steps = 0;
    // A literal's rows all count it, even after a conflict, so that undoing it is simple.
    while (holds && this.head < this.size) {
      const literal = trail[this.head++];
      for (let use = starts[literal], end = starts[literal + 1]; use < end; use++, steps++) {
        const row = items[use];
        lows[row] += weights[use];
        if (holds && lows[row] + heaviest[row] > maxes[row]) holds = this.keepBelow(row);
      }
      for (let use = starts[literal ^ 1], end = starts[(literal ^ 1) + 1]; use < end; use++, steps++) {
        const row = items[use];
        highs[row] -= weights[use];
        if (holds && lows[row] < mins[row] && highs[row] - heaviest[row] < mins[row])
          holds = this.keepAbove(row);
      }
      for (
        let at = implied.starts[literal], end = implied.starts[literal + 1];
        holds && at < end;
        at++, steps++
      ) {
        const value = values[implied.items[at]];
        if (value === 0) this.assign(implied.items[at]);
        holds = value >= 0;
      }
      steps += 2;
    }
    this.meter.spend(1 + (steps >> 3));
    return holds;
  }

  private keepBelow(row: number): boolean {
    return this.force(row, this.maxes[row] - this.lows[row], 1);
  }

  private keepAbove(row: number): boolean {
    return this.force(row, this.highs[row] - this.mins[row], 0);
  }

  /** Decides the open literals that weigh more than the slack. */
  private force(row: number, slack: number, flip: number): boolean {
    if (slack < 0) return false;
    const { values } = this;
    const { starts, items } = this.members;
    const { weights } = this.rows[row];
    const [first, end] = [starts[row], starts[row + 1]];
    // The heaviest come first.
    let at = first;
    for (; at < end && (weights === undefined ? 1 : weights[at - first]) > slack; at++)
      if (values[items[at]] === 0) this.assign(items[at] ^ flip);
    this.meter.spend((at - first) >> 4);
    return true;
  }
}
