import { indices, remember } from "../common/lists.js";
import { allocate, BYTES, type Meter } from "../common/meter.js";
import { type Edge, type Level, TRUE } from "./edge.js";
import type { Kernel } from "./kernel.js";

/** A variable turns back once the diagrams are this much larger than at its best place. */
const MAX_GROWTH = 1.2;
/** One pass takes quadratic time in the variables, so it ends after this many exchanges. */
const MAX_SWAPS = 2_000_000;

// A node's fields. Its row is the level that its variable had at the start.
const ROW = 0;
const LOW = 1;
const HIGH = 2;
const PARENTS = 3;
const FIELDS = 4;

export interface Reordering {
  /** The same functions in the new order. */
  readonly roots: readonly Edge[];
  /** The new level for each that the diagrams test. The others stay. */
  readonly moves: ReadonlyMap<Level, Level>;
}

/**
 * Moves each variable in turn to where the diagrams are smallest (Rudell, 1993). It works on a copy without negated
 * edges, so the kernel's nodes never change, and running out of memory loses nothing.
 */
export function sift(kernel: Kernel, roots: readonly Edge[]): Reordering {
  return kernel.meter.temporarily(() => {
    const table = new SiftingTable(kernel.meter);
    const copies = table.copy(kernel, roots);
    for (let before = Infinity; table.size * MAX_GROWTH < before; table.siftAll()) before = table.size;
    return table.rebuild(kernel, copies);
  });
}

class SiftingTable {
  size = 0;
  private nodes: Int32Array = new Int32Array(64 * FIELDS);
  private end: number = 2 * FIELDS;
  private readonly free: number[] = [];
  private readonly rows: Map<Level, number[]> = new Map();
  /** The rows from the top down. */
  private order: Level[] = [];
  /** The unique table of one row, for the length of one exchange. */
  private slots: Int32Array = new Int32Array(0);
  private mask = 0;
  private swaps = 0;

  constructor(private readonly meter: Meter) {
    this.nodes[ROW] = this.nodes[FIELDS + ROW] = -1;
  }

  copy(kernel: Kernel, roots: readonly Edge[]): number[] {
    const copies = new Map<Edge, number>([0, 1].map((constant) => [constant, constant * FIELDS]));
    const edges = new Set(roots);
    for (const edge of edges) {
      this.meter.borrow(2 * BYTES.entry);
      if (edge > TRUE) edges.add(kernel.low(edge)).add(kernel.high(edge));
    }
    const copyOf = (edge: Edge): number => copies.get(edge) as number;
    const inner = [...edges].filter((edge) => edge > TRUE);
    for (const edge of inner.sort((a, b) => kernel.level(b) - kernel.level(a))) {
      const row = kernel.level(edge);
      copies.set(edge, this.add(row, copyOf(kernel.low(edge)), copyOf(kernel.high(edge))));
      remember(this.rows, row, () => []).push(copyOf(edge));
    }
    this.order = [...this.rows.keys()].reverse();
    for (const root of roots) this.nodes[copyOf(root) + PARENTS]++;
    return roots.map(copyOf);
  }

  siftAll(): void {
    const { order } = this;
    for (const row of order.toSorted((a, b) => this.nodesIn(b).length - this.nodesIn(a).length)) {
      if (this.swaps > MAX_SWAPS) return;
      let place = order.indexOf(row);
      let [best, bestSize] = [place, this.size];
      const step = (towards: number): void => this.swap(towards > place ? place++ : --place);
      const last = order.length - 1;
      for (const end of 2 * place < last ? [0, last] : [last, 0]) {
        while (place !== best) step(best);
        while (place !== end && this.size <= MAX_GROWTH * bestSize) {
          step(end);
          if (this.size < bestSize) [best, bestSize] = [place, this.size];
        }
      }
      while (place !== best) step(best);
    }
  }

