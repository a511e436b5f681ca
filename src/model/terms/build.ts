// Makes terms, working out each one's universe or range on the way.

import { exact, tooMany } from "../../common/checks.js";
import { enclose, hull, magnitude } from "./arithmetic.js";
import { type Element, type Elements, integersOf, intersectionOf, rankOf, unionOf } from "./elements.js";
import type { SetOrder } from "./set-orders.js";
import type {
  BoolTerm,
  Dfa,
  GraphProperty,
  Interval,
  IntOperator,
  IntTerm,
  IntVariable,
  Relation,
  SetOperator,
  SetTerm,
  SetVariable,
  Term,
  Variable,
} from "./terms.js";

export const MAX_DEPTH = 400;
export const MAX_UNIVERSE = 1_000_000;
/** A chain such as a.union(b).union(c)... is flattened each time it gets this deep. */
const CHAIN_DEPTH = 32;
const FEW_TERMS = 64;

// The common terms are written out field by field, since spreading one object into another is many times slower.
const NO_ARGS = [] as const;
const ONE: IntTerm = intConstant(1);
const ZERO: Interval = { min: 0, max: 0 };

export function depthOver(args: readonly Term[], op: string): number {
  let depth = 0;
  for (let at = 0; at < args.length; at++) depth = Math.max(depth, args[at].depth + 1);
  if (depth > MAX_DEPTH) throw tooMany(`${op}: the expression`, MAX_DEPTH, "nested operations");
  return depth;
}

function over<Op extends string, const Args extends readonly Term[]>(
  op: Op,
  args: Args,
  partial: boolean = false,
): { op: Op; args: Args; depth: number; partial: boolean } {
  return { op, args, depth: depthOver(args, op), partial: partial || args.some((arg) => arg.partial) };
}

/** Splices in the arguments of deep subterms that have the same associative operator. */
function unchained<T extends Term>(op: T["op"], args: readonly T[]): readonly T[] {
  if (!args.some((arg) => arg.op === op && arg.depth >= CHAIN_DEPTH)) return args;
  const leaves: T[] = [];
  const opened = new Set<T>();
  const visit = (term: T): void => {
    if (term.op !== op || opened.has(term)) leaves.push(term);
    else {
      opened.add(term);
      for (const arg of term.args) visit(arg as T);
    }
  };
  args.forEach(visit);
  // A deep term that occurs twice would stay deep, and double the list each time.
  return leaves.some((leaf) => leaf.op === op && leaf.depth >= CHAIN_DEPTH) ? args : leaves;
}

export function setVariable(index: number, name: string, universe: Elements): SetVariable {
  if (universe.length > MAX_UNIVERSE) throw tooMany(`the universe of ${name}`, MAX_UNIVERSE, "elements");
  return { op: "setVar", args: NO_ARGS, depth: 0, partial: false, universe, index, name };
}

export function setConstant(elements: Elements): SetTerm {
  return { op: "set", args: NO_ARGS, depth: 0, partial: false, universe: elements };
}

/** `difference` takes all later arguments from the first. */
export function setOperation(op: SetOperator, operands: readonly SetTerm[]): SetTerm {
  const first = operands[0];
  if (operands.length <= 1) return first ?? setConstant([]);
  let args = operands;
  if (op !== "difference") args = unchained(op, operands);
  else if (first.depth >= CHAIN_DEPTH) args = [...differenceOperands(first), ...operands.slice(1)];
  let universe = first.universe;
  if (op === "intersection")
    universe = operands.reduce((common, set) => intersectionOf(common, set.universe), universe);
  else if (op !== "difference") universe = unionOf(operands.map((operand) => operand.universe));
  return { op, args, depth: depthOver(args, op), partial: args.some((arg) => arg.partial), universe };
}

function differenceOperands(term: SetTerm): SetTerm[] {
  return term.op === "difference" ? [...differenceOperands(term.args[0]), ...term.args.slice(1)] : [term];
}

export function setAt(index: IntTerm, entries: readonly SetTerm[]): SetTerm {
  const universe = unionOf(entries.map((entry) => entry.universe));
  return { ...over("setAt", [index, ...entries], index.min < 0 || index.max >= entries.length), universe };
}

export function valuesOf(args: readonly IntTerm[]): SetTerm {
  const universes = args.map((arg): Elements => {
    if (valueCount(arg) > MAX_UNIVERSE) throw tooMany("valuesOf: an integer's range", MAX_UNIVERSE, "values");
    return possibleValues(arg);
  });
  return { ...over("valuesOf", args), universe: unionOf(universes) };
}

export function setWhere(universe: Elements, conditions: readonly BoolTerm[]): SetTerm {
  return { ...over("setWhere", conditions), universe };
}

type Values = Interval & { readonly values?: readonly number[] };

/** How many values `possibleValues` would list. */
export function valueCount({ min, max, values }: Values): number {
  return values?.length ?? max - min + 1;
}

export function possibleValues({ min, max, values }: Values): readonly number[] {
  return values ?? Array.from({ length: max - min + 1 }, (_, step) => min + step);
}

