import { type BitStore, BY_CLAUSE, BY_LITERAL, type Literal } from "../../domains/bit-store.js";
import { PairLists } from "./pair-lists.js";

/** A clause's offset in the arena. */
export type Clause = number & { readonly brand?: "Clause" };

/** A clause is its length, a grade (0 unless it may be deleted), a search position, then its literals. */
export const GRADE = 1;
const RESUME = 2;
export const HEADER = 3;
/** In place of a clause in a watch: the blocker is the only other literal. */
const BINARY = -1;

/** Clauses in one flat arena, propagated by two watched literals with blockers. */
export class Clauses {
  arena: Int32Array = new Int32Array(256);
  arenaSize = 0;
  /** While a scope is open: where its own clauses start. Even its binary ones are in the arena, so as to be found again. */
  private scopeStart: number | undefined;
  /** By literal: the clauses to visit when it becomes true, each with a literal that may satisfy it. */
  readonly watches: PairLists;

  constructor(private readonly store: BitStore) {
    this.watches = new PairLists(store.meter);
  }

  /** Watches the first two of two or more literals. Returns the reason that it would be for the first. */
  add(literals: readonly Literal[], grade: number): number {
    const [first, second] = literals;
    let clause: Clause = BINARY;
    if (literals.length > 2 || this.scopeStart !== undefined) {
      clause = this.arenaSize;
      const end = clause + HEADER + literals.length;
      if (end > this.arena.length) this.arena = this.store.meter.grown(this.arena, Math.ceil(end * 1.5));
      this.arena[clause] = literals.length;
      this.arena[clause + GRADE] = grade;
      this.arena[clause + RESUME] = 2;
      for (let at = 0; at < literals.length; at++) this.arena[clause + HEADER + at] = literals[at];
      this.arenaSize = end;
    }
    this.watches.reserveLists(this.store.values.length);
    this.watches.push(first ^ 1, clause, second);
    this.watches.push(second ^ 1, clause, first);
    return clause === BINARY ? ((second ^ 1) << 2) | BY_LITERAL : (clause << 2) | BY_CLAUSE;
  }

  enterScope(): void {
    this.scopeStart = this.arenaSize;
  }

  /** Drops the clauses that were added since `enterScope`. */
  leaveScope(): void {
    const { arena } = this;
    const { heads, pool } = this.watches;
    const start = this.scopeStart as number;
    const watched = new Set<Literal>();
    for (let clause = start; clause < this.arenaSize; clause += HEADER + arena[clause])
      watched.add(arena[clause + HEADER] ^ 1).add(arena[clause + HEADER + 1] ^ 1);
    for (const literal of watched) {
      let write = heads[3 * literal];
      for (let read = write; read < heads[3 * literal + 1]; read += 2) {
        if (pool[read] >= start) continue;
        pool[write++] = pool[read];
        pool[write++] = pool[read + 1];
      }
      this.store.meter.work += 2 + ((write - heads[3 * literal]) >> 4);
      heads[3 * literal + 1] = write;
    }
    this.arenaSize = start;
    this.scopeStart = undefined;
  }

  /** At a fixpoint of the root only. Drops these clauses, and all that the root satisfies, and closes the gaps. */
  remove(doomed: ReadonlySet<Clause>): void {
    const { arena, watches } = this;
    const { values } = this.store;
    const { heads, pool } = watches;
    for (let head = 0; head < heads.length; head += 3) {
      let write = heads[head];
      for (let read = write; read < heads[head + 1]; read += 2) {
        if (pool[read] !== BINARY || values[pool[read + 1]] > 0) continue;
        pool[write++] = BINARY;
        pool[write++] = pool[read + 1];
      }
      heads[head + 1] = write;
    }
    const end = this.arenaSize;
    const open: Literal[] = [];
    this.arenaSize = 0;
    for (let clause = 0, next = 0; clause < end; clause = next) {
      next = clause + HEADER + arena[clause];
      let needed = !doomed.has(clause);
      open.length = 0;
      for (let at = clause + HEADER; needed && at < next; at++) {
        if (values[arena[at]] === 0) open.push(arena[at]);
        else needed = values[arena[at]] < 0;
      }
      if (needed) this.add(open, arena[clause + GRADE]);
    }
    watches.compact();
  }

  /** Visits the clauses that watch the negation of a literal which has become true. */
  propagate(literal: Literal): boolean {
    const { store, watches, arena } = this;
    const values = store.values;
    const falsified = literal ^ 1;
    const head = 3 * literal;
    const end = watches.heads[head + 1];
    let pool = watches.pool;
    let read = watches.heads[head];
    let write = read;
    let consistent = true;
    let work = (end - read) >> 3;
    while (read < end) {
      const clause = pool[read];
      const blocker = pool[read + 1];
      read += 2;
      pool[write] = clause;
      pool[write + 1] = blocker;
      write += 2;
      if (values[blocker] > 0) continue;
      if (clause === BINARY) {
        consistent = store.infer(blocker, (literal << 2) | BY_LITERAL, 0);
        if (consistent) continue;
        break;
      }
      work++;
      const body = clause + HEADER;
      const other = arena[body] ^ arena[body + 1] ^ falsified;
      pool[write - 1] = other;
      if (values[other] > 0) continue;

      // Going on from where the last search stopped keeps long clauses linear along a branch.
      const resume = body + arena[clause + RESUME];
      const last = body + arena[clause];
      let at = resume;
      while (at < last && values[arena[at]] < 0) at++;
      if (at === last) {
        at = body + 2;
        while (at < resume && values[arena[at]] < 0) at++;
        if (at === resume) {
          consistent = store.infer(other, (clause << 2) | BY_CLAUSE, 0);
          if (consistent) continue;
          break;
        }
      }
      const replacement = arena[at];
      arena[clause + RESUME] = at - body;
      arena[body] = other;
      arena[body + 1] = replacement;
      arena[at] = falsified;
      write -= 2;
      watches.push(replacement ^ 1, clause, other);
      pool = watches.pool;
    }
    while (read < end) pool[write++] = pool[read++];
    watches.heads[head + 1] = write;
    store.meter.work += work;
    return consistent;
  }
}
