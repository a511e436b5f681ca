// Rewrites a netlist so that a move touches fewer nodes. It relies on each item taking exactly one option.
import type { Items } from "./items.js";
import {
  BIT,
  CEILING,
  DISTANCE,
  emptySum,
  LINEAR,
  type Netlist,
  PAIR,
  type Sum,
  valueAt,
  WITHIN,
} from "./netlist.js";

/** A sum is copied into the sums that read it if that makes no more than this many extra arcs. */
const MAX_EXTRA_ARCS = 64;
/** A test of a listed integer becomes a sum of up to this many of its options. */
const MAX_OPTIONS_IN_TEST = 8;

/** `outputs` keep their nodes. */
export function simplify(netlist: Netlist, items: Items, outputs: ReadonlySet<number>): void {
  new Simplifier(netlist, items, outputs).run();
}

class Simplifier {
  private readonly readers: Int32Array;
  /** By node: its place in the sum in hand, from 1. */
  private readonly places: Int32Array;

  constructor(
    private readonly netlist: Netlist,
    private readonly items: Items,
    private readonly outputs: ReadonlySet<number>,
  ) {
    this.readers = new Int32Array(netlist.size);
    this.places = new Int32Array(netlist.size);
  }

  run(): void {
    const { netlist, readers } = this;
    const { kinds, starts, ends, inputs, lows, highs } = netlist;
    const order = netlist.inOrder([...netlist.constraints, ...this.outputs]);
    for (const node of order) for (let at = starts[node]; at < ends[node]; at++) readers[inputs[at]]++;
    for (const node of order) {
      if (kinds[node] > CEILING || this.items.listed.has(node)) continue;
      if (this.isPlainPair(node)) {
        kinds[node] = PAIR;
        continue;
      }
      const sum = this.expanded(node);

      const isFunction = kinds[node] !== LINEAR && kinds[node] !== DISTANCE;
      const resultOf = (total: number): number => valueAt(kinds[node], total, lows[node], highs[node]);
      const linear = isFunction
        ? (this.overListed(sum, resultOf) ?? this.overExclusive(sum, resultOf))
        : undefined;
      if (linear) netlist.redefine(node, LINEAR, linear);
      else if (kinds[node] === WITHIN && this.isPair(sum, resultOf) && !this.outputs.has(node))
        this.rewrite(node, PAIR, sum);
      else this.rewrite(node, kinds[node], sum);
    }
  }

  /** "Both", of the options of two items. A large model is mostly these, so they skip the general rules. */
  private isPlainPair(node: number): boolean {
    const { kinds, starts, ends, inputs, weights, constants, lows, highs } = this.netlist;
    const at = starts[node];
    if (kinds[node] !== WITHIN || ends[node] !== at + 2 || this.outputs.has(node)) return false;
    const isBoth = constants[node] === 0 && lows[node] === 2 && highs[node] >= 2;
    const isOption = (arc: number): boolean => weights[arc] === 1 && kinds[inputs[arc]] === BIT;
    const { itemOf } = this.items;
    this.netlist.meter.spend(6);
    return isBoth && isOption(at) && isOption(at + 1) && itemOf[inputs[at]] !== itemOf[inputs[at + 1]];
  }

  private rewrite(node: number, kind: number, sum: Sum): void {
    const { netlist } = this;
    const start = netlist.starts[node];
    const isSame = (input: number, at: number): boolean =>
      input === netlist.inputs[start + at] && sum.weights[at] === netlist.weights[start + at];
    if (
      sum.inputs.length === netlist.ends[node] - start &&
      sum.constant === netlist.constants[node] &&
      sum.inputs.every(isSame)
    )
      netlist.kinds[node] = kind;
    else netlist.redefine(node, kind, sum, netlist.lows[node], netlist.highs[node]);
  }

