// The generator's own file, because the package's index loads Node's crypto, which browsers lack.
import alea from "seedrandom/lib/alea.js";

/** A seeded stream of random numbers. */
export class Random {
  private readonly source: ReturnType<typeof alea>;

  constructor(seed: number | string) {
    this.source = alea(`fano ${seed}`);
  }

  /** In [0, 1). */
  fraction(): number {
    return this.source.double();
  }

  /** In 0..bound-1. */
  below(bound: number): number {
    return Math.floor(this.fraction() * bound);
  }

  /** In 0..bound-1, exactly uniform: draws that overshoot are rejected, not folded back. */
  bigBelow(bound: bigint): bigint {
    const bits = (bound - 1n).toString(2).length;
    for (;;) {
      // Through text, because shifting in one word at a time takes quadratic time.
      let digits = "0x";
      for (let have = 0; have < bits; have += 32)
        digits += (this.source.int32() >>> 0).toString(16).padStart(8, "0");
      const draw = BigInt.asUintN(bits, BigInt(digits));
      if (draw < bound) return draw;
    }
  }
}

/** A cheaper stream, for loops that draw millions of numbers: Marsaglia's xorshift on 128 bits. */
export class QuickRandom {
  private readonly state: Int32Array;

  constructor(seed: number | string) {
    const source = new Random(seed);
    this.state = Int32Array.from({ length: 4 }, () => source.below(2 ** 32) | 1);
  }

  /** In [0, 1). */
  fraction(): number {
    const { state } = this;
    const first = state[0] ^ (state[0] << 11);
    const last = state[3];
    state[0] = state[1];
    state[1] = state[2];
    state[2] = last;
    state[3] = last ^ (last >>> 19) ^ first ^ (first >>> 8);
    return (state[3] >>> 2) * 2 ** -30;
  }

  /** In 0..bound-1, for a bound below 2^30. */
  below(bound: number): number {
    return (this.fraction() * bound) | 0;
  }

  /** In place. */
  shuffle<T>(items: T[]): T[] {
    for (let at = items.length - 1; at > 0; at--) {
      const other = this.below(at + 1);
      [items[at], items[other]] = [items[other], items[at]];
    }
    return items;
  }
}
