// Linear inequalities that every solution of a netlist meets, with a column for each node that is no plain sum.
import { remember } from "../../common/lists.js";
import { BYTES } from "../../common/meter.js";
import {
  ABSOLUTE,
  BIT,
  CLAMP,
  DISTANCE,
  emptySum,
  LINEAR,
  MAXIMUM,
  MINIMUM,
  type Netlist,
  PAIR,
  type Sum,
  unitSum,
  WITHIN,
} from "../local/graph/netlist.js";

/** low ≤ the sum ≤ high, over columns. */
export interface Row {
  readonly columns: readonly number[];
  readonly weights: readonly number[];
  readonly low: number;
  readonly high: number;
}

/** The ways in which a node is pushed, by the objective or a constraint. It needs inequalities only against those. */
const DOWN = 1;
const UP = 2;

export class Linearisation {
  readonly rows: Row[] = [];
  /** By column: its node. */
  readonly nodes: number[] = [];
  readonly objective: Sum;
  private readonly columns: Map<number, number> = new Map();
  private readonly pushes: Uint8Array;

  constructor(
    private readonly netlist: Netlist,
    objective: number,
  ) {
    const { lows, highs, kinds } = netlist;
    this.pushes = new Uint8Array(netlist.size);
    this.objective = this.expand(unitSum([objective]), DOWN);
    for (const node of netlist.inOrder([objective, ...netlist.constraints]).reverse()) {
      if (kinds[node] === DISTANCE) this.require(netlist.sumOf(node), lows[node], highs[node]);
      else if (this.pushes[node] !== 0 && kinds[node] < BIT) this.define(node, this.pushes[node]);
    }
  }

  columnOf(node: number): number {
    return remember(this.columns, node, () => this.nodes.push(node) - 1);
  }

  require(sum: Sum, low: number, high: number): void {
    const pushes = (low > -Infinity ? UP : 0) | (high < Infinity ? DOWN : 0);
    const { constant, inputs, weights } = this.expand(sum, pushes);
    this.netlist.meter.hold(BYTES.map + 2 * BYTES.item * inputs.length);
    this.rows.push({ columns: inputs, weights, low: low - constant, high: high - constant });
  }

  private define(node: number, pushes: number): void {
    const { netlist } = this;
    const kind = netlist.kinds[node];
    const sum = netlist.sumOf(node);
    const [low, high] = [netlist.lows[node], netlist.highs[node]];
    const { min, max } = netlist.rangeOf(sum);
    const atLeast = (part: Sum): void => this.require(plus(part, node, -1), -Infinity, 0);
    const atMost = (part: Sum): void => this.require(plus(part, node, -1), 0, Infinity);
    if (kind === PAIR) this.defineTest(node, unitSum(sum.inputs), 2, Infinity, pushes);
    else if (kind === WITHIN) this.defineTest(node, sum, low, high, pushes);
    else if (kind === MAXIMUM && pushes & DOWN) for (const input of sum.inputs) atLeast(unitSum([input]));
    else if (kind === MINIMUM && pushes & UP) for (const input of sum.inputs) atMost(unitSum([input]));
    else if (kind === ABSOLUTE && pushes & DOWN) for (const part of [sum, negated(sum)]) atLeast(part);
    else if (kind === CLAMP) {
      if (pushes & DOWN && max <= high) atLeast(sum);
      if (pushes & UP && min >= low) atMost(sum);
    }
  }

  /** The node is 1 exactly if low ≤ sum ≤ high. */
  private defineTest(node: number, sum: Sum, low: number, high: number, pushes: number): void {
    const { min, max } = this.netlist.rangeOf(sum);
    if (pushes & UP && low > min) this.imply(node, 1, sum, low);
    if (pushes & UP && high < max) this.imply(node, 1, negated(sum), -high);
    if (pushes & DOWN && low <= min && high < max) this.imply(node, 0, sum, high + 1);
    if (pushes & DOWN && high >= max && low > min) this.imply(node, 0, negated(sum), 1 - low);
  }

  /** If the node has this value, then the sum is at least `least`. */
  private imply(node: number, value: number, sum: Sum, least: number): void {
    const { mins, maxes } = this.netlist;
    const { min, max } = this.netlist.rangeOf(sum);
    const addRow = (part: Sum, from: number, to: number): void =>
      this.require(plus(part, node, (value === 1 ? -1 : 1) * (to - from)), value === 1 ? from : to, Infinity);
    // One row for each input that must be at its best is far tighter than one for their sum.
    const isNeeded = sum.weights.map((weight) => max - Math.abs(weight) < least);
    for (const [at, input] of sum.inputs.entries()) {
      if (!isNeeded[at]) continue;
      const sign = Math.sign(sum.weights[at]);
      const [from, to] = sign > 0 ? [mins[input], maxes[input]] : [-maxes[input], -mins[input]];
      addRow({ constant: 0, inputs: [input], weights: [sign] }, from, to);
    }
    if (isNeeded.includes(false) || least > max) addRow(sum, min, least);
  }

  /** Over columns, with the plain sums multiplied out. */
  private expand(sum: Sum, pushes: number): Sum {
    const { netlist } = this;
    const weights = new Map<number, number>();
    const expanded = emptySum();
    for (const pending: [Sum, number][] = [[sum, 1]]; pending.length > 0; ) {
      const [part, scale] = pending.pop() as [Sum, number];
      expanded.constant += scale * part.constant;
      netlist.meter.spend(8 + 3 * part.inputs.length);
      for (const [at, input] of part.inputs.entries()) {
        const weight = scale * part.weights[at];
        if (netlist.kinds[input] === LINEAR) pending.push([netlist.sumOf(input), weight]);
        else weights.set(input, (weights.get(input) ?? 0) + weight);
      }
    }
    for (const [node, weight] of weights) {
      if (weight === 0) continue;
      this.pushes[node] |= weight > 0 || pushes === (UP | DOWN) ? pushes : pushes ^ (UP | DOWN);
      expanded.inputs.push(this.columnOf(node));
      expanded.weights.push(weight);
    }
    return expanded;
  }
}

function plus({ constant, inputs, weights }: Sum, node: number, weight: number): Sum {
  return { constant, inputs: [...inputs, node], weights: [...weights, weight] };
}

function negated({ constant, inputs, weights }: Sum): Sum {
  return { constant: -constant, inputs, weights: weights.map((weight) => -weight) };
}
