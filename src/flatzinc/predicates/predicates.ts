import * as build from "../../model/terms/build.js";
import type { BoolTerm } from "../../model/terms/terms.js";
import { isSetTerm } from "../../model/terms/walk.js";
import { NO_FLOATS } from "../reading/items.js";
import type { Source } from "../reading/source.js";
import type { Call } from "../reading/syntax.js";
import {
  ALWAYS_REIFIED,
  BUILTIN_FUNCTIONS,
  BUILTIN_RELATIONS,
  type Functions,
  type Relations,
} from "./builtins.js";
import { GLOBAL_FUNCTIONS, GLOBAL_RELATIONS } from "./globals.js";
import { GRAPH_RELATIONS } from "./graph-globals.js";
import type { Operands } from "./operands.js";
import { PRODUCT_RELATIONS } from "./products.js";
import { REGULAR_RELATIONS } from "./regular.js";

const RELATIONS: Relations = {
  ...BUILTIN_RELATIONS,
  ...GLOBAL_RELATIONS,
  ...GRAPH_RELATIONS,
  ...REGULAR_RELATIONS,
};
const FUNCTIONS: Functions = { ...BUILTIN_FUNCTIONS, ...GLOBAL_FUNCTIONS };

/** An array in FlatZinc always starts at 1, so the `_nonshifted` elements are the plain ones. */
function keyOf(name: string, arity: number): string {
  return `${name.replace(/_nonshifted$/, "")}/${arity}`;
}

export function functionOf({ name, args }: Call): Functions[string] | undefined {
  return FUNCTIONS[keyOf(name, args.length)];
}

function plain(name: string, arity: number): Relations[string] | undefined {
  const key = keyOf(name, arity);
  if (PRODUCT_RELATIONS[key]) return PRODUCT_RELATIONS[key];
  if (FUNCTIONS[key] === undefined) return RELATIONS[key];
  const [result, compute] = FUNCTIONS[key];
  return (o: Operands): BoolTerm => {
    const value = compute(o);
    return isSetTerm(value)
      ? build.relate("equal", o.set(result), value)
      : build.compare(o.int(result), "=", value);
  };
}

/** How to turn calls of this name and arity into terms. */
export function predicateFor(source: Source, { name, args, offset }: Call): Relations[string] {
  const whole = plain(name, args.length);
  if (whole) return whole;
  const [, base = name, suffix] = /^(.*)_(reif|imp)$/.exec(name) ?? [];
  const last = args.length - 1;
  const inner = suffix || ALWAYS_REIFIED.has(keyOf(name, args.length)) ? plain(base, last) : undefined;
  if (inner) {
    return (o: Operands): BoolTerm => {
      const [flag, term] = [o.flag(last), inner(o)];
      if (flag.op !== "int") return (suffix === "imp" ? build.implies : build.iff)(o.bool(last), term);
      return flag.min === 1 ? term : suffix === "imp" ? build.truth(true) : build.not(term);
    };
  }
  if (name.includes("float")) throw source.error(offset, `${name} is a float constraint. ${NO_FLOATS}`);
  const known = [...Object.keys(RELATIONS), ...Object.keys(FUNCTIONS)].some((key) =>
    key.startsWith(`${base}/`),
  );
  throw source.error(
    offset,
    known
      ? `${name} does not take ${args.length} arguments`
      : `${name} is not a predicate that Fano knows; flatten the model with Fano as the solver`,
  );
}
