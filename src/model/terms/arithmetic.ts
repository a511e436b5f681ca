import type { Interval, IntOperator } from "./terms.js";

/** Division truncates, and a remainder takes the dividend's sign. Undefined for a zero divisor. */
export function calculate(op: IntOperator, operands: readonly number[]): number | undefined {
  const [x, y] = operands;
  switch (op) {
    case "times":
      return x * y + 0;
    case "div":
      return y === 0 ? undefined : (x - (x % y)) / y + 0;
    case "mod":
      return y === 0 ? undefined : (x % y) + 0;
    case "pow":
      return power(x, y);
    case "abs":
      return Math.abs(x);
    case "min":
      return operands.reduce((least, operand) => Math.min(least, operand));
    case "max":
      return operands.reduce((greatest, operand) => Math.max(greatest, operand));
  }
}

/** A negative exponent means 1 div base^-exponent. Multiplies, because `**` may round. */
function power(base: number, exponent: number): number | undefined {
  if (exponent === 0) return 1;
  if (Math.abs(base) === 1) return exponent % 2 === 0 ? 1 : base;
  if (base === 0) return exponent < 0 ? undefined : 0;
  if (exponent < 0) return 0;
  let result = 1;
  for (let step = 0; step < exponent && Number.isFinite(result); step++) result *= base;
  // An overflow ends the loop early, with the sign of another exponent.
  return base < 0 && exponent % 2 === 1 ? -Math.abs(result) : Math.abs(result);
}

/**
 * An interval that holds every result for operands in the given intervals; undefined if there is no
 * result. It is exact when every operand is a single value.
 */
export function enclose(op: IntOperator, operands: readonly Interval[]): Interval | undefined {
  const [x, y] = operands;
  if (op === "min" || op === "max") {
    const at = (end: "min" | "max"): number =>
      calculate(
        op,
        operands.map((operand) => operand[end]),
      ) as number;
    return { min: at("min"), max: at("max") };
  }
  if (op === "mod") return encloseRemainder(x, y);
  // Each operator is monotone between these points, apart from the sign of a power.
  const seconds = op === "abs" ? [0] : turningPoints(y);
  if (op === "pow" && y.max > y.min) seconds.push(y.max - 1, y.min + 1);
  const results: number[] = [];
  for (const first of turningPoints(x)) {
    for (const second of seconds) {
      const result = calculate(op, [first, second]);
      if (result !== undefined) results.push(result);
    }
  }
  return results.length === 0 ? undefined : { min: Math.min(...results), max: Math.max(...results) };
}

function turningPoints({ min, max }: Interval): number[] {
  const points = [min, max];
  for (let point = -1; point <= 1; point++) if (min < point && point < max) points.push(point);
  return points;
}

function encloseRemainder(x: Interval, y: Interval): Interval | undefined {
  const divisor = magnitude(y);
  if (divisor === 0) return undefined;
  if (y.min === y.max && x.min - (x.min % divisor) === x.max - (x.max % divisor)) {
    return { min: (x.min % divisor) + 0, max: (x.max % divisor) + 0 };
  }
  return { min: Math.min(0, Math.max(x.min, 1 - divisor)), max: Math.max(0, Math.min(x.max, divisor - 1)) };
}

export function magnitude({ min, max }: Interval): number {
  return Math.max(Math.abs(min), Math.abs(max));
}

export function hull(intervals: readonly Interval[]): Interval {
  return intervals.reduce((a, b) => ({ min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }));
}

export function holds({ min, max }: Interval, value: number): boolean {
  return min <= value && value <= max;
}
