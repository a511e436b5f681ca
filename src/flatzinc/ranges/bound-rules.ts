// What the arithmetic builtins say about the bounds of their integers, also where some are infinite.
import { enclose, holds, hull, magnitude } from "../../model/terms/arithmetic.js";
import type { Interval } from "../../model/terms/terms.js";
import { type Call, type Expr, isIntSet, isList } from "../reading/syntax.js";

export interface Bounds {
  /** Each end is a safe integer or infinite. Whatever is no integer is unbounded. */
  rangeOf(expr: Expr): Interval;
  /** An end past the safe integers may have been rounded. */
  narrow(expr: Expr, min: number, max: number): void;
}

/** "The sum of coefficient times item is at most limit", or equal to it. */
export interface Linear {
  readonly coefficients: readonly number[];
  readonly items: readonly Expr[];
  readonly limit: number;
  readonly isEquation: boolean;
}

type Rule = (bounds: Bounds, args: readonly Expr[]) => void;

/** By "name/arity": the coefficients of the arguments, the limit, and whether the sum must equal it. */
const SHORT_SUMS: ReadonlyMap<string, readonly [readonly number[], number, boolean]> = new Map([
  ["int_eq/2", [[1, -1], 0, true]],
  ["int_le/2", [[1, -1], 0, false]],
  ["int_lt/2", [[1, -1], -1, false]],
  ["int_ge/2", [[-1, 1], 0, false]],
  ["int_gt/2", [[-1, 1], -1, false]],
  ["int_negate/2", [[1, 1], 0, true]],
  ["int_plus/3", [[1, 1, -1], 0, true]],
  ["int_minus/3", [[1, -1, -1], 0, true]],
]);

const RULES: ReadonlyMap<string, Rule> = new Map<string, Rule>([
  ["int_times/3", product],
  ["int_pow/3", power],
  ["int_pow_fixed/3", power],
  ["int_div/3", quotient],
  ["int_mod/3", remainder],
  ["int_abs/2", absolute],
  ["int_max/3", extreme("max")],
  ["int_min/3", extreme("min")],
  ["array_int_maximum/2", extreme("max")],
  ["array_int_minimum/2", extreme("min")],
  ["set_in/2", membership],
]);

/** Narrows once by one constraint. One that is malformed is left for the translation to refuse. */
export function narrowBy(call: Call, bounds: Bounds): void {
  const { name, args } = call;
  const key = `${name}/${args.length}`;
  const linear = linearOf(call);
  if (linear) {
    atMost(bounds, linear, 1n);
    if (linear.isEquation) atMost(bounds, linear, -1n);
  } else if (/^array_\w+_element(_nonshifted)?\/3$/.test(key)) element(bounds, args);
  else RULES.get(key)?.(bounds, args);
}

/** The weighted items of a linear constraint of any relation, reified or not, with its right side moved left. */
export function weightedItems({ name, args }: Call): Pick<Linear, "coefficients" | "items"> | undefined {
  const [scales, items, right] = args;
  if (!/^(int|bool)_lin_/.test(name) || args.length < 3 || !isList(scales) || !isList(items))
    return undefined;
  if (scales.length !== items.length || scales.some((scale) => typeof scale === "object")) return undefined;
  return { coefficients: [...scales.map(Number), -1], items: [...items, right] };
}

function linearOf(call: Call): Linear | undefined {
  const { name, args } = call;
  const short = SHORT_SUMS.get(`${name}/${args.length}`);
  if (short) return { coefficients: short[0], items: args, limit: short[1], isEquation: short[2] };
  const sum = args.length === 3 && /_lin_(eq|le|lt)$/.test(name) ? weightedItems(call) : undefined;
  return sum && { ...sum, limit: name.endsWith("lt") ? -1 : 0, isEquation: name.endsWith("eq") };
}

/** In BigInt, because the sum is not yet known to stay within the safe integers. */
function atMost(bounds: Bounds, { coefficients, items, limit }: Linear, sign: bigint): void {
  const scales = coefficients.map((scale) => sign * BigInt(scale));
  let slack = sign * BigInt(limit);
  let open = 0;
  const least = items.map((item, at): bigint | undefined => {
    const end = scales[at] === 0n ? 0 : bounds.rangeOf(item)[scales[at] > 0n ? "min" : "max"];
    const own = Number.isFinite(end) ? scales[at] * BigInt(end) : undefined;
    if (own === undefined) open++;
    else slack -= own;
    return own;
  });
  for (const [at, own] of least.entries()) {
    const scale = scales[at];
    if (scale === 0n || open > (own === undefined ? 1 : 0)) continue;
    const room = slack + (own ?? 0n);
    const size = scale > 0n ? scale : -scale;
    const most = Number(room / size - (room % size < 0n ? 1n : 0n));
    if (scale > 0n) bounds.narrow(items[at], -Infinity, most);
    else bounds.narrow(items[at], -most, Infinity);
  }
}

