import { checkChoice, checkList, checkOptions, checkType } from "../common/checks.js";
import { describe, invalid } from "../common/errors.js";
import * as build from "./build.js";
import { Constraint } from "./constraint.js";
import { checkElement, checkElements, type Element, type Elements, unionOf } from "./elements.js";
import type { Evaluator } from "./evaluate.js";
import { Expression } from "./expression.js";
import { IntExpression } from "./int-expression.js";
import { SET_ORDERS, type SetOrder } from "./orders.js";
import type { SetOperator, SetTerm } from "./terms.js";
import { checkWeights, type Weights } from "./weights.js";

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
