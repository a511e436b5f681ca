import { checkType, flattenArguments, placeOfArgument } from "../common/checks.js";
import { describe, invalid } from "../common/errors.js";
import * as build from "./build.js";
import type { Evaluator } from "./evaluate.js";
import { Expression } from "./expression.js";
import { IntExpression } from "./int-expression.js";
import { termOf } from "./stamp.js";
import type { BoolTerm, Stamp } from "./terms.js";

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
