import { FALSE, TRUE } from "../../../bdd/edge.js";
import { remember } from "../../../common/lists.js";
import { BYTES, type Meter } from "../../../common/meter.js";
import { LinearForm } from "../../../constraints/translation/linear-form.js";
import type { Bit } from "../../../constraints/translation/logic.js";
import { Translator } from "../../../constraints/translation/translator.js";
import { calculate } from "../../../model/terms/arithmetic.js";
import { member, not, setConstant, valueCount } from "../../../model/terms/build.js";
import type {
  BoolTerm,
  IntTerm,
  IntVariable,
  Posted,
  SetVariable,
  Variable,
} from "../../../model/terms/terms.js";
import { conjunctsOf } from "../../../model/terms/walk.js";
import type { Task } from "../../run/task.js";
import { defectCounter, isMeasured, type Measured } from "./defects.js";
import { lookupIn } from "./lookups.js";
import {
  ABSOLUTE,
  BIT,
  CLAMP,
  ELEMENT,
  emptySum,
  FUNCTION,
  INTEGER,
  LINEAR,
  MAXIMUM,
  MINIMUM,
  Netlist,
  type Operation,
  type Sum,
  unitSum,
  WITHIN,
} from "./netlist.js";

const CONSTRAINTS_PER_PAUSE = 256;
const MAX_VALUES_TO_COUNT = 2000;
const MAX_ENTRIES_TO_SPELL_OUT = 2000;

/** Turns terms into a netlist. A bit is twice its node, plus one if negated. */
export class NetlistBuilder extends Translator {
  readonly netlist: Netlist;
  /** By variable: its first node. A set has one for each element, and an integer one. One more entry gives the end. */
  readonly firstNodes: number[] = [];
  private readonly owners: Int32Array;
  private readonly nodes: Map<IntTerm, number> = new Map();
  private readonly equalities: Map<IntTerm, Map<number, Bit>> = new Map();

  constructor(
    meter: Meter,
    private readonly variables: readonly Variable[],
  ) {
    super(meter);
    const netlist = new Netlist(meter);
    const none = emptySum();
    this.netlist = netlist;
    for (const variable of variables) {
      this.firstNodes.push(netlist.size);
      if (variable.op === "setVar") for (const _ of variable.universe) netlist.add(BIT, none, 0, 1);
      else if (valueCount(variable) === 2) netlist.add(BIT, none, 0, 1);
      else netlist.add(INTEGER, none, variable.min, variable.max);
    }
    this.firstNodes.push(netlist.size);
    this.owners = meter.grown(new Int32Array(0), netlist.size).fill(-1);
    for (const { index } of variables)
      this.owners.fill(index, this.firstNodes[index], this.firstNodes[index + 1]);
  }

  /** Posts the constraints, and that integers keep out of the gaps in their domains. */
  *requireAll(constraints: readonly Posted[]): Task<void> {
    for (const [at, constraint] of constraints.entries()) {
      this.require(constraint.term);
      if (at % CONSTRAINTS_PER_PAUSE === 0) yield;
    }
    for (const variable of this.variables)
      if (variable.op === "intVar" && variable.values)
        this.require(member(variable, setConstant(variable.values)));
  }

  /** The nodes below this are those of the variables. */
  get variableNodes(): number {
    return this.owners.length;
  }

  /** The variable that a node belongs to, and its rank there. */
  ownerOf(node: number): readonly [Variable, rank: number] | undefined {
    const variable = this.variables[this.owners[node]];
    return variable && [variable, node - this.firstNodes[variable.index]];
  }

  /** A constraint's distance from its range guides the search, so sums become constraints themselves where they can. */
  private require(term: BoolTerm): void {
    for (const part of conjunctsOf(term)) this.meter.temporarily(() => this.requirePart(part));
  }

  /** Where the term is undefined, the node may take any value of its range. */
  nodeOf(term: IntTerm): number {
    if (term.op === "intVar" && valueCount(term) !== 2) return this.firstNodes[term.index];
    return remember(this.nodes, term, () => this.build(term));
  }

  override truth(term: BoolTerm): Bit {
    if (!isMeasured(term)) return super.truth(term);
    return this.all([this.allDefined(term.args), 2 * this.netlist.add(WITHIN, this.defectsOf(term), 0, 0)]);
  }

