// A group that preserves a resolvable design permutes its rounds. Each orbit of rounds has a base round, which
// some subgroup H preserves, and as many members as H has cosets. A pattern names H for each base round.
import { indices, total } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import type { Solution } from "../../index.js";
import type { Interval } from "../../model/terms/terms.js";
import type { Task } from "../../search/run/task.js";
import { type Design, designOf, type Rules } from "../definition/design.js";
import { choose, SubsetRanks } from "../definition/subsets.js";
import { type Group, imageOf, type Permutation } from "../groups/group.js";
import { type Orbits, orbitFrom, orbitsOn } from "../groups/orbits.js";
import { type Subgroup, subgroupsOf } from "../groups/subgroups.js";
import { type Column, selectionOf, tally } from "../solving/selection.js";
import { type BlockOrbit, blockOrbits, type OrbitModel } from "./kramer-mesner.js";

/** The orbits of blocks under a subgroup that can be part of a base round, each with the orbits of points that it fills. */
interface BaseRound {
  readonly subgroup: Subgroup;
  readonly pointOrbits: number;
  readonly columns: readonly (BlockOrbit & { readonly fills: readonly number[] })[];
}

/** The rows for orbits of pairs, and any columns and rows for the pairs that never meet. */
interface Leave {
  readonly rows: readonly Interval[];
  readonly columns: readonly Column[];
}

const MAX_COLUMNS = 200_000;
const MAX_MISSED = 2;
const MAX_MENUS = 2;
const MAX_FIXED_ROUNDS = 4;

/** A way to build the model of each pattern, those with the fewest base rounds first. */
export function* roundModels(
  rules: Rules,
  { generators }: Group,
  elements: readonly Permutation[],
  maxPatterns: number,
  meter: Meter,
): Task<(() => OrbitModel | undefined)[]> {
  const rounds = rules.rounds as number;
  const pairs = yield* orbitsOn(new SubsetRanks(rules.v, 2), generators, meter);
  if (!(yield* canCoverEnough(rules, generators, pairs, meter))) return [];
  const leave = leaveOf(rules, pairs, yield* orbitsOn(new SubsetRanks(rules.v, 1), generators, meter));
  const bases: BaseRound[] = [];
  for (const subgroup of yield* subgroupsOf(elements, generators, meter)) {
    const base =
      subgroup.cosets.length <= rounds ? yield* baseRound(rules, subgroup, pairs, meter) : undefined;
    if (base) bases.push(base);
  }
  bases.sort((a, b) => lengthOf(b) - lengthOf(a));
  const patterns = patternsOf(bases, rounds, maxPatterns, meter);
  // Where there are too many patterns to try one by one, the solver chooses among base rounds with short orbits.
  const menus = patterns.length < maxPatterns ? [] : menusOf(bases, rounds);
  return [...menus, ...patterns]
    .filter((pattern) => total(pattern.map(({ columns }) => columns.length)) <= MAX_COLUMNS)
    .map((pattern) => (): OrbitModel | undefined => modelOf(rules, pattern, leave));
}

/** Most groups fail already without the rounds, which is far cheaper to see than going through their subgroups. */
function* canCoverEnough(
  rules: Rules,
  generators: readonly Permutation[],
  pairs: Orbits,
  meter: Meter,
): Task<boolean> {
  const orbits = yield* blockOrbits(rules, generators, pairs, meter);
  if (orbits === "too small") return true;
  const coverable = new Set(orbits.flatMap(({ amounts }) => [...amounts.keys()]));
  return (
    total(Array.from(coverable, (row) => pairs.sizes[row])) >= (rules.blockCount ?? 0) * choose(rules.k, 2)
  );
}

function* baseRound(
  rules: Rules,
  subgroup: Subgroup,
  pairs: Orbits,
  meter: Meter,
): Task<BaseRound | undefined> {
  const { generators, cosets } = subgroup;
  const ranks = new SubsetRanks(rules.v, rules.k);
  const points = yield* orbitsOn(new SubsetRanks(rules.v, 1), generators, meter);
  const isDisjoint = (block: readonly number[], size: number): boolean =>
    block.every((point) => {
      const orbit = points.orbitOf[point];
      const count = block.reduce((found, other) => found + (points.orbitOf[other] === orbit ? 1 : 0), 0);
      return count * size === points.sizes[orbit];
    });
  const orbits = yield* blockOrbits(rules, generators, pairs, meter, {
    images: cosets.length,
    accepts: isDisjoint,
  });
  const fillsOf = (first: number): number[] => [
    ...new Set(ranks.subsetAt(first).map((point) => points.orbitOf[point])),
  ];
  const columns = (orbits === "too small" ? [] : orbits).map(({ amounts, size, first }) => ({
    amounts,
    size,
    first,
    fills: fillsOf(first),
  }));
  meter.spend(8 * columns.length);
  const canFill = new Set(columns.flatMap(({ fills }) => fills)).size === points.sizes.length;
  return canFill ? { subgroup, pointOrbits: points.sizes.length, columns } : undefined;
}

