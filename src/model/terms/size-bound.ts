import type { BoolTerm, Interval, SetTerm } from "./terms.js";

/** `max` may be infinite. */
export interface SizeBound extends Interval {
  readonly set: SetTerm;
}

/** Recognises "the size of a set, compared with a constant". */
export function sizeBoundIn(term: BoolTerm): SizeBound | undefined {
  if (term.op !== "compare" || term.relation === "!=") return undefined;
  const sizeFirst = term.args[1].op === "int";
  const size = term.args[sizeFirst ? 0 : 1];
  const bound = term.args[sizeFirst ? 1 : 0];
  if (size.op !== "size" || bound.op !== "int") return undefined;
  const gap = term.relation === "<" ? 1 : 0;
  const min = term.relation === "=" || !sizeFirst ? bound.min + gap : 0;
  const max = term.relation === "=" || sizeFirst ? bound.min - gap : Infinity;
  return { set: size.args[0], min, max };
}
