import { describe, FanoError, invalid } from "../../common/errors.js";
import { Expression } from "../../model/expressions/expression.js";
import { NAMED, type NamedProblem, type NamedVariable } from "../../model/expressions/named.js";
import { checkOwnership } from "../../model/model.js";
import { plainValue, withDistinctNames } from "../../model/plain-values.js";
import { Evaluator } from "../../model/terms/evaluate.js";
import { criteriaOf, nameOf, type Objective, type Value, type Variable } from "../../model/terms/terms.js";

/** The type of an expression's value. Arrays and plain objects of expressions keep their shape. */
export type ValueOf<T> = T extends Expression<infer V> ? V : { -readonly [K in keyof T]: ValueOf<T[K]> };

export type Evaluable = Expression | readonly Evaluable[] | { readonly [key: string]: Evaluable };

/** A soft constraint that does not hold. */
export interface BrokenPreference {
  /** As given by `named`, or else `preference N`, counting from 1. */
  readonly name: string;
  readonly weight: number;
  readonly priority: number;
}

/** A value for every variable, checked against every constraint. */
export class Solution {
  /** The value of the objective, if the model has one. Of several, it is that of the highest priority. */
  readonly objective: number | undefined;
  /** The value at each priority, the highest first. Empty if there is no objective, or if one is undefined. */
  readonly objectives: readonly number[];
  /** The soft constraints that do not hold, in the order of `prefer`. */
  readonly broken: readonly BrokenPreference[];
  /** @internal By variable. */
  readonly values: readonly Value[];
  private readonly variables: readonly Variable[];
  private readonly named: readonly NamedVariable[];
  private readonly evaluator: Evaluator;

  /** @internal */
  constructor(
    { variables, constraints, [NAMED]: named = [] }: NamedProblem,
    values: readonly Value[],
    objective?: Objective,
  ) {
    this.values = values;
    this.variables = variables;
    this.named = named;
    this.evaluator = new Evaluator(values);
    const objectives = criteriaOf(objective).map(({ term }) => this.evaluator.int(term));
    this.objective = objectives[0];
    this.objectives = objectives.every((value) => value !== undefined) ? objectives : [];
    this.broken = (objective?.preferences ?? [])
      .filter((preference) => !this.evaluator.satisfies(preference))
      .map(({ name, weight, priority }) => ({ name, weight, priority }));
    const failed = constraints.find((constraint) => !this.evaluator.satisfies(constraint));
    if (failed)
      throw new FanoError(
        "internal",
        nameOf(failed),
        "fails in a solution that Fano found; please report this",
      );
  }

  /** The value of a variable or any expression, or of arrays and objects of them. A set iterates in ascending order. */
  value<const T extends Evaluable>(expression: T): ValueOf<T> {
    return this.evaluate(expression, "value: expression") as ValueOf<T>;
  }

  /**
   * Every variable's value by name, as `JSON.stringify` and `console.log` show it. A set is a list, and a Map a list
   * of pairs. Where a name recurs, the later ones get a number: `x`, `x (2)`.
   */
  toJSON(): Record<string, unknown> {
    return Object.fromEntries(Array.from(this.valuesByName(), ([name, value]) => [name, plainValue(value)]));
  }

  /** @internal */
  valuesByName(): Map<string, unknown> {
    const names = withDistinctNames(this.named.map(({ name }) => name));
    return new Map(this.named.map((variable, at) => [names[at], variable.valueIn(this.evaluator)]));
  }

  /** @internal Node's `console.log` calls it. */
  [Symbol.for("nodejs.util.inspect.custom")](
    depth: number | null,
    options: object,
    inspect: (value: unknown, options: object) => string,
  ): string {
    if (depth !== null && depth < 0) return "[Solution]";
    return `Solution ${inspect(this.toJSON(), { ...options, depth: null })}`;
  }

  private evaluate(subject: unknown, place: string): unknown {
    if (Array.isArray(subject)) return subject.map((item, at) => this.evaluate(item, `${place}[${at}]`));
    if (subject instanceof Expression) {
      checkOwnership(subject.term, this.variables, () => place);
      const value = subject.valueIn(this.evaluator);
      if (value === undefined)
        throw invalid(place, "is undefined in this solution, as a division by zero is");
      return value;
    }
    if (
      typeof subject === "object" &&
      subject !== null &&
      Object.getPrototypeOf(subject) === Object.prototype
    ) {
      return Object.fromEntries(
        Object.entries(subject).map(([key, item]) => [key, this.evaluate(item, `${place}.${key}`)]),
      );
    }
    throw invalid(place, `must be an expression, or an array or object of them, not ${describe(subject)}`);
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return "Solution";
  }
}
