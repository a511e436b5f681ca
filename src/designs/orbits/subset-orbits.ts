import { indices } from "../../common/lists.js";
import { BYTES, type Meter } from "../../common/meter.js";
import type { Task } from "../../search/run/task.js";
import { nextSubset, SubsetRanks } from "../definition/subsets.js";
import type { ListedGroup } from "../groups/listed-group.js";

const IMAGES_PER_PAUSE = 1 << 16;

/** The orbits of a listed group on t-sets, in the lexicographic order of their first members. */
export class SubsetOrbits {
  readonly ranks: SubsetRanks;
  /** By rank: the orbit, and an element that takes the orbit's first member there. */
  readonly orbitOf: Int32Array;
  readonly transporters: Int32Array;
  /** By orbit: its first member, and the elements that fix that. */
  readonly firsts: number[][] = [];
  readonly stabilisers: number[][] = [];

  private constructor(
    readonly group: ListedGroup,
    t: number,
    meter: Meter,
  ) {
    this.ranks = new SubsetRanks(group.degree, t);
    meter.reserve(8 * this.ranks.count);
    this.orbitOf = new Int32Array(this.ranks.count).fill(-1);
    this.transporters = new Int32Array(this.ranks.count);
  }

  static *of(group: ListedGroup, t: number, meter: Meter): Task<SubsetOrbits> {
    const orbits = new SubsetOrbits(group, t, meter);
    const subset = indices(t);
    let sincePause = 0;
    do {
      if (orbits.orbitOf[orbits.ranks.rankOf(subset)] >= 0) continue;
      orbits.add([...subset]);
      meter.reserve(2 * BYTES.object);
      meter.hold(BYTES.item * orbits.stabilisers[orbits.count - 1].length);
      meter.spend(group.order * (1 + (t >> 1)));
      sincePause += group.order + 16;
      if (sincePause < IMAGES_PER_PAUSE) continue;
      sincePause = 0;
      yield;
    } while (nextSubset(subset, group.degree));
    return orbits;
  }

  get count(): number {
    return this.firsts.length;
  }

  sizeOf(orbit: number): number {
    return this.group.order / this.stabilisers[orbit].length;
  }

  private add(first: number[]): void {
    const { group, ranks, orbitOf, transporters, count } = this;
    const own = ranks.rankOf(first);
    const stabiliser: number[] = [];
    const image = [...first];
    for (let g = 0; g < group.order; g++) {
      const rank = ranks.rankOf(group.imageOf(first, g, image));
      orbitOf[rank] = count;
      transporters[rank] = g;
      if (rank === own) stabiliser.push(g);
    }
    this.firsts.push(first);
    this.stabilisers.push(stabiliser);
  }
}
