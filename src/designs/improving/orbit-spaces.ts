// Sets up the local search for a code or a covering under one group.
import { indices } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import type { QuickRandom } from "../../common/random.js";
import type { Task } from "../../search/run/task.js";
import type { Rules } from "../definition/design.js";
import { MAX_MASK_POINTS } from "../definition/masks.js";
import { RankLister } from "../definition/rank-lister.js";
import type { Blocks } from "../definition/rules.js";
import { choose } from "../definition/subsets.js";
import type { ListedGroup } from "../groups/listed-group.js";
import { goodOrbitsOf } from "../orbits/good-orbits.js";
import { SubsetOrbits } from "../orbits/subset-orbits.js";
import type { Conflicts } from "../solving/conflicts.js";
import { HeaviestIndependentSet } from "../solving/independent-set.js";
import type { OrbitChoice } from "../solving/orbit-choice.js";
import { type BlockOrbits, maskOrbits, orbitsOfMatrix } from "./block-orbits.js";
import { conflictsOfMasks } from "./mask-conflicts.js";
import { type CoverTable, WeightedSetCover } from "./weighted-set-cover.js";

export interface OrbitSpace {
  readonly orbits: BlockOrbits;
  readonly choice: OrbitChoice;
}

/** `start` is preserved by the group, or empty. `size` is the number of blocks to beat. Undefined if it is not worth a search. */
export type SpaceMaker = (
  rules: Rules,
  group: ListedGroup,
  start: Blocks,
  size: number,
  random: QuickRandom,
  meter: Meter,
) => Task<OrbitSpace | undefined>;

/** From nothing, and from a good design. */
const MAX_CODE_ORBITS = [150_000, 3_000_000];
const MAX_COVER_ENTRIES = [6_000_000, 20_000_000];
const MAX_TABLE_WORDS = 8_000_000;
const MAX_MASKS = 100_000_000;
/** On many points, only orbits of a covering that cover no t-set more often than this are generated. */
const MAX_TIMES_COVERED = 2;

export function* codeSpace(
  ...[rules, group, start, size, random, meter]: Parameters<SpaceMaker>
): ReturnType<SpaceMaker> {
  const { v, k, t } = rules;
  let orbits: BlockOrbits | undefined;
  let conflicts: Conflicts;
  if (v <= MAX_MASK_POINTS) {
    const masks = yield* maskOrbits(group, k, t, Infinity, MAX_CODE_ORBITS[Math.sign(start.length)], meter);
    if (masks === undefined || masks.sizes.reduce((a, b) => a + b, 0) <= size) return undefined;
    [orbits, conflicts] = [masks, yield* conflictsOfMasks(masks, rules, meter)];
  } else {
    const { rows, matrix } = yield* goodOrbitsOf(group, k, t, 1, meter);
    if (matrix.width === 0) return undefined;
    [orbits, conflicts] = [orbitsOfMatrix(matrix), matrix.conflictsAmong(indices(matrix.width), rows.count)];
  }
  return {
    orbits,
    choice: new HeaviestIndependentSet(orbits.sizes, conflicts, orbits.within(start), random, meter),
  };
}

export function* coverSpace(
  ...[rules, group, start, size, random, meter]: Parameters<SpaceMaker>
): ReturnType<SpaceMaker> {
  const { v, k, t } = rules;
  const maxCount = MAX_COVER_ENTRIES[Math.sign(start.length)] / (choose(k, t) + 40);
  const orbits =
    v <= MAX_MASK_POINTS && choose(v, k) <= MAX_MASKS
      ? yield* maskOrbits(group, k, k + 1, Math.max(size, start.length), maxCount, meter)
      : orbitsOfMatrix((yield* goodOrbitsOf(group, k, t, MAX_TIMES_COVERED, meter)).matrix);
  const table = orbits && (yield* coverTable(orbits, yield* SubsetOrbits.of(group, t, meter), k, meter));
  return (
    table && {
      orbits,
      choice: new WeightedSetCover(orbits.sizes, table, orbits.within(start), random, meter),
    }
  );
}

/** Undefined if it is too large, or some row cannot be covered. */
function* coverTable(
  orbits: BlockOrbits,
  rows: SubsetOrbits,
  k: number,
  meter: Meter,
): Task<CoverTable | undefined> {
  const words = (rows.count + 31) >> 5;
  const width = orbits.sizes.length;
  if (width * words > MAX_TABLE_WORDS) return undefined;
  meter.reserve(4 * width * words);
  const bits = new Int32Array(width * words);
  const isCovered = new Uint8Array(rows.count);
  const lister = new RankLister(rows.ranks, k);
  const { orbitOf } = rows;
  for (let orbit = 0; orbit < width; orbit++) {
    const ranks = lister.within(orbits.baseBlock(orbit));
    for (let at = 0; at < ranks.length; at++) {
      const row = orbitOf[ranks[at]];
      bits[orbit * words + (row >> 5)] |= 1 << row;
      isCovered[row] = 1;
    }
    meter.spend(6 + (ranks.length >> 3));
    if (orbit % 512 === 0) yield;
  }
  return isCovered.includes(0) ? undefined : { bits, words, rowCount: rows.count };
}
