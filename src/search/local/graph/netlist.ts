import { BYTES, type Meter } from "../../../common/meter.js";
import type { Interval } from "../../../model/terms/terms.js";

// The kinds of node. Up to CEILING, a node's value is a function of the weighted sum of its inputs.
/** The sum itself. */
export const LINEAR = 0;
/** 1 if the sum is between `low` and `high`, and otherwise 0. */
export const WITHIN = 1;
/** How far the sum is from that range. Such a node is a constraint. */
export const DISTANCE = 2;
/** The nearest number in that range. */
export const CLAMP = 3;
export const ABSOLUTE = 4;
/** The sum over `low`, rounded up. */
export const CEILING = 5;
export const MAXIMUM = 6;
export const MINIMUM = 7;
/** The first input picks one of the others. */
export const ELEMENT = 8;
/** Any function of the inputs. */
export const FUNCTION = 9;
/** The product of two bits. */
export const PAIR = 10;
export const BIT = 11;
export const INTEGER = 12;

export type Operation = (operands: readonly number[]) => number;

/** A constant plus weighted nodes. */
export interface Sum {
  constant: number;
  readonly inputs: number[];
  readonly weights: number[];
}

/** Past this, adding up differences could round. */
const MAX_MAGNITUDE = 2 ** 50;

export function valueAt(kind: number, sum: number, low: number, high: number): number {
  if (kind === LINEAR) return sum;
  if (kind === WITHIN) return sum >= low && sum <= high ? 1 : 0;
  if (kind === DISTANCE) return sum < low ? low - sum : sum > high ? sum - high : 0;
  if (kind === CLAMP) return Math.max(low, Math.min(sum, high));
  return kind === ABSOLUTE ? Math.abs(sum) : Math.ceil(sum / low);
}

/** A model as a graph of expressions, while it is built and rewritten. Node 0 is the constant 0. */
export class Netlist {
  /** False once some number is too large for the search to keep exact. */
  isExact = true;
  /** By node. Its inputs are those from `starts[node]` up to `ends[node]`. */
  readonly kinds: number[] = [];
  readonly constants: number[] = [];
  readonly lows: number[] = [];
  readonly highs: number[] = [];
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  /** By node: the range of its values. */
  readonly mins: number[] = [];
  readonly maxes: number[] = [];
  readonly inputs: number[] = [];
  readonly weights: number[] = [];
  readonly operations: Map<number, Operation> = new Map();
  /** The nodes of kind `DISTANCE` that must be zero. */
  readonly constraints: Set<number> = new Set();

  constructor(readonly meter: Meter) {
    this.add(LINEAR, emptySum());
  }

  get size(): number {
    return this.kinds.length;
  }

  /** For a kind that is no function of a sum, `low` and `high` give its range. */
  add(kind: number, sum: Sum, low: number = -Infinity, high: number = Infinity): number {
    const node = this.size;
    this.meter.hold(9 * BYTES.item);
    this.redefine(node, kind, sum, low, high);
    const { min, max } =
      kind > CEILING ? { min: low, max: high } : rangeOfValues(kind, this.rangeOf(sum), low, high);
    this.mins.push(min);
    this.maxes.push(max);
    this.isExact &&= Math.max(-min, max) < MAX_MAGNITUDE;
    return node;
  }

  /** Its values must stay within its range. */
  redefine(node: number, kind: number, sum: Sum, low: number = -Infinity, high: number = Infinity): void {
    this.meter.spend(4 + (sum.inputs.length >> 1));
    this.meter.hold(1.5 * BYTES.item * sum.inputs.length);
    this.kinds[node] = kind;
    this.constants[node] = sum.constant;
    this.lows[node] = low;
    this.highs[node] = high;
    this.starts[node] = this.inputs.length;
    for (let at = 0; at < sum.inputs.length; at++) {
      this.inputs.push(sum.inputs[at]);
      this.weights.push(sum.weights[at]);
    }
    this.ends[node] = this.inputs.length;
  }

  /** A side of the range that the sum cannot pass becomes infinite. */
  require(sum: Sum, low: number, high: number): void {
    const { min, max } = this.rangeOf(sum);
    if (low <= min && high >= max) return;
    this.constraints.add(this.add(DISTANCE, sum, low > min ? low : -Infinity, high < max ? high : Infinity));
  }

  sumOf(node: number): Sum {
    const [start, end] = [this.starts[node], this.ends[node]];
    this.meter.spend(2 + ((end - start) >> 3));
    return {
      constant: this.constants[node],
      inputs: this.inputs.slice(start, end),
      weights: this.weights.slice(start, end),
    };
  }

  rangeOf({ constant, inputs, weights }: Sum): Interval {
    let [min, max, reach] = [constant, constant, Math.abs(constant)];
    for (let at = 0; at < inputs.length; at++) {
      const atMin = weights[at] * this.mins[inputs[at]];
      const atMax = weights[at] * this.maxes[inputs[at]];
      min += Math.min(atMin, atMax);
      max += Math.max(atMin, atMax);
      reach += Math.max(Math.abs(atMin), Math.abs(atMax));
    }
    this.isExact &&= reach < MAX_MAGNITUDE;
    return { min, max };
  }

  /** All that the sinks depend on, inputs first. On a cycle, the last node for which `cut` holds counts as having no inputs. */
  inOrder(sinks: Iterable<number>, cut: (node: number) => boolean = (): boolean => false): Int32Array {
    const [UNSEEN, OPEN, DONE] = [0, 1, 2];
    const states = new Uint8Array(this.size);
    const order = new Int32Array(this.size);
    let length = 0;
    const path: number[] = [];
    const cursors: number[] = [];
    const enter = (node: number): void => {
      states[node] = OPEN;
      path.push(node);
      cursors.push(this.starts[node]);
    };
    for (const sink of sinks) {
      if (states[sink] === UNSEEN) enter(sink);
      while (path.length > 0) {
        this.meter.tick();
        const node = path[path.length - 1];
        const at = cursors[cursors.length - 1]++;
        if (at >= this.ends[node]) {
          states[node] = DONE;
          order[length++] = path.pop() as number;
          cursors.pop();
        } else if (states[this.inputs[at]] === UNSEEN) enter(this.inputs[at]);
        else if (states[this.inputs[at]] === OPEN) {
          for (; !cut(path[path.length - 1]); cursors.pop()) states[path.pop() as number] = UNSEEN;
          cursors[cursors.length - 1] = Infinity;
        }
      }
    }
    this.meter.spend(length);
    return order.subarray(0, length);
  }
}

export function emptySum(constant: number = 0): Sum {
  return { constant, inputs: [], weights: [] };
}

export function unitSum(inputs: number[]): Sum {
  return { constant: 0, inputs, weights: inputs.map(() => 1) };
}

function rangeOfValues(kind: number, { min, max }: Interval, low: number, high: number): Interval {
  const [atMin, atMax] = [valueAt(kind, min, low, high), valueAt(kind, max, low, high)];
  if (kind === WITHIN) return { min: 0, max: 1 };
  return kind === DISTANCE || kind === ABSOLUTE
    ? { min: 0, max: Math.max(atMin, atMax) }
    : { min: atMin, max: atMax };
}
