import { checkInteger, checkList, checkType } from "../common/checks.js";
import { invalid } from "../common/errors.js";
import { type Amount, checkAmount } from "../model/declarations.js";
import { Expression } from "../model/expressions/expression.js";
import { Constraint, IntExpression, SetExpression } from "../model/expressions/plain-expressions.js";
import type { Model } from "../model/model.js";
import * as build from "../model/terms/build.js";
import { type Element, sortedSet } from "../model/terms/elements.js";
import type { Evaluator } from "../model/terms/evaluate.js";
import type { SetOperator, SetTerm } from "../model/terms/terms.js";
import type { CompoundVar } from "../model/variables.js";
import { asVariable, checkDeclaration } from "./compound.js";
import { checkGrounds, copyOf, type Ground, type GroundOf, groundFinder } from "./ground.js";
import { type Contents, contentsOf, contentsOfSet } from "./members.js";
import type { ValueExpression } from "./value.js";

/** What a set can be built from: ground values and unknowns, and tuples and sets of them. */
export type Member =
  | Element
  | IntExpression
  | SetExpression<Element>
  | ValueExpression
  | ValueSetExpression
  | readonly Member[]
  | ReadonlySet<Member>;

/** Any set expression, or a list of members. */
export type ValueSetLike = ValueSetExpression | SetExpression<Element> | (Iterable<Member> & object);

export interface ValueSetVarOptions<T extends Ground> {
  readonly subsetOf: Iterable<T>;
  readonly supersetOf?: Iterable<T>;
  readonly size?: Amount;
  readonly name?: string;
}

/** A set whose elements may be tuples and sets too. They are compared by value. */
export class ValueSetExpression<T extends Ground = Ground> extends Expression<ReadonlySet<T>> {
  /** Only for the type checker: see `ChoiceOf`. */
  declare readonly choiceType?: T;
  /** @internal */
  readonly contents: Contents;

  /** @internal */
  constructor(contents: Contents) {
    super();
    this.contents = contents;
  }

  /** @internal */
  get term(): SetTerm {
    return this.contents.term;
  }

  get size(): IntExpression {
    return new IntExpression(build.size(this.term));
  }

  /** This set, and one more member. */
  with<M extends Member>(member: M): ValueSetExpression<T | GroundOf<M>> {
    return this.combine(
      "union",
      contentsOf([member], () => "with: member"),
    );
  }

  union(other: ValueSetLike): ValueSetExpression {
    return this.combine("union", contentsLike(other, "union: other"));
  }

  intersection(other: ValueSetLike): ValueSetExpression<T> {
    return this.combine("intersection", contentsLike(other, "intersection: other"));
  }

  difference(other: ValueSetLike): ValueSetExpression<T> {
    return this.combine("difference", contentsLike(other, "difference: other"));
  }

  /** The members that pass a plain test. */
  filter(test: (value: T) => boolean): ValueSetExpression<T> {
    checkType(test, "function", "filter: test");
    const passed = this.term.universe.filter((key) => test(this.valueAt(key)));
    return new ValueSetExpression({
      ...this.contents,
      term: build.setOperation("intersection", [this.term, build.setConstant(passed)]),
    });
  }

  /** The total weight of the members. */
  weight(weigh: (value: T) => number): IntExpression {
    checkType(weigh, "function", "weight: weigh");
    const weights = this.term.universe.map((key) =>
      checkInteger(weigh(this.valueAt(key)), `weight: the weight of ${key}`),
    );
    return new IntExpression(build.weight(this.term, weights));
  }

  has(member: Member): Constraint {
    return new Constraint(build.relate("subset", contentsOf([member], () => "has: member").term, this.term));
  }

  isSubsetOf(other: ValueSetLike): Constraint {
    return this.relate("subset", other, "isSubsetOf");
  }

  isSupersetOf(other: ValueSetLike): Constraint {
    return new Constraint(build.relate("subset", contentsLike(other, "isSupersetOf: other").term, this.term));
  }

  isDisjointFrom(other: ValueSetLike): Constraint {
    return this.relate("disjoint", other, "isDisjointFrom");
  }

  equals(other: ValueSetLike): Constraint {
    return this.relate("equal", other, "equals");
  }

  differsFrom(other: ValueSetLike): Constraint {
    return this.relate("unequal", other, "differsFrom");
  }

  /** @internal */
  valueIn(evaluator: Evaluator): ReadonlySet<T> | undefined {
    const keys = evaluator.set(this.term);
    return keys && new Set(keys.map((key) => this.valueAt(key)));
  }

  private valueAt(key: Element): T {
    return copyOf(this.contents.values.get(key) as Ground) as T;
  }

  private relate(
    op: "subset" | "disjoint" | "equal" | "unequal",
    other: ValueSetLike,
    caller: string,
  ): Constraint {
    return new Constraint(build.relate(op, this.term, contentsLike(other, `${caller}: other`).term));
  }

  private combine<U extends Ground>(op: SetOperator, other: Contents): ValueSetExpression<U> {
    const { term, values, maxSize } = this.contents;
    const grows = op === "union";
    return new ValueSetExpression({
      term: build.setOperation(op, [term, other.term]),
      values: grows ? new Map([...values, ...other.values]) : values,
      maxSize: maxSize + (grows ? other.maxSize : 0),
    });
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return "ValueSetExpression";
  }
}

/** The set of these members, of which some may turn out equal. An array is a tuple, and a Set is a set. */
export function setOf<M extends Member[]>(...members: M): ValueSetExpression<GroundOf<M[number]>> {
  return new ValueSetExpression(contentsOf(members, (at) => `setOf: argument ${at + 1}`));
}

/** An unknown set of strings, integers, tuples or sets. */
export function valueSetVar<T extends Ground>(
  model: Model,
  options: ValueSetVarOptions<T>,
): ValueSetExpression<GroundOf<T>> & CompoundVar {
  const name = checkDeclaration(model, options, ["subsetOf", "supersetOf", "size"], "valueSetVar");
  const values = checkGrounds(options.subsetOf, "valueSetVar: subsetOf");
  const supersetOf = [...checkGrounds(options.supersetOf ?? [], "valueSetVar: supersetOf").keys()];
  const stray = supersetOf.find((key) => !values.has(key));
  if (stray !== undefined)
    throw invalid("valueSetVar: supersetOf", `holds ${stray}, which is not in subsetOf`);
  const maxSize = checkAmount(options.size ?? {}, "valueSetVar: size").max;
  const set = model.setVar({ subsetOf: values.keys(), supersetOf, size: options.size, name });
  return asVariable(
    model,
    new ValueSetExpression({ term: set.term, values, maxSize }),
    name,
    [set],
    (value, argument) => [encodeMembers(values, value, argument)],
    (key) => copyOf(values.get(key) as Ground),
  );
}

function encodeMembers(values: ReadonlyMap<Element, Ground>, members: unknown, argument: string): Element[] {
  const choices = Array.from(values, ([key, value]) => ({ key, value }));
  const find = groundFinder(choices);
  const positions = checkList(members as Iterable<unknown>, argument).flatMap(
    (member, at) => find(member, `${argument}[${at}]`) ?? [],
  );
  return sortedSet(positions.map((position) => choices[position].key));
}

function contentsLike(set: ValueSetLike, argument: string): Contents {
  if (set instanceof ValueSetExpression) return set.contents;
  if (set instanceof SetExpression) return contentsOfSet(set.term, argument);
  return contentsOf(checkList(set, argument), (at) => `${argument}[${at}]`);
}
