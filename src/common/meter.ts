/** What ended a run early.  */
export type Limit = "time" | "nodes" | "memory" | "aborted";

/** Unwinds a run that has reached a limit. It never reaches the user. */
export class LimitReached {
  constructor(readonly limit: Limit) {}
}

export function isOutOfMemory(thrown: unknown): thrown is LimitReached {
  return thrown instanceof LimitReached && thrown.limit === "memory";
}

/** Touching fresh memory takes time too. */
const BYTES_PER_WORK = 48;
const WORK_BETWEEN_CLOCK_READS = 8192;

/** Rough sizes on the heap, with the spare room of growing: an item of an array, of a Map or Set, and a small object or array. */
export const BYTES = { item: 16, entry: 64, object: 96, map: 256 } as const;

/**
 * Counts a run's work and memory, and enforces its limits. Engines take turns by work, not by time,
 * so a seed fixes the run. One unit of work is about one step of a diagram operation.
 * Its counts are rounded, since V8 discards all code that reads a meter once a field takes a float.
 */
export class Meter {
  work = 0;
  private nextClockRead = WORK_BETWEEN_CLOCK_READS;
  /** The memory charged to this meter. */
  bytes = 0;
  private borrowed = 0;

  constructor(
    /** On the clock of `performance.now()`. */
    private readonly deadline: number = Infinity,
    readonly maxBytes: number = Infinity,
    private readonly allMeters: { bytes: number } = { bytes: 0 },
    private readonly maxOwnBytes: number = Infinity,
  ) {}

  /** A meter that counts work of its own, and shares this one's deadline and memory. */
  sibling(maxOwnBytes: number): Meter {
    return new Meter(this.deadline, this.maxBytes, this.allMeters, maxOwnBytes);
  }

  spend(work: number): void {
    this.work += work;
    if (this.work >= this.nextClockRead) this.checkClock();
  }

  /** For a step of a loop whose work is charged in one sum, or not at all: only the clock is watched. */
  tick(steps: number = 1): void {
    this.nextClockRead -= Math.ceil(steps);
    if (this.work >= this.nextClockRead) this.checkClock();
  }

  checkClock(): void {
    this.nextClockRead = this.work + WORK_BETWEEN_CLOCK_READS;
    if (performance.now() >= this.deadline) throw new LimitReached("time");
  }

  /** Call before allocating. */
  reserve(bytes: number): void {
    this.hold(bytes);
    this.work += Math.floor(bytes / BYTES_PER_WORK);
  }

  /** As `reserve`, for objects on the heap, whose making is already counted as work. */
  hold(bytes: number): void {
    if (this.allMeters.bytes + bytes > this.maxBytes || this.bytes + bytes > this.maxOwnBytes)
      throw new LimitReached("memory");
    this.tick(bytes / BYTES_PER_WORK);
    this.allMeters.bytes += Math.ceil(bytes);
    this.bytes += Math.ceil(bytes);
  }

  release(bytes: number): void {
    this.allMeters.bytes -= Math.ceil(bytes);
    this.bytes -= Math.ceil(bytes);
  }

  /** As `hold`, until the nearest `temporarily` ends. */
  borrow(bytes: number): void {
    this.hold(bytes);
    this.borrowed += Math.ceil(bytes);
  }

  temporarily<T>(compute: () => T): T {
    const before = this.borrowed;
    try {
      return compute();
    } finally {
      this.release(this.borrowed - before);
      this.borrowed = before;
    }
  }

  /** Call once nothing that it was charged for is in use. */
  releaseAll(): void {
    this.release(this.bytes);
    this.borrowed = 0;
  }

  /** A longer copy of a table, charged to this meter. */
  grown<T extends Int8Array | Int32Array | Float64Array>(table: T, length: number): T {
    this.reserve((length - table.length) * table.BYTES_PER_ELEMENT);
    const longer = allocate(() => new (table.constructor as new (length: number) => T)(length));
    longer.set(table);
    return longer;
  }
}

/** Treats the machine running out of memory like the limit running out. */
export function allocate<T>(make: () => T): T {
  try {
    return make();
  } catch (error) {
    throw error instanceof RangeError ? new LimitReached("memory") : error;
  }
}
