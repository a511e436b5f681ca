// The global constraints that arrive whole. scripts/minizinc/globals.js declares the same ones to MiniZinc.
// Index sets are lost in flattening, so those that need them get each array's first index as a last argument.
import { remember, total } from "../../common/lists.js";
import type { Items } from "../../model/functions.js";
import { channelTerm, partitionTerm, precedenceTerm } from "../../model/globals.js";
import * as build from "../../model/terms/build.js";
import type { Elements } from "../../model/terms/elements.js";
import type { BoolTerm, IntTerm, SetTerm } from "../../model/terms/terms.js";
import type { Functions, Relations } from "./builtins.js";
import { COUNTING_RELATIONS, countOf, timesEqual } from "./counting-globals.js";
import type { Operands } from "./operands.js";

const NOWHERE = build.intConstant(0);

function setCount(o: Operands): IntTerm {
  const target = o.set(2);
  return countOf(o.sets(1).map((set) => build.relate("equal", set, target)));
}

function chain<T>(items: readonly T[], link: (a: T, b: T) => BoolTerm): BoolTerm {
  return build.all(items.slice(1).map((next, at) => link(items[at], next)));
}

function forEachPair(o: Operands, link: (a: SetTerm, b: SetTerm) => BoolTerm): BoolTerm {
  const sets = o.sets(0);
  return build.all(
    sets.flatMap((a, at) => {
      o.expand(sets.length - 1 - at);
      return sets.slice(at + 1).map((b) => link(a, b));
    }),
  );
}

/** A row that is a prefix of the other comes first. */
function lex<T>(a: readonly T[], b: readonly T[], strict: boolean, less: (x: T, y: T) => BoolTerm): BoolTerm {
  const common = a.slice(0, b.length);
  const mustDiffer = strict ? a.length >= b.length : a.length > b.length;
  return build.leads(
    common.map((item, at) => less(item, b[at])),
    common.map((item, at) => less(b[at], item)),
    mustDiffer,
  );
}

function lessInt(a: IntTerm, b: IntTerm): BoolTerm {
  return build.compare(a, "<", b);
}

function lessSet(a: SetTerm, b: SetTerm): BoolTerm {
  return build.precedes(a, b, "sorted", true);
}

function table(o: Operands, args: readonly IntTerm[]): BoolTerm {
  const cells = o.constants(1);
  if (args.length === 0) return build.truth(true);
  if (cells.length % args.length !== 0) throw o.wrong(1, `must have rows of ${args.length} values`);
  const rows = Array.from({ length: cells.length / args.length }, (_, row) =>
    cells.slice(row * args.length, (row + 1) * args.length),
  );
  return build.table(args, rows);
}

/** In MiniZinc an integer can never take a value that has to come after itself. */
function intPrecedence(values: readonly number[], ints: IntTerm[]): BoolTerm {
  const repeated = values.filter((value, at) => value === values[at + 1]).map(build.intConstant);
  return build.all([
    precedenceTerm({ ints }, values),
    ...repeated.map((value) => build.compare(timesEqual(ints, value), "=", NOWHERE)),
  ]);
}

function channel(first: (o: Operands) => Items, second: (o: Operands) => Items): Relations[string] {
  return (o: Operands): BoolTerm =>
    channelTerm(first(o), o.constant(2), second(o), o.constant(3), (length) => o.expand(length));
}

function positions(length: number, first: number): Elements {
  return Array.from({ length }, (_, at) => first + at);
}

function linkSetToBooleans(o: Operands): BoolTerm {
  const flags = o.bools(1);
  return build.all(flags.map((flag, at) => build.iff(flag, build.has(o.set(0), o.constant(2) + at))));
}

/** s holds the positions whose value is in t. */
function roots(o: Operands): BoolTerm {
  const [items, t] = [o.ints(0), o.set(2)];
  return build.relate(
    "equal",
    o.set(1),
    build.setWhere(
      positions(items.length, o.constant(3)),
      items.map((item) => build.member(item, t)),
    ),
  );
}

/** t holds the values at the positions in s. */
function range(o: Operands): BoolTerm {
  const [items, s, t, first] = [o.ints(0), o.set(1), o.set(2), o.constant(3)];
  const chosen = items.map((_, at) => build.has(s, first + at));
  const isTaken = (value: Elements[number]): BoolTerm => {
    o.expand(items.length);
    const target = build.intConstant(value as number);
    return build.any(items.map((item, at) => build.all([chosen[at], build.compare(item, "=", target)])));
  };
  return build.all([
    build.relate("subset", s, build.setConstant(positions(items.length, first))),
    ...items.map((item, at) => build.implies(chosen[at], build.member(item, t))),
    ...t.universe.map((value) => build.implies(build.has(t, value), isTaken(value))),
  ]);
}

