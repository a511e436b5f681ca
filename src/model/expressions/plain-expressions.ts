// Constraints, integers and sets as users write them. Each builds the others, so they share a file.

import {
  checkChoice,
  checkInteger,
  checkList,
  checkOptions,
  checkType,
  flattenArguments,
  placeOfArgument,
} from "../../common/checks.js";
import { describe, invalid } from "../../common/errors.js";
import * as build from "../terms/build.js";
import { checkElement, checkElements, type Element, type Elements, unionOf } from "../terms/elements.js";
import type { Evaluator } from "../terms/evaluate.js";
import { SET_ORDERS, type SetOrder } from "../terms/set-orders.js";
import { termOf } from "../terms/stamp.js";
import type { BoolTerm, IntTerm, SetOperator, SetTerm, Stamp } from "../terms/terms.js";
import { Expression } from "./expression.js";
import { checkWeights, type Weights } from "./weights.js";

export type ConstraintLike = Constraint | boolean;

/** A statement that is true or false in each solution. It has no effect until `model.add` posts it. */
export class Constraint extends Expression<boolean> {
  /** @internal */
  readonly source: BoolTerm | Stamp;
  /** @internal */
  readonly label: string | undefined;

  /** @internal */
  constructor(source: BoolTerm | Stamp, label?: string) {
    super();
    this.source = source;
    this.label = label;
  }

  /** @internal */
  get term(): BoolTerm {
    return "pattern" in this.source ? termOf(this.source) : this.source;
  }

  and(...others: ConstraintLike[]): Constraint {
    return new Constraint(build.all([this.term].concat(boolTerms(others, "and"))));
  }

  or(...others: ConstraintLike[]): Constraint {
    return new Constraint(build.any([this.term].concat(boolTerms(others, "or"))));
  }

  not(): Constraint {
    return not(this);
  }

  implies(consequence: ConstraintLike): Constraint {
    return implies(this, consequence);
  }

  iff(other: ConstraintLike): Constraint {
    return iff(this, other);
  }

  /** 1 if it holds, and 0 if not. */
  toInt(): IntExpression {
    return new IntExpression(build.indicator(this.term));
  }

  /** @internal */
  valueIn(evaluator: Evaluator): boolean {
    return evaluator.holds(this.term);
  }

  /** The same constraint, under a name that statistics and explanations use. */
  named(name: string): Constraint {
    checkType(name, "string", "named: name");
    return new Constraint(this.source, name);
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return "Constraint";
  }
}

/** True if all are, and so if there are none. Takes constraints, or lists of them. */
export function and(...parts: (ConstraintLike | Iterable<ConstraintLike>)[]): Constraint {
  return new Constraint(build.all(boolTerms(parts, "and")));
}

/** True if any is. Takes constraints, or lists of them. */
export function or(...parts: (ConstraintLike | Iterable<ConstraintLike>)[]): Constraint {
  return new Constraint(build.any(boolTerms(parts, "or")));
}

export function not(constraint: ConstraintLike): Constraint {
  return new Constraint(build.not(boolTerm(constraint, "not: constraint")));
}

export function implies(condition: ConstraintLike, consequence: ConstraintLike): Constraint {
  const premise = boolTerm(condition, "implies: condition");
  return new Constraint(build.implies(premise, boolTerm(consequence, "implies: consequence")));
}

export function iff(a: ConstraintLike, b: ConstraintLike): Constraint {
  return new Constraint(build.iff(boolTerm(a, "iff: first argument"), boolTerm(b, "iff: second argument")));
}

/** @internal */
export function boolTerm(value: unknown, argument: string): BoolTerm {
  if (value instanceof Constraint) return value.term;
  if (typeof value === "boolean") return build.truth(value);
  throw invalid(argument, `must be a constraint, not ${describe(value)}`);
}

function boolTerms(args: readonly unknown[], caller: string): BoolTerm[] {
  return flattenArguments(args, caller).map((value, at) =>
    value instanceof Constraint ? value.term : boolTerm(value, placeOfArgument(args, at, caller)),
  );
}

export type IntLike = IntExpression | number;

/** An integer that depends on a model's variables, such as the size of a set. */
export class IntExpression extends Expression<number> {
  /** @internal */
  readonly term: IntTerm;

  /** @internal */
  constructor(term: IntTerm) {
    super();
    this.term = term;
  }

  plus(other: IntLike): IntExpression {
    return new IntExpression(build.sum([this.term, intTerm(other, "plus: other")], [1, 1]));
  }

  minus(other: IntLike): IntExpression {
    return new IntExpression(build.sum([this.term, intTerm(other, "minus: other")], [1, -1]));
  }

