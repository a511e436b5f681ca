// Constraints on whole lists. Each is one constraint, and can be negated or nested like any other.

import { checkInteger, checkList, checkOptions } from "../common/checks.js";
import { describe, invalid } from "../common/errors.js";
import { indices } from "../common/lists.js";
import { type Amount, checkAmount } from "./declarations.js";
import type { Expression } from "./expressions/expression.js";
import {
  Constraint,
  checkOrder,
  IntExpression,
  type IntLike,
  intTerm,
  intTerms,
  type OrderOptions,
  type SetLike,
  setTerm,
  setTerms,
} from "./expressions/plain-expressions.js";
import { type Items, itemsOf } from "./functions.js";
import { pairs } from "./helpers.js";
import * as build from "./terms/build.js";
import { checkElement, type Element, isSubset } from "./terms/elements.js";
import type { BoolTerm, Interval, IntTerm, SetTerm } from "./terms/terms.js";

export interface PackingOptions {
  /** The size of every set, or a list with one for each. Reasoning on both together finds more. */
  readonly sizes?: Amount | readonly Amount[];
}

/** No element is in two of the sets. */
export function allDisjoint<E extends Element>(
  sets: Iterable<SetLike<E>>,
  options: PackingOptions = {},
): Constraint {
  const terms = setTerms(sets, "allDisjoint: sets");
  return new Constraint(build.packing(terms, [], checkSizes(options, terms.length, "allDisjoint")));
}

/** Each element of `whole` is in exactly one of `parts`, and they hold nothing else. A part may be empty. */
export function partition<E extends Element>(
  parts: Iterable<SetLike<E>>,
  whole: SetLike<E>,
  options: PackingOptions = {},
): Constraint {
  const sets = setTerms(parts, "partition: parts");
  return new Constraint(
    partitionTerm(sets, setTerm(whole, "partition: whole"), checkSizes(options, sets.length, "partition")),
  );
}

/** @internal */
export function partitionTerm(
  parts: readonly SetTerm[],
  whole: SetTerm,
  sizes?: readonly Interval[],
): BoolTerm {
  const union = build.setOperation("union", parts);
  const packed = build.packing(parts, whole.op === "set" ? whole.universe : [], sizes);
  if (whole.op === "set" && isSubset(union.universe, whole.universe)) return packed;
  return build.all([packed, build.relate("equal", union, whole)]);
}

function checkSizes(options: PackingOptions, count: number, caller: string): Interval[] | undefined {
  checkOptions(options, ["sizes"], caller);
  const { sizes } = options;
  if (sizes === undefined) return undefined;
  if (!Array.isArray(sizes))
    return new Array<Interval>(count).fill(checkAmount(sizes as Amount, `${caller}: sizes`));
  if (sizes.length !== count)
    throw invalid(`${caller}: sizes`, `must have one for each of the ${count} sets, not ${sizes.length}`);
  return sizes.map((size, at) => checkAmount(size, `${caller}: sizes[${at}]`));
}

/** Each element of `whole` is in at least one of the sets. */
export function cover<E extends Element>(sets: Iterable<SetLike<E>>, whole: SetLike<E>): Constraint {
  const union = build.setOperation("union", setTerms(sets, "cover: sets"));
  return new Constraint(build.relate("subset", setTerm(whole, "cover: whole"), union));
}

/** Every two sets have `size` elements in common: exactly that many, or `{ min, max }`. */
export function allIntersect<E extends Element>(sets: Iterable<SetLike<E>>, size: Amount): Constraint {
  return sharing(setTerms(sets, "allIntersect: sets"), checkAmount(size, "allIntersect: size"));
}

/** No two sets have more than one element in common. */
export function atMostOneInCommon<E extends Element>(sets: Iterable<SetLike<E>>): Constraint {
  return sharing(setTerms(sets, "atMostOneInCommon: sets"), { min: 0, max: 1 });
}

function sharing(sets: readonly SetTerm[], size: Interval): Constraint {
  const parts = pairs(sets).map((pair) =>
    build.within(build.size(build.setOperation("intersection", pair)), size),
  );
  return new Constraint(build.all(parts));
}

/** One of a list of values, as from `valueVar` or `conceptVar`. */
interface ListedValue extends Expression {
  isIn(values: never): Constraint;
  /** @internal */
  numberedBy?(numbers: Map<Element, number>): IntTerm;
}

/** No two of the integers, of the sets, or of the value variables are equal. */
export function allDifferent<E extends Element>(
  items: Iterable<IntLike> | Iterable<SetLike<E>> | Iterable<ListedValue>,
): Constraint {
  const list = checkList<unknown>(items, "allDifferent: items") as (ListedValue | undefined)[];
  const numbers = new Map<Element, number>();
  const numbered = (item: ListedValue | undefined, at: number): IntTerm => {
    if (item?.numberedBy) return item.numberedBy(numbers);
    throw invalid(
      `allDifferent: items[${at}]`,
      `must be a value variable, as the first is, not ${describe(item)}`,
    );
  };
  const { ints, sets }: Items = list[0]?.numberedBy
    ? { ints: list.map(numbered) }
    : itemsOf(list, "allDifferent: items");
  return new Constraint(
    ints ? build.allDifferent(ints) : build.all(pairs(sets).map(([a, b]) => build.relate("unequal", a, b))),
  );
}

