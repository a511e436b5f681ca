import { KernelCode } from "../common/kernel-code.js";
import { type Address, KernelInstance } from "../common/kernel-instance.js";
import type { Meter } from "../common/meter.js";
import { binary, type Exports, instantiate } from "../kernel/built/diagrams.js";
import { COPY_INTS } from "../kernel/codes.js";
import { type Edge, FALSE, type Level, TRUE } from "./edge.js";
import type { Flat } from "./flat.js";

const CODE = /* @__PURE__ */ new KernelCode({ binary, instantiate });

/** Tables of this size stay in the processor's cache, which is worth more than the results that collecting loses. */
const LEAST_NODES_TO_COLLECT = 7 << 13;

/** Reports the edges that its owner still needs. */
export type RootSource = (keep: (edge: Edge) => void) => void;

/** Unwinds to `Kernel.attempt`. */
export const ABANDON: unique symbol = Symbol("abandon");

export interface KernelOptions {
  /** Where its propagations are counted. */
  readonly counter?: { propagations: number };
  /** See `KernelInstance`. */
  readonly isSmall?: boolean;
  /** Whether arguments and flat copies count against the memory limit, as the tables do. Default: true. */
  readonly chargesScratch?: boolean;
  /** For tests: collect at every safe point. */
  readonly alwaysCollect?: boolean;
}

/**
 * The nodes and operations of `kernel/diagrams`. Nodes never move. They are freed only by `collect`, so edges are
 * safe between calls of it. An operation may throw `LimitReached` or `ABANDON`; only a time limit spoils the tables.
 */
export class Kernel {
  readonly instance: KernelInstance<Exports>;
  /** Rises with every collection, so that outside caches of edges can tell when they are stale. */
  collections = 0;
  readonly rootSources: Set<RootSource> = new Set();
  private abandonAt = Infinity;
  private isInScratch = false;

  constructor(
    readonly meter: Meter,
    { counter = { propagations: 0 }, isSmall, chargesScratch = true, alwaysCollect }: KernelOptions = {},
  ) {
    const markRoots = (): void => {
      this.collections++;
      for (const source of this.rootSources) source((edge) => this.exports.mark(edge));
    };
    const spend = (work: number, propagations: number): void => {
      counter.propagations += propagations;
      this.charge(work);
    };
    const reserve = (bytes: number): void => {
      if (this.isInScratch && !chargesScratch) return;
      const before = meter.work;
      meter.reserve(bytes);
      // The operation that happens to fill the table is not to blame for it.
      this.abandonAt += meter.work - before;
    };
    this.instance = new KernelInstance(CODE, { markRoots }, meter, { spend, reserve }, isSmall);
    this.exports.initialise(alwaysCollect ? 0 : Math.min(LEAST_NODES_TO_COLLECT, 1 + meter.maxBytes / 150));
  }

  get exports(): Exports {
    return this.instance.exports;
  }

  /** Nodes in use, garbage included. */
  get size(): number {
    return this.exports.nodeCount();
  }

  get peakSize(): number {
    return this.exports.peakNodeCount();
  }

  level(edge: Edge): Level {
    return this.exports.levelOf(edge);
  }

  low(edge: Edge): Edge {
    return this.exports.lowOf(edge);
  }

  high(edge: Edge): Edge {
    return this.exports.highOf(edge);
  }

  variable(level: Level): Edge {
    return this.node(level, FALSE, TRUE);
  }

  /** "If the variable at `level` then `high` else `low`". Both must lie below `level`. */
  node(level: Level, low: Edge, high: Edge): Edge {
    return this.exports.node(level, low, high);
  }

  and(f: Edge, g: Edge): Edge {
    return this.exports.and(f, g);
  }

  or(f: Edge, g: Edge): Edge {
    return this.exports.or(f, g);
  }

  ite(condition: Edge, whenTrue: Edge, whenFalse: Edge): Edge {
    return this.exports.ite(condition, whenTrue, whenFalse);
  }

  /** `plan` is a `Quantification` of the kernel. */
  andExists(first: Edge, second: Edge, plan: Address): Edge {
    return this.exports.andExists(first, second, plan);
  }

  /** Conjoins, and quantifies the levels marked 1. */
  andExistsMarked(first: Edge, second: Edge, marks: Int32Array): Edge {
    const { exports, instance } = this;
    const tables = new Int32Array(2 * marks.length);
    tables.set(marks);
    for (let level = 0; level < marks.length; level++) tables[marks.length + level] = level;
    const owners = this.inScratch(() => instance.argument(tables));
    const unmoved = owners + 4 * marks.length;
    const plan = exports.newQuantification(owners, 1, unmoved, unmoved, false);
    try {
      return exports.andExists(first, second, plan);
    } finally {
      exports.freeQuantification(plan);
    }
  }

  /** The conjunction of single variables: `values[level]` is 1 for true, -1 for false and 0 for free. */
  cube(values: ArrayLike<number>): Edge {
    return this.exports.cube(
      this.inScratch(() => this.instance.argument(values)),
      values.length,
    );
  }

  flatten(edge: Edge, width: number): Flat {
    const root = this.inScratch(() => this.exports.flatten(edge, width));
    const first = this.exports.flatCopies() >>> 2;
    const { ints } = this.instance;
    const field = (offset: number): number[] => {
      const items: number[] = [];
      for (let node = 0; node <= Math.max(root, TRUE); node++)
        items.push(ints[first + COPY_INTS * node + offset]);
      this.meter.tick(items.length >> 2);
      return items;
    };
    return { width, root, levels: field(0), lows: field(1), highs: field(2) };
  }

  charge(work: number): void {
    this.meter.spend(work);
    if (this.meter.work > this.abandonAt) throw ABANDON;
  }

  /** The result of `compute`, or undefined if it needs more than `budget` work or throws `ABANDON`. */
  attempt<T>(budget: number, compute: () => T): T | undefined {
    const outer = this.abandonAt;
    this.abandonAt = this.meter.work + budget;
    try {
      return this.meter.temporarily(compute);
    } catch (signal) {
      if (signal === ABANDON) return undefined;
      throw signal;
    } finally {
      this.abandonAt = outer;
    }
  }

  /** A safe point: the caller holds no edge that the root sources do not report. */
  collectIfDue(): void {
    this.exports.collectIfDue();
  }

  collect(): void {
    this.exports.collect();
  }

  private inScratch(compute: () => number): number {
    this.isInScratch = true;
    try {
      return compute();
    } finally {
      this.isInScratch = false;
    }
  }
}
