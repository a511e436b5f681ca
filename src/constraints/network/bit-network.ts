import type { Meter } from "../../common/meter.js";
import {
  BitStore,
  BY_CLAUSE,
  BY_LITERAL,
  BY_PROPAGATOR,
  GIVEN,
  type Literal,
  NEVER,
  type Reason,
} from "../../domains/bit-store.js";
import { type Integer, IntegerBounds } from "../../domains/integer-bounds.js";
import { Clauses, HEADER } from "./clauses.js";
import { PairLists } from "./pair-lists.js";

/** How propagation ended. After `paused`, propagating again goes on from there. */
export type Outcome = "stable" | "failed" | "paused";

/** Counts how often constraints run. */
export interface PropagationCounter {
  propagations: number;
}

/** What a network asks of a propagator. `Propagator` explains each member. */
export interface Subscriber {
  readonly id: number;
  queued: boolean;
  wake(hint: number): boolean;
  propagate(): boolean;
  explain(literal: Literal, hint: number, position: number, causes: Literal[]): void;
  rulesOut(supposition: Supposition): boolean;
}

/** A rough size of one propagator object, for the memory limit. */
const PROPAGATOR_BYTES = 160;
/** The short arrays that most of them own. */
const PROPAGATOR_ARRAY_BYTES = 320;

/** Clauses and propagators over a `BitStore`, run to their common fixpoint. */
export class BitNetwork {
  readonly store: BitStore;
  readonly integers: IntegerBounds;
  readonly clauses: Clauses;
  /** Set once the root has failed; nothing undoes that. */
  refuted = false;
  /** Lets a costly propagator that only adds strength skip runs while it finds nothing. */
  backsOff = false;

  /**
   * An integer that sums narrow only at the root, and once `settleCost` asks. Every bound of a cost would otherwise
   * become a literal, and there can be millions.
   */
  deferredCost: Integer | undefined;
  isSettlingCost = false;
  /** The sums that it is in. */
  readonly costSums: (Subscriber & { costlyLiterals(): Iterable<readonly [Literal, number]> })[] = [];
  readonly propagators: Subscriber[] = [];
  /** By literal: the propagators to wake, each with its hint. */
  private readonly subscriptions: PairLists;
  /** How much of the trail the clauses, and the propagators, have seen. */
  private clauseHead = 0;
  private propagatorHead = 0;
  private queue: Subscriber[] = [];
  private queueHead = 0;
  /** At the root: how many more run before the queue turns round. */
  private leftInSweep = 0;
  private sweeps = 0;

  constructor(
    readonly meter: Meter,
    private readonly counter: PropagationCounter,
  ) {
    this.store = new BitStore(meter);
    this.integers = new IntegerBounds(this.store);
    this.clauses = new Clauses(this.store);
    this.subscriptions = new PairLists(meter);
  }

  register(propagator: Subscriber): number {
    this.meter.reserve(PROPAGATOR_BYTES);
    this.meter.hold(PROPAGATOR_ARRAY_BYTES);
    this.schedule(propagator);
    return this.propagators.push(propagator) - 1;
  }

  subscribe(literal: Literal, propagator: Subscriber, hint: number): void {
    this.meter.tick();
    this.subscriptions.reserveLists(this.store.values.length);
    this.subscriptions.push(literal, propagator.id, hint);
  }

  schedule(propagator: Subscriber): void {
    if (propagator.queued) return;
    propagator.queued = true;
    this.queue.push(propagator);
  }

  /** Lasts until the next backtrack. Returns false if it is on already, or there is nothing to settle. */
  settleCost(): boolean {
    if (this.isSettlingCost || this.costSums.length === 0) return false;
    this.isSettlingCost = true;
    for (const sum of this.costSums) this.schedule(sum);
    return true;
  }

  /** At a fixpoint of the root. What follows counts as the root, until `leaveScope` undoes it, new clauses and all. */
  enterScope(): void {
    this.store.enterScope();
    this.clauses.enterScope();
  }

  leaveScope(): void {
    this.store.leaveScope();
    this.clauses.leaveScope();
    this.refuted = false;
    this.forgetPending();
  }

  /** At the root only. */ addClause(literals: readonly Literal[]): void {
    const { values } = this.store;
    this.meter.spend(literals.length + 1);
    if (literals.some((literal) => values[literal] > 0)) return;
    const open = literals.filter((literal) => values[literal] === 0).sort((a, b) => a - b);
    if (open.some((literal, at) => literal === (open[at + 1] ^ 1) && at + 1 < open.length)) return;
    const distinct = open.filter((literal, at) => literal !== open[at + 1]);
    if (distinct.length > 1) this.clauses.add(distinct, 0);
    else if (!this.store.infer(distinct[0] ?? NEVER, GIVEN, 0)) this.refuted = true;
  }

