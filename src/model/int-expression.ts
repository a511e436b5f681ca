import { checkInteger, checkList } from "../common/checks.js";
import { describe, invalid } from "../common/errors.js";
import * as build from "./build.js";
import { Constraint } from "./constraint.js";
import type { Evaluator } from "./evaluate.js";
import { Expression } from "./expression.js";
import { type SetLike, setTerm } from "./set-expression.js";
import type { IntTerm } from "./terms.js";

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
