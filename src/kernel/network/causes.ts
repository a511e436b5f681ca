// The causes of true literals. Each is asked for at most once while the literal stays on the trail.
import { LIST_BYTES, List } from "../memory/tables.js";
import { spend } from "../memory/work.js";
import { bitOf, Literal, trail } from "./bits.js";
import { explain } from "./dispatch.js";
import { conflictHint, conflictLiteral, conflictReason, trailSize } from "./store.js";

const MAX_POOL = 1 << 16;

/** A list is its length, then its literals, with those of the root left out. Offset 0 is unused. */
export const pool = changetype<List<i32>>(memory.data(LIST_BYTES, 4));

/** Call before each analysis, while no list is in use. */
export function prepareCauses(): void {
  if (pool.length > 0 && pool.length < MAX_POOL + 8 * trailSize) return;
  for (let at = 0; at < trailSize; at++) bitOf(trail[at]).causes = 0;
  pool.length = 0;
  pool.push(0);
}

/** For a literal that was inferred, not decided. */
export function causesOf(literal: Literal): i32 {
  const bit = bitOf(literal);
  if (bit.causes === 0) bit.causes = keep(explain(literal, bit.reason, bit.hint, bit.position));
  return bit.causes;
}

/** True literals that cannot all hold. */
export function causesOfConflict(): i32 {
  const causes = explain(conflictLiteral, conflictReason, conflictHint, trailSize);
  causes.push(conflictLiteral ^ 1);
  return keep(causes);
}

function keep(causes: List<Literal>): i32 {
  const start = pool.length;
  pool.reserve(start + causes.length + 1);
  spend(1 + (causes.length >> 2));
  const items = pool.items;
  let end = start + 1;
  for (let at = causes.length - 1; at >= 0; at--) {
    items[end] = causes[at];
    end += i32(bitOf(causes[at]).level > 0);
  }
  items[start] = end - start - 1;
  pool.length = end;
  return start;
}
