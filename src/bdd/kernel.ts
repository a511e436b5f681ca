import { allocate, LimitReached, type Meter } from "../common/meter.js";
import { BOTTOM, type Edge, FALSE, type Level, TRUE, UNKNOWN } from "./edge.js";

const INITIAL_NODES = 1 << 10;
const LEAST_NODES_TO_DOUBLE = 1 << 16;
const MAX_NODES = 1 << 28;
const MAX_CACHE_ENTRIES = 1 << 20;
const STEPS_PER_CHARGE = 512;
/** Below this, collecting costs more in lost cache entries than the memory is worth. */
const LEAST_NODES_TO_COLLECT = 1 << 18;
const MARK = 0x40000000;
/** A pass over the table reads the clock after this many integers. */
const STRETCH = 1 << 16;

/** Reports the edges that its owner still needs. */
export type RootSource = (keep: (edge: Edge) => void) => void;

/** Unwinds to `Kernel.attempt`. */
export const ABANDON: unique symbol = Symbol("abandon");

/**
 * The tables that all diagram operations share: nodes, the unique table and the operation cache.
 * Nodes never move. They are freed only by `collect`, so edges are safe between calls of it.
 */
export class Kernel {
  /** Four integers each: level, low edge (never negated), high edge, next in its bucket or the free list. */
  nodes: Int32Array = new Int32Array(0);
  private buckets: Int32Array = new Int32Array(0);
  private bucketShift = 0;
  private firstFree = 0;
  /** The offset from which no node has ever been used. */
  private frontier = 4;

  /** Four integers each: three of key, one of result. Direct-mapped. */
  cache: Int32Array = new Int32Array(0);
  private cacheShift = 0;
  /** Operations with one fixed tag use those above this. */
  private lastTag = -2;

  /** Each operation's own stack, since a diagram may be far deeper than the call stack. */
  readonly stacks: Int32Array[] = Array.from({ length: 4 }, () => new Int32Array(256));

  /** Nodes in use, garbage included. */
  size = 0;
  private peakBeforeCollection = 0;
  /** Rises with every collection, so that outside caches of edges can tell when they are stale. */
  collections = 0;
  readonly rootSources: Set<RootSource> = new Set();
  private collectAt: number;

  private stepsToCharge = STEPS_PER_CHARGE;
  private abandonAt = Infinity;

  constructor(
    readonly meter: Meter,
    /** For tests: collect at every safe point. */
    private readonly alwaysCollect: boolean = false,
  ) {
    this.collectAt = this.nextCollection();
    this.resize(INITIAL_NODES);
  }

  get peakSize(): number {
    return Math.max(this.peakBeforeCollection, this.size);
  }

  level(edge: Edge): Level {
    return this.nodes[edge & ~1];
  }

  low(edge: Edge): Edge {
    return this.nodes[edge | 1] ^ (edge & 1);
  }

  high(edge: Edge): Edge {
    return this.nodes[(edge & ~1) + 2] ^ (edge & 1);
  }

  /** What is left of a function that starts at or below `level`, once that variable has a value. */
  cofactor(edge: Edge, level: Level, value: boolean): Edge {
    if (this.level(edge) !== level) return edge;
    return value ? this.high(edge) : this.low(edge);
  }

  variable(level: Level): Edge {
    return this.node(level, FALSE, TRUE);
  }

  /** "If the variable at `level` then `high` else `low`". Both must lie below `level`. */
  node(level: Level, lowEdge: Edge, highEdge: Edge): Edge {
    if (lowEdge === highEdge) return lowEdge;
    const negated = lowEdge & 1;
    const low = lowEdge ^ negated;
    const high = highEdge ^ negated;
    const nodes = this.nodes;
    const bucket = hash(level, low, high) >>> this.bucketShift;
    const head = this.buckets[bucket];
    for (let at = head; at !== 0; at = nodes[at + 3]) {
      if (nodes[at + 1] === low && nodes[at + 2] === high && nodes[at] === level) return at | negated;
    }
    let fresh = this.firstFree;
    if (fresh !== 0) {
      this.firstFree = nodes[fresh + 3];
    } else if (this.frontier < nodes.length) {
      fresh = this.frontier;
      this.frontier += 4;
    } else {
      return this.growAndRetry(level, lowEdge, highEdge);
    }
    nodes[fresh] = level;
    nodes[fresh + 1] = low;
    nodes[fresh + 2] = high;
    nodes[fresh + 3] = head;
    this.buckets[bucket] = fresh;
    this.size++;
    return fresh | negated;
  }

  /** A cache key of its own for an operation. Tags are negative, so none equals an edge. */
  newTag(): number {
    return --this.lastTag;
  }

  cached(a: number, b: number, c: number): Edge {
    const cache = this.cache;
    const at = (hash(a, b, c) >>> this.cacheShift) << 2;
    return cache[at] === a && cache[at + 1] === b && cache[at + 2] === c ? cache[at + 3] : UNKNOWN;
  }

