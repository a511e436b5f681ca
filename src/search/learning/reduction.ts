// Which learned clauses to keep. A learned clause's grade is four times its span, plus how many more
// reductions it will survive for having been used.
import { type Clause, type Clauses, GRADE, HEADER } from "../../constraints/network/clauses.js";
import type { BitStore } from "../../domains/bit-store.js";

const KEPT_FOREVER = 2;
const KEPT_LONGER = 6;
/** Of the clauses that have not been used lately. */
const SHARE_TO_DELETE = 0.75;

export function gradeFor(span: number): number {
  return 4 * span + (span <= KEPT_LONGER ? 2 : 1);
}

export function markUsed({ arena }: Clauses, clause: Clause): void {
  if (arena[clause + GRADE] !== 0) arena[clause + GRADE] = gradeFor(arena[clause + GRADE] >> 2);
}

/** At a fixpoint of the root only. */
export function reduce(clauses: Clauses, store: BitStore): void {
  const { arena } = clauses;
  const idle: Clause[] = [];
  for (let clause = 0; clause < clauses.arenaSize; clause += HEADER + arena[clause]) {
    const grade = arena[clause + GRADE];
    if (grade >> 2 <= KEPT_FOREVER) continue;
    if (grade & 3) arena[clause + GRADE]--;
    else idle.push(clause);
  }
  idle.sort((a, b) => arena[b + GRADE] - arena[a + GRADE] || arena[b] - arena[a]);
  store.meter.spend(clauses.arenaSize >> 3);
  clauses.remove(new Set(idle.slice(0, idle.length * SHARE_TO_DELETE)));
}
