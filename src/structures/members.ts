// A set that is built from unknowns has, as its universe, every value that any of them can take.

import { checkList, tooMany } from "../common/checks.js";
import { describe, invalid } from "../common/errors.js";
import { cartesianProduct, groupBy } from "../common/lists.js";
import { Expression } from "../model/expressions/expression.js";
import { IntExpression, SetExpression } from "../model/expressions/plain-expressions.js";
import * as build from "../model/terms/build.js";
import { type Element, sortedSet } from "../model/terms/elements.js";
import type { BoolTerm, IntTerm, SetTerm } from "../model/terms/terms.js";
import { checkNesting, type Ground, type Keyed, keyedElement, keyedSet, keyedTuple } from "./ground.js";
import { ValueExpression } from "./value.js";

/** A set of keys, and the values that they stand for. */
export interface Contents {
  readonly term: SetTerm;
  readonly values: ReadonlyMap<Element, Ground>;
  readonly maxSize: number;
}

/** A value that a member can take, and the conditions under which it does. */
interface Case extends Keyed {
  readonly when: readonly BoolTerm[];
}

/** At most one holds. None does where a part of the member is undefined. */
interface Cases {
  readonly list: readonly Case[];
  readonly partial: boolean;
}

const MAX_CASES = 100_000;

export function contentsOf(
  members: readonly unknown[],
  placeOf: (at: number) => string,
  depth: number = 0,
): Contents {
  const each = members.map((member, at) => casesOf(member, placeOf(at), depth));
  const cases = each.flatMap(({ list }) => list);
  const byKey = groupBy(cases, ({ key }) => key);
  const universe = sortedSet(byKey.keys());
  const anyOf = (some: readonly Case[] = []): BoolTerm => build.any(some.map(({ when }) => build.all(when)));
  let term = cases.every(({ when }) => when.length === 0)
    ? build.setConstant(universe)
    : build.setWhere(
        universe,
        universe.map((key) => anyOf(byKey.get(key))),
      );
  const defined = each.filter(({ partial }) => partial).map(({ list }) => anyOf(list));
  if (defined.length > 0) term = build.setAt(build.indicator(build.not(build.all(defined))), [term]);
  return { term, values: new Map(cases.map(({ key, value }) => [key, value])), maxSize: members.length };
}

export function contentsOfSet(term: SetTerm, argument: string): Contents {
  const values = new Map(
    term.universe.map((element) => [element, keyedElement(element, `${argument}: an element`).value]),
  );
  return { term, values, maxSize: term.universe.length };
}

function casesOf(member: unknown, argument: string, depth: number): Cases {
  checkNesting(depth, argument);
  const placeOf = (at: number): string => `${argument}[${at}]`;
  if (typeof member === "number" || typeof member === "string")
    return { list: [{ ...keyedElement(member, argument), when: [] }], partial: false };
  if (member instanceof IntExpression) {
    checkCount(build.valueCount(member.term), argument);
    return casesOfInteger(member.term, (value) => ({ key: value, value }));
  }
  if (member instanceof ValueExpression)
    return casesOfInteger(member.term, (position) => member.choices[position]);
  if (member instanceof SetExpression) return casesOfSet(contentsOfSet(member.term, argument), argument);
  if (member instanceof Expression && "contents" in member)
    return casesOfSet(member.contents as Contents, argument);
  if (member instanceof Set)
    return casesOfSet(contentsOf(checkList(member, argument), placeOf, depth + 1), argument);
  if (Array.isArray(member))
    return casesOfTuple(
      Array.from(member, (item, at) => casesOf(item, placeOf(at), depth + 1)),
      argument,
    );
  throw invalid(
    argument,
    `must be a ground value, or an integer, set, value or concept expression, not ${describe(member)}`,
  );
}

function casesOfInteger(term: IntTerm, keyed: (value: number) => Keyed): Cases {
  const list = build
    .possibleValues(term)
    .map((value): Case => ({ ...keyed(value), when: [build.compare(term, "=", build.intConstant(value))] }));
  return { list, partial: term.partial };
}

function casesOfTuple(items: readonly Cases[], argument: string): Cases {
  checkCount(
    items.reduce((count, { list }) => count * list.length, 1),
    argument,
  );
  const rows = cartesianProduct(items.map(({ list }) => list));
  return {
    list: rows.map((row) => ({ ...keyedTuple(row), when: row.flatMap(({ when }) => when) })),
    partial: items.some(({ partial }) => partial),
  };
}

function casesOfSet({ term, values, maxSize }: Contents, argument: string): Cases {
  const keyed = (keys: readonly Element[]): Keyed =>
    keyedSet(keys.map((key) => ({ key, value: values.get(key) as Ground })));
  if (term.op === "set") return { list: [{ ...keyed(term.universe), when: [] }], partial: false };
  const subsets: Element[][] = [[]];
  const growing: Element[][] = maxSize > 0 ? [[]] : [];
  for (const key of term.universe) {
    for (const subset of growing.map((smaller) => [...smaller, key])) {
      checkCount(subsets.push(subset), argument);
      if (subset.length < maxSize) growing.push(subset);
    }
  }
  const list = subsets.map(
    (keys): Case => ({ ...keyed(keys), when: [build.relate("equal", term, build.setConstant(keys))] }),
  );
  return { list, partial: term.partial };
}

function checkCount(count: number, argument: string): void {
  if (count > MAX_CASES) throw tooMany(argument, MAX_CASES, "possible values");
}
