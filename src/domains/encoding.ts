// Every variable is a vector of bits over its own levels 0..width-1, so equal domains are equal nodes.
//   set     level 0 is the largest element
//   unary   level i says "above the i-th value", so the bounds on the bits are an interval
//   binary  the value's rank, most significant bit first
// In all three, comparing codes from level 0 gives the natural order: colex, or that of the integers.

import { type Edge, FALSE, TRUE } from "../bdd/edge.js";
import type { Kernel } from "../bdd/kernel.js";
import { lowerBound } from "../common/lists.js";
import type { Code } from "./code.js";
import { lexInterval } from "./columns.js";

export interface IntegerDomain {
  readonly min: number;
  readonly max: number;
  readonly values?: readonly number[];
}

/** Unary diagrams are quadratic in the number of values, so larger domains go binary. */
const MAX_UNARY_VALUES = 64;

export function decodeSet<E>(code: ArrayLike<number>, universe: readonly E[]): E[] {
  const last = universe.length - 1;
  return universe.filter((_, rank) => code[last - rank] > 0);
}

export class IntegerEncoding {
  readonly count: number;
  readonly unary: boolean;
  readonly width: number;

  constructor(private readonly domain: IntegerDomain) {
    this.count = domain.values?.length ?? domain.max - domain.min + 1;
    this.unary = this.count <= MAX_UNARY_VALUES;
    this.width = this.unary ? this.count - 1 : (this.count - 1).toString(2).length;
  }

  valueAt(rank: number): number {
    return this.domain.values ? this.domain.values[rank] : this.domain.min + rank;
  }

  /** How many values are less than `value`. */
  rankFrom(value: number): number {
    const { min, max, values } = this.domain;
    if (value <= min) return 0;
    if (value > max) return this.count;
    return values ? lowerBound(values, value) : value - min;
  }

  encode(rank: number): Code {
    const code = new Int8Array(this.width);
    for (let level = this.width - 1, rest = rank; level >= 0; level--, rest = Math.floor(rest / 2)) {
      code[level] = (this.unary ? level < rank : rest % 2 === 1) ? 1 : -1;
    }
    return code;
  }

  decode(code: ArrayLike<number>): number {
    let rank = 0;
    for (let level = 0; level < this.width; level++) {
      rank = (this.unary ? rank : rank * 2) + (code[level] > 0 ? 1 : 0);
    }
    return this.valueAt(rank);
  }

  /** What the bit at this level says, for a label. */
  nameOfBit(level: number): string {
    return this.unary ? `> ${this.valueAt(level)}` : `bit ${this.width - 1 - level}`;
  }

  /** The codes of the values from `min` to `max`. */
  interval(kernel: Kernel, min: number, max: number): Edge {
    const first = this.rankFrom(min);
    const last = this.rankFrom(max + 1) - 1;
    if (first > last) return FALSE;
    const between = lexInterval(kernel, this.encode(first), this.encode(last));
    if (!this.unary) return between;
    let zeros: Edge = TRUE;
    let onesThenZeros: Edge = TRUE;
    for (let level = this.width - 1; level >= 0; level--) {
      onesThenZeros = kernel.node(level, zeros, onesThenZeros);
      zeros = kernel.node(level, zeros, FALSE);
    }
    return kernel.and(between, onesThenZeros);
  }
}
