// Finds t points that are in too many blocks, or in too few, without a table of all sets of t points.
import type { Block, Rules } from "../definition/design.js";
import { choose } from "../definition/subsets.js";

export interface Meeting {
  /** Ascending. */
  readonly points: readonly number[];
  /** The indices of all blocks that hold them. */
  readonly holders: readonly number[];
}

/** Some t points in more than `most` blocks. Each block must be k ascending points. */
export function tooOften(blocks: readonly Block[], { k, t, most }: Rules): Meeting | undefined {
  if (blocks.length <= most) return undefined;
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
    for (let point = 1; point <= v; point++) {
      const some = byPoint.get(point) ?? [];
      // Both lists ascend, so they agree here only if the first `least` holders all have the point.
      if (tried.has(point) || some[least - 1] === holders[least - 1]) continue;
      const found = extend([...points, point], some);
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
