import type { Meter } from "../../common/meter.js";
import type { Netlist } from "./circuit-builder.js";

/** Five integers for each node, side by side because a flip reads them together. */
const SUM = 0;
const MIN = 1;
const MAX = 2;
/** Zero unless it is a root. */
const PENALTY = 3;
const VALUE = 4;
const FIELDS = 5;

/** A netlist under a complete assignment, kept up to date as bits flip. All bits start false. */
export class Circuit {
  /** Over the roots: the distance from its range, times its penalty. */
  cost = 0;
  /** The roots that are false, as of the last `commit`. */
  readonly broken: number[] = [];

  private readonly nodes: Int32Array;
  /** Pairs of a gate's offset and a weight, from `outputStarts[node]` on. */
  private readonly outputStarts: Int32Array;
  private readonly outputs: Int32Array;
  private readonly isListed: Uint8Array;
  private committing = false;

  constructor(
    readonly netlist: Netlist,
    private readonly meter: Meter,
  ) {
    const { mins, maxes, inputs, inputStarts, weights, roots, firstNodes } = netlist;
    const count = mins.length;
    this.nodes = new Int32Array(FIELDS * count);
    this.isListed = new Uint8Array(count);
    this.outputs = new Int32Array(2 * inputs.length);
    this.outputStarts = new Int32Array(count + 1);
    for (const input of inputs) this.outputStarts[input] += 2;
    for (let node = 1; node <= count; node++) this.outputStarts[node] += this.outputStarts[node - 1];
    for (let gate = firstNodes[firstNodes.length - 1]; gate < count; gate++) {
      let sum = 0;
      meter.tick(8 + inputStarts[gate + 1] - inputStarts[gate]);
      for (let at = inputStarts[gate]; at < inputStarts[gate + 1]; at++) {
        this.outputStarts[inputs[at]] -= 2;
        this.outputs[this.outputStarts[inputs[at]]] = FIELDS * gate;
        this.outputs[this.outputStarts[inputs[at]] + 1] = weights[at];
        sum += weights[at] * this.valueOf(inputs[at]);
      }
      this.nodes.set(
        [sum, mins[gate], maxes[gate], 0, sum >= mins[gate] && sum <= maxes[gate] ? 1 : 0],
        FIELDS * gate,
      );
    }
    meter.spend(2 * inputs.length);
    for (const root of roots) {
      this.penalise(root, 1);
      this.list(root);
    }
  }

  valueOf(node: number): number {
    return this.nodes[FIELDS * node + VALUE];
  }

  /** The least change of a gate's sum, up or down, that would change its value. */
  stepToChange(gate: number): number {
    const at = FIELDS * gate;
    const toMin = this.nodes[at + MIN] - this.nodes[at + SUM];
    const toMax = this.nodes[at + MAX] - this.nodes[at + SUM];
    if (toMin > 0 || toMax < 0) return toMin > 0 ? toMin : toMax;
    return -toMin <= toMax ? toMin - 1 : toMax + 1;
  }

  penaltyOf(root: number): number {
    return this.nodes[FIELDS * root + PENALTY];
  }

  penalise(root: number, change: number): void {
    this.nodes[FIELDS * root + PENALTY] += change;
    if (this.valueOf(root) === 0) this.cost += change * Math.abs(this.stepToChange(root));
  }

  /** For trying a move: flip the bit again to undo it. */
  flip(bit: number): void {
    this.nodes[FIELDS * bit + VALUE] ^= 1;
    this.passOn(bit, 2 * this.valueOf(bit) - 1);
  }

  commit(bit: number): void {
    this.committing = true;
    this.flip(bit);
    this.committing = false;
    const { broken, isListed } = this;
    let kept = 0;
    for (const root of broken) {
      if (this.valueOf(root) === 0) broken[kept++] = root;
      else isListed[root] = 0;
    }
    this.meter.work += broken.length >> 2;
    broken.length = kept;
  }

  private passOn(node: number, sign: number): void {
    const { nodes, outputs } = this;
    const end = this.outputStarts[node + 1];
    const start = this.outputStarts[node];
    this.meter.work += 1 + ((end - start) >> 4);
    for (let at = start; at < end; at += 2) {
      const gate = outputs[at];
      const before = nodes[gate + SUM];
      const after = before + sign * outputs[at + 1];
      const min = nodes[gate + MIN];
      const max = nodes[gate + MAX];
      const value = after >= min && after <= max ? 1 : 0;
      const changed = value !== nodes[gate + VALUE];
      nodes[gate + SUM] = after;
      nodes[gate + VALUE] = value;
      if (nodes[gate + PENALTY] === 0) {
        if (changed) this.passOn(gate / FIELDS, 2 * value - 1);
        continue;
      }
      this.cost +=
        nodes[gate + PENALTY] *
        (Math.max(0, min - after, after - max) - Math.max(0, min - before, before - max));
      if (this.committing) this.list(gate / FIELDS);
    }
  }

  private list(root: number): void {
    if (this.valueOf(root) === 1 || this.isListed[root] === 1) return;
    this.isListed[root] = 1;
    this.broken.push(root);
  }
}
