import { KernelCode } from "../common/kernel-code.js";
import { type Address, KernelInstance } from "../common/kernel-instance.js";
import type { Meter } from "../common/meter.js";
import { binary, type Exports, instantiate } from "../kernel/built/network.js";

export { ALWAYS, BY_PROPAGATOR, GIVEN, NEVER } from "../kernel/codes.js";

/** Twice a bit's number, plus one if negated. Like edges, 0 is false and 1 is true. */
export type Literal = number & { readonly brand?: "Literal" };

/** Why a literal is true: `GIVEN`, a clause, a literal, or a propagator's address plus `BY_PROPAGATOR`. */
export type Reason = number & { readonly brand?: "Reason" };

export type NetworkKernel = Exports;

const CODE = /* @__PURE__ */ new KernelCode({ binary, instantiate });

/** A partial assignment to bits that can be undone level by level, held in `kernel/network`. */
export class BitStore {
  readonly instance: KernelInstance<Exports>;
  readonly kernel: NetworkKernel;

  /** `imports` are those of `kernel/network/host.ts`. */
  constructor(
    readonly meter: Meter,
    counter: { propagations: number },
    imports: object,
  ) {
    const spend = (work: number, propagations: number): void => {
      counter.propagations += propagations;
      meter.spend(work);
    };
    const reserve = (bytes: number): void => meter.reserve(bytes);
    this.instance = new KernelInstance(CODE, imports, meter, { spend, reserve });
    this.kernel = this.instance.exports;
    this.kernel.initialise();
  }

  get level(): number {
    return this.kernel.currentLevel();
  }

  get trailSize(): number {
    return this.kernel.trailLength();
  }

  /** How much of the trail holds whatever is decided or assumed. */
  get rootSize(): number {
    return this.kernel.rootSize();
  }

  /** Returns the positive literal of the first. */
  addBits(count: number): Literal {
    return this.kernel.addBits(count);
  }

  /** 1 if it is true, -1 if it is false, and 0 if it is open. */
  value(literal: Literal): number {
    return this.kernel.truthOf(literal);
  }

  /** Whether the literal was already true when the trail had `position` entries. */
  wasTrue(literal: Literal, position: number): boolean {
    return this.kernel.wasTrue(literal, position) === 1;
  }

  /** Makes a literal true. Returns false, and records the conflict, if it is false. */
  infer(literal: Literal, reason: Reason, hint: number): boolean {
    return this.kernel.infer(literal, reason, hint) === 1;
  }

  /** An integer that starts at zero, and that backtracking restores. */
  addCell(): Address {
    return this.kernel.allocate(4);
  }

  cell(cell: Address): number {
    return this.instance.ints[cell >>> 2];
  }

  setCell(cell: Address, value: number): void {
    this.kernel.setCell(cell, value);
  }
}
