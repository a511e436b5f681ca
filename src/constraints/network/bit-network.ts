import type { Address } from "../../common/kernel-instance.js";
import type { Meter } from "../../common/meter.js";
import {
  BitStore,
  BY_PROPAGATOR,
  type Literal,
  type NetworkKernel,
  type Reason,
} from "../../domains/bit-store.js";
import { type Integer, IntegerBounds } from "../../domains/integer-bounds.js";

/** How propagation ended. After `paused`, propagating again goes on from there. */
export type Outcome = "stable" | "failed" | "paused";

/** By the kernel's code. */
export const OUTCOMES: readonly Outcome[] = ["stable", "failed", "paused"];

/** Some literals taken as true. */
export interface Supposition {
  holds(literal: Literal): boolean;
  min(integer: Integer): number;
}

/** A constraint in its simplest form, with no state. Explanations are audited against it. */
export interface Definition {
  /** Whether the constraint cannot hold. */
  rulesOut(supposition: Supposition): boolean;
}

/** What the kernel asks of a propagator in JavaScript. `Propagator` explains each member. */
export interface Subscriber extends Definition {
  wake(hint: number): boolean;
  propagate(): boolean;
  explain(literal: Literal, hint: number, position: number, causes: Literal[]): void;
}

/** A rough size of one propagator object, and of the short arrays that most of them own, for the memory limit. */
const PROPAGATOR_BYTES = 480;

/** Clauses and propagators over a `BitStore`, run to their common fixpoint. */
export class BitNetwork {
  readonly store: BitStore;
  readonly kernel: NetworkKernel;
  readonly integers: IntegerBounds;
  /** Set once the root has failed; nothing undoes that. */
  refuted = false;
  /** Lets a costly propagator that only adds strength skip runs while it finds nothing. */
  backsOff = false;

  /**
   * An integer that sums narrow only at the root, and once the kernel's `settleCost` asks. Every bound of a cost
   * would otherwise become a literal, and there can be millions.
   */
  deferredCost: Integer | undefined;
  /** The literals that add to it, with their weights, from the sums that bound it from below. */
  readonly costlyLiterals: (readonly [Literal, number])[] = [];
  /** Told when a sum of several integers raises a lower bound. */
  onRaise: (integer: Integer) => void = (): void => {};
  /** By a propagator's reason. Kept only once the audit has set it. */
  definitions: Map<Reason, Definition> | undefined;
  private readonly subscribers: Subscriber[] = [];

  constructor(
    readonly meter: Meter,
    counter: { propagations: number },
  ) {
    const { subscribers } = this;
    this.store = new BitStore(meter, counter, {
      wake: (index: number, hint: number): number => Number(subscribers[index].wake(hint)),
      propagate: (index: number): number => Number(subscribers[index].propagate()),
      explain: (index: number, literal: Literal, hint: number, position: number): void => {
        const causes: Literal[] = [];
        subscribers[index].explain(literal, hint, position, causes);
        for (const cause of causes) this.kernel.addCause(cause);
      },
      noteRaise: (integer: Integer): void => this.onRaise(integer),
    });
    this.kernel = this.store.kernel;
    this.integers = new IntegerBounds(this.store);
  }

  /** The network must not have propagated yet. It is queued to run. */
  register(subscriber: Subscriber): Address {
    this.meter.hold(PROPAGATOR_BYTES);
    const address = this.kernel.addHostPropagator(this.subscribers.push(subscriber) - 1);
    this.define(address, subscriber);
    return address;
  }

  define(propagator: Address, definition: Definition): void {
    this.definitions?.set(propagator | BY_PROPAGATOR, definition);
  }

  /** At the root only. */
  addClause(literals: readonly Literal[]): void {
    if (!this.kernel.addClause(this.store.instance.argument(literals), literals.length)) this.refuted = true;
  }

  /** Pauses once the meter's work passes `until`. */
  propagate(until: number): Outcome {
    if (this.refuted) return "failed";
    const outcome = OUTCOMES[this.kernel.propagate(this.store.instance.startTurn(until))];
    if (outcome === "failed" && this.store.level === 0) this.refuted = true;
    return outcome;
  }

  /** The level must have been at its fixpoint when the next one was pushed. */
  backtrack(level: number): void {
    this.kernel.backtrack(level);
  }

  /** At a fixpoint of the root. What follows counts as the root, until `leaveScope` undoes it, new clauses and all. */
  enterScope(): void {
    this.kernel.enterScope();
  }

  leaveScope(): void {
    this.kernel.leaveScope();
    this.refuted = false;
  }
}
