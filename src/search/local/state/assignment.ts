import type { Meter } from "../../../common/meter.js";
import { NONE } from "../graph/items.js";
import { CEILING, DISTANCE, ELEMENT, FUNCTION, MAXIMUM, type Operation, valueAt } from "../graph/netlist.js";
import type { SearchGraph } from "../graph/search-graph.js";

/** Six numbers for each node, side by side because a move reads them together. */
const VALUE = 0;
const SUM = 1;
/** What its inputs have added since it was last worked out. */
const PENDING = 2;
const LOW = 3;
const HIGH = 4;
const PRICE = 5;
const FIELDS = 6;
/** In place of the next node in a queue. */
const IDLE = -2;

/**
 * A value for every node of a graph, kept up to date as the leaves change. Changes are tried with `choose` or
 * `setInteger` and then `settle`, and either committed or undone. At first no item has an option.
 */
export class Assignment {
  /** Over all nodes: the change in value since the last commit, times the price. */
  change = 0;
  /** The constraints that are not met, as of the last commit. */
  readonly broken: number[] = [];
  /** By item: its option. */
  readonly chosen: Int32Array;
  /** By label: how many of its options are taken. They stand first in its stretch of `members`. */
  readonly loads: Int32Array;
  readonly members: Int32Array;
  /** The leaves changed since the last commit, each with what undoes it: an item and its option, or the complement of an integer and its value. */
  readonly changes: number[] = [];
  changeCount = 0;

  private readonly nodes: Float64Array;
  /** By option, its place in `members`. By constraint, its place in `broken`, or `NONE`. */
  private readonly places: Int32Array;
  /** The nodes to work out again, as a linked list for each depth. */
  private readonly queues: Int32Array;
  private readonly nexts: Int32Array;
  private shallowest = 0;
  private queued = 0;
  /** Three numbers for each node that changed: the node, and its value and sum before. */
  private log: Float64Array = new Float64Array(3 * 256);
  private logSize = 0;
  private arcs = 0;
  private readonly operands: number[] = [];

  constructor(
    readonly graph: SearchGraph,
    private readonly meter: Meter,
  ) {
    const ints = (length: number): Int32Array => meter.grown(new Int32Array(0), length);
    const { size, inputStarts, inputs, inputWeights } = graph;
    this.nodes = meter.grown(new Float64Array(0), FIELDS * size);
    this.chosen = ints(graph.itemCount).fill(NONE);
    this.loads = ints(graph.minLoads.length);
    this.members = ints(graph.optionCount);
    this.places = ints(size).fill(NONE);
    this.nexts = ints(size).fill(IDLE);
    this.queues = ints(graph.depths.reduce((a, b) => Math.max(a, b), 0) + 1).fill(NONE);
    const { nodes } = this;
    for (let node = graph.optionCount; node < size; node++) {
      const at = FIELDS * node;
      nodes[at + LOW] = graph.lows[node];
      nodes[at + HIGH] = graph.highs[node];
      nodes[at + SUM] = graph.constants[node];
      for (let arc = inputStarts[node]; arc < inputStarts[node + 1]; arc++)
        nodes[at + SUM] += inputWeights[arc] * this.valueOf(inputs[arc]);
      meter.spend(1 + ((inputStarts[node + 1] - inputStarts[node]) >> 2));
      if (node < graph.leafCount)
        nodes[at + VALUE] = Math.max(graph.mins[node], Math.min(graph.maxes[node], 0));
      else nodes[at + VALUE] = this.workOut(node);
    }
    for (const constraint of graph.constraints) this.list(constraint);
  }

  valueOf(node: number): number {
    return this.nodes[FIELDS * node + VALUE];
  }

  sumOf(node: number): number {
    return this.nodes[FIELDS * node + SUM];
  }

  lowOf(node: number): number {
    return this.nodes[FIELDS * node + LOW];
  }

  highOf(node: number): number {
    return this.nodes[FIELDS * node + HIGH];
  }

  priceOf(node: number): number {
    return this.nodes[FIELDS * node + PRICE];
  }

  setPrice(node: number, price: number): void {
    this.nodes[FIELDS * node + PRICE] = price;
  }

  /** How many constraints are broken, apart from this one. */
  violations(ignored: number): number {
    return this.broken.length - Number(this.places[ignored] !== NONE);
  }

  /** For a constraint that nothing reads, with no change under way. */
  setHigh(constraint: number, high: number): void {
    this.nodes[FIELDS * constraint + HIGH] = high;
    this.nodes[FIELDS * constraint + VALUE] = this.workOut(constraint);
    this.list(constraint);
  }

