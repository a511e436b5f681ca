import { checkList } from "../../common/checks.js";
import { describe, invalid } from "../../common/errors.js";
import { encode } from "../../model/encoding.js";
import { NAMED, type NamedProblem } from "../../model/expressions/named.js";
import { withDistinctNames } from "../../model/plain-values.js";
import type { Value } from "../../model/terms/terms.js";
import { type AnyVar, checkVariable } from "../../model/variables.js";
import { Solution } from "../results/solution.js";

/** Values for some or all variables: a solution of any model, values by name as `toJSON` gives them, or pairs of a variable and its value. */
export type Hint =
  Solution | Readonly<Record<string, unknown>> | Iterable<readonly [variable: AnyVar, value: unknown]>;

/** @internal Returns the values by variable. Names that the model lacks are passed over. */
export function checkHint(
  hint: Hint,
  { variables, [NAMED]: named = [] }: NamedProblem,
  argument: string,
): (Value | undefined)[] {
  const values = new Array<Value | undefined>(variables.length).fill(undefined);
  const take = (variable: unknown, value: unknown, variablePlace: string, valuePlace: string): void => {
    const indices = checkVariable(variable, variables, variablePlace);
    if (value === undefined) return;
    for (const [at, part] of encode(variable as AnyVar, value, valuePlace).entries())
      values[indices[at]] = part;
  };
  if (typeof hint === "object" && hint !== null && Symbol.iterator in hint) {
    for (const [at, pair] of checkList<unknown>(hint, argument).entries()) {
      const place = `${argument}[${at}]`;
      if (!Array.isArray(pair) || pair.length !== 2)
        throw invalid(place, `must be a pair of a variable and its value, not ${describe(pair)}`);
      take(pair[0], pair[1], `${place}[0]`, `${place}[1]`);
    }
    return values;
  }
  const byName = valuesByName(hint, argument);
  for (const [at, name] of withDistinctNames(named.map((variable) => variable.name)).entries())
    take(named[at], byName.get(name), argument, `${argument}: ${name}`);
  return values;
}

function valuesByName(hint: unknown, argument: string): ReadonlyMap<string, unknown> {
  if (hint instanceof Solution) return hint.valuesByName();
  if (Object.prototype.toString.call(hint) !== "[object Object]")
    throw invalid(
      argument,
      `must be a solution, an object of values by name, or pairs of a variable and its value, not ${describe(hint)}`,
    );
  const byName = new Map(Object.entries(hint as object));
  // None of its names would match, so it would be passed over in silence.
  if (typeof byName.get("status") === "string" && typeof byName.get("stats")?.nodes === "number")
    throw invalid(argument, "is a whole result; give its solution");
  return byName;
}
