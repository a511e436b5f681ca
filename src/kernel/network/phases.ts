// Which value to try for a bit: the one that it had last, or that in the target. The target is the best
// solution so far, or else the longest trail without a conflict.
import { accrue } from "../memory/work.js";
import { reinsert, takeInNewBits } from "./activity.js";
import { bitOf, bits, Literal, trail } from "./bits.js";
import { trailSize } from "./store.js";

/** As the target's length. */
const SOLUTION = i32.MAX_VALUE;

let targetLength = 0;

function phaseOf(literal: Literal): i8 {
  return <i8>(1 - 2 * (literal & 1));
}

export function savePhase(literal: Literal): void {
  bitOf(literal).savedPhase = phaseOf(literal);
}

/** Call before the trail is cut back to `start`. Its bits keep their phases, and can be chosen again. */
export function savePhasesFrom(start: i32): void {
  takeInNewBits();
  for (let at = trailSize - 1; at >= start; at--) {
    savePhase(trail[at]);
    reinsert(trail[at] >> 1);
  }
  accrue((trailSize - start) >> 1);
}

/** The first `length` literals of the trail hold no conflict. */
export function offerTarget(length: i32): void {
  if (length > targetLength) setTarget(length, length);
}

/** Makes it part of a solution to head for. */
export function aimAt(literal: Literal): void {
  bitOf(literal).targetPhase = phaseOf(literal);
  targetLength = SOLUTION;
}

export function targetSolution(): void {
  setTarget(trailSize, SOLUTION);
}

/** Lets a shorter trail become the target, unless the target is a solution. */
export function loosenTarget(): void {
  if (targetLength < SOLUTION) targetLength = 0;
}

export function preferredLiteral(bit: i32, towardsTarget: bool): Literal {
  const phase = towardsTarget && bits[bit].targetPhase !== 0 ? bits[bit].targetPhase : bits[bit].savedPhase;
  return phase > 0 ? 2 * bit : 2 * bit + 1;
}

function setTarget(length: i32, rank: i32): void {
  for (let at = 0; at < length; at++) bitOf(trail[at]).targetPhase = phaseOf(trail[at]);
  accrue(length >> 4);
  targetLength = rank;
}
