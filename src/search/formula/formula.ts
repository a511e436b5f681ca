// A problem as linear constraints on bits, for the searches that count its solutions or cover its elements.
import type { Bit } from "../../constraints/translation/logic.js";
import { IntegerEncoding } from "../../domains/encoding.js";
import type { Value, Variable } from "../../model/terms/terms.js";

/** Bit b has the literals 2b and 2b + 1, its negation. Bit 0 is false. */
export type Literal = Bit;

/** min ≤ the weights of the true literals ≤ max. A clause has a `min` of 1, and an at-most-one group a `max` of 1. */
export interface Row {
  readonly literals: readonly Literal[];
  /** Positive. Default: all 1. */
  readonly weights?: readonly number[];
  readonly min: number;
  readonly max: number;
}

/**
 * The literals of a variable. With `values`, exactly one is true, and says which it takes. Otherwise they are a set's
 * elements by rank, or the binary digits of an integer's rank, the least significant first.
 */
export interface VariableCode {
  readonly literals: readonly Literal[];
  readonly values?: readonly Value[];
}

/** Each bit that is in no code is a function of those that are, so the solutions are those of the problem. */
export interface Formula {
  readonly bitCount: number;
  readonly rows: readonly Row[];
  /** By variable. */
  readonly codes: readonly VariableCode[];
}

export function clauseOf(literals: readonly Literal[]): Row {
  return { literals, min: 1, max: literals.length };
}

export function isClause({ literals, weights, min, max }: Row): boolean {
  return weights === undefined && min === 1 && max >= literals.length;
}

export function isExactlyOne({ weights, min, max }: Row): boolean {
  return weights === undefined && min === 1 && max === 1;
}

/** `images` has the new literal for each bit. */
export function renamed<T extends { readonly literals: readonly Literal[] }>(
  holder: T,
  images: Int32Array,
): T {
  return { ...holder, literals: holder.literals.map((literal) => images[literal >> 1] ^ (literal & 1)) };
}

export function decode(
  variables: readonly Variable[],
  codes: readonly VariableCode[],
  isTrue: (literal: Literal) => boolean,
): Value[] {
  return variables.map((variable, at) => {
    const { literals, values } = codes[at];
    if (values) return values[literals.findIndex(isTrue)];
    if (variable.op === "setVar") return variable.universe.filter((_, rank) => isTrue(literals[rank]));
    return new IntegerEncoding(variable).valueAt(
      literals.reduceRight((rank, digit) => 2 * rank + Number(isTrue(digit)), 0),
    );
  });
}