/** `domain` is not empty, and a list of values is ascending. */
export function intVariable(index: number, name: string, domain: Interval | readonly number[]): IntVariable {
  const { min, max } = "min" in domain ? domain : { min: domain[0], max: domain[domain.length - 1] };
  if (!Number.isSafeInteger(max - min + 1)) exact(max - min + 1, `the range of ${name}`);
  const values = "min" in domain || domain.length === max - min + 1 ? undefined : domain;
  return { op: "intVar", args: NO_ARGS, depth: 0, partial: false, min, max, index, name, values };
}

/** A copy with another index. */
export function renumbered(variable: Variable, index: number): Variable {
  if (variable.op === "setVar") return setVariable(index, variable.name, variable.universe);
  return intVariable(index, variable.name, variable.values ?? variable);
}

export function intConstant(value: number): IntTerm {
  return { op: "int", args: NO_ARGS, depth: 0, partial: false, min: value, max: value };
}

export function sum(args: readonly IntTerm[], coefficients: readonly number[], offset: number = 0): IntTerm {
  const terms = new Map<IntTerm, number>();
  const opened = new Set<IntTerm>();
  const flatten = args.some((arg) => arg.op === "sum" && arg.depth >= CHAIN_DEPTH);
  let constant = offset;
  const add = (term: IntTerm, scale: number): void => {
    if (term.op === "int") constant = exact(constant + exact(scale * term.min, "a sum"), "a sum");
    else if (flatten && term.op === "sum" && !opened.has(term)) {
      opened.add(term);
      add(intConstant(term.offset), scale);
      for (const [at, arg] of term.args.entries()) add(arg, exact(scale * term.coefficients[at], "a sum"));
    } else terms.set(term, exact((terms.get(term) ?? 0) + scale, "a sum"));
  };
  // If all are void they stay, for `lint` to find.
  const hasContent = args.length > FEW_TERMS && !args.every(isVoid);
  for (const [at, arg] of args.entries()) if (!(hasContent && isVoid(arg))) add(arg, coefficients[at]);
  if (terms.size === 0) return intConstant(constant);
  let min = constant;
  let max = constant;
  let reach = Math.abs(constant);
  for (const [term, scale] of terms) {
    min += scale * (scale > 0 ? term.min : term.max);
    max += scale * (scale > 0 ? term.max : term.min);
    reach += Math.abs(scale) * magnitude(term);
  }
  exact(reach, "a sum");
  const { op, args: summands, depth, partial } = over("sum", [...terms.keys()]);
  return {
    op,
    args: summands,
    depth,
    partial,
    min,
    max,
    coefficients: [...terms.values()],
    offset: constant,
  };
}

export function plainSum(args: readonly IntTerm[], offset: number = 0): IntTerm {
  const ones = args.map(() => 1);
  return sum(args, ones, offset);
}

/** Whether it counts a membership that the set's universe rules out. A count over many sparse sets is mostly these. */
function isVoid(term: IntTerm): boolean {
  const condition = term.op === "indicator" ? term.args[0] : undefined;
  return condition?.op === "has" && rankOf(condition.args[0].universe, condition.element) < 0;
}

export function size(set: SetTerm): IntTerm {
  const args = [set] as const;
  return {
    op: "size",
    args,
    depth: depthOver(args, "size"),
    partial: set.partial,
    min: 0,
    max: set.universe.length,
  };
}

/** `weights` runs parallel to the set's universe. */
export function weight(set: SetTerm, weights: readonly number[]): IntTerm {
  const min = weights.reduce((total, value) => total + Math.min(0, value), 0);
  const max = weights.reduce((total, value) => total + Math.max(0, value), 0);
  exact(max - min, "weight: the total");
  return { ...over("weight", [set]), min, max, elements: set.universe, weights };
}

/** The set holds only integers. */
export function extreme(op: "least" | "greatest", set: SetTerm): IntTerm {
  const integers = integersOf(set.universe);
  return { ...over(op, [set], true), min: integers[0] ?? 0, max: integers.at(-1) ?? 0 };
}

export function intOperation(op: IntOperator, operands: readonly IntTerm[]): IntTerm {
  const args = op === "min" || op === "max" ? unchained(op, operands) : operands;
  const [x, y] = args;
  if (op === "times" && x.op === "int") return sum([y], [x.min]);
  if (op === "times" && y.op === "int") return sum([x], [y.min]);
  const { min, max } = enclose(op, args) ?? ZERO;
  const dividesByZero = (op === "div" || op === "mod") && y.min <= 0 && y.max >= 0;
  const partial = dividesByZero || (op === "pow" && y.min < 0);
  const what = `${op}: the result`;
  return { ...over(op, args, partial), min: exact(min, what), max: exact(max, what) };
}

export function intAt(index: IntTerm, entries: readonly IntTerm[]): IntTerm {
  const range = entries.length > 0 ? hull(entries) : ZERO;
  const partial = index.min < 0 || index.max >= entries.length;
  return { ...over("intAt", [index, ...entries], partial), min: range.min, max: range.max };
}