  /** Pauses once the meter's work passes `until`. */
  propagate(until: number): Outcome {
    const outcome = this.refuted ? "failed" : this.runToFixpoint(until);
    if (outcome === "failed" && this.store.level === 0) this.refuted = true;
    return outcome;
  }

  /** The level must have been at its fixpoint when the next one was pushed. */
  backtrack(level: number): void {
    if (level >= this.store.level) return;
    this.store.backtrack(level);
    this.forgetPending();
  }

  private forgetPending(): void {
    this.isSettlingCost = false;
    this.clauseHead = this.propagatorHead = this.store.trailSize;
    for (let at = this.queueHead; at < this.queue.length; at++) this.queue[at].queued = false;
    this.queue.length = this.queueHead = 0;
  }

  /** Adds to `causes` the true literals for which `literal` was inferred when the trail had `position` entries. */
  explain(literal: Literal, reason: Reason, hint: number, position: number, causes: Literal[]): void {
    const kind = reason & 3;
    const source = reason >> 2;
    if (kind === BY_LITERAL) causes.push(source);
    else if (kind === BY_PROPAGATOR) this.propagators[source].explain(literal, hint, position, causes);
    else if (kind === BY_CLAUSE) {
      const { arena } = this.clauses;
      for (let at = source + HEADER, end = at + arena[source]; at < end; at++) {
        if (arena[at] !== literal) causes.push(arena[at] ^ 1);
      }
    }
  }

  private runToFixpoint(until: number): Outcome {
    const { store, clauses, meter } = this;
    for (;;) {
      if (
        this.subscriptions.heads.length < 3 * store.values.length ||
        clauses.watches.heads.length < 3 * store.values.length
      ) {
        this.subscriptions.reserveLists(store.values.length);
        clauses.watches.reserveLists(store.values.length);
      }
      while (this.clauseHead < store.trailSize) {
        if ((this.clauseHead & 1023) === 0) meter.tick(1024);
        if (!clauses.propagate(store.trail[this.clauseHead++])) return "failed";
      }
      meter.spend(1);
      if (this.propagatorHead < store.trailSize) {
        const literal = store.trail[this.propagatorHead++];
        if (!this.wakeSubscribers(literal)) return "failed";
        const cell = store.boundCells[literal];
        if (cell !== 0 && store.cells[cell] === literal)
          this.wakeSubscribers(this.integers.anchor(this.integers.ownerOf(literal)));
      } else if (this.queueHead < this.queue.length) {
        if (meter.work > until) return "paused";
        if (!this.runNext()) return "failed";
      } else return "stable";
    }
  }

  /** A change then runs along a chain of inequalities in one sweep either way, where a queue takes a round for each link. */
  private reverseQueue(): void {
    this.queue = this.queue.slice(this.queueHead);
    if (this.sweeps++ % 2 === 1) this.queue.reverse();
    this.queueHead = 0;
    this.leftInSweep = this.queue.length - 1;
  }

  private wakeSubscribers(literal: Literal): boolean {
    const { pool, heads } = this.subscriptions;
    const start = heads[3 * literal];
    const end = heads[3 * literal + 1];
    this.counter.propagations += (end - start) >> 1;
    this.meter.work += (end - start) >> 1;
    for (let at = start; at < end; at += 2) {
      const propagator = this.propagators[pool[at]];
      if (pool[at + 1] === DEFERRED) this.schedule(propagator);
      else if (!propagator.wake(pool[at + 1])) return false;
    }
    return true;
  }

  private runNext(): boolean {
    if (this.store.level === 0 && this.leftInSweep-- === 0) this.reverseQueue();
    const propagator = this.queue[this.queueHead++];
    if (this.queueHead === this.queue.length) this.queue.length = this.queueHead = 0;
    else if (this.queueHead > this.propagators.length) {
      this.queue = this.queue.slice(this.queueHead);
      this.queueHead = 0;
    }
    propagator.queued = false;
    return propagator.propagate();
  }
}

/** As a subscription's hint: do not call `wake`, but run `propagate` once the cheap work is done. */
export const DEFERRED = -1;

/** Some literals taken as true. */
export interface Supposition {
  holds(literal: Literal): boolean;
  min(integer: Integer): number;
}
