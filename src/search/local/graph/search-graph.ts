import type { Meter } from "../../../common/meter.js";
import { type Items, NONE } from "./items.js";
import { BIT, CEILING, INTEGER, LINEAR, type Netlist, type Operation, PAIR, unitSum } from "./netlist.js";

/** An option finds its pairs through its label's members if it has at least this many, and a quarter of all possible. */
const LEAST_PAIRS_TO_INDEX = 8;

/**
 * A netlist in flat tables, for search. It has no state, so several searches can share it. The options come first,
 * item by item and in order of their labels; then the integers that move in steps; then the rest, inputs first.
 * A product of two options is no node, but an arc that counts only while its partner is taken.
 */
export class SearchGraph {
  readonly optionCount: number;
  readonly leafCount: number;
  readonly size: number;
  /** By node of the netlist. */
  readonly renumbered: Int32Array;
  readonly constraints: readonly number[];

  /** By item; one more entry gives the end. */
  readonly firstOptions: Int32Array;
  /** By option. The rank is its place among those of its label. */
  readonly items: Int32Array;
  readonly labels: Int32Array;
  readonly ranks: Int32Array;
  /** By label. Its options are those in `optionsByLabel` from its start up to the next label's. */
  readonly minLoads: readonly number[];
  readonly maxLoads: readonly number[];
  readonly labelStarts: Int32Array;
  readonly optionsByLabel: Int32Array;

  /** By node. */
  readonly kinds: Uint8Array;
  readonly depths: Int32Array;
  readonly constants: Float64Array;
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  readonly mins: Float64Array;
  readonly maxes: Float64Array;
  readonly operations: Map<number, Operation> = new Map();

  /** The arcs into each node, from `inputStarts[node]` on. */
  readonly inputStarts: Int32Array;
  readonly inputs: Int32Array;
  readonly inputPartners: Int32Array;
  readonly inputWeights: Float64Array;
  /** The arcs out of each node: the plain ones from `outputStarts[2 * node]`, and then those with a partner. */
  readonly outputStarts: Int32Array;
  readonly outputs: Int32Array;
  readonly outputPartners: Int32Array;
  readonly outputWeights: Float64Array;
  /** By option: where `pairIndex` has the first of its arcs for each rank of a partner, or `NONE`. */
  readonly pairRows: Int32Array;
  readonly pairIndex: Int32Array;

  constructor(
    netlist: Netlist,
    structure: Items,
    sinks: Iterable<number>,
    private readonly meter: Meter,
  ) {
    const { kinds, starts, ends } = netlist;
    const order = netlist.inOrder([...netlist.constraints, ...sinks]);
    unpairOperands(netlist, order);
    const options = structure.options.flatMap((own) =>
      own.toSorted((a, b) => structure.labelOf[a] - structure.labelOf[b]),
    );
    const inner = netlist.inOrder([...netlist.constraints, ...sinks]);
    const integers = inner.filter((node) => kinds[node] === INTEGER);
    const nodes = [...options, ...integers, ...inner.filter((node) => kinds[node] < PAIR)];
    this.optionCount = options.length;
    this.leafCount = options.length + integers.length;
    this.size = nodes.length;
    this.renumbered = this.ints(netlist.size);
    for (const [at, node] of nodes.entries()) this.renumbered[node] = at;
    this.constraints = Array.from(netlist.constraints, (node) => this.renumbered[node]);

    const gather = <T extends Int32Array | Float64Array>(table: T, source: readonly number[]): T => {
      for (let at = 0; at < table.length; at++) table[at] = source[nodes[at]];
      return table;
    };
    this.items = gather(this.ints(options.length), structure.itemOf);
    this.labels = gather(this.ints(options.length), structure.labelOf);
    this.firstOptions = startsOf(this.items, structure.options.length);
    this.minLoads = structure.minLoads;
    this.maxLoads = structure.maxLoads;
    this.labelStarts = startsOf(this.labels, structure.minLoads.length);
    this.ranks = this.ints(options.length);
    this.optionsByLabel = this.ints(options.length);
    const counts = this.ints(structure.minLoads.length);
    for (let option = 0; option < options.length; option++) {
      this.ranks[option] = counts[this.labels[option]]++;
      this.optionsByLabel[this.labelStarts[this.labels[option]] + this.ranks[option]] = option;
    }

    this.kinds = Uint8Array.from(gather(this.ints(this.size), kinds));
    [this.constants, this.lows, this.highs, this.mins, this.maxes] = [
      netlist.constants,
      netlist.lows,
      netlist.highs,
      netlist.mins,
      netlist.maxes,
    ].map((source) => gather(this.floats(this.size), source));
    for (const [node, operation] of netlist.operations)
      if (nodes[this.renumbered[node]] === node) this.operations.set(this.renumbered[node], operation);

    const arcCount = nodes.reduce((count, node) => count + ends[node] - starts[node], 0);
    this.depths = this.ints(this.size);
    this.inputStarts = this.ints(this.size + 1);
    this.inputs = this.ints(arcCount);
    this.inputPartners = this.ints(arcCount).fill(NONE);
    this.inputWeights = this.floats(arcCount);
    for (const [node, origin] of nodes.entries()) this.copyInputs(netlist, origin, node);

    this.outputStarts = this.ints(2 * this.size + 1);
    this.forEachArc((source, partner) => this.outputStarts[2 * source + Number(partner !== NONE)]++);
    for (let at = 1; at < this.outputStarts.length; at++) this.outputStarts[at] += this.outputStarts[at - 1];
    const outputCount = this.outputStarts[2 * this.size];
    this.outputs = this.ints(outputCount);
    this.outputPartners = this.ints(outputCount);
    this.outputWeights = this.floats(outputCount);
    this.forEachArc((source, partner, target, weight) => {
      const at = --this.outputStarts[2 * source + Number(partner !== NONE)];
      this.outputs[at] = target;
      this.outputPartners[at] = partner;
      this.outputWeights[at] = weight;
    });

    const index: number[] = [];
    this.pairRows = this.ints(options.length).map((_, option) => this.indexPairs(option, index));
    meter.hold(4 * index.length);
    this.pairIndex = Int32Array.from(index);
  }

