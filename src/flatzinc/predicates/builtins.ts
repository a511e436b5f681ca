// The predicates of flatzinc_builtins.mzn. Keys are "name/arity".
import { holds } from "../../model/terms/arithmetic.js";
import * as build from "../../model/terms/build.js";
import { integersOf } from "../../model/terms/elements.js";
import type {
  BoolTerm,
  IntOperator,
  IntTerm,
  Relation,
  SetOperator,
  SetTerm,
} from "../../model/terms/terms.js";
import { sizeOf } from "../reading/syntax.js";
import type { Operands } from "./operands.js";

/** Any of these may also arrive with `_reif` or `_imp` and a last, Boolean argument. */
export type Relations = Readonly<Record<string, (operands: Operands) => BoolTerm>>;

/** The argument at `result` equals the value, which gives that argument its domain if the file does not. */
export type Functions = Readonly<
  Record<string, readonly [result: number, value: (operands: Operands) => IntTerm | SetTerm]>
>;

const COMPARISONS: readonly [string, Relation][] = [
  ["eq", "="],
  ["ne", "!="],
  ["le", "<="],
  ["lt", "<"],
];

function linear(operands: Operands, args: readonly IntTerm[]): IntTerm {
  return build.sum(args, operands.constants(0, args.length));
}

function fromOne(index: IntTerm): IntTerm {
  return build.sum([index], [1], -1);
}

function xor(a: BoolTerm, b: BoolTerm): BoolTerm {
  return build.not(build.iff(a, b));
}

/** Balanced, so that a long list does not nest deeply. */
function parity(parts: readonly BoolTerm[]): BoolTerm {
  const half = parts.length >> 1;
  return half === 0 ? build.any(parts) : xor(parity(parts.slice(0, half)), parity(parts.slice(half)));
}

function isIn(operands: Operands): BoolTerm {
  const range = operands.constantSet(1);
  if (range === undefined || range.values) return build.member(operands.int(0), operands.set(1));
  return range.min > range.max ? build.truth(false) : build.within(operands.int(0), range);
}

/** Of a range that is too long to list, only the part that the smaller set can reach matters. */
function isSubset(operands: Operands, smaller: number, larger: number): BoolTerm {
  const [set, range] = [operands.set(smaller), operands.constantSet(larger)];
  if (range === undefined || range.values || sizeOf(range) <= build.MAX_UNIVERSE)
    return build.relate("subset", set, operands.set(larger));
  const reached = integersOf(set.universe).filter((element) => holds(range, element));
  return build.relate("subset", set, build.setConstant(reached));
}

function flagAt(operands: Operands): BoolTerm {
  return build.compare(operands.flag(2), "=", build.intAt(fromOne(operands.int(0)), operands.flags(1)));
}

