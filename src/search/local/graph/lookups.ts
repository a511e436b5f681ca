import { any, compare, has } from "../../../model/terms/build.js";
import type { BoolTerm, IntTerm } from "../../../model/terms/terms.js";

/** A constraint on whatever an index picks, such as "the site that serves me is open". */
export interface Lookup {
  readonly index: IntTerm;
  /** The constraint where the index has this value. */
  caseAt(value: number): BoolTerm;
}

const MAX_CASES = 2000;

export function lookupIn(term: BoolTerm): Lookup | undefined {
  const lookup = anyLookupIn(term);
  return lookup && lookup.index.max - lookup.index.min < MAX_CASES ? lookup : undefined;
}

function anyLookupIn(term: BoolTerm): Lookup | undefined {
  if (term.op === "member" && term.args[1].op !== "set")
    return { index: term.args[0], caseAt: (value: number): BoolTerm => has(term.args[1], value) };
  if (term.op !== "compare") return undefined;
  const [left, right] = term.args;
  const picked = left.op === "int" ? right : left;
  if (picked.op !== "intAt" || (picked === left && right.op !== "int")) return undefined;
  const [index, ...entries] = picked.args;
  const caseAt = (at: number): BoolTerm => {
    if (entries[at] === undefined) return any([]);
    return picked === left
      ? compare(entries[at], term.relation, right)
      : compare(left, term.relation, entries[at]);
  };
  return entries.every(({ op }) => op === "int") ? undefined : { index, caseAt };
}
