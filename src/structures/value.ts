import { checkInteger, checkList, checkType } from "../common/checks.js";
import { invalid } from "../common/errors.js";
import { remember } from "../common/lists.js";
import { Expression } from "../model/expressions/expression.js";
import { Constraint, IntExpression } from "../model/expressions/plain-expressions.js";
import type { Model } from "../model/model.js";
import * as build from "../model/terms/build.js";
import type { Element } from "../model/terms/elements.js";
import type { Evaluator } from "../model/terms/evaluate.js";
import { noteAbsence } from "../model/terms/notes.js";
import type { BoolTerm, IntTerm } from "../model/terms/terms.js";
import type { CompoundVar } from "../model/variables.js";
import { asVariable, checkDeclaration } from "./compound.js";
import {
  checkGround,
  checkGrounds,
  copyOf,
  type Ground,
  type GroundOf,
  groundFinder,
  type Keyed,
} from "./ground.js";

export interface ValueVarOptions<T extends Ground> {
  readonly oneOf: Iterable<T>;
  readonly name?: string;
}

/** One of a list of ground values, held as its position in the list. */
export class ValueExpression<T extends Ground = Ground> extends Expression<T> {
  /** Only for the type checker: see `ChoiceOf`. */
  declare readonly choiceType?: T;
  /** @internal */
  readonly term: IntTerm;
  /** @internal */
  readonly choices: readonly Keyed[];

  /** @internal */
  constructor(term: IntTerm, choices: readonly Keyed[]) {
    super();
    this.term = term;
    this.choices = choices;
  }

  equals(other: T | ValueExpression): Constraint {
    return new Constraint(this.compareWith("=", other, "equals: other"));
  }

  differsFrom(other: T | ValueExpression): Constraint {
    return new Constraint(this.compareWith("!=", other, "differsFrom: other"));
  }

  isIn(values: Iterable<T>): Constraint {
    const allowed = new Set(
      checkList(values, "isIn: values").map((value, at) => this.checkValue(value, `isIn: values[${at}]`).key),
    );
    const positions = [...this.choices.keys()].filter((at) => allowed.has(this.choices[at].key));
    return new Constraint(build.member(this.term, build.setConstant(positions)));
  }

  /** An integer that depends on the value, such as a price. */
  weight(weigh: (value: T) => number): IntExpression {
    checkType(weigh, "function", "weight: weigh");
    const weights = this.choices.map(({ key, value }) =>
      checkInteger(weigh(copyOf(value) as T), `weight: the weight of ${key}`),
    );
    return new IntExpression(build.intAt(this.term, weights.map(build.intConstant)));
  }

  /** @internal Equal values get equal numbers, which `numbers` keeps by key. */
  numberedBy(numbers: Map<Element, number>): IntTerm {
    const own = this.choices.map(({ key }) => remember(numbers, key, () => numbers.size));
    return own.every((number, at) => number === at)
      ? this.term
      : build.intAt(this.term, own.map(build.intConstant));
  }

  /** @internal */
  valueIn(evaluator: Evaluator): T | undefined {
    const position = evaluator.int(this.term);
    return position === undefined ? undefined : (copyOf(this.choices[position].value) as T);
  }

  /** @internal */
  protected checkValue(value: unknown, argument: string): Keyed {
    return checkGround(value, argument);
  }

  private compareWith(relation: "=" | "!=", other: unknown, argument: string): BoolTerm {
    const positions = new Map(this.choices.map(({ key }, at) => [key, at]));
    const positionOf = ({ key }: Keyed): IntTerm => build.intConstant(positions.get(key) ?? -1);
    if (!(other instanceof ValueExpression)) {
      const value = this.checkValue(other, argument);
      const position = positionOf(value);
      if (position.min < 0) noteAbsence(position, value.key, this, () => this.choices.map(({ key }) => key));
      return build.compare(this.term, relation, position);
    }
    const theirs = other.choices.map(positionOf);
    const isAligned = theirs.every(({ min }, at) => min === at);
    return build.compare(this.term, relation, isAligned ? other.term : build.intAt(other.term, theirs));
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return "ValueExpression";
  }
}

/** An unknown that is one of some strings, integers, tuples or sets. */
export function valueVar<T extends Ground>(
  model: Model,
  options: ValueVarOptions<T>,
): ValueExpression<GroundOf<T>> & CompoundVar {
  const name = checkDeclaration(model, options, ["oneOf"], "valueVar");
  const choices = Array.from(checkGrounds(options.oneOf, "valueVar: oneOf"), ([key, value]) => ({
    key,
    value,
  }));
  if (choices.length === 0) throw invalid("valueVar: oneOf", "must hold at least one value");
  const position = model.intVar({ min: 0, max: choices.length - 1, name });
  return asVariable(
    model,
    new ValueExpression(position.term, choices),
    name,
    [position],
    (value, argument) => [groundFinder(choices)(value, argument)],
    (at) => copyOf(choices[at as number].value),
  );
}
