import { FALSE, TRUE } from "../../bdd/edge.js";
import type { Meter } from "../../common/meter.js";
import { BYTES } from "../../common/meter.js";
import { widthOf } from "../../constraints/templates/layout.js";
import { LinearForm } from "../../constraints/translation/linear-form.js";
import type { Bit } from "../../constraints/translation/logic.js";
import { Translator } from "../../constraints/translation/translator.js";
import { not, valueCount } from "../../model/terms/build.js";
import type { BoolTerm, IntTerm, IntVariable, SetVariable, Variable } from "../../model/terms/terms.js";
import { conjunctsOf } from "../../model/terms/walk.js";

/**
 * Constraints as threshold gates. Node 0 is false, the variables' bits come next, and then the gates, each
 * true when the weighted sum of its inputs is within its range. A root is a gate that must be true.
 */
export interface Netlist {
  /** By variable: the node of its first bit. One more entry gives the first gate. */
  readonly firstNodes: readonly number[];
  /** By node. Its inputs are those from `inputStarts[node]` up to `inputStarts[node + 1]`. */
  readonly mins: readonly number[];
  readonly maxes: readonly number[];
  readonly inputStarts: readonly number[];
  readonly inputs: readonly number[];
  readonly weights: readonly number[];
  readonly roots: readonly number[];
}

/** A flip is passed on by recursion. */
const MAX_DEPTH = 200;
const MAX_TOTAL_WEIGHT = 2 ** 30;
const INPUT_BYTES = 64;

/** Builds a netlist for sets and Booleans. */
export class CircuitBuilder extends Translator implements Netlist {
  /** False once it has met something that gates cannot hold, such as a larger integer. */
  isUsable: boolean;
  readonly firstNodes: number[] = [1];
  readonly mins: number[];
  readonly maxes: number[];
  readonly inputStarts: number[];
  readonly inputs: number[] = [];
  readonly weights: number[] = [];
  readonly roots: number[] = [];
  private readonly depths: number[];

  constructor(meter: Meter, variables: readonly Variable[]) {
    super(meter);
    this.isUsable = variables.every((variable) => variable.op === "setVar" || valueCount(variable) <= 2);
    for (const variable of variables)
      this.firstNodes.push(this.firstNodes[variable.index] + widthOf(variable));
    meter.hold(4 * BYTES.item * this.firstNodes[variables.length]);
    const zeros = (): number[] => new Array<number>(this.firstNodes[variables.length]).fill(0);
    this.mins = zeros();
    this.maxes = zeros();
    this.depths = zeros();
    this.inputStarts = [...zeros(), 0];
  }

  /** A root's distance from its range guides the search, so sums become roots themselves where they can. */
  require(term: BoolTerm): void {
    for (const part of conjunctsOf(term)) {
      // Its circuit would be deep and large, and one flip rarely mends a route.
      if (part.op === "graph") this.isUsable = false;
      else if (part.args.some((arg) => arg.partial)) this.requireAny([this.truth(part)]);
      else if (part.op === "or") this.requireAny(part.args.map((arg) => this.truth(arg)));
      else if (part.op === "not" && part.args[0].op === "or")
        for (const arg of part.args[0].args) this.require(not(arg));
      else if (part.op === "packing" || (part.op === "compare" && part.relation !== "!=")) {
        const ranges = part.op === "packing" ? this.packingRanges(part) : [this.rangeOf(part)];
        for (const { form, min, max } of ranges) this.roots.push(this.addGate(form, min, max));
      } else if (part.op === "subset" || part.op === "equal" || part.op === "disjoint") {
        for (const clause of this.clausesOf(part.op, part.args[0], part.args[1])) this.requireAny(clause);
      } else this.requireAny([this.truth(part)]);
    }
  }

  all(parts: readonly Bit[]): Bit {
    if (parts.includes(FALSE)) return FALSE;
    const open = parts.filter((part) => part !== TRUE);
    return open.length <= 1 ? (open[0] ?? TRUE) : this.within(countOf(open), open.length, Infinity);
  }

  ite(condition: Bit, whenTrue: Bit, whenFalse: Bit): Bit {
    return this.any([this.all([condition, whenTrue]), this.all([condition ^ 1, whenFalse])]);
  }

  within(form: LinearForm, min: number, max: number): Bit {
    return 2 * this.addGate(form, min, max);
  }

  protected equals(term: IntTerm, value: number): Bit {
    return this.within(this.linear(term), value, value);
  }

  protected elementBit(variable: SetVariable, rank: number): Bit {
    return 2 * (this.firstNodes[variable.index] + rank);
  }

  protected upperBit(variable: IntVariable): Bit {
    return 2 * this.firstNodes[variable.index];
  }

  private requireAny(parts: readonly Bit[]): void {
    if (!parts.includes(TRUE)) this.roots.push(this.addGate(countOf(parts), 1, Infinity));
  }

  private addGate({ bits, atoms, constant }: LinearForm, min: number, max: number): number {
    this.meter.spend(8);
    this.meter.reserve(INPUT_BYTES * (1 + bits.size));
    let depth = 0;
    let totalWeight = 0;
    for (const [bit, weight] of bits) {
      this.inputs.push(bit >> 1);
      this.weights.push(weight);
      depth = Math.max(depth, this.depths[bit >> 1] + 1);
      totalWeight += Math.abs(weight);
    }
    this.isUsable &&= atoms.size === 0 && depth <= MAX_DEPTH && totalWeight < MAX_TOTAL_WEIGHT;
    const clamped = (end: number): number =>
      Math.max(-MAX_TOTAL_WEIGHT, Math.min(MAX_TOTAL_WEIGHT, end - constant));
    this.mins.push(clamped(min));
    this.maxes.push(clamped(max));
    this.inputStarts.push(this.inputs.length);
    return this.depths.push(depth) - 1;
  }
}

function countOf(parts: readonly Bit[]): LinearForm {
  return parts.reduce((form, part) => form.addBit(part, 1), new LinearForm());
}