function weightOfSet(o: Operands): IntTerm {
  const [elements, set] = [o.constants(0), o.set(2)];
  const weights = new Map<Elements[number], number[]>();
  for (const [at, weight] of o.constants(1, elements.length).entries())
    remember(weights, elements[at], () => []).push(weight);
  return build.weight(
    set,
    set.universe.map((element) => total(weights.get(element) ?? [])),
  );
}

export const GLOBAL_RELATIONS: Relations = {
  ...COUNTING_RELATIONS,
  "fzn_all_different_int/1": (o) => build.allDifferent(o.ints(0)),
  "fano_table_int/2": (o) => table(o, o.ints(0)),
  "fano_table_bool/2": (o) => table(o, o.flags(0)),
  // The library of version 0.1.0 wrote tables under these names.
  "fzn_table_int/2": (o) => table(o, o.ints(0)),
  "fzn_table_bool/2": (o) => table(o, o.flags(0)),
  "fzn_increasing_int/1": (o) => chain(o.ints(0), (a, b) => build.compare(a, "<=", b)),
  "fzn_member_int/2": (o) => build.any(o.ints(0).map((item) => build.compare(item, "=", o.int(1)))),
  "fzn_lex_less_int/2": (o) => lex(o.ints(0), o.ints(1), true, lessInt),
  "fzn_lex_lesseq_int/2": (o) => lex(o.ints(0), o.ints(1), false, lessInt),
  "fzn_lex_less_bool/2": (o) => lex(o.flags(0), o.flags(1), true, lessInt),
  "fzn_lex_lesseq_bool/2": (o) => lex(o.flags(0), o.flags(1), false, lessInt),
  "fzn_value_precede_int/3": (o) => intPrecedence([o.constant(0), o.constant(1)], o.ints(2)),
  "fano_inverse/4": channel(
    (o) => ({ ints: o.ints(0) }),
    (o) => ({ ints: o.ints(1) }),
  ),

  "fzn_all_different_set/1": (o) => forEachPair(o, (a, b) => build.relate("unequal", a, b)),
  "fzn_all_equal_set/1": (o) => chain(o.sets(0), (a, b) => build.relate("equal", a, b)),
  "fzn_all_disjoint/1": (o) => build.packing(o.sets(0), []),
  "fzn_disjoint/2": (o) => build.relate("disjoint", o.set(0), o.set(1)),
  "fzn_partition_set/2": (o) => partitionTerm(o.sets(0), o.set(1)),
  "fzn_at_most1/1": (o) =>
    forEachPair(o, (a, b) =>
      build.within(build.size(build.setOperation("intersection", [a, b])), { min: 0, max: 1 }),
    ),
  "fzn_at_least_set/3": (o) => build.compare(o.int(0), "<=", setCount(o)),
  "fzn_at_most_set/3": (o) => build.compare(setCount(o), "<=", o.int(0)),
  "fzn_exactly_set/3": (o) => build.compare(setCount(o), "=", o.int(0)),
  "fzn_member_set/2": (o) => build.any(o.sets(0).map((set) => build.relate("equal", set, o.set(1)))),
  "fzn_increasing_set/1": (o) => chain(o.sets(0), (a, b) => build.precedes(a, b, "sorted", false)),
  "fzn_decreasing_set/1": (o) => chain(o.sets(0), (a, b) => build.precedes(b, a, "sorted", false)),
  "fzn_lex_less_set/2": (o) => lex(o.sets(0), o.sets(1), true, lessSet),
  "fzn_lex_lesseq_set/2": (o) => lex(o.sets(0), o.sets(1), false, lessSet),
  "fzn_value_precede_set/3": (o) => precedenceTerm({ sets: o.sets(2) }, [o.constant(0), o.constant(1)]),
  "fzn_value_precede_chain_set/2": (o) => precedenceTerm({ sets: o.sets(1) }, o.constants(0)),
  "fano_int_set_channel/4": channel(
    (o) => ({ ints: o.ints(0) }),
    (o) => ({ sets: o.sets(1) }),
  ),
  "fano_inverse_set/4": channel(
    (o) => ({ sets: o.sets(0) }),
    (o) => ({ sets: o.sets(1) }),
  ),
  "fano_link_set_to_booleans/3": linkSetToBooleans,
  "fano_roots/4": roots,
  "fano_range/4": range,
};

export const GLOBAL_FUNCTIONS: Functions = {
  "fzn_count_eq/3": [2, (o) => timesEqual(o.ints(0), o.int(1))],
  "fzn_sum_set/4": [3, weightOfSet],
  "fzn_array_set_union/2": [1, (o) => build.setOperation("union", o.sets(0))],
};
