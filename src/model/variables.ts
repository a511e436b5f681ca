import { checkList } from "../common/checks.js";
import { describe, invalid } from "../common/errors.js";
import { Expression } from "./expressions/expression.js";
import { MultisetExpression } from "./expressions/multiset-expression.js";
import { Constraint, IntExpression, SetExpression } from "./expressions/plain-expressions.js";
import { isOne } from "./terms/build.js";
import type { Element } from "./terms/elements.js";
import type { IntVariable, SetVariable, Variable } from "./terms/terms.js";

/** An unknown set, from `model.setVar`. */
export class SetVar<E extends Element = number> extends SetExpression<E> {
  /** Only for the type checker: see `ChoiceOf`. */
  declare readonly choiceType?: E;
  /** @internal */
  declare readonly term: SetVariable;

  get name(): string {
    return this.term.name;
  }

  /** The elements that it may hold, ascending. */
  get universe(): readonly E[] {
    return this.term.universe as readonly E[];
  }

  /** @internal */
  override get [Symbol.toStringTag](): string {
    return "SetVar";
  }
}

/** An unknown integer, from `model.intVar`. */
export class IntVar extends IntExpression {
  /** Only for the type checker: see `ChoiceOf`. */
  declare readonly choiceType?: number;
  /** @internal */
  declare readonly term: IntVariable;

  get name(): string {
    return this.term.name;
  }

  /** @internal */
  override get [Symbol.toStringTag](): string {
    return "IntVar";
  }
}

/** An unknown truth value, from `model.boolVar`. It can stand wherever a constraint can. */
export class BoolVar extends Constraint {
  /** Only for the type checker: see `ChoiceOf`. */
  declare readonly choiceType?: boolean;
  /** @internal An integer that is 0 or 1. */
  readonly variable: IntVariable;

  /** @internal */
  constructor(variable: IntVariable) {
    super(isOne(variable));
    this.variable = variable;
  }

  get name(): string {
    return this.variable.name;
  }

  /** @internal */
  override get [Symbol.toStringTag](): string {
    return "BoolVar";
  }
}

/** An unknown multiset, from `model.multisetVar`. */
export class MultisetVar<E extends Element = number> extends MultisetExpression<E> {
  /** Only for the type checker: see `ChoiceOf`. */
  declare readonly choiceType?: readonly [element: E, count: number];
  /** @internal */
  declare readonly counts: ReadonlyMap<E, IntVariable>;

  /** @internal */
  constructor(
    readonly name: string,
    counts: ReadonlyMap<E, IntVariable>,
  ) {
    super(counts);
  }

  /** @internal */
  override get [Symbol.toStringTag](): string {
    return "MultisetVar";
  }
}

/** An unknown that is made of plainer ones, such as a graph or a string. */
export interface CompoundVar {
  readonly name: string;
  readonly parts: readonly (SetVar<Element> | IntVar)[];
}

export type AnyVar = SetVar<Element> | IntVar | BoolVar | MultisetVar<Element> | CompoundVar;

/** @internal Returns its indices: a multiset has one for each element, and a compound one for each part. */
export function checkVariable(variable: unknown, variables: readonly Variable[], argument: string): number[] {
  if (variable instanceof Expression && "parts" in variable)
    return checkVariables(variable.parts as unknown[], variables, `${argument}.parts`);
  let terms: Variable[];
  if (variable instanceof SetVar || variable instanceof IntVar) terms = [variable.term];
  else if (variable instanceof BoolVar) terms = [variable.variable];
  else if (variable instanceof MultisetVar) terms = [...variable.counts.values()];
  else throw invalid(argument, `must be a variable, not ${describe(variable)}`);
  if (terms.every((term) => variables[term.index] === term)) return terms.map(({ index }) => index);
  throw invalid(argument, `is ${variable.name}, a variable of another model`);
}

/** @internal Returns their indices, each once. */
export function checkVariables(
  list: Iterable<unknown>,
  variables: readonly Variable[],
  argument: string,
): number[] {
  const checked = checkList(list, argument).flatMap((variable, at) =>
    checkVariable(variable, variables, `${argument}[${at}]`),
  );
  return [...new Set(checked)];
}

/** @internal Returns its index. */
export function checkKind(
  variable: unknown,
  kind: "set" | "integer",
  variables: readonly Variable[],
  argument: string,
): number {
  if (
    kind === "set" ? variable instanceof SetVar : variable instanceof IntVar || variable instanceof BoolVar
  ) {
    return checkVariable(variable, variables, argument)[0];
  }
  throw invalid(
    argument,
    `must be ${kind === "set" ? "a set" : "an integer"} variable, not ${describe(variable)}`,
  );
}
