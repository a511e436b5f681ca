// Which learned clauses to keep. A learned clause's grade is four times its LBD, plus how many more
// reductions it will survive for having been used.
import { LIST_BYTES, List, sort } from "../memory/tables.js";
import { spend } from "../memory/work.js";
import { arena, Clause, DOOMED, GRADE, HEADER, PERMANENT, removeClauses } from "./clauses.js";

const KEPT_FOREVER = 2;
const KEPT_LONGER = 6;
const MAX_LBD = 0x1fff;

export function gradeFor(lbd: i32): i32 {
  return 4 * min(lbd, MAX_LBD) + (lbd <= KEPT_LONGER ? 2 : 1);
}

export function markUsed(clause: Clause): void {
  if (arena[clause + GRADE] !== PERMANENT) arena[clause + GRADE] = gradeFor(arena[clause + GRADE] >> 2);
}

const ranks = changetype<List<i32>>(memory.data(LIST_BYTES, 4));

function isIdle(clause: Clause): bool {
  return arena[clause + GRADE] >> 2 > KEPT_FOREVER && (arena[clause + GRADE] & 3) === 0;
}

/** Worse for a greater LBD, and then for a greater length. */
function rankOf(clause: Clause): i32 {
  return (arena[clause + GRADE] << 16) | min(arena[clause], 0xffff);
}

/** At a fixpoint of the root only. Deletes the worse three quarters of the clauses that have not been used lately. */
export function reduce(): void {
  ranks.length = 0;
  for (let clause = 0; clause < arena.length; clause += HEADER + arena[clause])
    if (isIdle(clause)) ranks.push(rankOf(clause));
  sort(ranks.items, ranks.length);
  const worstKept = ranks.length > 0 ? ranks[ranks.length >> 2] : 0;
  // Of those that tie with it, the oldest go.
  let ties = 0;
  for (let at = (ranks.length >> 2) + 1; at < ranks.length && ranks[at] === worstKept; at++) ties++;
  for (let clause = 0; clause < arena.length; clause += HEADER + arena[clause]) {
    if (isIdle(clause)) {
      const rank = rankOf(clause);
      if (rank > worstKept || (rank === worstKept && ties-- > 0)) arena[clause + GRADE] = DOOMED;
    } else if (arena[clause + GRADE] >> 2 > KEPT_FOREVER) arena[clause + GRADE]--;
  }
  spend(arena.length >> 3);
  removeClauses();
}
