// Coverings induced from another: each new point stands on an old one, several on one if need be, and each old block
// takes the points that stand on it. Gordon, Kuperberg and Patashnik, J. Combin. Des. 3 (1995).

import { groupBy, indices } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import { BYTES } from "../../common/meter.js";
import type { QuickRandom } from "../../common/random.js";
import type { Task } from "../../search/run/task.js";
import { schonheimBound } from "../bounds/sizes.js";
import { affineFlats, flatsName, projectiveFlats, subspaceCount } from "../constructions/geometries.js";
import type { Rules } from "../definition/design.js";
import { ascending, type Blocks } from "../definition/rules.js";
import { isPrimePower } from "../groups/field.js";

/** A covering of the same t-sets on other points, with blocks of any size. */
export interface Parent {
  readonly name?: string;
  readonly v: number;
  readonly blocks: Blocks;
}

const MAX_PARENT_POINTS = 1500;
const MAX_INCIDENCES = 400_000;

/** The geometries whose flats cover any t points, are not many more than `size`, and hold about the right share. */
export function* geometriesFor({ v, k, t }: Rules, size: number, meter: Meter): Task<Parent[]> {
  const found: Parent[] = [];
  const s = t - 1;
  for (const q of s > 0 ? indices(v + 2).filter(isPrimePower) : []) {
    for (let n = s + 1; q ** n <= MAX_PARENT_POINTS; n++) {
      const spaces = [
        ["AG", affineFlats, q ** n, q ** s, q ** (n - s) * subspaceCount(q, n, s)],
        [
          "PG",
          projectiveFlats,
          subspaceCount(q, n + 1, 1),
          subspaceCount(q, s + 1, 1),
          subspaceCount(q, n + 1, s + 1),
        ],
      ] as const;
      for (const [space, flats, points, held, count] of spaces) {
        if (
          count <= 1.5 * size &&
          count >= size / 3 &&
          count * held <= MAX_INCIDENCES &&
          held / points <= (1.2 * k) / v
        ) {
          meter.hold(count * (BYTES.object + BYTES.item * held));
          meter.tick(count * held);
          found.push({ name: flatsName(space, q, n, s), v: points, blocks: [...flats(q, n, s)] });
          yield;
        }
      }
    }
  }
  return found;
}

/**
 * Places v points by a tabu search of `work`, and gives blocks of at most k. A block that gets more has to be split. The
 * search either keeps such points few, or, if `splits`, keeps the pieces few, which gathers the excess in some large blocks.
 * The result need not cover: it is a start for local search.
 */
export function* induced(
  parent: Parent,
  rules: Rules,
  splits: boolean,
  work: number,
  random: QuickRandom,
  meter: Meter,
): Task<number[][]> {
  const { v, k, t } = rules;
  const pieces = indices(v + 2).map((load) => (load <= k ? 1 : schonheimBound(load, k, t)));
  const costs = pieces.map((count, load) => Math.max(0, load - k) + (splits ? 4 * (count - 1) : 0));
  const places = yield* placed(parent, v, costs, !splits, work, random, meter);
  const sites = groupBy(indices(v), (point) => places[point]);
  return parent.blocks.flatMap((block) => {
    const points = random.shuffle(block.flatMap((site) => sites.get(site) ?? []));
    const excess = Math.max(0, points.length - k);
    const without = (piece: number): number[] =>
      ascending(points.filter((_, at) => (at + piece * excess) % points.length >= excess));
    return points.length < t ? [] : indices(splits ? pieces[points.length] : 1).map(without);
  });
}

/** The old point that each new one stands on. `costs` goes by a block's load. With `reweighs`, a block counts more the longer it costs. */
function* placed(
  parent: Parent,
  v: number,
  costs: readonly number[],
  reweighs: boolean,
  work: number,
  random: QuickRandom,
  meter: Meter,
): Task<number[]> {
  const through = indices(parent.v).map((): number[] => []);
  for (const [at, block] of parent.blocks.entries()) for (const point of block) through[point].push(at);
  const loads = new Int32Array(parent.blocks.length);
  const weights = new Int32Array(parent.blocks.length).fill(1);
  const changes = new Int32Array(parent.blocks.length);
  const tabuUntil = new Int32Array(parent.v);
  const sites = indices(parent.v);
  let cost = 0;
  const shift = (site: number, change: 1 | -1): void => {
    for (const block of through[site]) {
      cost += costs[loads[block] + change] - costs[loads[block]];
      loads[block] += change;
    }
  };
  const cheapest = (among: readonly number[], change: 1 | -1, step: number): number => {
    for (let block = 0; block < loads.length; block++)
      changes[block] = weights[block] * (costs[Math.max(0, loads[block] + change)] - costs[loads[block]]);
    let best = random.below(among.length);
    let least = 2 ** 30;
    let ties = 0;
    for (let at = 0; at < among.length; at++) {
      const blocks = through[among[at]];
      let sum = 0;
      for (let index = 0; index < blocks.length; index++) sum += changes[blocks[index]];
      if (sum > least || tabuUntil[among[at]] > step) continue;
      if (sum < least) ties = 0;
      least = sum;
      if (random.below(++ties) === 0) best = at;
    }
    meter.spend(4 + ((loads.length + among.length * (4 + through[0].length)) >> 3));
    return best;
  };

  const order = random.shuffle(indices(parent.v));
  const places = indices(v).map((point) => order[point % parent.v]);
  for (const site of places) shift(site, 1);
  let [best, leastCost] = [[...places], cost];
  for (let step = 1, until = meter.work + work; leastCost > 0 && meter.work < until; step++) {
    const point = !reweighs && step % 8 === 0 ? random.below(v) : cheapest(places, -1, step);
    shift(places[point], -1);
    tabuUntil[places[point]] = step + 2 + random.below(3);
    places[point] = cheapest(sites, 1, step);
    shift(places[point], 1);
    tabuUntil[places[point]] = step + 2;
    if (cost < leastCost) [best, leastCost] = [[...places], cost];
    if (reweighs && step % 4 === 0)
      for (let block = 0; block < loads.length; block++) if (costs[loads[block]] > 0) weights[block]++;
    if (step % 64 === 0) yield;
  }
  return best;
}