  times(other: IntLike): IntExpression {
    return new IntExpression(build.intOperation("times", [this.term, intTerm(other, "times: other")]));
  }

  /** Rounds towards zero. Undefined for a divisor of zero. */
  div(divisor: IntLike): IntExpression {
    return new IntExpression(build.intOperation("div", [this.term, intTerm(divisor, "div: divisor")]));
  }

  /** As JavaScript's `%`: the sign is that of this integer. Undefined for a divisor of zero. */
  mod(divisor: IntLike): IntExpression {
    return new IntExpression(build.intOperation("mod", [this.term, intTerm(divisor, "mod: divisor")]));
  }

  abs(): IntExpression {
    return new IntExpression(build.intOperation("abs", [this.term]));
  }

  isIn(set: SetLike<number>): Constraint {
    return new Constraint(build.member(this.term, setTerm(set, "isIn: set")));
  }

  /** @internal */
  valueIn(evaluator: Evaluator): number | undefined {
    return evaluator.int(this.term);
  }

  equals(other: IntLike): Constraint {
    return new Constraint(build.compare(this.term, "=", intTerm(other, "equals: other")));
  }

  differsFrom(other: IntLike): Constraint {
    return new Constraint(build.compare(this.term, "!=", intTerm(other, "differsFrom: other")));
  }

  atMost(other: IntLike): Constraint {
    return new Constraint(build.compare(this.term, "<=", intTerm(other, "atMost: other")));
  }

  atLeast(other: IntLike): Constraint {
    return new Constraint(build.compare(intTerm(other, "atLeast: other"), "<=", this.term));
  }

  lessThan(other: IntLike): Constraint {
    return new Constraint(build.compare(this.term, "<", intTerm(other, "lessThan: other")));
  }

  greaterThan(other: IntLike): Constraint {
    return new Constraint(build.compare(intTerm(other, "greaterThan: other"), "<", this.term));
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return "IntExpression";
  }
}

/** @internal */
export function intTerm(value: unknown, argument: string): IntTerm {
  if (value instanceof IntExpression) return value.term;
  if (typeof value === "number") return build.intConstant(checkInteger(value, argument));
  throw invalid(argument, `must be an integer or an integer expression, not ${describe(value)}`);
}

/** @internal */
export function intTerms(values: Iterable<unknown>, argument: string): IntTerm[] {
  return checkList(values, argument).map((value, at) => intTerm(value, `${argument}[${at}]`));
}

/** A set expression, or an array, a Set or another iterable for a constant set. */
export type SetLike<E extends Element = number> = SetExpression<E> | (Iterable<E> & object);

/** Sets of different strings can be compared and combined, but not with sets of numbers. */
export type Kind<E extends Element> = E extends string ? string : number;

export interface OrderOptions {
  /** Default: `colex`. */
  readonly order?: SetOrder;
  /** Whether equal sets satisfy the constraint. Default: false. */
  readonly orEqual?: boolean;
}

/** A set that depends on a model's variables. */
export class SetExpression<E extends Element = number> extends Expression<ReadonlySet<E>> {
  /** @internal */
  readonly term: SetTerm;

  /** @internal */
  constructor(term: SetTerm) {
    super();
    this.term = term;
  }

  get size(): IntExpression {
    return new IntExpression(build.size(this.term));
  }

  union<F extends Kind<E> = E & Kind<E>>(...others: SetLike<F>[]): SetExpression<E | F> {
    return this.combine("union", others);
  }

  /** This set, and one more element. */
  with<F extends Kind<E> = E & Kind<E>>(
    element: F | (E extends number ? IntExpression : never),
  ): SetExpression<E | F> {
    const single =
      element instanceof IntExpression
        ? build.valuesOf([element.term])
        : build.setConstant([checkElement(element, "with: element")]);
    return new SetExpression(build.setOperation("union", [this.term, single]));
  }

  intersection(...others: SetLike<Kind<E>>[]): SetExpression<E> {
    return this.combine("intersection", others);
  }

  difference(other: SetLike<Kind<E>>): SetExpression<E> {
    return this.combine("difference", [other]);
  }

  symmetricDifference<F extends Kind<E>>(other: SetLike<F>): SetExpression<E | F> {
    return this.combine("symmetricDifference", [other]);
  }

  /** The rest of `universe`; by default, of all that the variables and constants in this expression can hold. */
  complement<F extends Kind<E> = E & Kind<E>>(universe?: SetLike<F>): SetExpression<E | F> {
    const whole =
      universe === undefined
        ? build.setConstant(spanOf(this.term, new Map()))
        : setTerm(universe, "complement: universe");
    return new SetExpression(build.setOperation("difference", [whole, this.term]));
  }