  get itemCount(): number {
    return this.firstOptions.length - 1;
  }

  /** Whether each of these is a bit that moves by itself, and their label, if it has bounds, holds no others. */
  areAlone(options: readonly number[]): boolean {
    const { items, labels, firstOptions, labelStarts } = this;
    const label = labels[options[0]];
    const isAlone = (option: number): boolean =>
      option < this.optionCount &&
      labels[option] === label &&
      firstOptions[items[option] + 1] - firstOptions[items[option]] === 2;
    const other = (option: number): number => 2 * firstOptions[items[option]] + 1 - option;
    const isFree = (option: number): boolean =>
      this.minLoads[labels[option]] === 0 && this.maxLoads[labels[option]] === Infinity;
    return (
      options.every((option) => isAlone(option) && isFree(other(option))) &&
      labelStarts[label + 1] - labelStarts[label] === options.length
    );
  }

  /** The item's option with this label, or `NONE`. */
  optionWith(item: number, label: number): number {
    const { labels, firstOptions } = this;
    let from = firstOptions[item];
    let to = firstOptions[item + 1];
    const guess = from + label - labels[from];
    if (guess >= from && guess < to && labels[guess] === label) return guess;
    while (from < to) {
      const middle = (from + to) >> 1;
      if (labels[middle] === label) return middle;
      if (labels[middle] < label) from = middle + 1;
      else to = middle;
    }
    return NONE;
  }

  private copyInputs({ kinds, starts, ends, inputs, weights }: Netlist, origin: number, node: number): void {
    let arc = this.inputStarts[node];
    for (let at = starts[origin]; at < ends[origin]; at++, arc++) {
      const input = inputs[at];
      const isPair = kinds[input] === PAIR;
      this.inputs[arc] = this.renumbered[isPair ? inputs[starts[input]] : input];
      if (isPair) this.inputPartners[arc] = this.renumbered[inputs[starts[input] + 1]];
      this.inputWeights[arc] = weights[at];
      this.depths[node] = Math.max(this.depths[node], this.depths[this.inputs[arc]] + 1);
    }
    this.inputStarts[node + 1] = arc;
    this.meter.spend(2 + arc - this.inputStarts[node]);
  }

  private forEachArc(visit: (source: number, partner: number, target: number, weight: number) => void): void {
    const { inputStarts, inputs, inputPartners, inputWeights } = this;
    for (let node = this.leafCount; node < this.size; node++) {
      this.meter.spend(1 + inputStarts[node + 1] - inputStarts[node]);
      for (let arc = inputStarts[node]; arc < inputStarts[node + 1]; arc++) {
        visit(inputs[arc], inputPartners[arc], node, inputWeights[arc]);
        if (inputPartners[arc] !== NONE) visit(inputPartners[arc], inputs[arc], node, inputWeights[arc]);
      }
    }
  }

  /** Sorts an option's pairs by partner, and appends where each partner's start. Returns the row, or `NONE`. */
  private indexPairs(option: number, index: number[]): number {
    const { outputs, outputPartners, outputWeights, labels, ranks, labelStarts } = this;
    const [start, end] = [this.outputStarts[2 * option + 1], this.outputStarts[2 * option + 2]];
    const width = labelStarts[labels[option] + 1] - labelStarts[labels[option]];
    if (end - start < Math.max(LEAST_PAIRS_TO_INDEX, width / 4)) return NONE;
    if (outputPartners.subarray(start, end).some((partner) => labels[partner] !== labels[option]))
      return NONE;
    this.meter.spend(4 * width);
    const arcs = Array.from({ length: end - start }, (_, at) => [
      outputPartners[start + at],
      outputs[start + at],
      outputWeights[start + at],
    ]);
    for (const [at, arc] of arcs.sort((a, b) => a[0] - b[0]).entries())
      [outputPartners[start + at], outputs[start + at], outputWeights[start + at]] = arc;
    const row = index.length;
    for (let rank = 0, at = start; rank <= width; rank++) {
      while (at < end && ranks[outputPartners[at]] < rank) at++;
      index.push(at);
    }
    return row;
  }

  private ints(length: number): Int32Array {
    return this.meter.grown(new Int32Array(0), length);
  }

  private floats(length: number): Float64Array {
    return this.meter.grown(new Float64Array(0), length);
  }
}

/** Only a sum can read a product of options, so any other reader gets a sum in between. */
function unpairOperands(netlist: Netlist, nodes: Int32Array): void {
  const { kinds, starts, ends, inputs } = netlist;
  for (const node of nodes) {
    for (let at = starts[node]; at < ends[node] && kinds[node] > CEILING && kinds[node] < BIT; at++)
      if (kinds[inputs[at]] === PAIR) inputs[at] = netlist.add(LINEAR, unitSum([inputs[at]]));
  }
}

/** Where each group would start if the entries were sorted by it. One more entry gives the end. */
function startsOf(groups: Int32Array, count: number): Int32Array {
  const starts = new Int32Array(count + 1);
  for (const group of groups) starts[group + 1]++;
  for (let group = 1; group <= count; group++) starts[group] += starts[group - 1];
  return starts;
}
