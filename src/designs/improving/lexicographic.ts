// Greedy codes: the lexicographic code itself, and the words of one weight in a coset of a linear one.
import { indices } from "../../common/lists.js";
import { BYTES, type Meter } from "../../common/meter.js";
import type { Task } from "../../search/run/task.js";
import type { Rules } from "../definition/design.js";
import { RankLister } from "../definition/rank-lister.js";
import { SubsetRanks } from "../definition/subsets.js";

const WORK_PER_PAUSE = 100_000;

/** Takes each word that fits, in lexicographic order, and adds it to `words`. */
export function* lexicographicCode(
  { v, k, t }: Rules,
  words: number[][],
  maxWords: number,
  meter: Meter,
): Task<void> {
  const ranks = new SubsetRanks(v, t);
  meter.reserve(ranks.count);
  const isTaken = new Uint8Array(ranks.count);
  const [parts, faces] = [new RankLister(ranks, k), new RankLister(new SubsetRanks(v, t - 1), k)];
  /** The points after a prefix that make no taken t-set with it. The new point is the greatest, so its share just adds. */
  const fitting = (prefix: readonly number[], candidates: readonly number[]): readonly number[] => {
    if (prefix.length < t - 1) return candidates;
    const below = faces.within(prefix);
    meter.spend(8 + ((below.length * (2 + candidates.length)) >> 5));
    return candidates.filter((point) => {
      const share = ranks.shares[(t - 1) * v + point];
      for (let at = 0; at < below.length; at++) if (isTaken[below[at] + share]) return false;
      return true;
    });
  };
  let nextPause = 0;
  function* extend(prefix: number[], candidates: readonly number[]): Task<void> {
    if (prefix.length === k) {
      for (const rank of parts.within(prefix)) isTaken[rank] = 1;
      meter.reserve(BYTES.object + 8 * k);
      words.push(prefix);
      return;
    }
    if (meter.work >= nextPause) yield;
    if (meter.work >= nextPause) nextPause = meter.work + WORK_PER_PAUSE;
    for (
      let left = fitting(prefix, candidates);
      prefix.length + left.length >= k && words.length < maxWords;
    ) {
      const before = words.length;
      yield* extend([...prefix, left[0]], left.slice(1));
      meter.spend(8);
      if (words.length > before && prefix.length >= t) return;
      left = words.length > before ? fitting(prefix, left.slice(1)) : left.slice(1);
    }
  }
  yield* extend([], indices(v));
}
