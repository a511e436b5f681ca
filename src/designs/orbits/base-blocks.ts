// Finds base blocks whose orbits make an exact structure. A schedule is searched as a design in which each round is
// one more point, that meets every player once; its base blocks are then the starters.

import { indices } from "../../common/lists.js";
import type { QuickRandom } from "../../common/random.js";
import type { Run } from "../../search/run/run.js";
import { type Task, within } from "../../search/run/task.js";
import { compareBlocks, type Rules } from "../definition/design.js";
import type { Blocks } from "../definition/rules.js";
import type { ListedGroup } from "../groups/listed-group.js";
import { EXACT_COVER } from "../tuning.js";

import { type Closeness, exactCover } from "./exact-cover.js";
import { GoodOrbits } from "./good-orbits.js";
import type { OrbitMatrix } from "./matrix.js";
import { SubsetOrbits } from "./subset-orbits.js";

/**
 * The group acts on the rounds, if there are any, and then on the points. With fewer rounds than the rules ask
 * for, it finds just those. Undefined if there are no such base blocks.
 */
export function* findBaseBlocks(
  rules: Rules,
  group: ListedGroup,
  random: QuickRandom,
  run: Run,
  closeness?: Closeness,
): Task<Blocks | undefined> {
  const { v, k, t, classSize } = rules;
  const { meter } = run;
  const rounds = group.degree - v;
  const rows = yield* SubsetOrbits.of(group, t, meter);
  const capacities = rows.firsts.map((subset) => capacityOf(subset, rules, rounds));
  const good = new GoodOrbits(rows, rounds > 0 ? k + 1 : k, capacities, rounds || (classSize ?? v), meter);
  const { matrix } = good;
  const missed = rounds > 0 ? rules.most * (v - 1) - rounds * (k - 1) : 0;
  if (missed > 0 && missed <= EXACT_COVER.maxMissed) addLeave(matrix, rows, capacities, rounds, missed);
  const isExact = (row: number): boolean => missed <= EXACT_COVER.maxMissed || rows.firsts[row][0] < rounds;
  const exactRows = indices(capacities.length).filter(isExact);

  // Most groups fail already on the rows that no full orbit can serve, so those come first.
  const byStabiliser = indices(rows.count).sort(
    (a, b) => rows.stabilisers[b].length - rows.stabilisers[a].length,
  );
  const isShort = (row: number): boolean => rows.stabilisers[row].length > capacities[row];
  const [shortRows, fullRows] = [byStabiliser.filter(isShort), byStabiliser.filter((row) => !isShort(row))];
  const mustBeCovered = (row: number): boolean =>
    capacities[row] > 0 && (missed === 0 || rows.firsts[row][0] < rounds);
  for (const some of [shortRows, fullRows]) {
    for (const row of some) {
      yield* good.addThrough(row);
      if (mustBeCovered(row) && !good.isCovered[row]) return undefined;
    }
    if (some === fullRows) break;
    const onShort = exactCover(
      matrix,
      matrix.distinctColumns(),
      capacities,
      some.filter(isExact),
      random,
      run,
    );
    if ((yield* within(run, EXACT_COVER.workForShortOrbits, onShort)) === undefined) return undefined;
  }
  const chosen = yield* exactCover(
    matrix,
    matrix.distinctColumns(),
    capacities,
    exactRows,
    random,
    run,
    closeness,
  );
  if (chosen === undefined) return undefined;
  const bases = chosen.filter((column) => matrix.sizes[column] > 0).map((column) => matrix.baseBlock(column));
  const blocks = bases.flatMap((base) => group.orbitOf(base)).sort(compareBlocks);
  return rounds > 0 ? blocks.map((block) => block.slice(1).map((point) => point - rounds)) : blocks;
}

function capacityOf([a, b]: readonly number[], { most, classSize }: Rules, rounds: number): number {
  if (classSize !== undefined) return Math.floor(a / classSize) === Math.floor(b / classSize) ? 0 : 1;
  return a < rounds ? Number(b >= rounds) : most;
}

/** A column for each orbit of pairs that may never meet, and a row for each orbit of players that counts those. */
function addLeave(
  matrix: OrbitMatrix,
  rows: SubsetOrbits,
  capacities: number[],
  rounds: number,
  missed: number,
): void {
  const orbits = new Map<number, { readonly row: number; readonly size: number }>();
  for (let player = rounds; player < rows.group.degree; player++) {
    if (orbits.has(player)) continue;
    const members = rows.group.orbitOf([player]);
    const orbit = { row: capacities.push(missed) - 1, size: members.length };
    for (const [member] of members) orbits.set(member, orbit);
  }
  for (const [row, pair] of rows.firsts.entries()) {
    const [a, b] = pair.map((player) => orbits.get(player));
    if (a === undefined || b === undefined) continue;
    matrix.addEntry(row, 1);
    for (const end of new Set([a, b]))
      matrix.addEntry(end.row, ((a === b ? 2 : 1) * rows.sizeOf(row)) / end.size);
    matrix.endColumn(0);
  }
}
