// A design that a group preserves is a union of orbits of blocks, and covers all t-sets of one orbit equally
// often. That leaves one row for each orbit of t-sets and one column for each orbit of blocks.

import { FanoError } from "../../common/errors.js";
import { indices } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import type { IntExpression, Model, Solution } from "../../index.js";
import type { Task } from "../../search/run/task.js";
import {
  type Design,
  designOf,
  firstExcess,
  MAX_MADE_BLOCKS,
  MAX_POINTS,
  type Rules,
} from "../definition/design.js";
import { choose, SubsetRanks } from "../definition/subsets.js";
import type { Group } from "../groups/group.js";
import { ListedGroup, MAX_LISTED_IMAGES } from "../groups/listed-group.js";
import { orbitFrom, orbitsOn } from "../groups/orbits.js";
import { type Column, selectionOf, tally } from "../solving/selection.js";
import { goodOrbitsOf } from "./good-orbits.js";

export interface OrbitModel {
  readonly model: Model;
  readonly blockCount: IntExpression;
  read(solution: Solution): Design;
}

interface OrbitColumns {
  readonly rowCount: number;
  readonly columns: readonly Column[];
  develop(column: number): number[][];
}

/** Up to this many, every possible block is visited. */
const MAX_SUBSETS = 20_000_000;
/** Entries of the matrix, counted as if no two t-sets of a block shared a row. */
const MAX_ENTRIES = 5_000_000;
/** Its subgroups are gone through. */
const MAX_ORDER_WITH_ROUNDS = 2048;
const ENTRY_BYTES = 120;

export function canListBlocks({ v, k }: Rules): boolean {
  return choose(v, k) <= MAX_SUBSETS;
}

export function orbitSizeError(title: string, rules: Rules): FanoError | undefined {
  const { v, k, t, most, rounds = 0, blockCount = 0 } = rules;
  // Every orbit can be part of a covering, or of a code whose words need share nothing.
  const allBlocks = most === Infinity || t === 0 ? choose(v, k) : 0;
  const limits = [
    [v, MAX_POINTS, "points"],
    [Math.max(allBlocks, choose(v + rounds, t)), MAX_SUBSETS, "subsets to sort into orbits"],
    [blockCount, MAX_MADE_BLOCKS, "blocks"],
  ] as const;
  return firstExcess(title, limits);
}

export function* listedOrRefused(
  { name, generators }: Group,
  { v, rounds }: Rules,
  meter: Meter,
): Task<ListedGroup> {
  const limit = Math.floor(rounds === undefined ? MAX_LISTED_IMAGES / v : MAX_ORDER_WITH_ROUNDS);
  const listed = yield* ListedGroup.of(generators, v, limit, meter);
  if (listed) return listed;
  const design = rounds === undefined ? "with so many possible blocks" : "with rounds";
  throw new FanoError(
    "too-large",
    "group:",
    `${name} has more than ${limit} elements, the limit for a design ${design}; give a subgroup`,
  );
}

/** Undefined if no design can have the group. */
export function* orbitModel(
  rules: Rules,
  group: Group,
  meter: Meter,
): Task<OrbitModel | "too many orbits" | undefined> {
  const { k, least, most, repeats, blockCount } = rules;
  const orbits = yield* (canListBlocks(rules) ? orbitsFromGenerators : orbitsFromElements)(
    rules,
    group,
    meter,
  );
  if (orbits === "too many orbits") return orbits;
  const rows = indices(orbits.rowCount).map(() => ({ min: least, max: most }));
  const selection = selectionOf(orbits.columns, rows, repeats);
  if (selection === undefined) return undefined;
  if (blockCount !== undefined && least !== most)
    selection.model.add(selection.blockCount.equals(blockCount));
  return {
    ...selection,
    read: (solution: Solution): Design => {
      const blocks: number[][] = [];
      for (const [column, times] of tally(selection.read(solution))) {
        for (const block of orbits.develop(column)) {
          meter.tick(k + times);
          const fromOne = block.map((point) => point + 1);
          for (let copy = 0; copy < times; copy++) blocks.push(fromOne);
        }
      }
      return designOf(blocks);
    },
  };
}

/** From the elements of the group, where the blocks are too many to visit. */
function* orbitsFromElements(
  rules: Rules,
  group: Group,
  meter: Meter,
): Task<OrbitColumns | "too many orbits"> {
  const { k, t, most } = rules;
  const listed = yield* listedOrRefused(group, rules, meter);
  const { rows, matrix } = yield* goodOrbitsOf(listed, k, t, most, meter, MAX_ENTRIES);
  if (matrix.entryCount > MAX_ENTRIES) return "too many orbits";
  meter.reserve(ENTRY_BYTES * matrix.entryCount);
  const columns = matrix.sizes.map((size, column): Column => {
    const amounts = new Map<number, number>();
    for (let at = matrix.starts[column]; at < matrix.starts[column + 1]; at++)
      amounts.set(matrix.rows[at], matrix.amounts[at]);
    meter.spend(2 * amounts.size);
    return { amounts, size };
  });
  const develop = (column: number): number[][] => listed.orbitOf(matrix.baseBlock(column));
  return { rowCount: rows.count, columns, develop };
}

/** From the generators alone, so that the group may be of any size. */
function* orbitsFromGenerators(
  { v, k, t, most, blockCount = Infinity }: Rules,
  { generators }: Group,
  meter: Meter,
): Task<OrbitColumns | "too many orbits"> {
  const ranks = new SubsetRanks(v, k);
  const parts = new SubsetRanks(v, t);
  const rows = yield* orbitsOn(parts, generators, meter);
  const { firsts, sizes } = yield* orbitsOn(ranks, generators, meter);
  const perBlock = choose(k, t);
  const columns: (Column & { readonly first: number })[] = [];
  const counts = new Int32Array(rows.sizes.length);
  const block: number[] = [];
  for (let orbit = 0; orbit < firsts.length; orbit++) {
    if (orbit % 1024 === 0) yield;
    const [first, size] = [firsts[orbit], sizes[orbit]];
    meter.spend(2);
    if (size > blockCount) continue;
    meter.spend(perBlock);
    // Most orbits cover something too often, so that is tested before anything is built.
    const touched = parts.ranksWithin(ranks.subsetAt(first, block)).map((rank) => rows.orbitOf[rank]);
    const isTooMuch = touched.some((row) => ++counts[row] * size > most * rows.sizes[row]);
    for (const row of touched) counts[row] = 0;
    if (isTooMuch) continue;
    const amounts = tally(touched);
    for (const [row, count] of amounts) amounts.set(row, (count * size) / rows.sizes[row]);
    meter.reserve(ENTRY_BYTES * amounts.size);
    if (columns.push({ amounts, size, first }) * perBlock > MAX_ENTRIES) return "too many orbits";
  }
  const develop = (column: number): number[][] =>
    Array.from(orbitFrom(columns[column].first, ranks, generators), (rank) => ranks.subsetAt(rank));
  return { rowCount: rows.sizes.length, columns, develop };
}
