// Turns a conflict into a clause, by resolving back to the first unique implication point.
import { BY_CLAUSE, GIVEN } from "../codes.js";
import { LIST_BYTES, List } from "../memory/tables.js";
import { accrue } from "../memory/work.js";
import { bump, takeInNewBits } from "./activity.js";
import { Bit, bitOf, Literal, Reason, trail } from "./bits.js";
import { causesOf, causesOfConflict, pool, prepareCauses } from "./causes.js";
import { attachClause } from "./clauses.js";
import { gradeFor, markUsed } from "./reduction.js";
import { assign, conflictReason, level, trailSize } from "./store.js";

/** Marks on bits during one analysis. */
const UNSEEN: i8 = 0;
const IMPLIED: i8 = 1;
const NOT_IMPLIED: i8 = 2;

const MAX_MINIMISATION_DEPTH = 60;

/** First the literal that it asserts, then one from the level to jump back to. */
const clause = changetype<List<Literal>>(memory.data(LIST_BYTES, 4));
const marked = changetype<List<Bit>>(memory.data(LIST_BYTES, 4));
/** By level: the last count in which the clause had a literal there, and the earliest position of one. */
const levelStamps = changetype<List<i32>>(memory.data(LIST_BYTES, 4));
const earliest = changetype<List<i32>>(memory.data(LIST_BYTES, 4));
let stamp = 0;

/** Returns how many levels the clause spans: its literal block distance. 0 if the conflict needs no decision at all. */
export function analyse(): i32 {
  takeInNewBits();
  prepareCauses();
  let list = causesOfConflict();
  noteUse(conflictReason);
  // A small explanation may not reach the current level.
  let deepest = 0;
  for (let at = list + pool[list]; at > list; at--) deepest = max(deepest, bitOf(pool[at]).level);
  if (deepest === 0) return 0;

  clause.length = 0;
  clause.push(0);
  let position = trailSize;
  let open = 0;
  while (true) {
    accrue(1 + (pool[list] >> 2));
    for (let at = list + pool[list]; at > list; at--) {
      const cause = pool[at];
      const bit = bitOf(cause);
      if (bit.mark !== UNSEEN) continue;
      bit.mark = IMPLIED;
      marked.push(bit);
      bump(cause >> 1);
      if (bit.level === deepest) open++;
      else clause.push(cause ^ 1);
    }
    position--;
    while (bitOf(trail[position]).mark === UNSEEN) position--;
    if (--open === 0) break;
    list = causesOf(trail[position]);
    noteUse(bitOf(trail[position]).reason);
  }
  clause[0] = trail[position] ^ 1;

  stampLevels();
  minimise();
  accrue(marked.length);
  while (marked.length > 0) marked.pop().mark = UNSEEN;
  return stampLevels() + 1;
}

export function learnedClause(): List<Literal> {
  return clause;
}

export function backjumpLevel(): i32 {
  return clause.length > 1 ? bitOf(clause[1]).level : 0;
}

/** After the jump back. */
export function assertLearned(lbd: i32): void {
  assign(clause[0], clause.length > 1 ? attachClause(clause.items, clause.length, gradeFor(lbd)) : GIVEN, 0);
}

function noteUse(reason: Reason): void {
  if ((reason & 3) === BY_CLAUSE) markUsed(reason >>> 2);
}

/** Returns how many levels there are, leaving out the first literal. */
function stampLevels(): i32 {
  levelStamps.reserve(level + 1);
  earliest.reserve(level + 1);
  stamp++;
  let count = 0;
  for (let at = 1; at < clause.length; at++) {
    const bit = bitOf(clause[at]);
    if (levelStamps[bit.level] !== stamp) count++;
    else if (earliest[bit.level] < bit.position) continue;
    levelStamps[bit.level] = stamp;
    earliest[bit.level] = bit.position;
  }
  return count;
}

/** Drops the literals that the others imply, and moves the latest of the rest to second place. */
function minimise(): void {
  let kept = 1;
  for (let at = 1; at < clause.length; at++) {
    const literal = clause[at];
    if (isImplied(literal ^ 1, 0)) continue;
    const isLatest = kept > 1 && bitOf(literal).level > bitOf(clause[1]).level;
    clause[kept++] = isLatest ? clause[1] : literal;
    if (isLatest) clause[1] = literal;
  }
  clause.length = kept;
}

/** Whether the clause's own literals imply all causes of this one. */
function isImplied(literal: Literal, depth: i32): bool {
  const bit = bitOf(literal);
  // Going back within a level must meet a literal of the clause, or else it ends at that level's decision.
  const isHopeless = levelStamps[bit.level] !== stamp || bit.position <= earliest[bit.level];
  if (isHopeless || bit.reason === GIVEN || depth > MAX_MINIMISATION_DEPTH) return false;
  const list = causesOf(literal);
  for (let at = list + pool[list]; at > list; at--) {
    const cause = bitOf(pool[at]);
    if (cause.mark === UNSEEN) {
      cause.mark = isImplied(pool[at], depth + 1) ? IMPLIED : NOT_IMPLIED;
      marked.push(cause);
    }
    if (cause.mark === NOT_IMPLIED) return false;
  }
  return true;
}
