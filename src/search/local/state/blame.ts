import type { Meter } from "../../../common/meter.js";
import type { QuickRandom } from "../../../common/random.js";
import { NONE } from "../graph/items.js";
import { ABSOLUTE, CEILING, DISTANCE, ELEMENT, FUNCTION, MAXIMUM, WITHIN } from "../graph/netlist.js";
import type { Assignment } from "./assignment.js";

const MAX_WORK = 2000;
const MAX_INPUTS_TO_COMPARE = 4000;

/** Finds the leaves whose change would move a node the way that is wanted. */
export class Blame {
  /** Each with how much it should change: for an option, 1 to take it and -1 to leave it. */
  readonly leaves: number[] = [];
  readonly steps: number[] = [];
  count = 0;
  private wanted = 0;
  private isChoosy = false;
  private until = 0;

  constructor(
    private readonly assignment: Assignment,
    private readonly random: QuickRandom,
    private readonly meter: Meter,
  ) {}

  /** Up to `wanted` of them, in no order. If `isChoosy`, it goes only through the inputs that are nearest to changing. */
  collect(node: number, step: number, wanted: number, isChoosy: boolean): void {
    this.count = 0;
    this.wanted = wanted;
    this.isChoosy = isChoosy;
    this.until = this.meter.work + MAX_WORK;
    this.visit(node, step);
  }

  private visit(node: number, step: number): void {
    const { assignment, random } = this;
    const { kinds, inputs, inputStarts, leafCount } = assignment.graph;
    if (node < leafCount) {
      this.leaves[this.count] = node;
      this.steps[this.count++] = step;
      return;
    }
    this.meter.work += 2;
    const kind = kinds[node];
    const start = inputStarts[node];
    const count = inputStarts[node + 1] - start;
    if (kind <= CEILING) this.visitSum(start, count, this.stepOfSum(node, step));
    else if (kind === ELEMENT && random.below(2) === 0) {
      const index = assignment.valueOf(inputs[start]);
      if (index >= 0 && index < count - 1) this.visitIfAble(inputs[start + 1 + index], step);
    } else {
      const shift = kind === ELEMENT ? 0 : random.below(count);
      const value = assignment.valueOf(node);
      for (let at = 0; at < (kind === ELEMENT ? 1 : count) && !this.isDone(); at++) {
        const input = inputs[start + ((at + shift) % count)];
        if (kind === ELEMENT || kind === FUNCTION) this.visitIfAble(input, this.anyStep(input));
        else if ((kind === MAXIMUM) === step > 0 || assignment.valueOf(input) === value)
          this.visitIfAble(input, value + step - assignment.valueOf(input));
      }
    }
  }

  private visitSum(start: number, count: number, step: number): void {
    const { assignment } = this;
    const { inputs, inputPartners, inputWeights } = assignment.graph;
    let most = Number.MAX_VALUE;
    if (this.isChoosy && count <= MAX_INPUTS_TO_COMPARE) {
      for (let arc = start; arc < start + count; arc++) most = Math.min(most, this.effortOf(arc, step));
      this.meter.work += count >> 2;
    }
    // A random stride, so that an input after a long run of useless ones is no likelier than another.
    const stride = count > 4 ? strideFor(count, this.random) : 1;
    let at = this.random.below(count);
    for (
      let tried = 0;
      tried < count && !this.isDone();
      tried++, at = at + stride < count ? at + stride : at + stride - count
    ) {
      const arc = start + at;
      if ((tried & 3) === 0) this.meter.work++;
      if (this.effortOf(arc, step) > most) continue;
      const own = Math.sign(step * inputWeights[arc]) * Math.ceil(Math.abs(step / inputWeights[arc]));
      const partner = inputPartners[arc];
      if (partner === NONE) this.visit(inputs[arc], own);
      else {
        const first = this.random.below(2) === 0 ? partner : inputs[arc];
        this.visitIfAble(first, own);
        if (!this.isDone()) this.visitIfAble(partner + inputs[arc] - first, own);
      }
    }
  }

  /** How far the arc's input is from adding to a step of its sum. Infinite if it cannot. */
  private effortOf(arc: number, step: number): number {
    const { assignment } = this;
    const { inputs, inputPartners, inputWeights, kinds } = assignment.graph;
    const input = inputs[arc];
    const direction = step * inputWeights[arc];
    if (inputPartners[arc] !== NONE) {
      const missing = 2 - assignment.valueOf(input) - assignment.valueOf(inputPartners[arc]);
      return direction > 0 === missing > 0 ? missing || 1 : Infinity;
    }
    if (!this.canMove(input, direction)) return Infinity;
    return kinds[input] === WITHIN ? Math.abs(this.stepOfSum(input, direction)) : 1;
  }

  /** The change of a node's sum that changes its value by about `step`. */
  private stepOfSum(node: number, step: number): number {
    const { assignment } = this;
    const kind = assignment.graph.kinds[node];
    const sum = assignment.sumOf(node);
    if (kind === ABSOLUTE) return sum < 0 ? -step : step;
    if (kind !== WITHIN && kind !== DISTANCE) return step;
    const toLow = assignment.lowOf(node) - sum;
    const toHigh = assignment.highOf(node) - sum;
    if (toLow > 0 || toHigh < 0) return toLow > 0 ? toLow : toHigh;
    return -toLow < toHigh || (-toLow === toHigh && this.random.below(2) === 0) ? toLow - 1 : toHigh + 1;
  }

  private visitIfAble(node: number, step: number): void {
    if (this.canMove(node, step)) this.visit(node, step);
  }

  private canMove(node: number, direction: number): boolean {
    const { mins, maxes } = this.assignment.graph;
    const value = this.assignment.valueOf(node);
    return direction > 0 ? value < maxes[node] : direction < 0 && value > mins[node];
  }

  private anyStep(node: number): number {
    const { mins, maxes } = this.assignment.graph;
    const target = mins[node] + Math.floor(this.random.fraction() * (maxes[node] - mins[node]));
    const step = target - this.assignment.valueOf(node);
    return step < 0 ? step : step + 1;
  }

  /** A gate below may offer nothing, and a wide, deep graph must not be searched to its end. */
  private isDone(): boolean {
    return this.count >= this.wanted || this.meter.work > this.until;
  }
}

const PRIMES = [1_000_003, 1_299_709, 2_750_159, 4_256_233, 5_800_079, 7_368_787, 8_960_453, 10_570_841];

/** It has no factor in common with `count`, so it visits every place. */
function strideFor(count: number, random: QuickRandom): number {
  return PRIMES[random.below(PRIMES.length)] % count || 1;
}
