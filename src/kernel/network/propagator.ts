// What all propagators share: subscriptions, the queue of those that are due, and the list that explanations fill.
import { BY_PROPAGATOR } from "../codes.js";
import { make } from "../memory/heap.js";
import { LIST_BYTES, List } from "../memory/tables.js";
import { tick } from "../memory/work.js";
import { Literal, Reason, subscriptions } from "./bits.js";
import { level } from "./store.js";

export enum Kind {
  NarrowScan,
  OverlapRow,
  Linear,
  Regular,
  Overlap,
  WideScan,
  InJavaScript,
}

/** A constraint on bits that infers literals, and says why only when it is asked. */
@unmanaged
export class Propagator {
  kind: Kind;
  isQueued: i32;

  @inline
  reason(): Reason {
    return changetype<i32>(this) | BY_PROPAGATOR;
  }
}

export function propagatorBehind(reason: Reason): Propagator {
  return changetype<Propagator>(reason & ~3);
}

/** True literals that, with its constraint, imply what a propagator inferred. */
export const causes = changetype<List<Literal>>(memory.data(LIST_BYTES, 4));

export function addCause(literal: Literal): void {
  causes.push(literal);
}

const queue = changetype<List<Propagator>>(memory.data(LIST_BYTES, 4));
let head = 0;
let propagatorCount = 0;
/** At the root: how many more run before the queue turns round. */
let leftInSweep = 0;
let sweeps = 0;

/** The network must not have propagated yet. It is queued to run. */
export function newPropagator<T extends Propagator>(kind: Kind): T {
  const propagator = make<T>();
  propagator.kind = kind;
  propagatorCount++;
  schedule(propagator);
  return propagator;
}

export function subscribe(literal: Literal, propagator: Propagator, hint: i32): void {
  tick(1);
  subscriptions[literal].pushPair(changetype<i32>(propagator), hint);
}

export function schedule(propagator: Propagator): void {
  if (propagator.isQueued) return;
  queue.push(propagator);
  propagator.isQueued = 1;
}

export function isAnyDue(): bool {
  return head < queue.length;
}

export function takeDue(): Propagator {
  if (level === 0 && leftInSweep-- === 0) startSweep();
  const propagator = queue[head++];
  if (head === queue.length || head > propagatorCount) dropTaken();
  propagator.isQueued = 0;
  return propagator;
}

export function clearQueue(): void {
  for (let at = head; at < queue.length; at++) queue[at].isQueued = 0;
  queue.length = head = 0;
}

function dropTaken(): void {
  for (let at = head; at < queue.length; at++) queue[at - head] = queue[at];
  queue.length -= head;
  head = 0;
}

/** A change then runs along a chain of inequalities in one sweep either way, where a queue takes a round for each link. */
function startSweep(): void {
  dropTaken();
  leftInSweep = queue.length - 1;
  if ((sweeps++ & 1) === 0) return;
  for (let first = 0, last = leftInSweep; first < last; first++, last--) {
    const moved = queue[first];
    queue[first] = queue[last];
    queue[last] = moved;
  }
}
