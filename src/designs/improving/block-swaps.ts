import type { Meter } from "../../common/meter.js";
import type { QuickRandom } from "../../common/random.js";
import type { Rules } from "../definition/design.js";
import { ascending } from "../definition/rules.js";
import { IndexedSet } from "../solving/indexed-set.js";
import { TABU } from "../tuning.js";
import type { TSetTables } from "./t-set-tables.js";

interface Block {
  /** Ascending. */
  points: number[];
  /** By point: whether it holds it, the weight that it alone covers with it, and when that may change again. */
  readonly holds: Uint8Array;
  readonly losses: Float64Array;
  readonly tabuUntil: Int32Array;
  readonly number: number;
}

/**
 * Local search for a covering of a fixed size. A move takes an uncovered t-set, and a block that lacks one of its points
 * gives up another for it. A t-set's weight grows for as long as it is uncovered.
 */
export class BlockSwaps {
  private readonly blocks: Block[] = [];
  private readonly byNumber: Block[] = [];
  /** By t-set: how many blocks hold it, and the exclusive or of their numbers. */
  private readonly counts: Int32Array;
  private readonly holders: Int32Array;
  private readonly weights: Int32Array;
  private readonly uncovered: IndexedSet;
  private readonly gains: Float64Array;
  private steps = 0;

  constructor(
    private readonly rules: Rules,
    private readonly tables: TSetTables,
    private readonly random: QuickRandom,
    private readonly meter: Meter,
  ) {
    const { count } = tables;
    meter.reserve(20 * count);
    this.counts = new Int32Array(count);
    this.holders = new Int32Array(count);
    this.weights = new Int32Array(count).fill(1);
    this.uncovered = new IndexedSet(count);
    this.gains = new Float64Array(rules.v);
    for (let rank = count - 1; rank >= 0; rank--) this.uncovered.add(rank);
  }

  get size(): number {
    return this.blocks.length;
  }

  get missing(): number {
    return this.uncovered.size;
  }

  covering(): number[][] {
    return this.blocks.map(({ points }) => [...points]);
  }

  /** A block around these points, or around an uncovered t-set, grown by the point that covers most. */
  addGreedily(start: readonly number[] = this.somePart()): void {
    const { v, k } = this.rules;
    const { tables, random, meter, gains } = this;
    let points = start;
    gains.fill(0);
    for (let faces: Iterable<number> = tables.faces.within(points); points.length < k; ) {
      for (const face of faces) this.addGains(face);
      for (const point of points) gains[point] = -1;
      let best = random.below(v);
      for (let tried = 1, point = best; tried < v; tried++) {
        point = point + 1 === v ? 0 : point + 1;
        if (gains[point] > gains[best]) best = point;
      }
      meter.spend(16 + (v >> 2));
      faces = tables.facesWith(points, best);
      points = ascending([...points, best]);
    }
    meter.reserve(600 + 13 * v);
    const block = {
      points: [...points],
      holds: new Uint8Array(v),
      losses: new Float64Array(v),
      tabuUntil: new Int32Array(v),
      number: this.byNumber.length,
    };
    for (const point of points) block.holds[point] = 1;
    this.blocks.push(block);
    this.byNumber.push(block);
    const ranks = tables.parts.within(points);
    for (const rank of ranks) this.cover(rank, block);
    meter.spend(ranks.length);
  }

  /** For each point that makes an uncovered t-set with the face. What it does for the face's own points means nothing. */
  private addGains(face: number): void {
    const { counts, gains } = this;
    const { joined, faceCount } = this.tables;
    for (let point = 0; point < gains.length; point++)
      if (counts[joined[point * faceCount + face]] === 0) gains[point]++;
    this.meter.spend(2 + (gains.length >> 2));
  }

  /** Removes the block that is needed least. With `onlyIdle`, only one that is not needed. Returns whether it did. */
  removeBlock(onlyIdle: boolean): boolean {
    const { blocks } = this;
    const needs = blocks.map(({ points, losses }) => points.reduce((sum, point) => sum + losses[point], 0));
    const least = needs.reduce((a, b) => Math.min(a, b));
    this.meter.spend((blocks.length * this.rules.k) >> 2);
    if (onlyIdle && least > 0) return false;
    const [block] = blocks.splice(needs.indexOf(least), 1);
    for (const rank of this.tables.parts.within(block.points)) this.uncover(rank, block);
    return true;
  }

