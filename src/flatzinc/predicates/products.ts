// "Result = product" and "result = power", exact for any operands as long as the result's own range is.
import { exact } from "../../common/checks.js";
import { calculate, enclose, magnitude } from "../../model/terms/arithmetic.js";
import * as build from "../../model/terms/build.js";
import type { BoolTerm, Interval, IntTerm } from "../../model/terms/terms.js";
import type { Relations } from "./builtins.js";
import type { Operands } from "./operands.js";

const ZERO: IntTerm = build.intConstant(0);

export const PRODUCT_RELATIONS: Relations = {
  "int_times/3": (o: Operands): BoolTerm => isProduct(o.int(0), o.int(1), o.int(2)),
  "int_pow/3": (o: Operands): BoolTerm => isPower(o.int(0), o.int(1), o.int(2)),
  "int_pow_fixed/3": (o: Operands): BoolTerm => isPower(o.int(0), o.int(1), o.int(2)),
};

/** What propagating "a = b" computes with: the size of their difference, or its span if that is more. */
function reachOf(a: Interval, b: Interval): number {
  const size = a.min === a.max ? magnitude(b) : magnitude(a) + magnitude(b);
  return Math.max(size, a.max - a.min + (b.max - b.min));
}

function equal(a: IntTerm, b: IntTerm): BoolTerm {
  exact(reachOf(a, b), "a comparison");
  return build.compare(a, "=", b);
}

/** The plain equation, if it is exact over the operands' whole ranges. */
function plainly(op: "times" | "pow", x: IntTerm, y: IntTerm, result: IntTerm): BoolTerm | undefined {
  const isExact = Number.isSafeInteger(reachOf(result, enclose(op, [x, y]) ?? ZERO));
  return isExact ? build.compare(result, "=", build.intOperation(op, [x, y])) : undefined;
}

/**
 * A quotient is never larger than its dividend, so the product is stated as a division that is exact: one whose
 * quotient changes if the dividend moves a step towards zero. A remainder would propagate only by trial division.
 */
function isProduct(x: IntTerm, y: IntTerm, result: IntTerm): BoolTerm {
  const plain = plainly("times", x, y, result);
  if (plain) return plain;
  if (x === y) return isPower(x, build.intConstant(2), result);
  const isZero = (term: IntTerm): BoolTerm => build.compare(term, "=", ZERO);
  const sign =
    result.op === "int" ? build.intConstant(Math.sign(result.min)) : clamped(result, { min: -1, max: 1 });
  const nearer = build.sum([result, sign], [1, -1]);
  const divides = (divisor: IntTerm, quotient: IntTerm): BoolTerm[] => [
    equal(quotient, build.intOperation("div", [result, divisor])),
    build.compare(quotient, "!=", build.intOperation("div", [nearer, divisor])),
  ];
  // Either division says it all, but each narrows only its own quotient well.
  return build.any([
    build.all([isZero(result), build.any([isZero(x), isZero(y)])]),
    build.all([...divides(x, y), ...divides(y, x)]),
  ]);
}

/** One case for each run of exponents that allow the same bases. */
function isPower(x: IntTerm, y: IntTerm, result: IntTerm): BoolTerm {
  const plain = plainly("pow", x, y, result);
  if (plain) return plain;
  const most = Math.max(1, magnitude(result));
  const cases: BoolTerm[] = [];
  for (let first = y.min; first <= y.max; ) {
    // With an exponent below 1, any base gives a small result.
    const root = first < 1 ? Infinity : greatestBase(most, first);
    let last = root === 1 ? y.max : Math.min(y.max, Math.max(0, first));
    while (last < y.max && greatestBase(most, last + 1) === root) last++;
    const exponents = { min: first, max: last };
    const bases = { min: Math.max(x.min, -root), max: Math.min(x.max, root) };
    if (bases.min <= bases.max) {
      const value = build.intOperation("pow", [clamped(x, bases), clamped(y, exponents)]);
      cases.push(build.all([build.within(y, exponents), build.within(x, bases), equal(result, value)]));
    }
    first = last + 1;
  }
  return build.any(cases);
}

/** The greatest base whose power is at most `most`. Both arguments are positive. */
function greatestBase(most: number, exponent: number): number {
  let base = Math.min(most, Math.floor(most ** (1 / exponent)) + 1);
  while ((calculate("pow", [base, exponent]) as number) > most) base--;
  return base;
}

/** Equal to the term wherever that is in the range, and never outside it. */
function clamped(term: IntTerm, { min, max }: Interval): IntTerm {
  if (min === max) return build.intConstant(min);
  const raised = min > term.min ? build.intOperation("max", [term, build.intConstant(min)]) : term;
  return max < term.max ? build.intOperation("min", [raised, build.intConstant(max)]) : raised;
}
