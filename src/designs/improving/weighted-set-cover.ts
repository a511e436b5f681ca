import type { Meter } from "../../common/meter.js";
import type { QuickRandom } from "../../common/random.js";
import { IndexedSet } from "../solving/indexed-set.js";
import type { OrbitChoice } from "../solving/orbit-choice.js";
import { TABU } from "../tuning.js";

/** For each orbit of blocks, the orbits of t-sets that it covers, as `words` words of bits. */
export interface CoverTable {
  readonly bits: Int32Array;
  readonly words: number;
  readonly rowCount: number;
}

/**
 * Local search for the lightest set of orbits that covers every row. The choice is kept lighter than the best cover, and a
 * row's weight grows for as long as it is uncovered.
 */
export class WeightedSetCover implements OrbitChoice {
  best: readonly number[] = [];
  bestSize = Infinity;
  private readonly sizes: Int32Array;
  private readonly chosen: number[] = [];
  private size = 0;
  /** By row: how often it is covered, and its weight. */
  private readonly counts: Int32Array;
  private readonly weights: Float64Array;
  private readonly uncovered: IndexedSet;
  /** The rows that are covered never, and once. */
  private readonly never: Int32Array;
  private readonly once: Int32Array;
  private readonly tabuUntil: Int32Array;
  private readonly coveringColumns: (Int32Array | undefined)[] = [];
  private steps = 0;

  constructor(
    sizes: readonly number[],
    private readonly table: CoverTable,
    start: readonly number[],
    private readonly random: QuickRandom,
    private readonly meter: Meter,
  ) {
    const { rowCount, words } = table;
    meter.reserve(8 * sizes.length + 28 * rowCount);
    this.sizes = new Int32Array(sizes);
    this.counts = new Int32Array(rowCount);
    this.weights = new Float64Array(rowCount).fill(1);
    this.uncovered = new IndexedSet(rowCount);
    this.never = new Int32Array(words).fill(-1);
    this.once = new Int32Array(words);
    this.tabuUntil = new Int32Array(sizes.length);
    for (let row = 0; row < rowCount; row++) this.uncovered.add(row);
    for (const orbit of start) this.flip(orbit, 1);
  }

  step(): void {
    const { uncovered, chosen, random, weights } = this;
    this.steps++;
    let added = -1;
    if (uncovered.size > 0) {
      added = this.bestColumn(uncovered.items[random.below(uncovered.size)]);
      if (added >= 0) this.flip(added, 1);
    }
    for (;;) {
      if (uncovered.size === 0 && this.size < this.bestSize)
        [this.best, this.bestSize] = [[...chosen], this.size];
      if (this.size < this.bestSize) break;
      const removed = this.leastNeeded(added);
      this.flip(removed, -1);
      this.tabuUntil[removed] = this.steps + 2 + random.below(TABU.setCoverTenure);
    }
    if (this.bestSize < Infinity) for (let at = 0; at < uncovered.size; at++) weights[uncovered.items[at]]++;
    this.meter.spend(4 + (uncovered.size >> 4));
  }

  /** The weight of its rows among these. */
  private weightOf(orbit: number, rows: Int32Array): number {
    const { bits, words } = this.table;
    const { weights } = this;
    let weight = 0;
    for (let word = 0; word < words; word++) {
      for (let rest = bits[orbit * words + word] & rows[word]; rest !== 0; rest &= rest - 1)
        weight += weights[(word << 5) + 31 - Math.clz32(rest & -rest)];
    }
    return weight;
  }

  private bestColumn(row: number): number {
    const { sizes, tabuUntil, steps, never, bestSize } = this;
    const coveringColumns = this.columnsCovering(row);
    let best = -1;
    let bestGain = 0;
    for (let at = 0; at < coveringColumns.length; at++) {
      const orbit = coveringColumns[at];
      if (tabuUntil[orbit] > steps || sizes[orbit] >= bestSize) continue;
      const gain = this.weightOf(orbit, never) / sizes[orbit];
      if (gain > bestGain || (gain === bestGain && tabuUntil[orbit] < tabuUntil[best])) {
        best = orbit;
        bestGain = gain;
      }
    }
    this.meter.spend((coveringColumns.length * (8 + never.length + (this.uncovered.size >> 1))) >> 4);
    return best;
  }

  private leastNeeded(spared: number): number {
    let best = spared;
    let leastLoss = Infinity;
    for (const orbit of this.chosen) {
      const loss = orbit === spared ? Infinity : this.weightOf(orbit, this.once) / this.sizes[orbit];
      if (loss >= leastLoss) continue;
      best = orbit;
      leastLoss = loss;
    }
    this.meter.spend((this.chosen.length * this.once.length + this.counts.length) >> 4);
    return best;
  }

  private columnsCovering(row: number): Int32Array {
    const known = this.coveringColumns[row];
    if (known) return known;
    const { bits, words } = this.table;
    const found: number[] = [];
    for (let orbit = 0; orbit < this.sizes.length; orbit++)
      if (bits[orbit * words + (row >> 5)] & (1 << row)) found.push(orbit);
    this.meter.reserve(4 * found.length);
    this.meter.spend(this.sizes.length >> 3);
    this.coveringColumns[row] = new Int32Array(found);
    return this.coveringColumns[row];
  }

  private flip(orbit: number, sign: 1 | -1): void {
    const { counts, never, once, uncovered, chosen } = this;
    const { bits, words } = this.table;
    if (sign > 0) chosen.push(orbit);
    else chosen.splice(chosen.indexOf(orbit), 1);
    this.size += sign * this.sizes[orbit];
    let steps = words;
    for (let word = 0; word < words; word++) {
      for (let rest = bits[orbit * words + word]; rest !== 0; rest &= rest - 1, steps += 4) {
        const bit = rest & -rest;
        const row = (word << 5) + 31 - Math.clz32(bit);
        const lower = sign > 0 ? counts[row]++ : --counts[row];
        if (lower <= 1) once[word] ^= bit;
        if (lower > 0) continue;
        never[word] ^= bit;
        if (sign > 0) uncovered.remove(row);
        else uncovered.add(row);
      }
    }
    this.meter.spend(steps >> 4);
  }
}