  all(parts: readonly Bit[]): Bit {
    if (parts.includes(FALSE)) return FALSE;
    const open = parts.filter((part) => part !== TRUE);
    return open.length <= 1 ? (open[0] ?? TRUE) : 2 * this.netlist.add(WITHIN, countOf(open), open.length);
  }

  ite(condition: Bit, whenTrue: Bit, whenFalse: Bit): Bit {
    return this.any([this.all([condition, whenTrue]), this.all([condition ^ 1, whenFalse])]);
  }

  within(form: LinearForm, min: number, max: number): Bit {
    const sum = this.sumOf(form);
    const range = this.netlist.rangeOf(sum);
    if (range.min > max || range.max < min) return FALSE;
    if (range.min >= min && range.max <= max) return TRUE;
    if (form.atoms.size === 0 && form.bits.size === 1) {
      const [whenTrue, whenFalse] = [sum.constant + sum.weights[0], sum.constant].map(
        (value) => value >= min && value <= max,
      );
      return whenTrue === whenFalse ? Number(whenTrue) : 2 * sum.inputs[0] + Number(whenFalse);
    }
    return (
      2 * this.netlist.add(WITHIN, sum, min > range.min ? min : -Infinity, max < range.max ? max : Infinity)
    );
  }

  protected equals(term: IntTerm, value: number): Bit {
    const known = remember(this.equalities, term, () => new Map());
    if (!known.has(value)) this.meter.hold(BYTES.entry);
    return remember(known, value, () => this.within(this.linear(term), value, value));
  }

  protected elementBit(variable: SetVariable, rank: number): Bit {
    return 2 * (this.firstNodes[variable.index] + rank);
  }

  protected upperBit(variable: IntVariable): Bit {
    return 2 * this.firstNodes[variable.index];
  }

  private requirePart(term: BoolTerm): void {
    const { netlist } = this;
    if (term.args.some((arg) => arg.partial)) this.requireAny([this.allDefined(term.args)]);
    const lookup = lookupIn(term);
    if (lookup) {
      // A clause for each value of the index is tighter in a relaxation than one constraint for all.
      for (let at = lookup.index.min; at <= lookup.index.max; at++)
        this.requireAny([this.equals(lookup.index, at) ^ 1, this.truth(lookup.caseAt(at))]);
    } else if (isMeasured(term)) netlist.require(this.defectsOf(term), 0, 0);
    else if (term.op === "or") this.requireAny(term.args.map((arg) => this.truth(arg)));
    else if (term.op === "not" && term.args[0].op === "or")
      for (const arg of term.args[0].args) this.require(not(arg));
    else if (term.op === "iff") this.requireSame(this.truth(term.args[0]), this.truth(term.args[1]));
    else if (term.op === "packing" || (term.op === "compare" && term.relation !== "!=")) {
      const ranges = term.op === "packing" ? this.packingRanges(term) : [this.rangeOf(term)];
      for (const { form, min, max } of ranges) netlist.require(this.sumOf(form), min, max);
    } else if (term.op === "equal") {
      // The clauses of an equation come in pairs, and the first of each has both sides.
      for (const [at, [a, b]] of this.clausesOf("equal", term.args[0], term.args[1]).entries())
        if (at % 2 === 0) this.requireSame(a ^ 1, b);
    } else if (term.op === "subset" || term.op === "disjoint") {
      for (const clause of this.clausesOf(term.op, term.args[0], term.args[1])) this.requireAny(clause);
    } else if (term.op === "allDifferent") {
      if (term.args.every((arg) => valueCount(arg) <= MAX_VALUES_TO_COUNT))
        for (const form of this.occurrences(term.args).values()) netlist.require(this.sumOf(form), 0, 1);
      else
        for (const { form } of this.pairwiseDifferent(term.args))
          this.requireAny([this.within(form, 0, 0) ^ 1]);
    } else this.requireAny([this.truth(term)]);
  }

  private requireAny(parts: readonly Bit[]): void {
    if (!parts.includes(TRUE))
      this.netlist.require(countOf(parts.filter((part) => part !== FALSE)), 1, Infinity);
  }

  private requireSame(a: Bit, b: Bit): void {
    this.netlist.require(this.sumOf(new LinearForm().addBit(a, 1).addBit(b, -1)), 0, 0);
  }

