import { copyState, type KernelCode, type Machine, PAGE_BYTES } from "./kernel-code.js";
import { allocate, LimitReached, type Meter } from "./meter.js";

/** Of something in a kernel's memory. Past 2 GB it is negative. */
export type Address = number & { readonly brand?: "Address" };

/** What every kernel exports. */
interface CommonExports {
  allocate(bytes: number): Address;
  free(start: Address, bytes: number): void;
  report(): void;
}

/** Where a kernel's work and memory are charged. */
export interface Account {
  spend(work: number, propagations: number): void;
  reserve(bytes: number): void;
}

/** Thrown by an instance that started in JavaScript to be cheap, once it is no longer small. */
export const OUTGROWN: unique symbol = Symbol("outgrown");

/** Addresses have 32 bits. */
const MAX_BYTES = 2 ** 32 - PAGE_BYTES;
/** Enough for a small problem. More would make the garbage collector run often between small solves. */
const FIRST_WEBASSEMBLY_BYTES = 4 * PAGE_BYTES;
const LEAST_BYTES_TO_CHARGE = 1 << 13;
const MAX_SMALL_BYTES = 4 * PAGE_BYTES;
const MAX_ALLOWANCE = 2 ** 30 - 1;

/** One copy of a kernel, with its memory and work on a meter. */
export class KernelInstance<Exports extends CommonExports> {
  exports: Exports;
  /** The memory. Any call of the kernel may replace it. */
  ints: Int32Array;
  private floats: Float64Array;
  private machine: Machine;
  private readonly host: object;
  private end = 0;
  /** The work at which the present turn ends. */
  private until = Infinity;
  private scratch: Address = 0;
  private scratchLength = 0;

  /**
   * `imports` are the kernel's own. If it `isSmall` it starts in JavaScript, since each WebAssembly memory
   * reserves gigabytes of address space, and its owner must answer `OUTGROWN` with `moveToWebAssembly`.
   */
  constructor(
    private readonly code: KernelCode,
    imports: object,
    private readonly meter: Meter,
    private readonly account: Account,
    private isSmall: boolean = false,
  ) {
    this.host = {
      ...imports,
      extend: (used: number, bytes: number): number => this.extend(used >>> 0, bytes >>> 0),
      charge: (work: number, propagations: number): number => {
        account.spend(work, propagations);
        return this.allowance();
      },
      checkClock: (): void => meter.checkClock(),
    };
    this.machine =
      (isSmall ? undefined : code.inWebAssembly(this.host, FIRST_WEBASSEMBLY_BYTES)) ??
      allocate(() => code.inJavaScript(this.host));
    this.exports = this.machine.exports as Exports;
    this.ints = new Int32Array(this.machine.buffer());
    this.floats = new Float64Array(this.machine.buffer());
  }

  get isWebAssembly(): boolean {
    return this.machine.isWebAssembly;
  }

  /** Between calls of the kernel only. Where that is refused, it goes on in JavaScript. */
  moveToWebAssembly(): void {
    this.isSmall = false;
    const machine = this.code.inWebAssembly(this.host, 4 * MAX_SMALL_BYTES);
    if (machine === undefined) return;
    copyState(this.machine, machine);
    this.machine = machine;
    this.exports = machine.exports as Exports;
    this.view();
  }

  /** Returns the work to pass to a call that pauses once the meter's work passes `until`. */
  startTurn(until: number): number {
    this.until = until;
    return this.allowance();
  }

  /** A copy in the kernel's memory, which it keeps unless `free` is called with four bytes for each item. */
  table(items: ArrayLike<number>): Address {
    return this.write(this.exports.allocate(4 * items.length), items);
  }

  floatTable(items: readonly number[]): Address {
    if (items.length === 0) return 0;
    const address = this.exports.allocate(8 * items.length);
    this.floats.set(items, address >>> 3);
    return address;
  }

  /** A copy that lasts until this is next called. */
  argument(items: ArrayLike<number>): Address {
    if (items.length > this.scratchLength) {
      const larger = this.exports.allocate(8 * items.length);
      if (this.scratchLength > 0) this.exports.free(this.scratch, 4 * this.scratchLength);
      this.scratch = larger;
      this.scratchLength = 2 * items.length;
    }
    return this.write(this.scratch, items);
  }

  /** A copy of the kernel's `List<i32>` at this address. */
  list(address: Address): number[] {
    const { ints } = this;
    const first = ints[address >>> 2] >>> 2;
    return Array.from(ints.subarray(first, first + ints[(address >>> 2) + 1]));
  }

  private write(address: Address, items: ArrayLike<number>): Address {
    const { ints } = this;
    const first = address >>> 2;
    if (items.length > 8) ints.set(items, first);
    else for (let at = 0; at < items.length; at++) ints[first + at] = items[at];
    return address;
  }

  private allowance(): number {
    return Math.max(-1, Math.min(this.until - this.meter.work, MAX_ALLOWANCE)) | 0;
  }

  private extend(used: number, bytes: number): number {
    if (used + bytes > MAX_BYTES) throw new LimitReached("memory");
    const end = Math.min(
      MAX_BYTES,
      used + bytes + Math.max(LEAST_BYTES_TO_CHARGE, Math.min(used >>> 5, 1 << 20)),
    );
    if (this.isSmall && end > MAX_SMALL_BYTES) throw OUTGROWN;
    this.account.reserve(end - this.end);
    if (end > this.ints.byteLength) {
      const pages = Math.ceil(Math.min(MAX_BYTES, Math.max(end, 2 * this.ints.byteLength)) / PAGE_BYTES);
      allocate(() => this.machine.grow(pages * PAGE_BYTES, used, (steps) => this.meter.tick(steps)));
      this.view();
    }
    this.end = end;
    return end;
  }

  private view(): void {
    this.ints = new Int32Array(this.machine.buffer());
    this.floats = new Float64Array(this.machine.buffer());
  }
}