/** `bases` has the longest orbits first. */
function patternsOf(
  bases: readonly BaseRound[],
  rounds: number,
  maxPatterns: number,
  meter: Meter,
): BaseRound[][] {
  const patterns: BaseRound[][] = [];
  const hopeless = new Set<string>();
  const extend = (pattern: BaseRound[], from: number, left: number, slots: number): void => {
    meter.spend(4);
    if (slots === 0 && left === 0) patterns.push(pattern);
    const key = `${from} ${left} ${slots}`;
    if (slots === 0 || left < slots || hopeless.has(key)) return;
    const before = patterns.length;
    for (let at = from; at < bases.length && patterns.length < maxPatterns; at++) {
      extend([...pattern, bases[at]], at, left - lengthOf(bases[at]), slots - 1);
    }
    if (patterns.length === before) hopeless.add(key);
  };
  for (let slots = 1; slots <= rounds; slots++) extend([], 0, rounds, slots);
  return patterns;
}

/** Lists with more base rounds than are needed: for each length of orbit, all that are no longer. */
function menusOf(bases: readonly BaseRound[], rounds: number): BaseRound[][] {
  const lengths = [...new Set(bases.map(lengthOf))].filter((length) => length > 1).reverse();
  const copiesOf = (base: BaseRound): BaseRound[] =>
    new Array(lengthOf(base) === 1 ? MAX_FIXED_ROUNDS : 1).fill(base);
  const menus = lengths.map((longest) => bases.filter((base) => lengthOf(base) <= longest).flatMap(copiesOf));
  return menus.filter((menu) => total(menu.map(lengthOf)) >= rounds).slice(0, MAX_MENUS);
}

function lengthOf({ subgroup }: BaseRound): number {
  return subgroup.cosets.length;
}

/** Where each point misses only a few others, choosing those too makes the cover exact, which prunes far more. */
function leaveOf({ v, k, least, rounds = 0 }: Rules, pairs: Orbits, points: Orbits): Leave {
  const missed = v - 1 - rounds * (k - 1);
  if (least > 0 || missed > MAX_MISSED)
    return { rows: pairs.sizes.map(() => ({ min: least, max: 1 })), columns: [] };
  const ranks = new SubsetRanks(v, 2);
  const columns = pairs.firsts.map((first, orbit): Column => {
    const ends = tally(ranks.subsetAt(first).map((point) => points.orbitOf[point]));
    const degrees = Array.from(
      ends,
      ([end, count]) => [pairs.sizes.length + end, (count * pairs.sizes[orbit]) / points.sizes[end]] as const,
    );
    return { amounts: new Map([[orbit, 1], ...degrees]), size: 0 };
  });
  return {
    rows: [
      ...pairs.sizes.map(() => ({ min: 1, max: 1 })),
      ...points.sizes.map(() => ({ min: missed, max: missed })),
    ],
    columns,
  };
}

function modelOf(
  { v, k, rounds = 0 }: Rules,
  pattern: readonly BaseRound[],
  leave: Leave,
): OrbitModel | undefined {
  const rows = [...leave.rows];
  // A base round that is not used is filled by one idle column, which counts towards the spare rounds.
  const spare = total(pattern.map(lengthOf)) - rounds;
  const spareRow = rows.push({ min: spare, max: spare }) - 1;
  const idle: Column[] = [];
  const columns = pattern.flatMap((base, slot) => {
    const firstRow = rows.length;
    const fillsAll = indices(base.pointOrbits).map((orbit) => [firstRow + orbit, 1] as const);
    if (spare > 0) idle.push({ amounts: new Map([...fillsAll, [spareRow, lengthOf(base)]]), size: 0 });
    for (let orbit = 0; orbit < base.pointOrbits; orbit++) rows.push({ min: 1, max: 1 });
    return base.columns.map(({ amounts, size, first, fills }): Column & { slot: number; first: number } => ({
      amounts: new Map([...amounts, ...fills.map((orbit) => [firstRow + orbit, 1] as const)]),
      size,
      slot,
      first,
    }));
  });
  const selection = selectionOf([...columns, ...leave.columns, ...idle], rows, false);
  const ranks = new SubsetRanks(v, k);
  const develop = (chosen: readonly number[]): number[][] =>
    indices(pattern.length).flatMap((slot) => {
      const { generators, cosets } = pattern[slot].subgroup;
      const own = chosen.filter((column) => columns[column]?.slot === slot);
      const round = own.flatMap((column) =>
        Array.from(orbitFrom(columns[column].first, ranks, generators), (rank) => ranks.subsetAt(rank)),
      );
      return cosets.flatMap((coset) => round.map((block) => imageOf(block, coset).map((point) => point + 1)));
    });
  return (
    selection && {
      ...selection,
      read: (solution: Solution): Design => designOf(develop(selection.read(solution)), v / k),
    }
  );
}