  /** Its sum, with the sums among its inputs multiplied out. */
  private expanded(node: number): Sum {
    const { netlist, places } = this;
    const { starts, ends, inputs, weights, constants } = netlist;
    const sum = emptySum(constants[node]);
    const add = (input: number, weight: number): void => {
      if (places[input] === 0) {
        places[input] = sum.inputs.push(input);
        sum.weights.push(weight);
      } else sum.weights[places[input] - 1] += weight;
    };
    for (let at = starts[node]; at < ends[node]; at++) {
      const input = inputs[at];
      if (!this.isCopied(input)) add(input, weights[at]);
      else {
        sum.constant += weights[at] * constants[input];
        for (let inner = starts[input]; inner < ends[input]; inner++)
          add(inputs[inner], weights[at] * weights[inner]);
      }
    }
    for (const input of sum.inputs) places[input] = 0;
    netlist.meter.spend(4 + sum.inputs.length);
    return sum.weights.includes(0) ? withoutZeros(sum) : sum;
  }

  private isCopied(node: number): boolean {
    const { kinds, starts, ends } = this.netlist;
    if (kinds[node] !== LINEAR || this.items.listed.has(node)) return false;
    const length = ends[node] - starts[node];
    return length <= 1 || (length * (this.readers[node] - 1) <= MAX_EXTRA_ARCS && !this.outputs.has(node));
  }

  private overListed(
    { constant, inputs, weights }: Sum,
    resultOf: (total: number) => number,
  ): Sum | undefined {
    if (inputs.length !== 1 || !this.items.listed.has(inputs[0])) return undefined;
    const options = this.netlist.sumOf(inputs[0]);
    const results = options.weights.map((value) => resultOf(constant + weights[0] * value));
    const sums = [0, 1].map((usual) =>
      withoutZeros({ ...options, constant: usual, weights: results.map((result) => result - usual) }),
    );
    const shortest = sums[Number(sums[1].inputs.length < sums[0].inputs.length)];
    return shortest.inputs.length <= MAX_OPTIONS_IN_TEST ? shortest : undefined;
  }

  /** If each input needs another option of one item, at most one is true, and any function of their sum is linear. */
  private overExclusive(
    { constant, inputs, weights }: Sum,
    resultOf: (total: number) => number,
  ): Sum | undefined {
    const { itemOf } = this.items;
    const excludesAll = (item: number): boolean => {
      const taken = new Set<number>();
      return inputs.every((input) => {
        const bit = this.bitsOf(input).find((own) => itemOf[own] === item);
        return bit !== undefined && taken.size < taken.add(bit).size;
      });
    };
    const [first, second] = inputs.slice(0, 2).map((input) => this.bitsOf(input).map((bit) => itemOf[bit]));
    if (inputs.length > 0 && !first.some((item) => (second ?? first).includes(item) && excludesAll(item)))
      return undefined;
    const usual = resultOf(constant);
    return withoutZeros({
      constant: usual,
      inputs,
      weights: weights.map((weight) => resultOf(constant + weight) - usual),
    });
  }

  /** The options whose product it is, if any. */
  private bitsOf(node: number): number[] {
    const { kinds, inputs, starts } = this.netlist;
    if (kinds[node] === PAIR) return [inputs[starts[node]], inputs[starts[node] + 1]];
    return kinds[node] === BIT ? [node] : [];
  }

  private isPair({ constant, inputs, weights }: Sum, resultOf: (total: number) => number): boolean {
    if (inputs.length !== 2 || inputs.some((input) => this.netlist.kinds[input] !== BIT)) return false;
    const [a, b] = weights;
    return (
      resultOf(constant) + resultOf(constant + a) + resultOf(constant + b) === 0 &&
      resultOf(constant + a + b) === 1
    );
  }
}

function withoutZeros({ constant, inputs, weights }: Sum): Sum {
  return {
    constant,
    inputs: inputs.filter((_, at) => weights[at] !== 0),
    weights: weights.filter((weight) => weight !== 0),
  };
}
