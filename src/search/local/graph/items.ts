// The structure that moves keep. Each item takes exactly one of its options, each option has a label, and each
// label is taken a bounded number of times. An element in the parts of a partition, an element in or out of a set,
// and an integer on its values are all items, and sizes and all-different are bounds on labels.

import { groupBy, remember } from "../../../common/lists.js";
import { BYTES } from "../../../common/meter.js";
import { possibleValues, valueCount } from "../../../model/terms/build.js";
import type { Variable } from "../../../model/terms/terms.js";
import { BIT, emptySum, INTEGER, LINEAR, type Netlist } from "./netlist.js";
import type { NetlistBuilder } from "./netlist-builder.js";

/** An integer with more values than this moves in steps. */
const MAX_OPTIONS = 2000;
const LEAST_OPTIONS_OF_OPTIONAL_ITEM = 3;
export const NONE = -1;

/** Options are bits of the netlist. */
export class Items {
  /** By item. */
  readonly options: number[][] = [];
  /** By label. */
  readonly minLoads: number[] = [];
  readonly maxLoads: number[] = [];
  /** By option. */
  readonly itemOf: number[];
  readonly labelOf: number[] = [];
  /** The integers that are sums over their options. */
  readonly listed: Set<number> = new Set();
  /** By option: what it shares with those that take the same label, unless a constraint says otherwise. */
  private readonly keys: (string | number)[] = [];

  /** The bits of `alone` share no item. */
  constructor(
    private readonly netlist: Netlist,
    private readonly builder: NetlistBuilder,
    alone: ReadonlySet<Variable>,
  ) {
    const { variableNodes } = builder;
    this.itemOf = new Array<number>(variableNodes).fill(NONE);
    for (const isOptional of [false, true])
      for (const constraint of netlist.constraints) this.takeChoice(constraint, isOptional, alone);
    for (let node = 1; node < variableNodes; node++) {
      const [variable] = builder.ownerOf(node) as [Variable, number];
      const key = variable.op === "setVar" ? variable.index : "flags";
      if (netlist.kinds[node] === BIT && this.itemOf[node] === NONE) this.addItem([node], [key], true);
      else if (
        netlist.kinds[node] === INTEGER &&
        variable.op === "intVar" &&
        valueCount(variable) <= MAX_OPTIONS
      )
        this.list(node, possibleValues(variable));
    }
  }

  /** Whether these options are just a bit and its opposite. */
  isLoneBit(options: readonly number[]): boolean {
    return options.length === 2 && this.keys[options[1]] === undefined;
  }

  /** Once the netlist is simplified: gives each option its label, and takes out the constraints that bound one. */
  label(): void {
    const { netlist, keys, labelOf, minLoads, maxLoads } = this;
    const sizes: number[] = [];
    const newLabel = (): number => {
      minLoads.push(0);
      maxLoads.push(Infinity);
      return sizes.push(0) - 1;
    };
    const byKey = groupBy(this.options.flat(), (option) => keys[option], netlist.meter);
    const lengthOf = (node: number): number => netlist.ends[node] - netlist.starts[node];
    const rows = [...netlist.constraints].flatMap((constraint) => this.countIn(constraint) ?? []);
    const isWhole = ({ bits }: Count): boolean =>
      bits.length === byKey.get(keys[bits[0]])?.length && this.shareKey(bits);
    const [whole, partial] = [rows.filter(isWhole), rows.filter((row) => !isWhole(row))];
    partial.sort((a, b) => lengthOf(b.constraint) - lengthOf(a.constraint));
    for (const row of [...whole, ...partial]) {
      const { constraint, bits, min, max } = row;
      const isNew = bits.every((bit) => labelOf[bit] === undefined);
      if (
        isNew &&
        (isWhole(row) || this.suitsLabel(row)) &&
        new Set(bits.map((bit) => this.itemOf[bit])).size === bits.length
      ) {
        const label = newLabel();
        for (const bit of bits) labelOf[bit] = label;
        sizes[label] = bits.length;
      }
      const label = labelOf[bits[0]];
      if (sizes[label] !== bits.length || bits.some((bit) => labelOf[bit] !== label)) continue;
      minLoads[label] = Math.max(minLoads[label], min);
      maxLoads[label] = Math.min(maxLoads[label], max);
      netlist.constraints.delete(constraint);
    }
    const defaults = new Map<string | number, number>();
    for (const options of this.options) {
      netlist.meter.spend(options.length);
      for (const option of options)
        labelOf[option] ??= remember(defaults, keys[option] ?? `not ${labelOf[options[0]]}`, newLabel);
    }
  }

