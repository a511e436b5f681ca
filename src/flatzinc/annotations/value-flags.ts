// An engine shows only an integer's bounds, and branches only on them. A Boolean for each of its values
// shows the gaps too, and lets a search branch on "equals v" against "differs from v".
import type { Meter } from "../../common/meter.js";
import * as build from "../../model/terms/build.js";
import { scopeOf } from "../../model/terms/components.js";
import { Evaluator } from "../../model/terms/evaluate.js";
import type { IntVariable, Problem, Value } from "../../model/terms/terms.js";

/** Of one integer, and of all together. */
const MAX_FLAGGED_VALUES = 4096;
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
  // On bounds, a constraint on one integer strikes out no inner value, so the flags are told directly.
  const assignment: Value[] = new Array<Value>(problem.variables.length).fill(0);
  for (const constraint of problem.constraints) {
    const scope = scopeOf(constraint);
    meter.spend(4 + scope.length);
    const first = scope.length === 1 ? firstFlags.get(scope[0].index) : undefined;
    if (first === undefined) continue;
    for (const [rank, value] of build.possibleValues(scope[0] as IntVariable).entries()) {
      meter.spend(8 + constraint.term.args.length);
      assignment[scope[0].index] = value;
      if (new Evaluator(assignment).satisfies(constraint)) continue;
      const term = build.not(build.isOne(variables[first + rank] as IntVariable));
      constraints.push({ term, name: constraint.name, isDeclaration: true });
    }
  }
  return { problem: { variables, constraints }, firstFlags };
}