  /** The total weight of the elements. Weights are integers, and may be negative. */
  weight(weights: Weights<E>): IntExpression {
    return new IntExpression(
      build.weight(this.term, checkWeights(weights, this.term.universe as readonly E[])),
    );
  }

  /** The least element of a set of integers. Undefined for the empty set. */
  min(this: SetExpression<number>): IntExpression {
    return new IntExpression(build.extreme("least", ofIntegers(this.term, "min")));
  }

  /** The greatest element of a set of integers. Undefined for the empty set. */
  max(this: SetExpression<number>): IntExpression {
    return new IntExpression(build.extreme("greatest", ofIntegers(this.term, "max")));
  }

  has(element: E | (E extends number ? IntExpression : never)): Constraint {
    if (element instanceof IntExpression) return new Constraint(build.member(element.term, this.term));
    return new Constraint(build.has(this.term, checkElement(element, "has: element")));
  }

  isSubsetOf(other: SetLike<Kind<E>>): Constraint {
    return new Constraint(build.relate("subset", this.term, setTerm(other, "isSubsetOf: other")));
  }

  isSupersetOf(other: SetLike<Kind<E>>): Constraint {
    return new Constraint(build.relate("subset", setTerm(other, "isSupersetOf: other"), this.term));
  }

  isDisjointFrom(other: SetLike<Kind<E>>): Constraint {
    return new Constraint(build.relate("disjoint", this.term, setTerm(other, "isDisjointFrom: other")));
  }

  equals(other: SetLike<Kind<E>>): Constraint {
    return new Constraint(build.relate("equal", this.term, setTerm(other, "equals: other")));
  }

  differsFrom(other: SetLike<Kind<E>>): Constraint {
    return new Constraint(build.relate("unequal", this.term, setTerm(other, "differsFrom: other")));
  }

  /** This set comes before the other in a total order. */
  precedes(other: SetLike<Kind<E>>, options?: OrderOptions): Constraint {
    const { order, strict } = checkOrder(options, "precedes");
    return new Constraint(build.precedes(this.term, setTerm(other, "precedes: other"), order, strict));
  }

  /** @internal */
  valueIn(evaluator: Evaluator): ReadonlySet<E> | undefined {
    const elements = evaluator.set(this.term);
    return elements && new Set(elements as readonly E[]);
  }

  private combine<F extends Element>(op: SetOperator, others: readonly unknown[]): SetExpression<F> {
    const operands = new Array<SetTerm>(others.length + 1).fill(this.term);
    for (let at = 1; at < operands.length; at++) {
      const other = others[at - 1];
      operands[at] = other instanceof SetExpression ? other.term : setTerm(other, `${op}: argument ${at}`);
    }
    return new SetExpression(build.setOperation(op, operands));
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return "SetExpression";
  }
}

function ofIntegers(term: SetTerm, caller: string): SetTerm {
  const last = term.universe.at(-1);
  if (typeof last === "string")
    throw invalid(`${caller}: the set`, `must hold only integers, not ${describe(last)}`);
  return term;
}

function spanOf(term: SetTerm, known: Map<SetTerm, Elements>): Elements {
  if (term.op === "valuesOf" || term.op === "setWhere" || term.depth === 0) return term.universe;
  const operands = (term.op === "setAt" ? term.args.slice(1) : term.args) as readonly SetTerm[];
  const span = known.get(term) ?? unionOf(operands.map((operand) => spanOf(operand, known)));
  known.set(term, span);
  return span;
}

/** @internal */
export function checkOrder(
  options: OrderOptions | undefined,
  caller: string,
): { order: SetOrder; strict: boolean } {
  if (options === undefined) return { order: "colex", strict: true };
  checkOptions(options, ["order", "orEqual"], caller);
  const { order = "colex", orEqual = false } = options;
  checkType(orEqual, "boolean", `${caller}: orEqual`);
  return { order: checkChoice(order, SET_ORDERS, `${caller}: order`), strict: !orEqual };
}

/** @internal */
export function setTerm(value: unknown, argument: string): SetTerm {
  if (value instanceof SetExpression) return value.term;
  if (typeof value === "object" && value !== null && Symbol.iterator in value) {
    return build.setConstant(checkElements(value as Iterable<Element>, argument));
  }
  throw invalid(argument, `must be a set expression, an array or a Set, not ${describe(value)}`);
}

/** @internal */
export function setTerms(values: Iterable<unknown>, argument: string): SetTerm[] {
  return checkList(values, argument).map((value, at) => setTerm(value, `${argument}[${at}]`));
}
