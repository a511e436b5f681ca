// The orders on sets, as circuits that read both sets from the smallest element up.

import { FALSE, TRUE } from "../../bdd/edge.js";
import type { Bit, Logic } from "./logic.js";

export function colexBefore(gates: Logic, inA: readonly Bit[], inB: readonly Bit[], strict: boolean): Bit {
  let before: Bit = strict ? FALSE : TRUE;
  for (const [rank, a] of inA.entries()) before = gates.ite(gates.xor(a, inB[rank]), inB[rank], before);
  return before;
}

/** The smallest element that differs is in A; or, unless `strict`, none differs. */
export function firstDifference(
  gates: Logic,
  inA: readonly Bit[],
  inB: readonly Bit[],
  strict: boolean,
): Bit {
  let same: Bit = TRUE;
  let leads: Bit = FALSE;
  for (const [rank, a] of inA.entries()) {
    leads = gates.any([leads, gates.all([same, inB[rank] ^ 1, a])]);
    same = gates.all([same, gates.xor(a, inB[rank]) ^ 1]);
  }
  return strict ? leads : gates.any([leads, same]);
}

/** As `firstDifference`, except that a prefix comes first. */
export function sortedBefore(gates: Logic, inA: readonly Bit[], inB: readonly Bit[], strict: boolean): Bit {
  let same: Bit = TRUE;
  let aIsPrefix: Bit = TRUE;
  let bIsPrefix: Bit = TRUE;
  for (const [rank, a] of inA.entries()) {
    same = gates.all([same, gates.xor(a, inB[rank]) ^ 1]);
    aIsPrefix = gates.any([same, gates.all([aIsPrefix, a ^ 1])]);
    bIsPrefix = gates.any([same, gates.all([bIsPrefix, inB[rank] ^ 1])]);
  }
  const before = gates.ite(bIsPrefix, same, gates.any([aIsPrefix, firstDifference(gates, inA, inB, true)]));
  return strict ? gates.all([before, same ^ 1]) : before;
}