/** The integers, in order, are one of the rows. */
export function table(integers: Iterable<IntLike>, rows: Iterable<Iterable<number>>): Constraint {
  const args = intTerms(integers, "table: integers");
  const checked = checkList(rows, "table: rows").map((row, at) => {
    const place = `table: rows[${at}]`;
    const values = checkList(row, place).map((value, column) => checkInteger(value, `${place}[${column}]`));
    if (values.length !== args.length)
      throw invalid(place, `must have ${args.length} values, not ${values.length}`);
    return values;
  });
  return new Constraint(build.table(args, checked));
}

/** How many of the integers equal a value; or how many of the sets hold an element, or equal a set. */
export function occurrences(items: Iterable<IntLike>, value: IntLike): IntExpression;
export function occurrences<E extends Element>(
  items: Iterable<SetLike<E>>,
  value: NoInfer<E> | IntExpression | SetLike<E>,
): IntExpression;
export function occurrences(items: Iterable<unknown>, value: unknown): IntExpression {
  const { ints, sets } = itemsOf(items, "occurrences: items");
  const place = "occurrences: value";
  let matches: BoolTerm[];
  if (ints) matches = ints.map((item) => build.compare(item, "=", intTerm(value, place)));
  else if (value instanceof IntExpression) matches = sets.map((set) => build.member(value.term, set));
  else if (typeof value !== "object") matches = sets.map((set) => build.has(set, checkElement(value, place)));
  else {
    const target = setTerm(value, place);
    matches = sets.map((set) => build.relate("equal", set, target));
  }
  return new IntExpression(build.plainSum(matches.map(build.indicator)));
}

/** Each of the integers, or of the sets, comes before the next. */
export function ordered<E extends Element>(
  items: Iterable<IntLike> | Iterable<SetLike<E>>,
  options?: OrderOptions,
): Constraint {
  const { ints, sets } = itemsOf(items, "ordered: items");
  const { order, strict } = checkOrder(options, "ordered");
  const links = ints
    ? ints.slice(1).map((next, at) => build.compare(ints[at], strict ? "<" : "<=", next))
    : sets.slice(1).map((next, at) => build.precedes(sets[at], next, order, strict));
  return new Constraint(build.all(links));
}

/**
 * Each value is used before the next: the first item that tells the two apart is, or holds, the earlier.
 * It removes the symmetry of interchangeable values.
 */
export function valuePrecedence<E extends Element>(
  items: Iterable<IntLike> | Iterable<SetLike<E>>,
  values: Iterable<E>,
): Constraint {
  const chain = checkList(values, "valuePrecedence: values").map((value, at) =>
    checkElement(value, `valuePrecedence: values[${at}]`),
  );
  return new Constraint(precedenceTerm(itemsOf(items, "valuePrecedence: items"), chain));
}

/** @internal */
export function precedenceTerm(items: Items, chain: readonly Element[]): BoolTerm {
  const columns = chain.map((value) => indices(lengthOf(items)).map((at) => holds(items, at, value)));
  return build.all(columns.slice(1).map((later, at) => build.leads(columns[at], later, false)));
}

/**
 * Two views of one relation between the positions of two lists, counted from 0: `first[i]` is, or holds, j
 * exactly when `second[j]` is, or holds, i. Each list is of integers or of sets.
 */
export function channel(
  first: Iterable<IntLike> | Iterable<SetLike>,
  second: Iterable<IntLike> | Iterable<SetLike>,
): Constraint {
  return new Constraint(
    channelTerm(itemsOf(first, "channel: first"), 0, itemsOf(second, "channel: second"), 0),
  );
}

/** @internal Each list's positions count from its own offset. */
export function channelTerm(
  first: Items,
  firstOffset: number,
  second: Items,
  secondOffset: number,
  onRow?: (length: number) => void,
): BoolTerm {
  const rows = indices(lengthOf(first)).map((at) => at + firstOffset);
  const columns = indices(lengthOf(second)).map((at) => at + secondOffset);
  const links = rows.flatMap((row, i) => {
    onRow?.(columns.length);
    return columns.map((column, j) => build.iff(holds(first, i, column), holds(second, j, row)));
  });
  return build.all([...allWithin(first, columns), ...allWithin(second, rows), ...links]);
}

function allWithin({ ints, sets }: Items, positions: readonly number[]): BoolTerm[] {
  const allowed = build.setConstant(positions);
  return ints
    ? ints.map((item) => build.member(item, allowed))
    : sets.map((set) => build.relate("subset", set, allowed));
}

function lengthOf({ ints, sets }: Items): number {
  return (ints ?? sets).length;
}

function holds({ ints, sets }: Items, at: number, value: Element): BoolTerm {
  if (sets) return build.has(sets[at], value);
  return typeof value === "number"
    ? build.compare(ints[at], "=", build.intConstant(value))
    : build.truth(false);
}