  /** A part of a set is left to the constraint's weight, since a label would keep the other elements from replacing it. */
  private suitsLabel({ bits, min, max }: Count): boolean {
    const key = this.keys[bits[0]];
    return (
      bits.length > 2 && typeof key === "string" && this.shareKey(bits) && (key !== "flags" || min === max)
    );
  }

  private shareKey(bits: readonly number[]): boolean {
    return bits.every((bit) => this.keys[bit] === this.keys[bits[0]]);
  }

  /** Reads a constraint as a range for the number of some bits that are true. */
  private countIn(constraint: number): Count | undefined {
    const { netlist } = this;
    const { constant, inputs, weights } = netlist.sumOf(constraint);
    const [sign] = weights;
    if (
      Math.abs(sign) !== 1 ||
      inputs.some((input, at) => weights[at] !== sign || netlist.kinds[input] !== BIT)
    )
      return undefined;
    const ends = [netlist.lows, netlist.highs].map((bounds) => sign * (bounds[constraint] - constant));
    const [min, max] = sign > 0 ? ends : ends.reverse();
    return { constraint, bits: inputs, min: Math.max(0, min), max };
  }

  private takeChoice(constraint: number, isOptional: boolean, alone: ReadonlySet<Variable>): void {
    const count = this.countIn(constraint);
    if (count?.max !== 1 || count.min !== Number(!isOptional)) return;
    const { bits } = count;
    if (bits.some((bit) => this.itemOf[bit] !== NONE) || new Set(bits).size < bits.length) return;
    const owners = bits.map((bit) => this.builder.ownerOf(bit) as [Variable, number]);
    const variables = new Set(owners.map(([variable]) => variable));
    const [[first]] = owners;
    const isWholeSet = variables.size === 1 && first.op === "setVar" && bits.length === first.universe.length;
    if (
      !isWholeSet &&
      (variables.size < bits.length || [...variables].some((variable) => alone.has(variable)))
    )
      return;
    if (isOptional && bits.length < LEAST_OPTIONS_OF_OPTIONAL_ITEM) return;
    const keys = owners.map(([variable, rank], at) => {
      if (variable.op === "intVar") return `place ${at}`;
      return isWholeSet ? `element ${variable.universe[rank]}` : variable.index;
    });
    this.addItem(bits, keys, isOptional);
    this.netlist.constraints.delete(constraint);
  }

  private list(integer: number, values: readonly number[]): void {
    const { netlist } = this;
    const inputs = values.map(() => netlist.add(BIT, emptySum(), 0, 1));
    this.addItem(
      inputs,
      values.map((value) => `value ${value}`),
      false,
    );
    netlist.redefine(integer, LINEAR, { constant: 0, inputs, weights: [...values] });
    this.listed.add(integer);
  }

  private addItem(bits: readonly number[], keys: readonly (string | number)[], isOptional: boolean): void {
    const options = isOptional ? [...bits, this.netlist.add(BIT, emptySum(), 0, 1)] : [...bits];
    this.netlist.meter.hold(BYTES.entry * options.length);
    // Filled up, because an array with a long gap becomes a slow table.
    for (const list of [this.itemOf, this.keys, this.labelOf] as unknown[][])
      while (list.length < this.netlist.size) list.push(undefined);
    for (const [at, option] of options.entries()) {
      this.itemOf[option] = this.options.length;
      this.keys[option] = keys[at];
    }
    this.options.push(options);
  }
}

interface Count {
  readonly constraint: number;
  readonly bits: readonly number[];
  readonly min: number;
  readonly max: number;
}
