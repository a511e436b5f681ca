/** What ended a run early. */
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

/**
 * Counts a run's work and memory, and enforces its limits. Engines take turns by work, not by time,
 * so a seed fixes the run. One unit of work is about one step of a diagram operation.
 */
export class Meter {
  work = 0;
  private nextClockRead = 0;
  /** The memory charged to this meter. */
  bytes = 0;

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

  checkClock(): void {
    this.nextClockRead = this.work + WORK_BETWEEN_CLOCK_READS;
    if (performance.now() >= this.deadline) throw new LimitReached("time");
  }

  /** Call before allocating. */
  reserve(bytes: number): void {
    if (this.allMeters.bytes + bytes > this.maxBytes || this.bytes + bytes > this.maxOwnBytes)
      throw new LimitReached("memory");
    this.work += Math.floor(bytes / BYTES_PER_WORK);
    this.allMeters.bytes += bytes;
    this.bytes += bytes;
  }

  /** Call once nothing that it was charged for is in use. */
  releaseAll(): void {
    this.allMeters.bytes -= this.bytes;
    this.bytes = 0;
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
