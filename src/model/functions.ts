// Expressions over lists.
import { checkInteger, checkList, checkType } from "../common/checks.js";
import { invalid } from "../common/errors.js";
import {
  boolTerm,
  Constraint,
  type ConstraintLike,
  IntExpression,
  type IntLike,
  intTerm,
  intTerms,
  SetExpression,
  type SetLike,
  setTerm,
  setTerms,
} from "./expressions/plain-expressions.js";
import * as build from "./terms/build.js";
import { checkElement, checkElements, type Element } from "./terms/elements.js";
import type { BoolTerm, IntTerm, SetTerm } from "./terms/terms.js";

/** A constraint counts as 1 if it holds and 0 if not. `coefficients`, if given, has one for each term. */
export function sum(terms: Iterable<IntLike | Constraint>, coefficients?: Iterable<number>): IntExpression {
  const args = checkList(terms, "sum: terms").map((term, at) =>
    term instanceof Constraint ? term.toInt().term : intTerm(term, `sum: terms[${at}]`),
  );
  const scales =
    coefficients === undefined ? args.map(() => 1) : checkList(coefficients, "sum: coefficients");
  if (scales.length !== args.length) {
    throw invalid(
      "sum: coefficients",
      `must have one for each of the ${args.length} terms, not ${scales.length}`,
    );
  }
  return new IntExpression(
    build.sum(
      args,
      scales.map((scale, at) => checkInteger(scale, `sum: coefficients[${at}]`)),
    ),
  );
}

export function min(terms: Iterable<IntLike>): IntExpression {
  return extremeOf("min", terms);
}

export function max(terms: Iterable<IntLike>): IntExpression {
  return extremeOf("max", terms);
}

function extremeOf(op: "min" | "max", terms: Iterable<IntLike>): IntExpression {
  const args = intTerms(terms, `${op}: terms`);
  if (args.length === 0) throw invalid(`${op}: terms`, "must hold at least one integer");
  return new IntExpression(build.intOperation(op, args));
}

/** `entries[index]`, counting from 0. Undefined for an index outside the list. */
export function element(entries: Iterable<IntLike>, index: IntLike): IntExpression;
export function element<E extends Element>(entries: Iterable<SetLike<E>>, index: IntLike): SetExpression<E>;
export function element(entries: Iterable<unknown>, index: IntLike): IntExpression | SetExpression<Element> {
  return entryOf(itemsOf(entries, "element: entries"), intTerm(index, "element: index"));
}

/** Only the branch that is taken has to be defined. */
export function ifThenElse(condition: ConstraintLike, whenTrue: IntLike, whenFalse: IntLike): IntExpression;
export function ifThenElse(
  condition: ConstraintLike,
  whenTrue: ConstraintLike,
  whenFalse: ConstraintLike,
): Constraint;
export function ifThenElse<E extends Element>(
  condition: ConstraintLike,
  whenTrue: SetLike<E>,
  whenFalse: SetLike<E>,
): SetExpression<E>;
export function ifThenElse(
  condition: ConstraintLike,
  whenTrue: unknown,
  whenFalse: unknown,
): IntExpression | SetExpression<Element> | Constraint {
  const test = boolTerm(condition, "ifThenElse: condition");
  const branches = <T>(read: (value: unknown, argument: string) => T): T[] => [
    read(whenFalse, "ifThenElse: whenFalse"),
    read(whenTrue, "ifThenElse: whenTrue"),
  ];
  if (whenTrue instanceof Constraint || typeof whenTrue === "boolean") {
    const [otherwise, then] = branches(boolTerm);
    return new Constraint(build.all([build.implies(test, then), build.any([test, otherwise])]));
  }
  return entryOf(
    isInteger(whenTrue) ? { ints: branches(intTerm) } : { sets: branches(setTerm) },
    build.indicator(test),
  );
}

function entryOf(entries: Items, index: IntTerm): IntExpression | SetExpression<Element> {
  return entries.sets
    ? new SetExpression(build.setAt(index, entries.sets))
    : new IntExpression(build.intAt(index, entries.ints));
}

/** Empty if there are no sets. */
export function unionOf<E extends Element>(sets: Iterable<SetLike<E>>): SetExpression<E> {
  return new SetExpression(build.setOperation("union", setTerms(sets, "unionOf: sets")));
}

/** The set of the values that the integers take. */
export function valuesOf(integers: Iterable<IntLike>): SetExpression<number> {
  return new SetExpression(build.valuesOf(intTerms(integers, "valuesOf: integers")));
}

/** The set of the elements whose condition holds: the channel from Booleans to sets. */
export function setWhere<E extends Element>(
  elements: Iterable<E>,
  condition: (element: E) => ConstraintLike,
): SetExpression<E> {
  checkType(condition, "function", "setWhere: condition");
  const universe = checkElements(elements, "setWhere: elements") as E[];
  const conditions = universe.map((item) => boolTerm(condition(item), `setWhere: the condition for ${item}`));
  return new SetExpression(build.setWhere(universe, conditions));
}

/** At least one of the sets holds both elements. */
export function together<E extends Element>(
  sets: Iterable<SetLike<E>>,
  a: NoInfer<E>,
  b: NoInfer<E>,
): Constraint {
  return new Constraint(build.any(meetings(sets, a, b, "together")));
}

/** How many of the sets hold both elements. */
export function timesTogether<E extends Element>(
  sets: Iterable<SetLike<E>>,
  a: NoInfer<E>,
  b: NoInfer<E>,
): IntExpression {
  return new IntExpression(build.plainSum(meetings(sets, a, b, "timesTogether").map(build.indicator)));
}

function meetings(sets: Iterable<unknown>, a: unknown, b: unknown, caller: string): BoolTerm[] {
  const terms = setTerms(sets, `${caller}: sets`);
  const pair = [checkElement(a, `${caller}: a`), checkElement(b, `${caller}: b`)];
  return terms.map((set) => build.all(pair.map((item) => build.has(set, item))));
}

/** @internal A list of integers, or a list of sets. */
export type Items =
  | { readonly ints: IntTerm[]; readonly sets?: undefined }
  | { readonly sets: SetTerm[]; readonly ints?: undefined };

/** @internal The first item decides which. */
export function itemsOf(items: Iterable<unknown>, argument: string): Items {
  const list = checkList(items, argument);
  return list.length === 0 || isInteger(list[0])
    ? { ints: intTerms(list, argument) }
    : { sets: setTerms(list, argument) };
}

function isInteger(value: unknown): boolean {
  return typeof value === "number" || value instanceof IntExpression;
}
