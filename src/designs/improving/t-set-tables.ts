import { indices } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import type { Task } from "../../search/run/task.js";
import type { Rules } from "../definition/design.js";
import { RankLister } from "../definition/rank-lister.js";
import { nextSubset, SubsetRanks } from "../definition/subsets.js";

/** The t-sets of some points, by rank. A face is a set of t - 1 points. */
export class TSetTables {
  readonly count: number;
  readonly faceCount: number;
  /** At `rank * t`. */
  readonly points: Uint16Array;
  /** At `point * faceCount + face`: the rank of the two together. */
  readonly joined: Int32Array;
  readonly parts: RankLister;
  readonly faces: RankLister;
  private readonly ranks: SubsetRanks;
  private readonly faceRanks: SubsetRanks;

  private constructor({ v, k, t }: Rules, meter: Meter) {
    this.ranks = new SubsetRanks(v, t);
    this.faceRanks = new SubsetRanks(v, t - 1);
    this.count = this.ranks.count;
    this.faceCount = this.faceRanks.count;
    meter.reserve(2 * t * this.count + 4 * v * this.faceCount);
    this.points = new Uint16Array(t * this.count);
    this.joined = new Int32Array(v * this.faceCount);
    this.parts = new RankLister(this.ranks, k);
    this.faces = new RankLister(this.faceRanks, k);
  }

  /** The faces that one more point adds to a block. */
  facesWith(block: readonly number[], point: number): number[] {
    const { faceRanks } = this;
    return faceRanks.size === 0
      ? []
      : faceRanks.facesOf(block).map((part) => faceRanks.rankWith(part, point));
  }

  static *of(rules: Rules, meter: Meter): Task<TSetTables> {
    const { v, t } = rules;
    const tables = new TSetTables(rules, meter);
    const { ranks, faceRanks, faceCount, points, joined } = tables;
    const face = indices(t - 1);
    let visited = 0;
    do {
      const faceRank = faceRanks.rankOf(face);
      for (let point = 0, place = 0; point < v; point++) {
        if (place < face.length && face[place] === point) place++;
        else {
          const rank = ranks.rankWith(face, point);
          joined[point * faceCount + faceRank] = rank;
          points[rank * t + place] = point;
        }
      }
      meter.spend(v);
      if (++visited % 1024 === 0) yield;
    } while (nextSubset(face, v));
    return tables;
  }
}
