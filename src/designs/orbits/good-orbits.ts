// Generates the orbits of blocks that cover no t-set too often, without going through all blocks. A base block grows
// from the first t-set of a row, and each new t-set (for t = 2 and an abelian group, each new difference) must have room.
import { BYTES, type Meter } from "../../common/meter.js";
import type { Task } from "../../search/run/task.js";
import { compareBlocks } from "../definition/design.js";
import { ascending } from "../definition/rules.js";
import { choose } from "../definition/subsets.js";
import { cyclesOf } from "../groups/group.js";
import type { ListedGroup } from "../groups/listed-group.js";
import { elementsOfPrimeOrder } from "../groups/subgroups.js";
import { OrbitMatrix } from "./matrix.js";
import { SubsetOrbits } from "./subset-orbits.js";

type Cycles = readonly (readonly number[])[];

const WORK_PER_PAUSE = 50_000;

/** All orbits of blocks of k points that cover no t-set more than `most` times. It stops soon after `maxEntries`. */
export function* goodOrbitsOf(
  group: ListedGroup,
  k: number,
  t: number,
  most: number,
  meter: Meter,
  maxEntries: number = Infinity,
): Task<{ readonly rows: SubsetOrbits; readonly matrix: OrbitMatrix }> {
  const rows = yield* SubsetOrbits.of(group, t, meter);
  const good = new GoodOrbits(rows, k, new Array(rows.count).fill(most), group.degree, meter);
  const { matrix } = good;
  for (let row = 0; row < rows.count; row++) {
    for (const _ of good.addThrough(row)) {
      if (matrix.entryCount > maxEntries) return { rows, matrix };
      yield;
    }
  }
  return { rows, matrix };
}

export class GoodOrbits {
  readonly matrix: OrbitMatrix;
  /** By row: whether some column covers it. */
  readonly isCovered: Uint8Array;
  /** By row: how many of the base block's t-sets are in it, and how many may be if its orbit is full, and if it is short. */
  private readonly counts: Int32Array;
  private readonly roomIfFull: Int32Array;
  private readonly roomIfShort: Int32Array;
  private room: Int32Array;
  /** The base block in the order of its growth, and the rows and ranks of its t-sets. */
  private readonly block: number[] = [];
  private readonly touched: Int32Array;
  private readonly touchedRanks: Int32Array;
  private touchedCount = 0;
  /** By number of points: the faces of the block's first points. */
  private readonly faces: (number[][] | undefined)[] = [];
  private row = 0;
  /** A block with a short orbit is fixed by one of these, and so is a union of its cycles. The identity leads. */
  private readonly primeOrderElements: number[];
  private readonly cycles: Map<number, Cycles> = new Map();
  private readonly inverses: Int32Array;
  private readonly shortSeen: Set<string> = new Set();
  private nextPause = 0;

  constructor(
    private readonly rows: SubsetOrbits,
    private readonly size: number,
    /** By row: how often each of its t-sets may be covered. */
    private readonly most: readonly number[],
    /** Every block holds one of the points below this. */
    private readonly anchors: number,
    private readonly meter: Meter,
  ) {
    const perBlock = choose(size, rows.ranks.size);
    meter.reserve(8 * perBlock + 13 * rows.count + 4 * rows.group.order);
    this.matrix = new OrbitMatrix(size, meter);
    this.isCovered = new Uint8Array(rows.count);
    this.counts = new Int32Array(rows.count);
    this.roomIfFull = new Int32Array(
      most.map((times, row) => Math.min(perBlock, times / rows.stabilisers[row].length)),
    );
    this.roomIfShort = new Int32Array(most.map((times) => (times > 0 ? perBlock : 0)));
    this.room = this.roomIfFull;
    this.touched = new Int32Array(perBlock);
    this.touchedRanks = new Int32Array(perBlock);
    this.primeOrderElements = [0, ...elementsOfPrimeOrder(rows.group)];
    this.inverses = new Int32Array(rows.group.order).fill(-1);
  }

  /**
   * Adds each orbit that covers this row and no earlier one, exactly once: a finished row has no room left, a full orbit
   * is kept only at its least image, and a short one is remembered by that image. Counts under a group rest on this.
   */
  *addThrough(row: number): Task<void> {
    this.row = row;
    for (const g of this.most[row] > 0 ? this.primeOrderElements : []) {
      this.room = g === 0 ? this.roomIfFull : this.roomIfShort;
      if (this.startWith(this.rows.firsts[row], g)) {
        const others = this.cyclesOf(g).filter(([point]) => !this.block.includes(point));
        if (this.block.length === this.size) this.keep();
        else yield* this.grow(others);
      }
      this.undoTo(0, 0);
    }
    this.meter.spend(this.primeOrderElements.length);
    this.roomIfFull[row] = this.roomIfShort[row] = 0;
    this.shortSeen.clear();
    if (this.isTimeToPause()) yield;
  }

  /** The cycles through some points. */
  private startWith(points: readonly number[], g: number): boolean {
    const { images, degree } = this.rows.group;
    const start: number[] = [];
    for (const first of points) {
      for (let point = first; !start.includes(point); point = images[g * degree + point])
        if (start.push(point) > this.size) return false;
    }
    return this.tryPoints(start);
  }

  private cyclesOf(g: number): Cycles {
    const { group } = this.rows;
    let cycles = this.cycles.get(g);
    if (cycles === undefined) {
      this.meter.reserve(BYTES.item * 4 * group.degree);
      cycles = cyclesOf(group.permutation(g)).filter(({ length }) => length <= this.size);
      this.cycles.set(g, cycles);
    }
    this.meter.spend(4 + (cycles.length >> 1));
    return cycles;
  }

