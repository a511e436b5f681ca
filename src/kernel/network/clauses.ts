// Clauses in one flat arena, propagated by two watched literals with blockers.
import { BY_CLAUSE, NONE } from "../codes.js";
import { LIST_BYTES, List, Table } from "../memory/tables.js";
import { accrue, tick } from "../memory/work.js";
import { bitCount, Literal, Reason, values, watches } from "./bits.js";
import { becauseOf, infer } from "./store.js";

/** A clause's offset in the arena. */
export type Clause = i32;

/** A clause is its length, a grade, a search position, then its literals. */
export const GRADE = 1;
const RESUME = 2;
export const HEADER = 3;
/** The grades of a clause that may never be deleted, and of one that `removeClauses` is to delete. */
export const PERMANENT = 0;
export const DOOMED = -1;
/** In place of a clause in a watch: the blocker is the only other literal. */
const BINARY = -1;

export const arena = changetype<List<i32>>(memory.data(LIST_BYTES, 4));
/** While a scope is open: where its own clauses start. Even its binary ones are in the arena, so as to be found again. */
let scopeStart = NONE;

/** Watches the first two of two or more literals. Returns the reason that it would be for the first. */
export function attachClause(literals: Table<Literal>, length: i32, grade: i32): Reason {
  const first = literals[0];
  const second = literals[1];
  let clause = BINARY;
  if (length > 2 || scopeStart !== NONE) {
    clause = arena.length;
    arena.reserve(clause + HEADER + length);
    arena[clause] = length;
    arena[clause + GRADE] = grade;
    arena[clause + RESUME] = 2;
    for (let at = 0; at < length; at++) arena[clause + HEADER + at] = literals[at];
    arena.length += HEADER + length;
  }
  watches[first ^ 1].pushPair(clause, second);
  watches[second ^ 1].pushPair(clause, first);
  return clause === BINARY ? becauseOf(second ^ 1) : (clause << 2) | BY_CLAUSE;
}

export function enterClauseScope(): void {
  scopeStart = arena.length;
}

/** Drops the clauses that were added since `enterClauseScope`. */
export function leaveClauseScope(): void {
  for (let clause = scopeStart; clause < arena.length; clause += HEADER + arena[clause]) {
    for (let side = 0; side < 2; side++) {
      if (arena[clause + GRADE] & (SWEPT << side)) continue;
      sweepWatches(arena[clause + HEADER + side]);
    }
  }
  arena.length = scopeStart;
  scopeStart = NONE;
}

/** In the grade of a scope's clause: its first watch is gone. The next bit is for the second. */
const SWEPT = 1 << 29;

function sweepWatches(literal: Literal): void {
  const list = watches[literal ^ 1];
  let write = 0;
  for (let read = 0; read < list.length; read += 2) {
    const clause = list[read];
    if (clause >= scopeStart) arena[clause + GRADE] |= SWEPT << i32(arena[clause + HEADER] !== literal);
    else {
      list[write++] = clause;
      list[write++] = list[read + 1];
    }
  }
  accrue(2 + (write >> 4));
  list.length = write;
}

const open = changetype<List<Literal>>(memory.data(LIST_BYTES, 4));

/** At a fixpoint of the root only. Drops the doomed clauses, and all that the root satisfies, and closes the gaps. */
export function removeClauses(): void {
  for (let literal = 0; literal < 2 * bitCount; literal++) {
    const list = watches[literal];
    let write = 0;
    tick(1 + list.length);
    for (let read = 0; read < list.length; read += 2) {
      if (list[read] !== BINARY || values[list[read + 1]] > 0) continue;
      list[write++] = BINARY;
      list[write++] = list[read + 1];
    }
    list.length = write;
  }
  const end = arena.length;
  arena.length = 0;
  for (let clause = 0, next = 0; clause < end; clause = next) {
    next = clause + HEADER + arena[clause];
    let isNeeded = arena[clause + GRADE] !== DOOMED;
    open.length = 0;
    tick(arena[clause]);
    for (let at = clause + HEADER; isNeeded && at < next; at++) {
      if (values[arena[at]] === 0) open.push(arena[at]);
      else isNeeded = values[arena[at]] < 0;
    }
    if (isNeeded) attachClause(open.items, open.length, arena[clause + GRADE]);
  }
}

/** Visits the clauses that watch the negation of a literal which has become true. */
export function propagateClauses(literal: Literal): bool {
  const list = watches[literal];
  const pairs = list.items;
  const end = list.length;
  const truth = values;
  let read = 0;
  let write = 0;
  let isConsistent: bool = true;
  let work = end >> 3;
  while (read < end) {
    const clause = pairs[read];
    const blocker = pairs[read + 1];
    read += 2;
    pairs[write] = clause;
    pairs[write + 1] = blocker;
    write += 2;
    if (truth[blocker] > 0) continue;
    if (clause === BINARY) {
      isConsistent = infer(blocker, becauseOf(literal), 0);
      if (isConsistent) continue;
      break;
    }
    work++;
    const header = arena.items.from(clause);
    const body = header.from(HEADER);
    const other = body[0] ^ body[1] ^ literal ^ 1;
    pairs[write - 1] = other;
    if (truth[other] > 0) continue;

    // Going on from where the last search stopped keeps long clauses linear along a branch.
    const resume = header[RESUME];
    const length = header[0];
    let at = resume;
    while (at < length && truth[body[at]] < 0) at++;
    if (at === length) {
      at = 2;
      while (at < resume && truth[body[at]] < 0) at++;
      if (at === resume) {
        isConsistent = infer(other, (clause << 2) | BY_CLAUSE, 0);
        if (isConsistent) continue;
        break;
      }
    }
    const replacement = body[at];
    header[RESUME] = at;
    // A true literal serves as a blocker for as long as the falsified one stays false.
    if (truth[replacement] > 0) {
      pairs[write - 1] = replacement;
      continue;
    }
    body[0] = other;
    body[1] = replacement;
    body[at] = literal ^ 1;
    write -= 2;
    watches[replacement ^ 1].pushPair(clause, other);
  }
  while (read < end) pairs[write++] = pairs[read++];
  list.length = write;
  accrue(work);
  return isConsistent;
}