  step(): void {
    const { t } = this.rules;
    const { uncovered, random, weights, gains, steps, blocks } = this;
    const { points } = this.tables;
    const first = t * uncovered.items[random.below(uncovered.size)];
    let [chosen, leaving, entering] = [blocks[0], -1, -1];
    let bestGain = -Infinity;
    let ties = 0;
    let compared = 0;
    for (const block of blocks) {
      const { holds, losses, tabuUntil } = block;
      let lacking = -1;
      let place = 0;
      for (; place < t; place++) {
        if (holds[points[first + place]]) continue;
        if (lacking >= 0) break;
        lacking = points[first + place];
      }
      if (place < t || tabuUntil[lacking] > steps) continue;
      compared++;
      const whole = this.weighEntry(block, lacking);
      for (place = 0; place < t; place++) gains[points[first + place]] = Infinity;
      for (const point of block.points) {
        const gain = whole - gains[point] - losses[point];
        if (gain < bestGain || gain === -Infinity || tabuUntil[point] > steps) continue;
        if (gain > bestGain) ties = 0;
        bestGain = gain;
        if (random.below(++ties) > 0) continue;
        chosen = block;
        leaving = point;
        entering = lacking;
      }
    }
    this.steps++;
    if (leaving >= 0) this.swap(chosen, leaving, entering);
    else if (random.below(8) === 0) this.approach(Array.from(points.subarray(first, first + t)));
    for (let at = 0; at < uncovered.size; at++) weights[uncovered.items[at]]++;
    this.meter.spend(8 + ((blocks.length * 6 + compared * (uncovered.size * 5 + 2 * this.rules.k)) >> 3));
  }

  /** The weight that the block would newly cover with one more point. `gains` gets the part that needs each of its own. */
  private weighEntry({ holds, points: own }: Block, entering: number): number {
    const { t } = this.rules;
    const { uncovered, weights, gains } = this;
    const { points } = this.tables;
    for (const point of own) gains[point] = 0;
    let whole = 0;
    holds[entering] = 1;
    for (let at = 0; at < uncovered.size; at++) {
      const rank = uncovered.items[at];
      let place = 0;
      while (place < t && holds[points[rank * t + place]]) place++;
      if (place < t) continue;
      whole += weights[rank];
      for (place = 0; place < t; place++) gains[points[rank * t + place]] += weights[rank];
    }
    holds[entering] = 0;
    return whole;
  }

  /** No block is one move away, so some block takes a step towards the t-set. */
  private approach(part: readonly number[]): void {
    const block = this.blocks[this.random.below(this.blocks.length)];
    const others = block.points.filter((point) => !part.includes(point));
    const entering = part.find((point) => !block.holds[point]) as number;
    this.swap(block, others[this.random.below(others.length)], entering);
  }

  private swap(block: Block, leaving: number, entering: number): void {
    const { joined, faceCount } = this.tables;
    const { points } = block;
    points.splice(points.indexOf(leaving), 1);
    const faces = this.tables.faces.within(points);
    for (let at = 0; at < faces.length; at++) {
      this.uncover(joined[leaving * faceCount + faces[at]], block);
      this.cover(joined[entering * faceCount + faces[at]], block);
    }
    let place = points.length;
    for (; place > 0 && points[place - 1] > entering; place--) points[place] = points[place - 1];
    points[place] = entering;
    block.holds[leaving] = 0;
    block.holds[entering] = 1;
    block.tabuUntil[leaving] = this.steps + 1 + this.random.below(TABU.blockTenure);
    block.tabuUntil[entering] = this.steps + 1 + this.random.below(TABU.blockTenure);
    this.meter.spend(4 + (faces.length >> 1));
  }

  private cover(rank: number, block: Block): void {
    const before = this.counts[rank]++;
    if (before === 0) {
      this.uncovered.remove(rank);
      this.charge(block, rank, 1);
    } else if (before === 1) this.charge(this.byNumber[this.holders[rank]], rank, -1);
    this.holders[rank] ^= block.number;
  }

  private uncover(rank: number, block: Block): void {
    const after = --this.counts[rank];
    this.holders[rank] ^= block.number;
    if (after === 0) {
      this.uncovered.add(rank);
      this.charge(block, rank, -1);
    } else if (after === 1) this.charge(this.byNumber[this.holders[rank]], rank, 1);
  }

  private charge({ losses }: Block, rank: number, sign: number): void {
    const { t } = this.rules;
    const { points } = this.tables;
    const weight = sign * this.weights[rank];
    for (let at = rank * t; at < (rank + 1) * t; at++) losses[points[at]] += weight;
  }

  private somePart(): number[] {
    const { t } = this.rules;
    const rank = this.uncovered.items[this.random.below(this.uncovered.size)];
    return Array.from(this.tables.points.subarray(rank * t, (rank + 1) * t));
  }
}
