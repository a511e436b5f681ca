// Finds t points that are in too many blocks, or in too few. It needs no table of all sets of t points.

import type { Block, Rules } from "../definition/design.js";
import { RankLister } from "../definition/rank-lister.js";
import { choose, SubsetRanks } from "../definition/subsets.js";

export interface Meeting {
  /** Ascending. */
  readonly points: readonly number[];
  /** The indices of all blocks that hold them. */
  readonly holders: readonly number[];
}

const MAX_HOLDERS_TO_COMPARE = 32;
const MAX_TABLE = 40_000_000;
const TABLE_PER_ENTRY = 100;

/** Whether a table of all t-sets, where that is not much larger than the design, shows that there is no fault. */
export function isPlainlyRight(blocks: readonly Block[], { v, k, t, least, most }: Rules): boolean {
  if (choose(v + 1, t) > Math.min(MAX_TABLE, TABLE_PER_ENTRY * blocks.length * choose(k, t)))
    return least === 0 && most === 1 && areAllDifferent(blocks, v, k, t);
  // Points count from 1, so the sets with a 0 stay empty.
  const ranks = new SubsetRanks(v + 1, t);
  const lister = new RankLister(ranks, k);
  const counts = new (most === 1 ? Uint8Array : Uint32Array)(ranks.count);
  let enough = 0;
  for (const block of blocks) {
    const parts = lister.within(block);
    for (let at = 0; at < parts.length; at++) {
      const count = ++counts[parts[at]];
      if (count > most) return false;
      if (count === least) enough++;
    }
  }
  return least === 0 || enough === choose(v, t);
}

/** Whether sorting the t-sets of all blocks shows that none is there twice. */
function areAllDifferent(blocks: readonly Block[], v: number, k: number, t: number): boolean {
  const perBlock = choose(k, t);
  if (
    perBlock > blocks.length ||
    blocks.length * perBlock > MAX_TABLE / 8 ||
    choose(v + 1, t) > Number.MAX_SAFE_INTEGER
  )
    return false;
  const ranks = new SubsetRanks(v + 1, t);
  const parts = new Float64Array(blocks.length * perBlock);
  for (const [at, block] of blocks.entries()) parts.set(ranks.ranksWithin(block), at * perBlock);
  return parts.sort().every((rank, at) => at === 0 || rank !== parts[at - 1]);
}

/** Some t points in more than `most` blocks. Each block must be k ascending points. */
export function tooOften(blocks: readonly Block[], { k, t, most, repeats }: Rules): Meeting | undefined {
  // Equal blocks are a fault of their own.
  if (blocks.length <= most || (t === k && !repeats)) return undefined;
  if (most === 1 && choose(k, t) > blocks.length) return largeOverlap(blocks, t);
  const extend = (points: readonly number[], holders: readonly number[]): Meeting | undefined => {
    if (points.length === t) return meetingOf(blocks, points);
    // The last places of a block are kept for the points still to come.
    const byPoint = holdersByPoint(blocks, holders, points.at(-1) ?? 0, k - t + points.length + 1);
    for (const [point, some] of byPoint) {
      const found = some.length > most ? extend([...points, point], some) : undefined;
      if (found) return found;
    }
    return undefined;
  };
  return extend([], [...blocks.keys()]);
}

/** Compares blocks in pairs, which is cheaper when they are few and large. */
function largeOverlap(blocks: readonly Block[], t: number): Meeting | undefined {
  for (const [second, block] of blocks.entries()) {
    const held = new Set(block);
    for (let first = 0; first < second; first++) {
      const shared = blocks[first].filter((point) => held.has(point));
      if (shared.length >= t) return meetingOf(blocks, shared.slice(0, t));
    }
  }
  return undefined;
}

/**
 * Some t points in fewer than `least` blocks, given that none are in too many. Such a set has a point outside
 * one of any `least` blocks, so only those points are tried, and each set at most once.
 */
export function tooSeldom(blocks: readonly Block[], { v, k, t, least, most }: Rules): Meeting | undefined {
  const needed = least * choose(v, t);
  const addsUp = least === most && Number.isSafeInteger(needed) && blocks.length * choose(k, t) === needed;
  if (least === 0 || addsUp) return undefined;
  const tried = new Set<number>();
  const extend = (points: readonly number[], holders: readonly number[]): Meeting | undefined => {
    if (holders.length < least) return meetingOf(blocks, filledUp(points, t));
    if (points.length === t) return undefined;
    const byPoint = holdersByPoint(blocks, holders, 0, k);
    const triedHere: number[] = [];
    const kinds = new Set<string>();
    for (let point = 1; point <= v; point++) {
      const some = byPoint.get(point) ?? [];
      // Both lists ascend, so they agree here only if the first `least` holders all have the point.
      if (tried.has(point) || some[least - 1] === holders[least - 1]) continue;
      // A point with the same holders as an earlier one has the same outcome.
      const isNew = some.length > MAX_HOLDERS_TO_COMPARE || kinds.size < kinds.add(some.join()).size;
      const found = isNew ? extend([...points, point], some) : undefined;
      if (found) return found;
      tried.add(point);
      triedHere.push(point);
    }
    for (const point of triedHere) tried.delete(point);
    return undefined;
  };
  return extend([], [...blocks.keys()]);
}

/** For each point past `after`, the holders that have it in one of their first `places` places. */
function holdersByPoint(
  blocks: readonly Block[],
  holders: readonly number[],
  after: number,
  places: number,
): Map<number, number[]> {
  const byPoint = new Map<number, number[]>();
  for (const holder of holders) {
    const block = blocks[holder];
    for (let place = places - 1; place >= 0 && block[place] > after; place--) {
      const some = byPoint.get(block[place]);
      if (some) some.push(holder);
      else byPoint.set(block[place], [holder]);
    }
  }
  return byPoint;
}

function filledUp(points: readonly number[], size: number): number[] {
  const filled = new Set(points);
  for (let point = 1; filled.size < size; point++) filled.add(point);
  return [...filled].sort((a, b) => a - b);
}

function meetingOf(blocks: readonly Block[], points: readonly number[]): Meeting {
  const holders = [...blocks.keys()].filter((at) => points.every((point) => blocks[at].includes(point)));
  return { points, holders };
}
