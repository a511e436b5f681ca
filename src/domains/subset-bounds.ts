import type { Flat } from "../bdd/flat.js";
import type { Code } from "./code.js";

/** The bits on which all members of a non-empty domain agree. */
export function subsetBounds({ width, root, levels, lows, highs }: Flat): Code {
  // An edge that skips levels leaves them all undecided: `skippedUntil` holds the furthest from each level.
  const skippedUntil = new Int32Array(width + 1);
  const canBeFalse = new Int8Array(width);
  const canBeTrue = new Int8Array(width);
  skippedUntil[0] = levels[root];
  for (let node = 2; node < levels.length; node++) {
    const level = levels[node];
    if (lows[node] !== 0) {
      canBeFalse[level] = 1;
      skippedUntil[level + 1] = Math.max(skippedUntil[level + 1], levels[lows[node]]);
    }
    if (highs[node] !== 0) {
      canBeTrue[level] = 1;
      skippedUntil[level + 1] = Math.max(skippedUntil[level + 1], levels[highs[node]]);
    }
  }
  for (let level = 0, freeUntil = 0; level < width; level++) {
    freeUntil = Math.max(freeUntil, skippedUntil[level]);
    canBeTrue[level] = level < freeUntil ? 0 : canBeTrue[level] - canBeFalse[level];
  }
  return canBeTrue;
}
