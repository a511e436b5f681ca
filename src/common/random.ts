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
