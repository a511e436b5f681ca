// Runs clauses and propagators to their common fixpoint.
import { DEFERRED, FAILED, GIVEN, NEVER, PAUSED, STABLE } from "../codes.js";
import { sort, Table } from "../memory/tables.js";
import { countPropagations, isTurnOver, report, spend, startTurn } from "../memory/work.js";
import { addBits, Literal, links, subscriptions, trail, values } from "./bits.js";
import { attachClause, enterClauseScope, leaveClauseScope, PERMANENT, propagateClauses } from "./clauses.js";
import { run, wake } from "./dispatch.js";
import { deferCostAgain } from "./linear.js";
import { clearQueue, isAnyDue, Propagator, schedule, takeDue } from "./propagator.js";
import { assign, enterStoreScope, infer, leaveStoreScope, level, trailSize, undoTo } from "./store.js";

/** How much of the trail the clauses, and the propagators, have seen. */
let clauseHead = 0;
let propagatorHead = 0;

export function initialise(): void {
  assign(addBits(1) ^ 1, GIVEN, 0);
}

/** At the root only. Reorders the literals. Returns false if none of them can hold. */
export function addClause(literals: Table<Literal>, length: i32): bool {
  spend(length + 1);
  sort(literals, length);
  let kept = 0;
  for (let at = 0, previous = NEVER; at < length; at++) {
    const literal = literals[at];
    if (values[literal] > 0 || literal === (previous ^ 1)) return true;
    if (values[literal] === 0 && literal !== previous) literals[kept++] = previous = literal;
  }
  if (kept <= 1) return infer(kept === 1 ? literals[0] : NEVER, GIVEN, 0);
  attachClause(literals, kept, PERMANENT);
  return true;
}

/** Pauses once `work` is spent. */
export function propagate(work: i32): i32 {
  startTurn(work);
  const outcome = runToFixpoint();
  report();
  return outcome;
}

function runToFixpoint(): i32 {
  while (true) {
    while (clauseHead < trailSize) {
      if (!propagateClauses(trail[clauseHead++])) return FAILED;
      spend(1);
    }
    if (propagatorHead < trailSize) {
      const literal = trail[propagatorHead++];
      if (!wakeSubscribers(literal)) return FAILED;
      const chain = links[literal].chain;
      if (chain && chain.bound === literal) wakeSubscribers(chain.anchor);
    } else if (!isAnyDue()) return STABLE;
    else if (isTurnOver()) return PAUSED;
    else if (!run(takeDue())) return FAILED;
  }
}

function wakeSubscribers(literal: Literal): bool {
  const pairs = subscriptions[literal].items;
  const end = subscriptions[literal].length;
  countPropagations(end >> 1);
  spend(end >> 1);
  for (let at = 0; at < end; at += 2) {
    const propagator = changetype<Propagator>(pairs[at]);
    if (pairs[at + 1] === DEFERRED) schedule(propagator);
    else if (!wake(propagator, pairs[at + 1])) return false;
  }
  return true;
}

/** The level must have been at its fixpoint when the next one was pushed. */
export function backtrack(target: i32): void {
  if (target >= level) return;
  undoTo(target);
  forgetPending();
}

/** At a fixpoint of the root. What follows counts as the root, until `leaveScope` undoes it, new clauses and all. */
export function enterScope(): void {
  enterStoreScope();
  enterClauseScope();
}

export function leaveScope(): void {
  leaveStoreScope();
  leaveClauseScope();
  forgetPending();
}

function forgetPending(): void {
  deferCostAgain();
  clauseHead = propagatorHead = trailSize;
  clearQueue();
}
