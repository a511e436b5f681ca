/**
 * The shortest order in which to visit some stops between a start and an end, by Held and Karp's programme.
 * In both tables, the entry for a leg from i to j is at `i * (stops + 1) + j`, where the last i is the start
 * and the last j the end.
 */
export class Tours {
  /** To be filled in. */
  readonly legs: Float64Array;
  /** After `solve`: the least length of all other legs, in a tour that has this one. */
  readonly rests: Float64Array;
  /** By a set of stops and one of them: the shortest way through the set from the start to it, or from it to the end. */
  private readonly beginnings: Float64Array;
  private readonly endings: Float64Array;

  constructor(private readonly stops: number) {
    this.legs = new Float64Array((stops + 1) ** 2);
    this.rests = this.legs.slice();
    this.beginnings = new Float64Array(stops << stops);
    this.endings = this.beginnings.slice();
  }

  /** In steps of the meter. */
  get work(): number {
    return ((this.stops ** 2) << this.stops) >> 4;
  }

  /** Returns the length of the shortest tour. */
  solve(): number {
    const { stops, legs, rests, beginnings, endings } = this;
    const width = stops + 1;
    const all = (1 << stops) - 1;
    this.fill(beginnings, width, 1);
    this.fill(endings, 1, width);
    rests.fill(Infinity);
    if (stops === 0) rests[0] = 0;
    for (let stop = 0; stop < stops; stop++) {
      rests[stops * width + stop] = endings[all * stops + stop];
      rests[stop * width + stops] = beginnings[all * stops + stop];
    }
    for (let visited = 1; visited < all; visited++) {
      const others = all ^ visited;
      for (let lasts = visited; lasts !== 0; lasts &= lasts - 1) {
        const last = lowestOf(lasts);
        const before = beginnings[visited * stops + last];
        for (let nexts = before < Infinity ? others : 0; nexts !== 0; nexts &= nexts - 1) {
          const next = lowestOf(nexts);
          const rest = before + endings[others * stops + next];
          if (rest < rests[last * width + next]) rests[last * width + next] = rest;
        }
      }
    }
    return legs.reduce((least, leg, at) => Math.min(least, leg + rests[at]), Infinity);
  }

  /** After `solve` has found one: the stops of a shortest tour, in order. */
  order(): number[] {
    const { stops, legs, endings } = this;
    const order: number[] = [];
    for (let left = (1 << stops) - 1, last = stops; left !== 0; left ^= 1 << last) {
      const from = last;
      const lengthVia = (next: number): number =>
        legs[from * (stops + 1) + next] + endings[left * stops + next];
      last = lowestOf(left);
      for (let nexts = left; nexts !== 0; nexts &= nexts - 1)
        if (lengthVia(lowestOf(nexts)) < lengthVia(last)) last = lowestOf(nexts);
      order.push(last);
    }
    return order;
  }

  /** The strides pick the leg between an earlier stop and a new one, so exchanging them runs the tour backwards. */
  private fill(table: Float64Array, earlierStride: number, newStride: number): void {
    const { stops, legs } = this;
    for (let visited = 1; visited < 1 << stops; visited++) {
      for (let lasts = visited; lasts !== 0; lasts &= lasts - 1) {
        const last = lowestOf(lasts);
        const before = visited ^ (1 << last);
        let least = before === 0 ? legs[stops * earlierStride + last * newStride] : Infinity;
        for (let earliers = before; earliers !== 0; earliers &= earliers - 1) {
          const earlier = lowestOf(earliers);
          const length = table[before * stops + earlier] + legs[earlier * earlierStride + last * newStride];
          if (length < least) least = length;
        }
        table[visited * stops + last] = least;
      }
    }
  }
}

function lowestOf(set: number): number {
  return 31 - Math.clz32(set & -set);
}
