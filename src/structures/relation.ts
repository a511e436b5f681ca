import { checkInteger, checkType, tooMany } from "../common/checks.js";
import { describe, invalid } from "../common/errors.js";
import { groupBy } from "../common/lists.js";
import { Expression } from "../model/expressions/expression.js";
import {
  Constraint,
  IntExpression,
  SetExpression,
  type SetLike,
  setTerm,
} from "../model/expressions/plain-expressions.js";
import { partitionTerm } from "../model/globals.js";
import * as build from "../model/terms/build.js";
import { checkElement, checkElements, type Element, rankOf, sortedSet } from "../model/terms/elements.js";
import type { Evaluator } from "../model/terms/evaluate.js";
import type { BoolTerm, Interval, IntTerm, SetTerm } from "../model/terms/terms.js";
import { checkPairs, type Pair } from "./pairs.js";

/** A relation expression, or the pairs of a constant one. A Map to elements or to Sets is such a list. */
export type RelationLike<A extends Element, B extends Element> =
  RelationExpression<A, B, unknown> | Iterable<Pair<A, B> | readonly [A, ReadonlySet<B>]>;

const EMPTY = build.setConstant([]);
const MAX_TRIPLES = 10_000_000;

/** A relation between two sets, as a set of successors for each element of the first. */
export class RelationExpression<
  A extends Element = number,
  B extends Element = number,
  Value = ReadonlyMap<A, ReadonlySet<B>>,
> extends Expression<Value> {
  /** Only for the type checker: see `ChoiceOf`. */
  declare readonly choiceType?: readonly [A, B];
  /** @internal `rows` runs parallel to the universe of `from`. */
  constructor(
    private readonly from: SetTerm,
    private readonly to: SetTerm,
    private readonly rows: readonly SetTerm[],
  ) {
    super();
  }

  /** @internal It mentions all of its variables. */
  get term(): SetTerm {
    return build.setOperation("union", [this.from, this.to, ...this.rows]);
  }

  /** The number of pairs. */
  get size(): IntExpression {
    return sumOf(this.rows.map(build.size));
  }

  /** The elements that have a successor. */
  get domain(): SetExpression<A> {
    return new SetExpression(build.setWhere(this.from.universe, this.rows.map(isInhabited)));
  }

  /** The elements that are a successor. */
  get range(): SetExpression<B> {
    return new SetExpression(build.setOperation("union", this.rows));
  }

  has(a: A, b: B): Constraint {
    return new Constraint(build.has(this.rowOf(checkElement(a, "has: a")), checkElement(b, "has: b")));
  }

  successors(a: A): SetExpression<B> {
    return new SetExpression(this.rowOf(checkElement(a, "successors: a")));
  }

  predecessors(b: B): SetExpression<A> {
    return new SetExpression(this.columnOf(checkElement(b, "predecessors: b")));
  }

  /** The successors of the set's elements. */
  image(set: SetLike<A>): SetExpression<B> {
    return new SetExpression(this.imageOf(setTerm(set, "image: set")));
  }

  inverse(): RelationExpression<B, A> {
    return new RelationExpression(
      this.to,
      this.from,
      this.to.universe.map((b) => this.columnOf(b)),
    );
  }

  /** First this relation, and then the other. */
  compose<C extends Element>(other: RelationLike<B, C>): RelationExpression<A, C> {
    const next = relationOf(other, "compose: other");
    if (this.rows.length * this.to.universe.length * next.to.universe.length > MAX_TRIPLES)
      throw tooMany("compose: the product of the three sets", MAX_TRIPLES, "triples");
    return new RelationExpression(
      this.from,
      next.to,
      this.rows.map((row) => next.imageOf(row)),
    );
  }

  /** The total weight of the pairs. */
  weight(weigh: (a: A, b: B) => number): IntExpression {
    checkType(weigh, "function", "weight: weigh");
    const weightOf = (a: Element, b: Element): number =>
      checkInteger(weigh(a as A, b as B), `weight: the weight of ${describe(a)} to ${describe(b)}`);
    return sumOf(
      this.rows.map((row, at) =>
        build.weight(
          row,
          row.universe.map((b) => weightOf(this.from.universe[at], b)),
        ),
      ),
    );
  }

  isSubsetOf(other: RelationLike<A, B>): Constraint {
    return this.rowByRow("subset", relationOf(other, "isSubsetOf: other"));
  }

  equals(other: RelationLike<A, B>): Constraint {
    return this.rowByRow("equal", relationOf(other, "equals: other"));
  }

  /** Each element of `from` has exactly one successor. */
  isFunction(): Constraint {
    return new Constraint(build.all(this.singleSuccessors()));
  }

  /** A function that gives no two elements the same successor. */
  isInjection(): Constraint {
    return this.functionWith(build.packing(this.rows, [], this.rowSizes()));
  }

  /** A function whose range is all of `to`. */
  isSurjection(): Constraint {
    return this.functionWith(build.relate("subset", this.to, this.range.term));
  }

  isBijection(): Constraint {
    return this.functionWith(partitionTerm(this.rows, this.to, this.rowSizes()));
  }

  /** @internal One for each row. */
  singleSuccessors(): BoolTerm[] {
    const { from } = this;
    const wanted = (a: Element): IntTerm =>
      from.op === "set" ? build.intConstant(1) : build.indicator(build.has(from, a));
    return this.rows.map((row, at) => build.compare(build.size(row), "=", wanted(from.universe[at])));
  }

  /** @internal */
  valueIn(evaluator: Evaluator): Value | undefined {
    const entry = (a: Element): [Element, unknown] => [a, this.entryFor(evaluator.set(this.rowOf(a)) ?? [])];
    const keys = evaluator.set(this.from);
    return keys && (new Map(keys.map(entry)) as Value);
  }

  /** @internal */
  protected entryFor(successors: readonly Element[]): unknown {
    return new Set(successors);
  }

  private rowOf(a: Element): SetTerm {
    return this.rows[rankOf(this.from.universe, a)] ?? EMPTY;
  }

  private columnOf(b: Element): SetTerm {
    return build.setWhere(
      this.from.universe,
      this.rows.map((row) => build.has(row, b)),
    );
  }

  private imageOf(set: SetTerm): SetTerm {
    const rowIfHeld = (a: Element): SetTerm =>
      set.op === "set"
        ? this.rowOf(a)
        : build.setAt(build.indicator(build.has(set, a)), [EMPTY, this.rowOf(a)]);
    // The empty part makes the image undefined wherever the set is.
    const guard = set.partial ? [build.setOperation("intersection", [set, EMPTY])] : [];
    return build.setOperation("union", [...set.universe.map(rowIfHeld), ...guard]);
  }

  private rowSizes(): Interval[] {
    return this.rows.map(() => ({ min: this.from.op === "set" ? 1 : 0, max: 1 }));
  }

  private functionWith(condition: BoolTerm): Constraint {
    return new Constraint(build.all([...this.singleSuccessors(), condition]));
  }

  private rowByRow(
    relation: "subset" | "equal",
    other: RelationExpression<Element, Element, unknown>,
  ): Constraint {
    const elements = sortedSet([...this.from.universe, ...other.from.universe]);
    return new Constraint(
      build.all(elements.map((a) => build.relate(relation, this.rowOf(a), other.rowOf(a)))),
    );
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return "RelationExpression";
  }
}

