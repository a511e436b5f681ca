// The parts of a relaxation that are solved exactly. Each picks values for its own bits, at the prices given.
import type { Flat } from "../../bdd/flat.js";

/** By column. A bit whose ends are equal is fixed. */
export interface Columns {
  readonly prices: Float64Array;
  readonly mins: Float64Array;
  readonly maxes: Float64Array;
  /** What the blocks pick. */
  readonly values: Float64Array;
  /** For a bit: at least how much more the other value would cost. */
  readonly regrets: Float64Array;
}

export interface Block {
  readonly columns: Int32Array;
  /** In steps of the meter. */
  readonly work: number;
  /** Sets its values, and returns their price. Infinite if the fixed bits allow none. */
  solve(columns: Columns): number;
  /** Straight after `solve`. */
  findRegrets(columns: Columns): void;
}

/** Columns with nothing between them: each goes to its cheaper end. */
export class FreeBlock implements Block {
  readonly work: number;

  constructor(readonly columns: Int32Array) {
    this.work = columns.length >> 3;
  }

  solve({ prices, mins, maxes, values }: Columns): number {
    let total = 0;
    for (let at = 0; at < this.columns.length; at++) {
      const column = this.columns[at];
      values[column] = prices[column] < 0 ? maxes[column] : mins[column];
      total += prices[column] * values[column];
    }
    return total;
  }

  findRegrets({ prices, regrets }: Columns): void {
    for (const column of this.columns) regrets[column] = Math.abs(prices[column]);
  }
}

/** Exactly one of the bits is true. */
export class ChoiceBlock implements Block {
  readonly work: number;

  constructor(readonly columns: Int32Array) {
    this.work = 1 + (columns.length >> 3);
  }

  solve({ prices, mins, maxes, values }: Columns): number {
    let best = -1;
    let least = Infinity;
    let forced = 0;
    for (let at = 0; at < this.columns.length; at++) {
      const column = this.columns[at];
      values[column] = 0;
      if (mins[column] > 0) forced++;
      else if (forced > 0 || maxes[column] === 0 || prices[column] >= least) continue;
      best = column;
      least = prices[column];
    }
    if (best >= 0) values[best] = 1;
    return forced > 1 ? Infinity : least;
  }

  findRegrets({ prices, mins, maxes, values, regrets }: Columns): void {
    const best = this.columns.find((column) => values[column] === 1) as number;
    regrets[best] = Infinity;
    for (const column of this.columns) {
      if (column === best) continue;
      regrets[column] = mins[best] > 0 || maxes[column] === 0 ? Infinity : prices[column] - prices[best];
      regrets[best] = Math.min(regrets[best], regrets[column]);
    }
  }
}

/** A diagram in flat tables, with room for its shortest paths. Blocks of one shape share it. */
export class PathFinder {
  readonly width: number;
  readonly size: number;
  /** By level, for leaving the bit out and for putting it in: how much more that costs than the cheaper of the two. */
  readonly surcharges: Float64Array;
  /** Whether `toEnd` is for the present surcharges. Interchangeable sets often get the same. */
  isFresh = false;
  private readonly root: number;
  private readonly levels: Int32Array;
  private readonly children: Int32Array;
  private readonly isSkipped: Uint8Array;
  private readonly toEnd: Float64Array;
  private readonly fromRoot: Float64Array;
  private readonly through: Float64Array;

  constructor({ width, root, levels, lows, highs }: Flat) {
    this.width = width;
    this.size = levels.length;
    this.root = root;
    this.levels = Int32Array.from(levels);
    this.children = new Int32Array(2 * this.size).map((_, arc) => (arc & 1 ? highs : lows)[arc >> 1]);
    this.surcharges = new Float64Array(2 * width);
    this.through = new Float64Array(2 * width);
    this.toEnd = new Float64Array(this.size);
    this.fromRoot = new Float64Array(this.size);
    this.toEnd[0] = Infinity;
    const skippedUntil = new Int32Array(width + 1);
    skippedUntil[0] = levels[root];
    for (let arc = 4; arc < this.children.length; arc++) {
      const below = levels[arc >> 1] + 1;
      if (this.children[arc] !== 0)
        skippedUntil[below] = Math.max(skippedUntil[below], levels[this.children[arc]]);
    }
    let until = 0;
    this.isSkipped = new Uint8Array(width).map((_, level) => {
      until = Math.max(until, skippedUntil[level]);
      return Number(level < until);
    });
  }