  private defectsOf(term: Measured): Sum {
    const operands =
      term.op === "graph"
        ? term.args.map((arg) => this.nodeOfSum(countOf([this.truth(arg)])))
        : term.args.map((arg) => this.nodeOf(arg));
    return unitSum([this.addFunction(operands, defectCounter(term, this.meter), 0, 2 * operands.length + 4)]);
  }

  private addFunction(operands: number[], operation: Operation, min: number, max: number): number {
    const node = this.netlist.add(FUNCTION, unitSum(operands), min, max);
    this.netlist.operations.set(node, operation);
    return node;
  }

  private build(term: IntTerm): number {
    const { netlist } = this;
    const { min, max } = term;
    const nodesOf = (args: readonly IntTerm[]): number[] => args.map((arg) => this.nodeOf(arg));
    if (min === max) return this.nodeOfSum(emptySum(min));
    switch (term.op) {
      case "abs":
        return netlist.add(ABSOLUTE, this.sumOf(this.linear(term.args[0])));
      case "min":
      case "max":
        return this.extremeOf(term.op, term.args);
      case "least":
      case "greatest":
        return this.fromCases(term, this.extremes(term.op, term.args[0]));
      case "intAt": {
        const [index, ...entries] = term.args;
        if (entries.length > MAX_ENTRIES_TO_SPELL_OUT || entries.some(({ op }) => op !== "int"))
          return netlist.add(ELEMENT, unitSum(nodesOf(term.args)), min, max);
        return this.fromCases(
          term,
          entries.map((entry, at) => [entry.min, this.equals(index, at)]),
        );
      }
      case "times":
      case "div":
      case "mod":
      case "pow": {
        const { op, args } = term;
        const operands = nodesOf(args);
        if (op === "times" && args.every((arg) => arg.min === 0 && arg.max === 1))
          return netlist.add(WITHIN, unitSum(operands), 2);
        const operation: Operation = (values) => Math.max(min, Math.min(max, calculate(op, values) ?? min));
        return this.addFunction(operands, operation, min, max);
      }
      default:
        return this.nodeOfSum(this.sumOf(this.linear(term)));
    }
  }

  private extremeOf(op: "min" | "max", args: readonly IntTerm[]): number {
    const { netlist } = this;
    const extreme = (values: readonly number[]): number => calculate(op, values) as number;
    const open = args.filter((arg) => arg.op !== "int").map((arg) => this.nodeOf(arg));
    const constants = args.filter((arg) => arg.op === "int").map(({ min }) => min);
    if (open.length === 0) return this.nodeOfSum(emptySum(extreme(constants)));
    const [min, max] = [netlist.mins, netlist.maxes].map((ends) => extreme(open.map((node) => ends[node])));
    const node =
      open.length === 1 ? open[0] : netlist.add(op === "max" ? MAXIMUM : MINIMUM, unitSum(open), min, max);
    if (constants.length === 0) return node;
    const [low, high] = op === "max" ? [extreme(constants), Infinity] : [-Infinity, extreme(constants)];
    return netlist.add(CLAMP, unitSum([node]), low, high);
  }

  /** At most one of the cases holds. */
  private fromCases({ min, max }: IntTerm, cases: Iterable<readonly [value: number, when: Bit]>): number {
    const form = new LinearForm().addBit(TRUE, min);
    for (const [value, when] of cases) form.addBit(when, value - min);
    const node = this.netlist.add(LINEAR, this.sumOf(form));
    [this.netlist.mins[node], this.netlist.maxes[node]] = [min, max];
    return node;
  }

  private nodeOfSum(sum: Sum): number {
    const isPlain = sum.constant === 0 && sum.inputs.length === 1 && sum.weights[0] === 1;
    return isPlain ? sum.inputs[0] : this.netlist.add(LINEAR, sum);
  }

  private sumOf({ constant, bits, atoms }: LinearForm): Sum {
    const sum = emptySum(constant);
    this.meter.tick(bits.size);
    for (const [bit, weight] of bits) {
      sum.inputs.push(bit >> 1);
      sum.weights.push(weight);
    }
    for (const [atom, weight] of atoms) {
      sum.inputs.push(this.nodeOf(atom));
      sum.weights.push(weight);
    }
    return sum;
  }
}

function countOf(parts: readonly Bit[]): Sum {
  const sum = emptySum();
  for (const part of parts) {
    sum.constant += part & 1;
    sum.inputs.push(part >> 1);
    sum.weights.push(part & 1 ? -1 : 1);
  }
  return sum;
}