/** A relation that is a function. */
export class MapExpression<A extends Element = number, B extends Element = number> extends RelationExpression<
  A,
  B,
  ReadonlyMap<A, B>
> {
  /** The successor, in a map to integers. Undefined outside the domain. */
  get(this: MapExpression<A, number>, a: A): IntExpression {
    const row = this.successors(checkElement(a, "get: a") as A);
    if (typeof row.term.universe.at(-1) === "string")
      throw invalid("get: the map", "must lead to integers; for strings, use has or successors");
    return row.min();
  }

  /** @internal */
  protected override entryFor([successor]: readonly Element[]): unknown {
    return successor;
  }

  /** @internal */
  override get [Symbol.toStringTag](): string {
    return "MapExpression";
  }
}

/** @internal */
export function relationOf(
  relation: unknown,
  argument: string,
): RelationExpression<Element, Element, unknown> {
  if (relation instanceof RelationExpression) return relation;
  const checkRow = (row: unknown, place: string): Element[] =>
    row instanceof Set ? checkElements(row, place) : [checkElement(row, place)];
  const pairs = checkPairs(relation as Iterable<unknown>, checkRow, argument);
  const rows = groupBy(pairs, ([a]) => a);
  const from = sortedSet(rows.keys());
  const secondsOf = (some: readonly [Element, Element[]][] = []): SetTerm =>
    build.setConstant(sortedSet(some.flatMap(([, row]) => row)));
  return new RelationExpression(
    build.setConstant(from),
    secondsOf(pairs),
    from.map((a) => secondsOf(rows.get(a))),
  );
}

/** @internal */
export function isInhabited(set: SetTerm): BoolTerm {
  return build.relate("unequal", set, EMPTY);
}

function sumOf(terms: readonly IntTerm[]): IntExpression {
  return new IntExpression(build.plainSum(terms));
}
