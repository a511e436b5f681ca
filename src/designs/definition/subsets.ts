import { indices } from "../../common/lists.js";

/** Exact up to 10^12, and rounded beyond. */
export function choose(n: number, k: number): number {
  if (k < 0 || k > n) return 0;
  let result = 1;
  for (let step = 1; step <= Math.min(k, n - k) && result < Infinity; step++)
    result = Math.round((result * (n - step + 1)) / step);
  return result;
}

/** Numbers the subsets of one size of 0..v-1, as ascending lists, in colex order. */
export class SubsetRanks {
  readonly count: number;
  /** At `place * v + point`: what that point adds to the rank in that place. */
  readonly shares: Float64Array;

  constructor(
    readonly v: number,
    readonly size: number,
  ) {
    this.count = choose(v, size);
    this.shares = new Float64Array(v * size);
    for (let place = 0; place < size; place++) {
      for (let point = 1; point < v; point++) {
        this.shares[place * v + point] =
          this.shares[place * v + point - 1] + (place === 0 ? 1 : this.shares[(place - 1) * v + point - 1]);
      }
    }
  }

  rankOf(subset: ArrayLike<number>): number {
    let rank = 0;
    for (let place = 0; place < this.size; place++) rank += this.shares[place * this.v + subset[place]];
    return rank;
  }

  /** The rank of a face, which is one point short, with a point that it lacks. */
  rankWith(face: readonly number[], point: number): number {
    const { shares, v } = this;
    let rank = 0;
    let place = 0;
    for (; place < face.length && face[place] < point; place++) rank += shares[place * v + face[place]];
    rank += shares[place * v + point];
    for (; place < face.length; place++) rank += shares[(place + 1) * v + face[place]];
    return rank;
  }

  /** The subsets of an ascending list that are one point short of this size. */
  facesOf(block: readonly number[]): number[][] {
    const faces: number[][] = [];
    if (block.length < this.size - 1) return faces;
    const places = indices(this.size - 1);
    do faces.push(places.map((place) => block[place]));
    while (nextSubset(places, block.length));
    return faces;
  }

  subsetAt(rank: number, into: number[] = []): number[] {
    let rest = rank;
    for (let place = this.size - 1, point = this.v - 1; place >= 0; place--, point--) {
      while (this.shares[place * this.v + point] > rest) point--;
      rest -= this.shares[place * this.v + point];
      into[place] = point;
    }
    return into;
  }

  /** The ranks of all subsets of this size within an ascending list. */
  ranksWithin(block: readonly number[]): number[] {
    const ranks: number[] = [];
    const extend = (place: number, from: number, rank: number): void => {
      if (place === this.size) ranks.push(rank);
      else
        for (let at = from; at <= block.length - this.size + place; at++)
          extend(place + 1, at + 1, rank + this.shares[place * this.v + block[at]]);
    };
    extend(0, 0, 0);
    return ranks;
  }
}

/** Every subset of this size, each in the order of `items`. */
export function subsetsOf<T>(items: readonly T[], size: number): T[][] {
  const ranks = new SubsetRanks(items.length, size);
  return Array.from({ length: ranks.count }, (_, rank) => ranks.subsetAt(rank).map((at) => items[at]));
}

/** Steps an ascending list to the next subset of 0..v-1 in lexicographic order. False after the last. */
export function nextSubset(subset: number[], v: number): boolean {
  let place = subset.length - 1;
  while (place >= 0 && subset[place] === v - subset.length + place) place--;
  if (place < 0) return false;
  for (let point = subset[place] + 1; place < subset.length; place++) subset[place] = point++;
  return true;
}
