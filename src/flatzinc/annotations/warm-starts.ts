import { lowerBound } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import type { Value, Variable } from "../../model/terms/terms.js";
import type { Choice } from "../../search/branching/choices.js";
import {
  type Chooser,
  type ChooserContext,
  firstOpen,
  type Strategy,
  towards,
} from "../../search/branching/labelling.js";
import { type Call, type Expr, type IntSet, isDeclared, isIntSet, isList } from "../reading/syntax.js";
import { flattened } from "./annotations.js";

/** After this many failures, the search annotations take over from a warm start. */
const FAILURES_TO_TRUST = 100;

/** The variables and values of a `warm_start`, or of a `relax_and_reconstruct` that gives a first solution. */
export function warmStartIn({ name, args }: Call): readonly [readonly Expr[], readonly Expr[]] | undefined {
  const [variables = 0] = args;
  const values = (name === "warm_start" ? args[1] : name === "relax_and_reconstruct" ? args[2] : 0) ?? 0;
  return isList(variables) && isList(values) ? [variables, values] : undefined;
}

/** By the index of a variable of the file. The first value given for each counts. */
export function warmStartsOf(annotations: readonly Expr[], meter: Meter): Map<number, number | IntSet> {
  const starts = new Map<number, number | IntSet>();
  for (const call of flattened(annotations)) {
    const [variables, values] = warmStartIn(call) ?? [[], []];
    for (const [at, value] of values.slice(0, variables.length).entries()) {
      meter.spend(2);
      const variable = variables[at];
      if (!isDeclared(variable) || starts.has(variable.index)) continue;
      if (variable.kind === "set" ? isIntSet(value) : typeof value !== "object")
        starts.set(variable.index, isIntSet(value) ? value : Number(value));
    }
  }
  return starts;
}

export function hintedValue(variable: Variable, given: number | IntSet, meter: Meter): Value | undefined {
  if (typeof given === "number") return given;
  if (variable.op !== "setVar") return undefined;
  const { min, max, values } = given;
  meter.spend(variable.universe.length);
  return (variable.universe as readonly number[]).filter((element) =>
    values ? values[lowerBound(values, element)] === element : min <= element && element <= max,
  );
}

/** To go before the search annotations, which would otherwise leave the hint nothing to decide. */
export function warmStartStrategy(hint: readonly (Value | undefined)[]): Strategy {
  const hinted = [...hint.keys()].filter((variable) => hint[variable] !== undefined);
  return (context: ChooserContext): Chooser => {
    const find = firstOpen(context, hinted);
    return (): Choice | undefined => {
      const variable = (context.failures?.() ?? 0) < FAILURES_TO_TRUST ? hinted[find()] : undefined;
      return variable === undefined ? undefined : towards(context, variable, hint[variable]);
    };
  };
}