export const BUILTIN_RELATIONS: Relations = {
  ...Object.fromEntries(
    COMPARISONS.flatMap(([name, relation]): [string, Relations[string]][] => [
      [`int_${name}/2`, (o: Operands): BoolTerm => build.compare(o.int(0), relation, o.int(1))],
      [
        `int_lin_${name}/3`,
        (o: Operands): BoolTerm => build.compare(linear(o, o.ints(1)), relation, o.int(2)),
      ],
      [
        `bool_lin_${name}/3`,
        (o: Operands): BoolTerm => build.compare(linear(o, o.flags(1)), relation, o.int(2)),
      ],
    ]),
  ),
  "int_ge/2": (o) => build.compare(o.int(1), "<=", o.int(0)),
  "int_gt/2": (o) => build.compare(o.int(1), "<", o.int(0)),

  "bool_eq/2": (o) => build.iff(o.bool(0), o.bool(1)),
  "bool_ne/2": (o) => xor(o.bool(0), o.bool(1)),
  "bool_not/2": (o) => build.iff(build.not(o.bool(0)), o.bool(1)),
  "bool_le/2": (o) => build.implies(o.bool(0), o.bool(1)),
  "bool_lt/2": (o) => build.all([build.not(o.bool(0)), o.bool(1)]),
  "bool_xor/2": (o) => xor(o.bool(0), o.bool(1)),
  "bool_and/2": (o) => build.all([o.bool(0), o.bool(1)]),
  "bool_or/2": (o) => build.any([o.bool(0), o.bool(1)]),
  "bool_clause/2": (o) => build.any([...o.bools(0), ...o.bools(1).map(build.not)]),
  "array_bool_and/1": (o) => build.all(o.bools(0)),
  "array_bool_or/1": (o) => build.any(o.bools(0)),
  "array_bool_xor/1": (o) => parity(o.bools(0)),
  "array_bool_element/3": flagAt,
  "array_var_bool_element/3": flagAt,

  "set_in/2": isIn,
  "set_eq/2": (o) => build.relate("equal", o.set(0), o.set(1)),
  "set_ne/2": (o) => build.relate("unequal", o.set(0), o.set(1)),
  "set_subset/2": (o) => isSubset(o, 0, 1),
  "set_superset/2": (o) => isSubset(o, 1, 0),
  "set_le/2": (o) => build.precedes(o.set(0), o.set(1), "sorted", false),
  "set_lt/2": (o) => build.precedes(o.set(0), o.set(1), "sorted", true),
};

/** These come reified without saying so in their names. */
export const ALWAYS_REIFIED: ReadonlySet<string> = new Set([
  "bool_and/3",
  "bool_or/3",
  "bool_xor/3",
  "array_bool_and/2",
  "array_bool_or/2",
  "array_bool_xor/2",
]);

function arithmetic(op: IntOperator): Functions[string] {
  return [2, (o: Operands): IntTerm => build.intOperation(op, [o.int(0), o.int(1)])];
}

function extreme(op: "min" | "max"): Functions[string] {
  return [
    0,
    (o: Operands): IntTerm =>
      o.ints(1).length > 0 ? build.intOperation(op, o.ints(1)) : build.intAt(build.intConstant(0), []),
  ];
}

function setOperation(op: SetOperator): Functions[string] {
  return [2, (o: Operands): SetTerm => build.setOperation(op, [o.set(0), o.set(1)])];
}

const INT_ELEMENT: Functions[string] = [
  2,
  (o: Operands): IntTerm => build.intAt(fromOne(o.int(0)), o.ints(1)),
];
const SET_ELEMENT: Functions[string] = [
  2,
  (o: Operands): SetTerm => build.setAt(fromOne(o.int(0)), o.sets(1)),
];

export const BUILTIN_FUNCTIONS: Functions = {
  "int_plus/3": [2, (o) => build.sum([o.int(0), o.int(1)], [1, 1])],
  "int_minus/3": [2, (o) => build.sum([o.int(0), o.int(1)], [1, -1])],
  "int_negate/2": [1, (o) => build.sum([o.int(0)], [-1])],
  "int_abs/2": [1, (o) => build.intOperation("abs", [o.int(0)])],
  "int_times/3": arithmetic("times"),
  "int_div/3": arithmetic("div"),
  "int_mod/3": arithmetic("mod"),
  "int_pow/3": arithmetic("pow"),
  "int_pow_fixed/3": arithmetic("pow"),
  "int_min/3": arithmetic("min"),
  "int_max/3": arithmetic("max"),
  "array_int_minimum/2": extreme("min"),
  "array_int_maximum/2": extreme("max"),
  "array_int_element/3": INT_ELEMENT,
  "array_var_int_element/3": INT_ELEMENT,
  "bool2int/2": [1, (o) => o.flag(0)],

  "set_card/2": [1, (o) => build.size(o.set(0))],
  "set_union/3": setOperation("union"),
  "set_intersect/3": setOperation("intersection"),
  "set_diff/3": setOperation("difference"),
  "set_symdiff/3": setOperation("symmetricDifference"),
  "array_set_element/3": SET_ELEMENT,
  "array_var_set_element/3": SET_ELEMENT,
};