export function indicator(condition: BoolTerm): IntTerm {
  const args = [condition] as const;
  return (
    flagIn(condition) ?? {
      op: "indicator",
      args,
      depth: depthOver(args, "indicator"),
      partial: false,
      min: 0,
      max: 1,
    }
  );
}

/** The integer of 0 or 1 that a condition made by `isOne` reads. */
export function flagIn(condition: Term): IntTerm | undefined {
  if (condition.op !== "compare" || condition.relation !== "<=") return undefined;
  const one = condition.args[0];
  const flag = condition.args[1];
  return one.op === "int" && one.min === 1 && flag.min === 0 && flag.max === 1 && !flag.partial
    ? flag
    : undefined;
}

function constraint<Op extends string, const Args extends readonly Term[]>(
  op: Op,
  args: Args,
): { op: Op; args: Args; depth: number; partial: false } {
  return { op, args, depth: depthOver(args, op), partial: false };
}

export function all(parts: readonly BoolTerm[]): BoolTerm {
  return parts.length === 1 ? parts[0] : constraint("and", unchained("and", parts));
}

export function any(parts: readonly BoolTerm[]): BoolTerm {
  return parts.length === 1 ? parts[0] : constraint("or", unchained("or", parts));
}

export function truth(value: boolean): BoolTerm {
  return value ? all([]) : any([]);
}

export function not(term: BoolTerm): BoolTerm {
  return term.op === "not" ? term.args[0] : constraint("not", [term]);
}

export function implies(condition: BoolTerm, consequence: BoolTerm): BoolTerm {
  return any([not(condition), consequence]);
}

export function iff(a: BoolTerm, b: BoolTerm): BoolTerm {
  return constraint("iff", [a, b]);
}

export function has(set: SetTerm, element: Element): BoolTerm {
  return { op: "has", args: [set], depth: depthOver([set], "has"), partial: false, element };
}

export function member(value: IntTerm, set: SetTerm): BoolTerm {
  return value.op === "int" ? has(set, value.min) : constraint("member", [value, set]);
}

export function relate(op: "subset" | "equal" | "unequal" | "disjoint", a: SetTerm, b: SetTerm): BoolTerm {
  return constraint(op, [a, b]);
}

export function precedes(a: SetTerm, b: SetTerm, order: SetOrder, strict: boolean): BoolTerm {
  const args = [a, b] as const;
  return { op: "precedes", args, depth: depthOver(args, "precedes"), partial: false, order, strict };
}

export function compare(a: IntTerm, relation: Relation, b: IntTerm): BoolTerm {
  if (a.op !== "int" && b.op !== "int") exact(magnitude(a) + magnitude(b), "a comparison");
  const args = [a, b] as const;
  return { op: "compare", args, depth: depthOver(args, "compare"), partial: false, relation };
}

/** The truth value that an integer of 0 or 1 stands for. */
export function isOne(flag: IntTerm): BoolTerm {
  return flag.op === "indicator" ? flag.args[0] : compare(ONE, "<=", flag);
}

/** The first place at which two rows of conditions differ has `first` true; or, unless `strict`, they agree. */
export function leads(first: readonly BoolTerm[], second: readonly BoolTerm[], strict: boolean): BoolTerm {
  const places = first.map((_, at) => at);
  return precedes(
    setWhere(places, second.toReversed()),
    setWhere(places, first.toReversed()),
    "colex",
    strict,
  );
}

/** Lexicographic order on two rows of equal length. */
export function lexBefore(a: readonly IntTerm[], b: readonly IntTerm[], strict: boolean): BoolTerm {
  const less = a.map((value, at) => compare(value, "<", b[at]));
  return leads(
    less,
    b.map((value, at) => compare(value, "<", a[at])),
    strict,
  );
}

export function within(value: IntTerm, { min, max }: Interval): BoolTerm {
  if (min === max) return compare(value, "=", intConstant(min));
  const ends: BoolTerm[] = [];
  if (min > value.min || value.partial)
    ends.push(compare(intConstant(Math.max(min, value.min)), "<=", value));
  if (max < value.max) ends.push(compare(value, "<=", intConstant(max)));
  return all(ends);
}

export function packing(sets: readonly SetTerm[], covers: Elements, sizes?: readonly Interval[]): BoolTerm {
  return {
    ...constraint("packing", sets),
    covers,
    sizes: sizes ?? sets.map(({ universe }) => ({ min: 0, max: universe.length })),
  };
}

export function allDifferent(args: readonly IntTerm[]): BoolTerm {
  return constraint("allDifferent", args);
}

export function table(args: readonly IntTerm[], rows: readonly (readonly number[])[]): BoolTerm {
  return { ...constraint("table", args), rows };
}

export function regular(args: readonly IntTerm[], automaton: Dfa): BoolTerm {
  return { ...constraint("regular", args), automaton };
}

export function graph(
  args: readonly BoolTerm[],
  detail: Pick<GraphProperty, "property" | "topology" | "from" | "to">,
): BoolTerm {
  return { ...constraint("graph", args), ...detail };
}
