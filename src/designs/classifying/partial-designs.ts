import { indices } from "../../common/lists.js";
import { compareBlocks, type Rules } from "../definition/design.js";
import { choose, SubsetRanks } from "../definition/subsets.js";

/** Every possible block is listed with its t-sets. */
const MAX_ENTRIES = 3_000_000;

export function canClassifyByBlocks({ v, k, t }: Rules): boolean {
  return Math.max(choose(v, k) * Math.max(k, choose(k, t)), choose(v, t)) <= MAX_ENTRIES;
}

/** What a design that is partly built still needs, and still allows. Blocks go by rank. */
export class PartialDesigns {
  readonly ranks: SubsetRanks;
  /** By block: its points, and the ranks of its t-sets. */
  readonly points: readonly (readonly number[])[];
  readonly parts: readonly (readonly number[])[];
  /** In lexicographic order, so that the blocks through one point are all chosen before those through the next. */
  private readonly partOrder: readonly number[];
  private readonly partPoints: readonly (readonly number[])[];

  constructor(private readonly rules: Rules) {
    const partRanks = new SubsetRanks(rules.v, rules.t);
    this.ranks = new SubsetRanks(rules.v, rules.k);
    this.points = indices(this.ranks.count).map((rank) => this.ranks.subsetAt(rank));
    this.parts = this.points.map((block) => partRanks.ranksWithin(block));
    this.partPoints = indices(partRanks.count).map((rank) => partRanks.subsetAt(rank));
    this.partOrder = indices(partRanks.count).sort((a, b) =>
      compareBlocks(this.partPoints[a], this.partPoints[b]),
    );
  }

  /** By t-set: how many of the blocks hold it. */
  coverage(blocks: readonly number[]): Int32Array {
    const counts = new Int32Array(this.partOrder.length);
    for (const block of blocks) for (const part of this.parts[block]) counts[part]++;
    return counts;
  }

  /** Whether the blocks still to come could cover what is missing. */
  canBeFinished(blocks: readonly number[], coverage: Int32Array): boolean {
    const { least, blockCount = 0, k, t } = this.rules;
    const missing = coverage.reduce((sum, count) => sum + Math.max(0, least - count), 0);
    return missing <= (blockCount - blocks.length) * choose(k, t);
  }

  /** Points that, in any completion, some further block holds together: in the open round, if there are rounds. */
  nextNeed(blocks: readonly number[], coverage: Int32Array): readonly number[] {
    const { v, least, rounds } = this.rules;
    if (rounds === undefined)
      return this.partPoints[this.partOrder.find((part) => coverage[part] < least) ?? -1] ?? [];
    const placed = this.inOpenRound(blocks);
    return indices(v)
      .filter((point) => !placed.has(point))
      .slice(0, 1);
  }

  /** The blocks that may be added and hold all of `need`. */
  allowed(blocks: readonly number[], coverage: Int32Array, need: readonly number[]): number[] {
    const { v, k, t, least, most, repeats, blockCount } = this.rules;
    const placed = this.inOpenRound(blocks);
    // With as many blocks as points, any two of them meet in the same number of points.
    const isSymmetric = t === 2 && least === most && blockCount === v && k < v;
    const found: number[] = [];
    for (let block = 0; block < this.points.length; block++) {
      const points = this.points[block];
      if (
        !need.every((point) => points.includes(point)) ||
        this.parts[block].some((part) => coverage[part] >= most)
      )
        continue;
      if (points.some((point) => placed.has(point)) || (!repeats && blocks.includes(block))) continue;
      const meetsRightly = (other: number): boolean =>
        this.points[other].filter((point) => points.includes(point)).length === least;
      if (!isSymmetric || blocks.every(meetsRightly)) found.push(block);
    }
    return found;
  }

  private inOpenRound(blocks: readonly number[]): Set<number> {
    const { v, k, rounds } = this.rules;
    const open = rounds === undefined ? [] : blocks.slice(blocks.length - (blocks.length % (v / k)));
    return new Set(open.flatMap((block) => this.points[block]));
  }
}
