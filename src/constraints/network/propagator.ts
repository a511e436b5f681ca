import type { Address } from "../../common/kernel-instance.js";
import { type BitStore, BY_PROPAGATOR, type Literal, type Reason } from "../../domains/bit-store.js";
import type { BitNetwork, Supposition } from "./bit-network.js";

export { DEFERRED } from "../../kernel/codes.js";

/** A constraint on bits, written in JavaScript, that infers literals, and says why only when it is asked. */
export abstract class Propagator {
  protected readonly store: BitStore;
  protected readonly reason: Reason;
  private readonly address: Address;

  /** Joins the network, which must not have propagated yet, and is queued to run. */
  constructor(protected readonly network: BitNetwork) {
    this.store = network.store;
    this.address = network.register(this);
    this.reason = this.address | BY_PROPAGATOR;
  }

  /** A literal that it subscribed to with this hint became true. Returns false on failure. */
  wake(_hint: number): boolean {
    return this.propagate();
  }

  /** Infers what it can. Returns false on failure, which must come from `store.infer`. */
  abstract propagate(): boolean;

  /**
   * Adds to `causes` some literals among the first `position` of the trail that, with the constraint,
   * imply `literal`. `hint` is what it passed to `infer`.
   */
  abstract explain(literal: Literal, hint: number, position: number, causes: Literal[]): void;

  /** The constraint in its simplest form, with no state: whether it cannot hold. Explanations are audited against it. */
  abstract rulesOut(supposition: Supposition): boolean;

  /** With the hint `DEFERRED`, `wake` is not called, and `propagate` runs once the cheap work is done. */
  protected subscribe(literal: Literal, hint: number): void {
    this.network.kernel.subscribe(literal, this.address, hint);
  }

  protected schedule(): void {
    this.network.kernel.schedule(this.address);
  }
}
