// What the readers of text and of JSON have in common.
import type { Source } from "./source.js";
import {
  type Call,
  type Expr,
  type IntSet,
  isDeclared,
  isIntSet,
  isList,
  type Program,
  sizeOf,
  typeOf,
} from "./syntax.js";

/** Of arrays and annotations. */
export const MAX_NESTING = 200;

export const NO_FLOATS = "Fano solves over sets, integers and Booleans, and has no floats";

export function objectiveOf(
  source: Source,
  sense: "minimize" | "maximize",
  value: Expr,
  offset: number,
): Program["objective"] {
  if (typeof value !== "object") return { sense, value: Number(value), offset };
  if (isDeclared(value) && value.kind !== "set") return { sense, value, offset };
  throw source.error(offset, typeOf(value) === "float" ? NO_FLOATS : "the objective must be an integer");
}

/** The index sets in the `output_array` annotation of an array of this name and length. */
export function dimensionsIn(
  source: Source,
  { args, offset }: Call,
  name: string,
  length: number,
): readonly IntSet[] {
  const [dimensions = 0] = args;
  const fits = isList(dimensions) && dimensions.length > 0 && dimensions.every(isIntSet);
  if (fits && dimensions.reduce((size, indices) => size * sizeOf(indices), 1) === length) return dimensions;
  throw source.error(offset, `output_array must list index sets that fit the ${length} items of ${name}`);
}
