import type { Meter } from "../../common/meter.js";
import type { Task } from "../../search/run/task.js";
import type { SubsetRanks } from "../definition/subsets.js";
import { imageOf, type Permutation } from "./group.js";

export interface Orbits {
  /** By a subset's rank. */
  readonly orbitOf: Int32Array;
  /** By orbit: the rank of its first subset, and how many it has. */
  readonly firsts: readonly number[];
  readonly sizes: readonly number[];
}

const SUBSETS_PER_PAUSE = 1 << 13;

export function* orbitsOn(
  ranks: SubsetRanks,
  generators: readonly Permutation[],
  meter: Meter,
): Task<Orbits> {
  meter.reserve(4 * ranks.count);
  const orbitOf = new Int32Array(ranks.count).fill(-1);
  const firsts: number[] = [];
  const sizes: number[] = [];
  const pending: number[] = [];
  const subset: number[] = [];
  const image: number[] = [];
  for (let first = 0, visited = 0; first < ranks.count; first++) {
    if (orbitOf[first] >= 0) continue;
    const before = visited;
    orbitOf[first] = firsts.push(first) - 1;
    for (let rank: number | undefined = first; rank !== undefined; rank = pending.pop()) {
      ranks.subsetAt(rank, subset);
      for (const generator of generators) {
        const next = ranks.rankOf(imageOf(subset, generator, image));
        if (orbitOf[next] >= 0) continue;
        orbitOf[next] = orbitOf[first];
        pending.push(next);
      }
      meter.work += 2 + generators.length * (1 + (ranks.size >> 2));
      if (++visited % SUBSETS_PER_PAUSE === 0) yield;
    }
    sizes.push(visited - before);
  }
  return { orbitOf, firsts, sizes };
}

/** The ranks in one orbit. */
export function orbitFrom(
  first: number,
  ranks: SubsetRanks,
  generators: readonly Permutation[],
): Set<number> {
  const orbit = new Set([first]);
  for (const rank of orbit) {
    const subset = ranks.subsetAt(rank);
    for (const generator of generators) orbit.add(ranks.rankOf(imageOf(subset, generator)));
  }
  return orbit;
}