  store(a: number, b: number, c: number, result: Edge): void {
    const cache = this.cache;
    const at = (hash(a, b, c) >>> this.cacheShift) << 2;
    cache[at] = a;
    cache[at + 1] = b;
    cache[at + 2] = c;
    cache[at + 3] = result;
  }

  /** Counts one step. May throw `LimitReached` or `ABANDON`; the tables stay valid either way. */
  step(): void {
    if (--this.stepsToCharge === 0) {
      this.stepsToCharge = STEPS_PER_CHARGE;
      this.charge(STEPS_PER_CHARGE);
    }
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

  growStack(which: number): Int32Array {
    this.stacks[which] = this.meter.grown(this.stacks[which], this.stacks[which].length * 2);
    return this.stacks[which];
  }

  /** A safe point: the caller holds no edge that the root sources do not report. */
  collectIfDue(): void {
    if (this.size >= this.collectAt) this.collect();
  }

  collect(): void {
    const nodes = this.nodes;
    const pending: Edge[] = [];
    const keep = (root: Edge): void => {
      for (let edge: Edge | undefined = root; edge !== undefined; edge = pending.pop()) {
        for (let at = edge & ~1; at !== 0 && (nodes[at] & MARK) === 0; at = nodes[at + 1]) {
          nodes[at] |= MARK;
          this.meter.tick();
          pending.push(nodes[at + 2]);
        }
      }
    };
    for (const source of this.rootSources) source(keep);
    this.peakBeforeCollection = this.peakSize;
    this.sweep();
    this.cache.fill(0);
    this.collections++;
    this.collectAt = this.nextCollection();
  }

  private nextCollection(): number {
    if (this.alwaysCollect) return 0;
    const affordable = Math.min(LEAST_NODES_TO_COLLECT, this.meter.maxBytes / 128);
    // Seven eighths, so that the operation which crosses the line seldom doubles the table.
    return Math.max(2 * this.size, (Math.max(affordable, this.nodes.length / 4) * 7) / 8);
  }

  private sweep(): void {
    const nodes = this.nodes;
    this.buckets.fill(0);
    this.firstFree = 0;
    this.size = 0;
    for (let at = this.frontier - 4; at > 0; at -= 4) {
      if (at % STRETCH === 0) this.meter.checkClock();
      if (nodes[at] & MARK) {
        nodes[at] ^= MARK;
        this.link(at);
        this.size++;
      } else {
        nodes[at + 3] = this.firstFree;
        this.firstFree = at;
      }
    }
  }

  private link(at: number): void {
    const nodes = this.nodes;
    const bucket = hash(nodes[at], nodes[at + 1], nodes[at + 2]) >>> this.bucketShift;
    nodes[at + 3] = this.buckets[bucket];
    this.buckets[bucket] = at;
  }

  private growAndRetry(level: Level, low: Edge, high: Edge): Edge {
    const capacity = this.nodes.length / 4;
    const before = this.meter.work;
    this.resize(capacity * (capacity < LEAST_NODES_TO_DOUBLE ? 4 : 2));
    // The operation that happens to fill the table is not to blame for it.
    this.abandonAt += this.meter.work - before;
    return this.node(level, low, high);
  }

  private bytes(): number {
    return this.nodes.byteLength + this.buckets.byteLength + this.cache.byteLength;
  }

  /** Only ever called with an empty free list. A memory limit changes nothing; after a time limit the tables are of no use. */
  private resize(capacity: number): void {
    if (capacity > MAX_NODES) throw new LimitReached("memory");
    const entries = Math.min(capacity, MAX_CACHE_ENTRIES);
    this.meter.reserve(capacity * 20 + entries * 16 - this.bytes());
    const nodes = allocate(() => new Int32Array(capacity * 4));
    const buckets = allocate(() => new Int32Array(capacity));
    // A larger cache starts empty: carrying the entries over costs more than finding them again.
    if (entries * 4 > this.cache.length) this.cache = allocate(() => new Int32Array(entries * 4));
    for (let at = 0; at < this.nodes.length; at += STRETCH) {
      nodes.set(this.nodes.subarray(at, at + STRETCH), at);
      this.meter.tick(STRETCH);
    }
    nodes[0] = BOTTOM;
    this.nodes = nodes;
    this.buckets = buckets;
    this.bucketShift = Math.clz32(capacity) + 1;
    this.cacheShift = Math.clz32(entries) + 1;
    for (let at = 4; at < this.frontier; at += 4) {
      if (at % STRETCH === 0) this.meter.checkClock();
      this.link(at);
    }
  }
}

/** Multiplicative hashing: use the top bits. */
function hash(a: number, b: number, c: number): number {
  return (Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35)) | 0;
}