  private *grow(candidates: Cycles): Task<void> {
    const { block, touchedCount: mark } = this;
    const { length } = block;
    const needsAnchor = !block.some((point) => point < this.anchors);
    const fitting: (readonly number[])[] = [];
    let points = 0;
    for (const cycle of candidates) {
      if (needsAnchor && cycle[0] >= this.anchors && fitting.length === 0) break;
      if (length + cycle.length <= this.size && this.tryPoints(cycle)) {
        if (block.length === this.size) this.keep();
        else points += fitting[fitting.push(cycle) - 1].length;
      }
      this.undoTo(length, mark);
    }
    this.meter.spend(8 + ((candidates.length * (8 + choose(length, this.rows.ranks.size - 1))) >> 3));
    if (this.isTimeToPause()) yield;
    for (let at = 0; length + points >= this.size; points -= fitting[at++].length) {
      if (needsAnchor && fitting[at][0] >= this.anchors) break;
      this.tryPoints(fitting[at]);
      yield* this.grow(fitting.slice(at + 1));
      this.undoTo(length, mark);
    }
  }

  /** Adds them to the block, up to the first t-set that has no room. */
  private tryPoints(points: readonly number[]): boolean {
    const { block, faces } = this;
    const { ranks } = this.rows;
    for (let index = 0; index < points.length; index++) {
      const point = points[index];
      if (ranks.size === 2) {
        for (let at = 0; at < block.length; at++) {
          const high = Math.max(point, block[at]);
          if (!this.tryRank(((high * (high - 1)) >> 1) + Math.min(point, block[at]))) return false;
        }
      } else {
        faces[block.length] ??= ranks.facesOf(ascending(block));
        for (const face of faces[block.length] ?? [])
          if (!this.tryRank(ranks.rankWith(face, point))) return false;
        faces[block.length + 1] = undefined;
      }
      block.push(point);
    }
    return true;
  }

  private tryRank(rank: number): boolean {
    const row = this.rows.orbitOf[rank];
    if (this.counts[row] >= this.room[row]) return false;
    this.counts[row]++;
    this.touchedRanks[this.touchedCount] = rank;
    this.touched[this.touchedCount++] = row;
    return true;
  }

  private undoTo(length: number, mark: number): void {
    while (this.block.length > length) this.block.pop();
    while (this.touchedCount > mark) this.counts[this.touched[--this.touchedCount]]--;
  }

  /** Makes a column of the finished block, if it is good and the first of its orbit. */
  private keep(): void {
    const { rows, counts, touched, matrix, block, isCovered } = this;
    let hasAnchor = false;
    for (let at = 0; at < block.length; at++) hasAnchor ||= block[at] < this.anchors;
    const symmetries = !hasAnchor
      ? 0
      : this.room === this.roomIfFull
        ? this.symmetriesIfFull()
        : this.symmetriesIfShort();
    this.meter.spend(1 + (touched.length >> 2));
    if (symmetries === 0) return;
    // A row that has had its entry is marked by its sign.
    for (let at = 0; at < touched.length; at++) {
      const row = touched[at];
      if (counts[row] < 0) continue;
      matrix.addEntry(row, (counts[row] * rows.stabilisers[row].length) / symmetries);
      counts[row] = -counts[row];
      isCovered[row] = 1;
    }
    for (let at = 0; at < touched.length; at++) counts[touched[at]] = Math.abs(counts[touched[at]]);
    matrix.endColumn(rows.group.order / symmetries, block);
  }

  /** 1, or 0 if it is not to be kept. */
  private symmetriesIfFull(): number {
    if (this.counts[this.row] * this.rows.stabilisers[this.row].length === 1) return 1;
    const { least, symmetries } = this.leastImage();
    return Number(symmetries === 1 && compareBlocks(least, ascending(this.block)) === 0);
  }

  private symmetriesIfShort(): number {
    const { rows, counts, most, touched, shortSeen } = this;
    // The block's stabiliser acts on its t-sets in each row, which bounds that stabiliser from both sides.
    let needed = 0;
    let possible = Infinity;
    for (let at = 0; at < touched.length; at++) {
      const weight = counts[touched[at]] * rows.stabilisers[touched[at]].length;
      needed = Math.max(needed, weight / most[touched[at]]);
      possible = Math.min(possible, weight);
    }
    if (needed > possible) return 0;
    const { least, symmetries } = this.leastImage();
    if (symmetries < needed || shortSeen.size === shortSeen.add(String.fromCharCode(...least)).size) return 0;
    this.meter.spend(8);
    return symmetries;
  }

  /** Of the block's images that hold the first t-set of the row; and how many elements fix the block. */
  private leastImage(): { least: number[]; symmetries: number } {
    const { block, row } = this;
    const { group, transporters, stabilisers } = this.rows;
    const moved = [...block];
    let least = block.map(() => group.degree);
    let image = [...block];
    let symmetries = 0;
    for (let at = 0; at < this.touchedCount; at++) {
      if (this.touched[at] !== row) continue;
      const transporter = transporters[this.touchedRanks[at]];
      if (this.inverses[transporter] < 0) this.inverses[transporter] = group.inverse(transporter);
      group.imageOf(block, this.inverses[transporter], moved);
      for (const g of stabilisers[row]) {
        const order = compareBlocks(group.imageOf(moved, g, image), least);
        if (order < 0) [least, image, symmetries] = [image, least, 0];
        if (order <= 0) symmetries++;
      }
      this.meter.spend((1 + stabilisers[row].length) * (1 + (this.size >> 2)));
    }
    return { least, symmetries };
  }

  private isTimeToPause(): boolean {
    if (this.meter.work < this.nextPause) return false;
    this.nextPause = this.meter.work + WORK_PER_PAUSE;
    return true;
  }
}