  /** Writes a shortest path to `values`, and returns its surcharge. */
  shortest(columns: Int32Array, values: Float64Array): number {
    const { levels, children, surcharges, toEnd } = this;
    for (let node = this.isFresh ? this.size : 2; node < this.size; node++) {
      const low = surcharges[2 * levels[node]] + toEnd[children[2 * node]];
      const high = surcharges[2 * levels[node] + 1] + toEnd[children[2 * node + 1]];
      // biome-ignore lint/complexity/useMathMinMax: Math.min also orders NaN and zeros, which costs time here.
      toEnd[node] = low < high ? low : high;
    }
    this.isFresh = true;
    if (toEnd[this.root] === Infinity) return Infinity;
    for (let level = 0, node = this.root; level < this.width; level++) {
      let value = surcharges[2 * level] === 0 ? 0 : 1;
      if (levels[node] === level) {
        value = surcharges[2 * level] + toEnd[children[2 * node]] === toEnd[node] ? 0 : 1;
        node = children[2 * node + value];
      }
      values[columns[level]] = value;
    }
    return toEnd[this.root];
  }

  /** The min-marginals: the shortest path with each bit at its other value, less the shortest of all. */
  findRegrets(columns: Int32Array, { values, regrets }: Columns): void {
    const { levels, children, surcharges, toEnd, fromRoot, through } = this;
    fromRoot.fill(Infinity);
    through.fill(Infinity);
    fromRoot[this.root] = 0;
    for (let arc = 2 * this.root + 1; arc >= 4; arc--) {
      const side = 2 * levels[arc >> 1] + (arc & 1);
      const length = fromRoot[arc >> 1] + surcharges[side];
      if (length < fromRoot[children[arc]]) fromRoot[children[arc]] = length;
      if (length + toEnd[children[arc]] < through[side]) through[side] = length + toEnd[children[arc]];
    }
    for (let level = 0; level < this.width; level++) {
      const other = 2 * level + 1 - values[columns[level]];
      // A path that skips the level pays at least the surcharge.
      regrets[columns[level]] = Math.min(
        through[other] - toEnd[this.root],
        this.isSkipped[level] ? surcharges[other] : Infinity,
      );
    }
  }
}

/** The values of one set that its own constraints allow. Its best answer to the prices is a shortest path. */
export class DiagramBlock implements Block {
  work = 0;

  /** `columns` goes by level. */
  constructor(
    readonly columns: Int32Array,
    private readonly finder: PathFinder,
  ) {}

  solve({ prices, mins, maxes, values }: Columns): number {
    const { columns, finder } = this;
    const { surcharges } = finder;
    let base = 0;
    for (let level = 0; level < columns.length; level++) {
      const column = columns[level];
      const price = prices[column];
      const isFixed = mins[column] === maxes[column];
      const value = isFixed ? mins[column] : price < 0 ? 1 : 0;
      const other = isFixed ? Infinity : Math.abs(price);
      base += price * value;
      if (surcharges[2 * level + value] !== 0 || surcharges[2 * level + 1 - value] !== other)
        finder.isFresh = false;
      surcharges[2 * level + value] = 0;
      surcharges[2 * level + 1 - value] = other;
    }
    this.work = 2 + (columns.length >> 1) + (finder.isFresh ? 0 : finder.size >> 3);
    return base + finder.shortest(columns, values);
  }

  findRegrets(columns: Columns): void {
    this.finder.findRegrets(this.columns, columns);
    this.work += this.finder.size >> 2;
  }
}
