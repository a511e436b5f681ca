// A partial assignment to bits that can be undone level by level.
import { BY_LITERAL, GIVEN, NONE } from "../codes.js";
import { LIST_BYTES, List } from "../memory/tables.js";
import { bitOf, Chain, Literal, links, Reason, trail, values } from "./bits.js";

export let trailSize = 0;
export let level = 0;
/** How many levels have ever been pushed. */
export let decisions = 0;
/** By level above the root: where it starts in the trail, and in the log. */
const starts = changetype<List<i32>>(memory.data(LIST_BYTES, 4));
/** While a scope is open: where the true root ends in the trail. */
let scopeStart = NONE;

/** Pairs of an address and what it held. */
const log = changetype<List<i32>>(memory.data(LIST_BYTES, 4));

/** After a failure: the false literal that was inferred, and why. */
export let conflictLiteral: Literal = 0;
export let conflictReason: Reason = GIVEN;
export let conflictHint = 0;

export function isInScope(): bool {
  return scopeStart !== NONE;
}

/** Where the level after `before` starts in the trail. */
export function startAfter(before: i32): i32 {
  return before < level ? starts[2 * before] : trailSize;
}

/** How much of the trail holds whatever is decided or assumed. */
export function rootSize(): i32 {
  return isInScope() ? scopeStart : startAfter(0);
}

/** Writes an integer that backtracking restores. It must be in a block that never moves. */
export function setCell(cell: usize, value: i32): void {
  if (level > 0 || isInScope()) log.pushPair(<i32>cell, load<i32>(cell));
  store<i32>(cell, value);
}

/** Whether the literal was already true when the trail had `position` entries. */
export function wasTrue(literal: Literal, position: i32): bool {
  return values[literal] > 0 && bitOf(literal).position < position;
}

/** Makes a literal true. Returns false, and records the conflict, if it is false. */
export function infer(literal: Literal, reason: Reason, hint: i32): bool {
  const value = values[literal];
  if (value === 0) assign(literal, reason, hint);
  if (value >= 0) return true;
  conflictLiteral = literal;
  conflictReason = reason;
  conflictHint = hint;
  return false;
}

/** The literal must be open. */
export function assign(literal: Literal, reason: Reason, hint: i32): void {
  record(literal, reason, hint);
  const chain = links[literal].chain;
  if (chain) tighten(chain, literal);
}

export function becauseOf(literal: Literal): Reason {
  return (literal << 2) | BY_LITERAL;
}

function record(literal: Literal, reason: Reason, hint: i32): void {
  const bit = bitOf(literal);
  values[literal] = 1;
  values[literal ^ 1] = -1;
  bit.level = level;
  bit.position = trailSize;
  bit.reason = reason;
  bit.hint = hint;
  bit.causes = 0;
  trail[trailSize++] = literal;
}

function tighten(chain: Chain, bound: Literal): void {
  const previous = chain.bound;
  bitOf(bound).replaced = previous;
  setCell(changetype<usize>(chain) + offsetof<Chain>("bound"), bound);
  for (let link = links[bound].weaker; link !== previous; link = links[link].weaker)
    record(link, becauseOf(bound), 0);
}

export function pushLevel(): void {
  starts.pushPair(trailSize, log.length);
  decisions++;
  level++;
}

/** To a level below the present one. */
export function undoTo(target: i32): void {
  undo(starts[2 * target], starts[2 * target + 1]);
  starts.length = 2 * target;
  level = target;
}

export function enterStoreScope(): void {
  scopeStart = trailSize;
}

export function leaveStoreScope(): void {
  undo(scopeStart, 0);
  starts.length = level = 0;
  scopeStart = NONE;
}

function undo(trailStart: i32, logStart: i32): void {
  for (let at = trailSize - 1; at >= trailStart; at--) values[trail[at]] = values[trail[at] ^ 1] = 0;
  trailSize = trailStart;
  const entries = log.items;
  for (let at = log.length - 2; at >= logStart; at -= 2) store<i32>(<usize>entries[at], entries[at + 1]);
  log.length = logStart;
}
