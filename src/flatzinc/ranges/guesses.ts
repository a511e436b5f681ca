// Ranges for the integers that nothing bounds. A search within them finds true solutions, but proves nothing.
import type { Meter } from "../../common/meter.js";
import { magnitude } from "../../model/terms/arithmetic.js";
import type { Interval } from "../../model/terms/terms.js";
import { functionOf } from "../predicates/predicates.js";
import type { Source } from "../reading/source.js";
import { type Declared, type Expr, isDeclared, itemCount, type Program } from "../reading/syntax.js";
import { weightedItems } from "./bound-rules.js";
import { type Inference, isExact } from "./inference.js";

/** The search looks only at these values of the variable. An end that was not guessed is infinite. */
export interface Guess extends Interval {
  readonly variable: Declared;
}

/** Propagators need the whole span of a sum, from its least value to its greatest, to be a safe integer. */
const MAX_REACH = 2 ** 52 - 1;
/** Three integers of this size stay within that reach. */
export const MAX_GUESS: number = 2 ** 50;

/** By integer whose domain the file does not give: how far from zero it can go with all its sums exact. */
export function exactLimits(program: Program, inference: Inference, meter: Meter): Map<Declared, number> {
  const limits = new Map<Declared, number>();
  for (const variable of program.variables) {
    meter.spend(1);
    if (variable.kind === "int" && variable.domain === undefined) limits.set(variable, MAX_GUESS);
  }
  const isLimited = (item: Expr): item is Declared => isDeclared(item) && limits.has(item);
  for (const call of program.constraints) {
    meter.spend(4 + itemCount(call));
    const { coefficients = [], items = [] } = weightedItems(call) ?? {};
    const reaches = items.map((item, at) =>
      coefficients[at] === 0 ? 0 : Math.abs(coefficients[at]) * magnitude(inference.rangeOf(item)),
    );
    // The large items share what the small ones leave.
    const isLarge = (item: Expr, at: number): item is Declared =>
      isLimited(item) && reaches[at] > MAX_REACH / items.length;
    const room = items.reduce<number>(
      (left, item, at) => left - (isLarge(item, at) ? 0 : reaches[at]),
      MAX_REACH,
    );
    const share = Math.max(0, room) / items.filter(isLarge).length;
    for (const [at, item] of items.entries()) {
      if (!isLarge(item, at)) continue;
      limits.set(item, Math.min(limits.get(item) as number, Math.floor(share / Math.abs(coefficients[at]))));
    }
  }
  return limits;
}

/** Refuses an integer that the file itself takes past exact arithmetic, even with its bounds tightened. */
export function refuseOverflow(source: Source, program: Program, inference: Inference, meter: Meter): void {
  const advice = "could leave the safe integers (±(2^53 - 1)); narrow the domains";
  for (const { name, args, offset } of program.constraints) {
    meter.spend(1);
    const [x, y, result] = args;
    if (args.length !== 3 || !/^int_(times|pow|pow_fixed)$/.test(name) || !inference.isMissing(result))
      continue;
    if (result.kind !== "int" || ![x, y].every((arg) => isExact(inference.rangeOf(arg)))) continue;
    const [first, second] = [x, y].map((arg) => (isDeclared(arg) ? arg.name : String(arg)));
    const value = name === "int_times" ? `${first} * ${second}` : `pow(${first}, ${second})`;
    throw source.error(offset, `${result.name} = ${value} ${advice}`, "too-large");
  }
  for (const variable of program.variables) {
    meter.spend(1);
    if (variable.domain && inference.isMissing(variable))
      throw source.error(variable.offset, `${variable.name} ${advice}`, "too-large");
  }
}

/** Gives every integer a range within its limit. An open end is put `width` from zero or from the other end. */
export function guessRanges(
  program: Program,
  inference: Inference,
  limits: ReadonlyMap<Declared, number>,
  width: number,
  meter: Meter,
): Guess[] {
  const results = new Set<Expr>();
  for (const call of program.constraints) {
    meter.spend(4);
    const [result] = functionOf(call) ?? [];
    if (result !== undefined) results.add(call.args[result]);
  }
  const guesses: Guess[] = [];
  // Inputs first: what is computed from them then needs no guess, unless it is too large.
  for (const isResult of [false, true]) {
    for (const [variable, limit] of limits) {
      meter.spend(4);
      if (results.has(variable) !== isResult || inference.hasFailed) continue;
      const { min, max } = inference.rangeOf(variable);
      if (-limit <= min && max <= limit) continue;
      const reach = isResult ? Math.max(width, width ** 2) : width;
      const guess = {
        variable,
        min: min >= -limit ? -Infinity : Math.max(-limit, Math.min(0, max) - reach),
        max: max <= limit ? Infinity : Math.min(limit, Math.max(0, min) + reach),
      };
      guesses.push(guess);
      inference.confine(variable, guess);
    }
    inference.propagate();
  }
  return guesses;
}