  /** The option may be `NONE`. */
  choose(item: number, option: number): void {
    const before = this.chosen[item];
    this.changes[this.changeCount++] = item;
    this.changes[this.changeCount++] = before;
    if (before !== NONE) {
      this.leave(before);
      this.send(before, -1);
    }
    if (option !== NONE) {
      this.send(option, 1);
      this.enter(option);
    }
    this.chosen[item] = option;
  }

  setInteger(node: number, value: number): void {
    const before = this.valueOf(node);
    this.changes[this.changeCount++] = ~node;
    this.changes[this.changeCount++] = before;
    this.nodes[FIELDS * node + VALUE] = value;
    this.sendPlain(node, value - before);
  }

  /** Works out all that the changes so far touch, inputs first. */
  settle(): void {
    const { nodes, queues, nexts } = this;
    const { kinds, depths, outputs, outputWeights, outputStarts } = this.graph;
    let { log, logSize, queued, change } = this;
    let steps = 0;
    for (let depth = this.shallowest; queued > 0; depth++) {
      let next = queues[depth];
      queues[depth] = NONE;
      for (steps++; next !== NONE; steps += 4) {
        const node = next;
        const at = FIELDS * node;
        const kind = kinds[node];
        next = nexts[node];
        nexts[node] = IDLE;
        queued--;
        if (nodes[at + PENDING] === 0 && kind <= CEILING) continue;
        if (logSize === log.length) log = this.log = this.meter.grown(log, 2 * logSize);
        const before = nodes[at + VALUE];
        const sum = nodes[at + SUM] + nodes[at + PENDING];
        log[logSize++] = node;
        log[logSize++] = before;
        log[logSize++] = nodes[at + SUM];
        nodes[at + SUM] = sum;
        nodes[at + PENDING] = 0;
        const value =
          kind <= CEILING ? valueAt(kind, sum, nodes[at + LOW], nodes[at + HIGH]) : this.workOut(node);
        const difference = value - before;
        if (difference === 0) continue;
        nodes[at + VALUE] = value;
        change += nodes[at + PRICE] * difference;
        // `sendPlain` again, with its state in locals: this is the hottest loop.
        for (let arc = outputStarts[2 * node], end = outputStarts[2 * node + 1]; arc < end; arc++, steps++) {
          const reader = outputs[arc];
          nodes[FIELDS * reader + PENDING] += difference * outputWeights[arc];
          if (nexts[reader] !== IDLE) continue;
          nexts[reader] = queues[depths[reader]];
          queues[depths[reader]] = reader;
          queued++;
        }
      }
    }
    this.logSize = logSize;
    this.queued = 0;
    this.change = change;
    this.meter.spend(2 + ((steps + this.arcs) >> 3));
    this.arcs = 0;
  }

  /** Where to come back to, with all settled. */
  mark(): Mark {
    return { changeCount: this.changeCount, logSize: this.logSize, change: this.change };
  }

  undo({ changeCount, logSize, change }: Mark = COMMITTED): void {
    const { nodes, log, changes } = this;
    for (let at = this.logSize - 3; at >= logSize; at -= 3) {
      const node = FIELDS * (log[at] | 0);
      nodes[node + VALUE] = log[at + 1];
      nodes[node + SUM] = log[at + 2];
    }
    for (let at = this.changeCount - 2; at >= changeCount; at -= 2) {
      const item = changes[at];
      const before = changes[at + 1];
      if (item < 0) nodes[FIELDS * ~item + VALUE] = before;
      else {
        if (this.chosen[item] !== NONE) this.leave(this.chosen[item]);
        if (before !== NONE) this.enter(before);
        this.chosen[item] = before;
      }
    }
    this.logSize = logSize;
    this.changeCount = changeCount;
    this.change = change;
  }

  commit(): void {
    const { log } = this;
    const { kinds } = this.graph;
    for (let at = 0; at < this.logSize; at += 3) if (kinds[log[at]] === DISTANCE) this.list(log[at]);
    this.logSize = this.changeCount = this.change = 0;
  }

  /** A constraint that the changes under way have made worse, or `NONE`. The search starts at a `fraction` of the way through them. */
  worsened(fraction: number): number {
    const { log, logSize } = this;
    const first = 3 * Math.floor((fraction * logSize) / 3);
    for (let step = 0; step < logSize; step += 3) {
      const at = (first + step) % logSize;
      if (
        this.graph.kinds[log[at]] === DISTANCE &&
        this.valueOf(log[at]) > log[at + 1] &&
        this.places[log[at]] === NONE
      )
        return log[at];
    }
    return NONE;
  }

