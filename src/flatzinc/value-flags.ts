// An engine shows only an integer's bounds, and branches only on them. A Boolean for each of its values
// shows the gaps too, and lets a search branch on "equals v" against "differs from v".
import type { Meter } from "../common/meter.js";
import * as build from "../model/build.js";
import type { Problem } from "../model/terms.js";

/** Of one integer, and of all together. */
export const MAX_FLAGGED_VALUES = 4096;
const MAX_FLAGS = 250_000;

export interface Flagged {
  readonly problem: Problem;
  /** By integer: the variable that says "equals its least value". Those of its other values follow in order. */
  readonly firstFlags: ReadonlyMap<number, number>;
}

/** Passes over sets, integers that can have no gap, and those with too many values. */
export function withValueFlags(problem: Problem, wanted: readonly number[], meter: Meter): Flagged {
  const firstFlags = new Map<number, number>();
  if (wanted.length === 0) return { problem, firstFlags };
  const [variables, constraints] = [[...problem.variables], [...problem.constraints]];
  for (const index of wanted) {
    const variable = variables[index];
    meter.spend(1);
    if (variable.op === "setVar" || firstFlags.has(index)) continue;
    const count = build.valueCount(variable);
    const room = MAX_FLAGS - (variables.length - problem.variables.length);
    if (count <= 2 || count > Math.min(room, MAX_FLAGGED_VALUES)) continue;
    meter.spend(32 * count);
    firstFlags.set(index, variables.length);
    for (const value of build.possibleValues(variable)) {
      const flag = build.intVariable(variables.length, `${variable.name} = ${value}`, { min: 0, max: 1 });
      const term = build.iff(build.isOne(flag), build.compare(variable, "=", build.intConstant(value)));
      variables.push(flag);
      constraints.push({ term, name: flag.name, isDeclaration: true });
    }
  }
  return { problem: { variables, constraints }, firstFlags };
}