function leastMagnitude({ min, max }: Interval): number {
  return Math.max(0, min, -max);
}

function product(bounds: Bounds, [x, y, z]: readonly Expr[]): void {
  const [first, second] = [bounds.rangeOf(x), bounds.rangeOf(y)];
  const corners = [first.min, first.max].flatMap((a) =>
    [second.min, second.max].map((b) => (a === 0 || b === 0 ? 0 : a * b)),
  );
  bounds.narrow(z, Math.min(...corners), Math.max(...corners));
  if (x === y) power(bounds, [x, 2, z]);
  factor(bounds, x, bounds.rangeOf(y), bounds.rangeOf(z));
  factor(bounds, y, bounds.rangeOf(x), bounds.rangeOf(z));
}

function factor(bounds: Bounds, own: Expr, other: Interval, result: Interval): void {
  if (holds(other, 0) && holds(result, 0)) return;
  const most = Math.floor(magnitude(result) / Math.max(1, leastMagnitude(other)));
  withSignOf(bounds, own, most, result, other);
}

/** `expr` is at most `most` from zero, and has the sign of a times b unless it is zero. */
function withSignOf(bounds: Bounds, expr: Expr, most: number, a: Interval, b: Interval): void {
  const mayBeNegative = (a.min < 0 && b.max > 0) || (a.max > 0 && b.min < 0);
  const mayBePositive = (a.min < 0 && b.min < 0) || (a.max > 0 && b.max > 0);
  bounds.narrow(expr, mayBeNegative ? -most : 0, mayBePositive ? most : 0);
}

function power(bounds: Bounds, [x, y, z]: readonly Expr[]): void {
  const [base, exponent] = [bounds.rangeOf(x), bounds.rangeOf(y)];
  if (base.min >= 0 || (exponent.min === exponent.max && exponent.min % 2 === 0))
    bounds.narrow(z, 0, Infinity);
  if (magnitude(base) <= 1) bounds.narrow(z, -1, 1);
  else if (Number.isFinite(magnitude(base) + magnitude(exponent))) {
    const results = enclose("pow", [base, exponent]);
    if (results) bounds.narrow(z, results.min, results.max);
  }
  // Roots and logarithms are inexact, so each bound has one to spare.
  const most = Math.max(1, magnitude(bounds.rangeOf(z)));
  if (exponent.min >= 1) {
    const root = Math.floor(most ** (1 / exponent.min)) + 1;
    bounds.narrow(x, -root, root);
  }
  if (leastMagnitude(base) >= 2)
    bounds.narrow(y, -Infinity, Math.floor(Math.log2(most) / Math.log2(leastMagnitude(base))) + 1);
}

function quotient(bounds: Bounds, [x, y, z]: readonly Expr[]): void {
  const [dividend, divisor] = [bounds.rangeOf(x), bounds.rangeOf(y)];
  const most = Math.floor(magnitude(dividend) / Math.max(1, leastMagnitude(divisor)));
  withSignOf(bounds, z, most, dividend, divisor);
  const reach = (magnitude(bounds.rangeOf(z)) + 1) * Math.max(1, magnitude(divisor));
  bounds.narrow(x, -reach, reach);
}

function remainder(bounds: Bounds, [x, y, z]: readonly Expr[]): void {
  const { min, max } = bounds.rangeOf(x);
  const most = magnitude(bounds.rangeOf(y)) - 1;
  bounds.narrow(z, Math.max(-most, Math.min(0, min)), Math.min(most, Math.max(0, max)));
}

function absolute(bounds: Bounds, [x, z]: readonly Expr[]): void {
  bounds.narrow(z, leastMagnitude(bounds.rangeOf(x)), magnitude(bounds.rangeOf(x)));
  bounds.narrow(x, -bounds.rangeOf(z).max, bounds.rangeOf(z).max);
}

function oneOf(bounds: Bounds, result: Expr, items: readonly Expr[]): void {
  if (items.length === 0) return;
  const { min, max } = hull(items.map((item) => bounds.rangeOf(item)));
  bounds.narrow(result, min, max);
}

function extreme(end: "min" | "max"): Rule {
  return (bounds: Bounds, args: readonly Expr[]): void => {
    const [result, items] = args.length === 2 ? args : [args[2], args.slice(0, 2)];
    if (!isList(items)) return;
    oneOf(bounds, result, items);
    for (const item of items) {
      const [lesser, greater] = end === "max" ? [item, result] : [result, item];
      bounds.narrow(lesser, -Infinity, bounds.rangeOf(greater).max);
      bounds.narrow(greater, bounds.rangeOf(lesser).min, Infinity);
    }
  };
}

function membership(bounds: Bounds, [x, set]: readonly Expr[]): void {
  if (isIntSet(set)) bounds.narrow(x, set.min, set.max);
}

function element(bounds: Bounds, [index, items, result]: readonly Expr[]): void {
  if (!isList(items)) return;
  bounds.narrow(index, 1, items.length);
  oneOf(bounds, result, items);
}
