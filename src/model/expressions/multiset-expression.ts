import { checkInteger, checkList } from "../../common/checks.js";
import { invalid } from "../../common/errors.js";
import * as build from "../terms/build.js";
import { checkElement, compareElements, type Element, sortedSet } from "../terms/elements.js";
import type { Evaluator } from "../terms/evaluate.js";
import { noteAbsence } from "../terms/notes.js";
import type { BoolTerm, IntTerm, Relation } from "../terms/terms.js";
import { Expression } from "./expression.js";
import {
  Constraint,
  checkOrder,
  IntExpression,
  type Kind,
  type OrderOptions,
  SetExpression,
} from "./plain-expressions.js";
import { checkWeights, type Weights } from "./weights.js";

/** A list with repeats, or a Map from elements to counts. */
export type MultisetConstant<E extends Element = number> = (Iterable<E> & object) | ReadonlyMap<E, number>;

export type MultisetLike<E extends Element = number> = MultisetExpression<E> | MultisetConstant<E>;

const NONE = build.intConstant(0);

/** A multiset, as an integer for each element. Its value is a Map that leaves out the counts of zero. */
export class MultisetExpression<E extends Element = number> extends Expression<ReadonlyMap<E, number>> {
  /** @internal Ascending. */
  readonly counts: ReadonlyMap<E, IntTerm>;

  /** @internal */
  constructor(counts: ReadonlyMap<E, IntTerm>) {
    super();
    this.counts = counts;
  }

  /** @internal Its size, which mentions all of its variables. */
  get term(): IntTerm {
    return build.plainSum([...this.counts.values()]);
  }

  /** With repeats counted. */
  get size(): IntExpression {
    return new IntExpression(this.term);
  }

  /** The set of the elements that occur at all. */
  get support(): SetExpression<E> {
    return new SetExpression(
      build.setWhere([...this.counts.keys()], [...this.counts.values()].map(build.isOne)),
    );
  }

  count(element: E): IntExpression {
    return new IntExpression(this.countOf(checkElement(element, "count: element")));
  }

  /** With repeats counted. */
  weight(weights: Weights<E>): IntExpression {
    return new IntExpression(
      build.sum([...this.counts.values()], checkWeights(weights, [...this.counts.keys()])),
    );
  }

  /** The greater count of each element. */
  union<F extends Kind<E>>(other: MultisetLike<F>): MultisetExpression<E | F> {
    return this.combine(other, "union", (a, b) => build.intOperation("max", [a, b]));
  }

  /** The counts added. */
  plus<F extends Kind<E>>(other: MultisetLike<F>): MultisetExpression<E | F> {
    return this.combine(other, "plus", (a, b) => build.sum([a, b], [1, 1]));
  }

  /** The lesser count of each element. */
  intersection(other: MultisetLike<Kind<E>>): MultisetExpression<E> {
    return this.combine(other, "intersection", (a, b) => build.intOperation("min", [a, b]));
  }

  /** The counts subtracted, down to zero. */
  difference(other: MultisetLike<Kind<E>>): MultisetExpression<E> {
    return this.combine(other, "difference", (a, b) =>
      build.intOperation("max", [build.sum([a, b], [1, -1]), NONE]),
    );
  }

  has(element: E): Constraint {
    return new Constraint(build.isOne(this.countOf(checkElement(element, "has: element"))));
  }

  isSubsetOf(other: MultisetLike<Kind<E>>): Constraint {
    return new Constraint(everyCount(this.counts, "<=", countsOf(other, "isSubsetOf")));
  }

  isSupersetOf(other: MultisetLike<Kind<E>>): Constraint {
    return new Constraint(everyCount(countsOf(other, "isSupersetOf"), "<=", this.counts));
  }

  equals(other: MultisetLike<Kind<E>>): Constraint {
    return new Constraint(everyCount(this.counts, "=", countsOf(other, "equals")));
  }

  differsFrom(other: MultisetLike<Kind<E>>): Constraint {
    return new Constraint(build.not(everyCount(this.counts, "=", countsOf(other, "differsFrom"))));
  }

  /** The multiset order: the largest element whose counts differ decides, as `colex` does for sets. */
  precedes(other: MultisetLike<Kind<E>>, options?: Pick<OrderOptions, "orEqual">): Constraint {
    const { order, strict } = checkOrder(options, "precedes");
    if (order !== "colex") throw invalid("precedes: order", "must be colex for multisets");
    const rows = aligned(this.counts, countsOf(other, "precedes")).reverse();
    return new Constraint(
      build.lexBefore(
        rows.map(([, a]) => a),
        rows.map(([, , b]) => b),
        strict,
      ),
    );
  }

  /** @internal */
  valueIn(evaluator: Evaluator): ReadonlyMap<E, number> {
    const counts = Array.from(this.counts, ([element, term]): [E, number] => [
      element,
      evaluator.int(term) as number,
    ]);
    return new Map(counts.filter(([, count]) => count > 0));
  }

  private countOf(element: Element): IntTerm {
    const { counts } = this;
    return (
      counts.get(element as E) ?? noteAbsence(build.intConstant(0), element, this, () => [...counts.keys()])
    );
  }

  private combine<F extends Element>(
    other: unknown,
    caller: string,
    operate: (a: IntTerm, b: IntTerm) => IntTerm,
  ): MultisetExpression<F> {
    const rows = aligned(this.counts, countsOf(other, caller));
    return new MultisetExpression(new Map(rows.map(([element, a, b]) => [element as F, operate(a, b)])));
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return "MultisetExpression";
  }
}

type Counts = ReadonlyMap<Element, IntTerm>;

function aligned(a: Counts, b: Counts): [Element, IntTerm, IntTerm][] {
  return sortedSet([...a.keys(), ...b.keys()]).map((element) => [
    element,
    a.get(element) ?? NONE,
    b.get(element) ?? NONE,
  ]);
}

function everyCount(a: Counts, relation: Relation, b: Counts): BoolTerm {
  return build.all(aligned(a, b).map(([, inA, inB]) => build.compare(inA, relation, inB)));
}

function countsOf(other: unknown, caller: string): Counts {
  if (other instanceof MultisetExpression) return other.counts;
  const counts = checkCounts(other as MultisetConstant<Element>, `${caller}: other`);
  return new Map(Array.from(counts, ([element, count]) => [element, build.intConstant(count)]));
}

/** @internal Ascending. */
export function checkCounts(constant: MultisetConstant<Element>, argument: string): Map<Element, number> {
  const counts = new Map<Element, number>();
  for (const [at, item] of checkList<unknown>(constant, argument).entries()) {
    const [key, count] = constant instanceof Map ? (item as [unknown, unknown]) : [item, 1];
    const element = checkElement(key, `${argument}[${at}]`);
    counts.set(
      element,
      (counts.get(element) ?? 0) + checkInteger(count, `${argument}: the count of ${element}`, 0),
    );
  }
  return new Map([...counts].sort(([a], [b]) => compareElements(a, b)));
}
