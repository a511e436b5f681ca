// A matrix over an abelian group in which any two columns have different differences in all rows. The translates of a
// row are then a round, on a copy of the group for each column, and with a row for each element it is a transversal design.
import { indices } from "../../common/lists.js";
import type { QuickRandom } from "../../common/random.js";
import type { Run } from "../../search/run/run.js";
import type { Task } from "../../search/run/task.js";
import type { Rules } from "../definition/design.js";
import { countOnes, MAX_MASK_POINTS } from "../definition/masks.js";
import type { Blocks } from "../definition/rules.js";
import { divisorsOf } from "../groups/arithmetic.js";
import { pick } from "../groups/random-groups.js";

const NODES_PER_PAUSE = 4096;

interface Shape {
  readonly order: number;
  readonly rows: number;
  readonly columns: number;
}

function shapeOf({ v, k, most, rounds, classSize }: Rules): Shape | undefined {
  if (classSize !== undefined) return { order: classSize, rows: classSize, columns: k - 1 };
  return rounds !== undefined && most === 1 ? { order: v / k, rows: rounds, columns: k } : undefined;
}

export function suitsDifferenceMatrix(rules: Rules): boolean {
  const { order = Infinity, rows = 0, columns = 0 } = shapeOf(rules) ?? {};
  // Hall and Paige: a group of twice an odd order has no full matrix with three columns.
  return (
    order <= MAX_MASK_POINTS &&
    columns > 2 &&
    rows > 2 &&
    (rows < order || (rows === order && order % 4 !== 2))
  );
}

/** Depth first and at random, a column at a time, over a random group. Undefined if that group has none. */
export function* findDifferenceMatrix(rules: Rules, random: QuickRandom, run: Run): Task<Blocks | undefined> {
  const shape = shapeOf(rules) as Shape;
  const { order, rows } = shape;
  const factor = pick(
    divisorsOf(order).filter((a) => order % (a * a) === 0),
    random,
  );
  const sum = (x: number, y: number): number =>
    ((x + y) % factor) + factor * ((Math.floor(x / factor) + Math.floor(y / factor)) % (order / factor));
  const sums = Uint8Array.from({ length: order * order }, (_, at) => sum(Math.floor(at / order), at % order));
  const columns = yield* new ColumnSearch(shape, sums, random, run).extend([new Uint8Array(rows)]);
  if (columns === undefined) return undefined;
  return indices(rows * order).map((at) => {
    const row = Math.floor(at / order);
    const block = columns.map((column, place) => place * order + sum(column[row], at % order));
    return rules.classSize === undefined ? block : [...block, columns.length * order + row];
  });
}

class ColumnSearch {
  private readonly negatives: readonly number[];
  private nodes = 0;

  constructor(
    private readonly shape: Shape,
    private readonly sums: Uint8Array,
    private readonly random: QuickRandom,
    private readonly run: Run,
  ) {
    this.negatives = indices(shape.order).map((x) => sums.indexOf(0, x * shape.order) % shape.order);
  }

  /** The first row and the first column are zero, and the columns after the third ascend in the second row. */
  *extend(columns: readonly Uint8Array[]): Task<readonly Uint8Array[] | undefined> {
    const { order, rows } = this.shape;
    if (columns.length === this.shape.columns) return columns;
    this.run.countNode();
    const column = new Uint8Array(rows);
    /** At `depth * rows + row`: the values that are left, or 0 once it has one. */
    const domains = new Int32Array((rows + 1) * rows).fill(-1 >>> (32 - order), 0, rows);
    domains[0] = 1;
    if (columns.length > 3) domains[1] &= -2 << columns[columns.length - 1][1];
    const chosen = new Int32Array(rows + 1);
    const untried = new Int32Array(rows + 1).fill(1, 0, 1);
    for (let depth = 0; depth >= 0; ) {
      if (untried[depth] === 0) {
        depth--;
        continue;
      }
      const later = untried[depth] & (-1 << this.random.below(order)) || untried[depth];
      untried[depth] ^= later & -later;
      column[chosen[depth]] = 31 - Math.clz32(later & -later);
      const next = this.propagate(columns, domains, depth, chosen[depth], column[chosen[depth]]);
      if (++this.nodes % NODES_PER_PAUSE === 0) yield;
      if (depth + 1 === rows) {
        const found = yield* this.extend([...columns, column]);
        if (found) return found;
      } else if (next >= 0) {
        chosen[++depth] = next;
        untried[depth] = domains[depth * rows + next];
      }
    }
    return undefined;
  }

  /** Returns the open row with the fewest values, or -1 if one has none. */
  private propagate(
    columns: readonly Uint8Array[],
    domains: Int32Array,
    depth: number,
    row: number,
    value: number,
  ): number {
    const { order, rows } = this.shape;
    const { sums, negatives } = this;
    const from = depth * rows;
    const to = from + rows;
    domains.copyWithin(to, from, to);
    for (const other of columns) {
      const difference = order * sums[value * order + negatives[other[row]]];
      for (let at = 0; at < rows; at++) domains[to + at] &= ~(1 << sums[difference + other[at]]);
    }
    this.run.meter.spend(1 + ((rows * (columns.length + 2)) >> 4));
    domains[to + row] = 0;
    let best = -1;
    let fewest = order + 1;
    for (let at = 0; at < rows; at++) {
      if (at === row || (depth > 0 && domains[from + at] === 0)) continue;
      const count = countOnes(domains[to + at]);
      if (count === 0) return -1;
      if (count >= fewest) continue;
      best = at;
      fewest = count;
    }
    return best;
  }
}
