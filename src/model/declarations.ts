import { checkInteger, checkList, checkOptions } from "../common/checks.js";
import { describe, invalid } from "../common/errors.js";
import { checkCounts, type MultisetConstant } from "./expressions/multiset-expression.js";
import * as build from "./terms/build.js";
import {
  checkElements,
  differenceOf,
  type Element,
  type Elements,
  sortedSet,
  unionOf,
} from "./terms/elements.js";
import type { BoolTerm, Interval, SetTerm } from "./terms/terms.js";

/** An exact number, or a range with both ends included. */
export type Amount = number | { readonly min?: number; readonly max?: number };

/** Give `subsetOf`, `oneOf` or both. */
export type SetVarOptions<E extends Element = number> = {
  /** The upper bound: every element that the set may hold. */
  readonly subsetOf?: Iterable<E>;
  /** The lower bound: elements that it must hold. */
  readonly supersetOf?: Iterable<E>;
  /** The only sets allowed. */
  readonly oneOf?: Iterable<Iterable<E>>;
  readonly size?: Amount;
  readonly name?: string;
} & ({ readonly subsetOf: unknown } | { readonly oneOf: unknown });

/** @internal */
export interface SetDeclaration {
  readonly universe: Elements;
  /** What the options say about a variable beyond its universe. */
  conditions(variable: SetTerm): BoolTerm[];
}

/** @internal */
export function checkSetDeclaration(options: SetVarOptions<Element>, caller: string): SetDeclaration {
  checkOptions(options, ["subsetOf", "supersetOf", "oneOf", "size", "name"], caller);
  const { subsetOf, supersetOf, oneOf } = options;
  if (subsetOf === undefined && oneOf === undefined)
    throw invalid(`${caller}: options`, "need subsetOf or oneOf");
  const allowed =
    oneOf === undefined
      ? undefined
      : checkList(oneOf, `${caller}: oneOf`).map((set, at) => checkElements(set, `${caller}: oneOf[${at}]`));
  const universe = Object.freeze(
    subsetOf === undefined ? unionOf(allowed ?? []) : checkElements(subsetOf, `${caller}: subsetOf`),
  );
  const required = checkElements(supersetOf ?? [], `${caller}: supersetOf`);
  const [stray] = differenceOf(required, universe);
  if (stray !== undefined) {
    const bound = subsetOf === undefined ? "any set of oneOf" : "subsetOf";
    throw invalid(`${caller}: supersetOf`, `holds ${describe(stray)}, which is not in ${bound}`);
  }
  const size = options.size === undefined ? undefined : checkAmount(options.size, `${caller}: size`);
  return {
    universe,
    conditions: (variable: SetTerm): BoolTerm[] => {
      const parts: BoolTerm[] = [];
      if (required.length > 0) parts.push(build.relate("subset", build.setConstant(required), variable));
      if (size) parts.push(build.within(build.size(variable), size));
      if (allowed)
        parts.push(build.any(allowed.map((set) => build.relate("equal", variable, build.setConstant(set)))));
      return parts;
    },
  };
}

/** @internal */
export function checkAmount(amount: Amount, argument: string): Interval {
  if (typeof amount !== "object" || amount === null) {
    const exactly = checkInteger(amount, argument, 0);
    return { min: exactly, max: exactly };
  }
  checkOptions(amount, ["min", "max"], argument);
  const min = checkInteger(amount.min ?? 0, `${argument}.min`, 0);
  return { min, max: checkInteger(amount.max ?? Number.MAX_SAFE_INTEGER, `${argument}.max`, min) };
}

export type IntVarOptions = { readonly name?: string } & (
  | { readonly min: number; readonly max: number }
  | { readonly values: Iterable<number> }
);

export interface BoolVarOptions {
  readonly name?: string;
}

/** @internal */
export function checkIntDomain(options: IntVarOptions, caller: string): Interval | readonly number[] {
  checkOptions(options, ["min", "max", "values", "name"], caller);
  if (!("values" in options)) {
    const min = checkInteger(options.min, `${caller}: min`);
    return { min, max: checkInteger(options.max, `${caller}: max`, min) };
  }
  if ("min" in options || "max" in options)
    throw invalid(`${caller}: values`, "cannot be given with min or max");
  const values = checkList(options.values, `${caller}: values`);
  if (values.length === 0) throw invalid(`${caller}: values`, "must hold at least one value");
  return sortedSet(values.map((value, at) => checkInteger(value, `${caller}: values[${at}]`)));
}

export interface MultisetVarOptions<E extends Element = number> {
  /** The upper bound: a list with repeats, or a Map to counts. */
  readonly subsetOf: MultisetConstant<E>;
  /** If given, each element of `subsetOf` may occur this often, however often it is listed. */
  readonly maxCount?: number;
  readonly supersetOf?: MultisetConstant<E>;
  /** With repeats counted. */
  readonly size?: Amount;
  readonly name?: string;
}

/** @internal */
export interface MultisetDeclaration {
  readonly counts: ReadonlyMap<Element, Interval>;
  readonly size: Interval | undefined;
}

/** @internal */
export function checkMultisetDeclaration(
  options: MultisetVarOptions<Element>,
  caller: string,
): MultisetDeclaration {
  checkOptions(options, ["subsetOf", "maxCount", "supersetOf", "size", "name"], caller);
  const maxCount =
    options.maxCount === undefined ? undefined : checkInteger(options.maxCount, `${caller}: maxCount`, 0);
  const counts = new Map<Element, Interval>();
  for (const [element, count] of checkCounts(options.subsetOf, `${caller}: subsetOf`)) {
    counts.set(element, { min: 0, max: maxCount ?? count });
  }
  for (const [element, min] of checkCounts(options.supersetOf ?? [], `${caller}: supersetOf`)) {
    const max = counts.get(element)?.max ?? 0;
    if (min > max)
      throw invalid(
        `${caller}: supersetOf`,
        `holds ${describe(element)} ${min} times, but at most ${max} are allowed`,
      );
    if (min > 0) counts.set(element, { min, max });
  }
  return {
    counts,
    size: options.size === undefined ? undefined : checkAmount(options.size, `${caller}: size`),
  };
}