  rebuild(kernel: Kernel, roots: readonly number[]): Reordering {
    const { order, nodes } = this;
    const levels = order.toSorted((a, b) => a - b);
    // The count of parents has served, and makes room for the edge.
    const EDGE = PARENTS;
    for (const constant of [0, 1]) nodes[constant * FIELDS + EDGE] = constant;
    for (const place of indices(order.length).reverse())
      for (const node of this.nodesIn(order[place]))
        nodes[node + EDGE] = kernel.node(
          levels[place],
          nodes[nodes[node + LOW] + EDGE],
          nodes[nodes[node + HIGH] + EDGE],
        );
    return {
      roots: roots.map((root) => nodes[root + EDGE]),
      moves: new Map(order.map((row, place) => [row, levels[place]])),
    };
  }

  /** Exchanges the row at this place with the next. Every node that survives keeps its function. */
  private swap(place: number): void {
    const { order, rows } = this;
    const [upper, lower] = [order[place], order[place + 1]];
    const [kept, moved]: number[][] = [[], []];
    const isLower = (node: number): boolean => this.nodes[node + ROW] === lower;
    for (const node of this.nodesIn(upper))
      (isLower(this.nodes[node + LOW]) || isLower(this.nodes[node + HIGH]) ? moved : kept).push(node);
    [order[place], order[place + 1]] = [lower, upper];
    this.swaps++;
    if (moved.length === 0) return;

    this.clearSlots(kept.length + 2 * moved.length);
    for (const node of kept) this.slots[this.slotOf(this.nodes[node + LOW], this.nodes[node + HIGH])] = node;
    const cofactor = (node: number, side: number): number => (isLower(node) ? this.nodes[node + side] : node);
    for (const node of moved) {
      const [low, high] = [this.nodes[node + LOW], this.nodes[node + HIGH]];
      for (let side = LOW; side <= HIGH; side++) {
        const child = this.unique(upper, cofactor(low, side), cofactor(high, side), kept);
        this.nodes[child + PARENTS]++;
        this.nodes[node + side] = child;
      }
      this.nodes[node + ROW] = lower;
      this.nodes[low + PARENTS]--;
      this.nodes[high + PARENTS]--;
    }
    for (const node of this.nodesIn(lower)) {
      if (this.nodes[node + PARENTS] > 0) moved.push(node);
      else this.remove(node);
    }
    rows.set(upper, kept).set(lower, moved);
  }

  private nodesIn(row: Level): number[] {
    return this.rows.get(row) as number[];
  }

  private clearSlots(count: number): void {
    this.mask = (4 << (31 - Math.clz32(count))) - 1;
    if (this.slots.length <= this.mask) this.slots = this.grown(this.slots, this.mask + 1);
    this.slots.fill(0, 0, this.mask + 1);
  }

  private slotOf(low: number, high: number): number {
    const { slots, nodes, mask } = this;
    const hash = Math.imul(Math.imul(low, 0x85ebca6b) + high, 0x9e3779b1);
    let slot = (hash ^ (hash >>> 15)) & mask;
    while (slots[slot] !== 0 && (nodes[slots[slot] + LOW] !== low || nodes[slots[slot] + HIGH] !== high))
      slot = (slot + 1) & mask;
    return slot;
  }

  private unique(row: Level, low: number, high: number, members: number[]): number {
    if (low === high) return low;
    const slot = this.slotOf(low, high);
    if (this.slots[slot] === 0) {
      this.slots[slot] = this.add(row, low, high);
      members.push(this.slots[slot]);
    }
    return this.slots[slot];
  }

  private add(row: Level, low: number, high: number): number {
    if (this.end === this.nodes.length) this.nodes = this.grown(this.nodes, 2 * this.end);
    const { nodes } = this;
    const node = this.free.pop() ?? this.end;
    this.end = Math.max(this.end, node + FIELDS);
    nodes[node + ROW] = row;
    nodes[node + LOW] = low;
    nodes[node + HIGH] = high;
    nodes[low + PARENTS]++;
    nodes[high + PARENTS]++;
    this.size++;
    return node;
  }

  /** Its children live on under the nodes that took its place. */
  private remove(node: number): void {
    const { nodes } = this;
    nodes[nodes[node + LOW] + PARENTS]--;
    nodes[nodes[node + HIGH] + PARENTS]--;
    this.free.push(node);
    this.size--;
  }

  private grown(table: Int32Array, length: number): Int32Array {
    this.meter.borrow(4 * (length - table.length));
    const longer = allocate(() => new Int32Array(length));
    longer.set(table);
    return longer;
  }
}
