// A design that a group preserves is a union of orbits of blocks, and covers all t-sets of one orbit equally
// often. That leaves one row for each orbit of t-sets and one column for each orbit of blocks.
import type { FanoError } from "../../common/errors.js";
import type { Meter } from "../../common/meter.js";
import type { IntExpression, Model, Solution } from "../../index.js";
import type { Task } from "../../search/run/task.js";
import { type Design, designOf, firstExcess, MAX_POINTS, type Rules } from "../definition/design.js";
import { choose, SubsetRanks } from "../definition/subsets.js";
import type { Group, Permutation } from "../groups/group.js";
import { type Orbits, orbitFrom, orbitsOn } from "../groups/orbits.js";
import { type Column, selectionOf, tally } from "../solving/selection.js";

export interface OrbitModel {
  readonly model: Model;
  readonly blockCount: IntExpression;
  read(solution: Solution): Design;
}

export interface BlockOrbit extends Column {
  /** The rank of its first block. */
  readonly first: number;
}

/** For the orbits of a subgroup: each comes with `images` copies of itself under the whole group, and must pass a test. */
interface Development {
  readonly images: number;
  accepts(block: readonly number[], orbitSize: number): boolean;
}

/** Every possible block is visited. */
const MAX_SUBSETS = 20_000_000;
/** Entries of the matrix, counted as if no two t-sets of a block shared a row. */
const MAX_ENTRIES = 5_000_000;
/** Where blocks may repeat, nothing else bounds the size of the answer. */
const MAX_DEVELOPED_BLOCKS = 1_000_000;
const ENTRY_BYTES = 120;

export function orbitSizeError(title: string, { v, k, t, blockCount = 0 }: Rules): FanoError | undefined {
  const limits = [
    [v, MAX_POINTS, "points"],
    [Math.max(choose(v, k), choose(v, t)), MAX_SUBSETS, "subsets to sort into orbits"],
    [blockCount, MAX_DEVELOPED_BLOCKS, "blocks"],
  ] as const;
  return firstExcess(title, limits);
}

/** Undefined if no design can have the group, and "too small" if it leaves too many orbits. */
export function* orbitModel(
  rules: Rules,
  { generators }: Group,
  meter: Meter,
): Task<OrbitModel | "too small" | undefined> {
  const { v, k, t, least, most, repeats, blockCount } = rules;
  const rows = yield* orbitsOn(new SubsetRanks(v, t), generators, meter);
  const columns = yield* blockOrbits(rules, generators, rows, meter);
  if (columns === "too small") return columns;
  const selection = selectionOf(
    columns,
    rows.sizes.map(() => ({ min: least, max: most })),
    repeats,
  );
  if (selection === undefined) return undefined;
  if (blockCount !== undefined && least !== most)
    selection.model.add(selection.blockCount.equals(blockCount));
  const ranks = new SubsetRanks(v, k);
  const develop = (column: number): number[][] =>
    Array.from(orbitFrom(columns[column].first, ranks, generators), (rank) =>
      ranks.subsetAt(rank).map((point) => point + 1),
    );
  return {
    ...selection,
    read: (solution: Solution): Design => {
      const blocks: number[][] = [];
      for (const [column, times] of tally(selection.read(solution))) {
        for (const block of develop(column)) {
          meter.tick(k + times);
          for (let copy = 0; copy < times; copy++) blocks.push(block);
        }
      }
      return designOf(blocks);
    },
  };
}

/** The orbits that can be in a design. `rows` are the orbits of t-sets under the whole group. */
export function* blockOrbits(
  { v, k, t, most, blockCount = Infinity }: Rules,
  generators: readonly Permutation[],
  rows: Orbits,
  meter: Meter,
  { images, accepts }: Development = { images: 1, accepts: (): boolean => true },
): Task<BlockOrbit[] | "too small"> {
  const ranks = new SubsetRanks(v, k);
  const parts = new SubsetRanks(v, t);
  const { firsts, sizes } = yield* orbitsOn(ranks, generators, meter);
  const perBlock = choose(k, t);
  const columns: BlockOrbit[] = [];
  const counts = new Int32Array(rows.sizes.length);
  const block: number[] = [];
  for (let orbit = 0; orbit < firsts.length; orbit++) {
    if (orbit % 1024 === 0) yield;
    const first = firsts[orbit];
    const size = sizes[orbit] * images;
    meter.spend(2);
    if (size > blockCount || !accepts(ranks.subsetAt(first, block), sizes[orbit])) continue;
    meter.spend(perBlock);
    // Most orbits cover something too often, so that is tested before anything is built.
    const touched = parts.ranksWithin(block).map((rank) => rows.orbitOf[rank]);
    const isTooMuch = touched.some((row) => ++counts[row] * size > most * rows.sizes[row]);
    for (const row of touched) counts[row] = 0;
    if (isTooMuch) continue;
    const amounts = tally(touched);
    for (const [row, count] of amounts) amounts.set(row, (count * size) / rows.sizes[row]);
    meter.reserve(ENTRY_BYTES * amounts.size);
    if (columns.push({ amounts, size, first }) * perBlock > MAX_ENTRIES) return "too small";
  }
  return columns;
}