  private enter(option: number): void {
    const label = this.graph.labels[option];
    const place = this.graph.labelStarts[label] + this.loads[label]++;
    this.members[place] = option;
    this.places[option] = place;
    this.nodes[FIELDS * option + VALUE] = 1;
  }

  private leave(option: number): void {
    const label = this.graph.labels[option];
    const last = this.members[this.graph.labelStarts[label] + --this.loads[label]];
    this.members[this.places[option]] = last;
    this.places[last] = this.places[option];
    this.nodes[FIELDS * option + VALUE] = 0;
  }

  /** While the option is not among its label's members. */
  private send(option: number, sign: number): void {
    const { graph, nodes } = this;
    const { outputs, outputWeights, outputStarts } = graph;
    this.sendPlain(option, sign);
    const row = graph.pairRows[option];
    if (row === NONE) {
      const end = outputStarts[2 * option + 2];
      for (let arc = outputStarts[2 * option + 1]; arc < end; arc++) {
        this.arcs++;
        if (nodes[FIELDS * graph.outputPartners[arc] + VALUE] !== 0)
          this.add(outputs[arc], sign * outputWeights[arc]);
      }
      return;
    }
    const { pairIndex, ranks } = graph;
    const start = graph.labelStarts[graph.labels[option]];
    const end = start + this.loads[graph.labels[option]];
    this.arcs += 2 * (end - start);
    for (let place = start; place < end; place++) {
      const cell = row + ranks[this.members[place]];
      for (let arc = pairIndex[cell]; arc < pairIndex[cell + 1]; arc++)
        this.add(outputs[arc], sign * outputWeights[arc]);
    }
  }

  private sendPlain(node: number, difference: number): void {
    const { outputs, outputWeights, outputStarts } = this.graph;
    const start = outputStarts[2 * node];
    const end = outputStarts[2 * node + 1];
    this.arcs += end - start;
    for (let arc = start; arc < end; arc++) this.add(outputs[arc], difference * outputWeights[arc]);
  }

  private add(node: number, difference: number): void {
    this.nodes[FIELDS * node + PENDING] += difference;
    if (this.nexts[node] !== IDLE) return;
    const depth = this.graph.depths[node];
    this.nexts[node] = this.queues[depth];
    this.queues[depth] = node;
    if (this.queued++ === 0 || depth < this.shallowest) this.shallowest = depth;
  }

  private workOut(node: number): number {
    const { nodes, graph } = this;
    const kind = graph.kinds[node];
    const at = FIELDS * node;
    if (kind <= CEILING) return valueAt(kind, nodes[at + SUM], nodes[at + LOW], nodes[at + HIGH]);
    const { inputs } = graph;
    const start = graph.inputStarts[node];
    const end = graph.inputStarts[node + 1];
    const first = start < end ? this.valueOf(inputs[start]) : 0;
    if (kind === ELEMENT)
      return first >= 0 && first < end - start - 1
        ? this.valueOf(inputs[start + 1 + first])
        : nodes[at + LOW];
    this.arcs += end - start;
    if (kind === FUNCTION) {
      this.operands.length = end - start;
      for (let arc = start; arc < end; arc++) this.operands[arc - start] = this.valueOf(inputs[arc]);
      return (graph.operations.get(node) as Operation)(this.operands);
    }
    let extreme = first;
    for (let arc = start + 1; arc < end; arc++) {
      const value = nodes[FIELDS * inputs[arc] + VALUE];
      extreme = kind === MAXIMUM ? Math.max(extreme, value) : Math.min(extreme, value);
    }
    return extreme;
  }

  private list(constraint: number): void {
    const { broken, places } = this;
    const place = places[constraint];
    if (this.valueOf(constraint) > 0) {
      if (place === NONE) places[constraint] = broken.push(constraint) - 1;
    } else if (place !== NONE) {
      const last = broken.pop() as number;
      places[constraint] = NONE;
      if (last === constraint) return;
      broken[place] = last;
      places[last] = place;
    }
  }
}

export interface Mark {
  readonly changeCount: number;
  readonly logSize: number;
  readonly change: number;
}

const COMMITTED: Mark = { changeCount: 0, logSize: 0, change: 0 };
