// What JavaScript reads of the store.
import { NONE } from "../codes.js";
import { accrue } from "../memory/work.js";
import { bitCount, bitOf, Literal, links, Reason, trail, values } from "./bits.js";
import { conflictHint, conflictLiteral, conflictReason, decisions, level, trailSize } from "./store.js";

export function truthOf(literal: Literal): i32 {
  return values[literal];
}

export function levelOf(literal: Literal): i32 {
  return bitOf(literal).level;
}

export function positionOf(literal: Literal): i32 {
  return bitOf(literal).position;
}

export function reasonOf(literal: Literal): Reason {
  return bitOf(literal).reason;
}

export function hintOf(literal: Literal): i32 {
  return bitOf(literal).hint;
}

/** The integer that a link gives a lower bound to. `NONE` for any other literal. */
export function integerOf(literal: Literal): i32 {
  const chain = links[literal].chain;
  return chain ? chain.integer : NONE;
}

export function literalAt(position: i32): Literal {
  return trail[position];
}

export function literalCount(): i32 {
  return 2 * bitCount;
}

export function trailLength(): i32 {
  return trailSize;
}

export function currentLevel(): i32 {
  return level;
}

export function decisionCount(): i32 {
  return decisions;
}

export function literalInConflict(): Literal {
  return conflictLiteral;
}

export function reasonInConflict(): Reason {
  return conflictReason;
}

export function hintInConflict(): i32 {
  return conflictHint;
}

/** Of `count` consecutive bits from the literal `first`: the first or last that is open, or `NONE`. */
export function openRank(first: Literal, count: i32, isLast: bool): i32 {
  accrue(count >> 4);
  for (let step = 0; step < count; step++) {
    const rank = isLast ? count - 1 - step : step;
    if (values[first + 2 * rank] === 0) return rank;
  }
  return NONE;
}

export function openCount(first: Literal, count: i32): i32 {
  accrue(count >> 4);
  let open = 0;
  for (let rank = 0; rank < count; rank++) open += i32(values[first + 2 * rank] === 0);
  return open;
}
