import { remember } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import { scopeOf } from "../terms/components.js";
import type { Posted, Problem, Variable } from "../terms/terms.js";
import { Linter, type Slip } from "./lint.js";

/**
 * The slips in the constraints of a conflict, in those of the `background` that shared variables link to them, and in
 * their variables' universes. With an empty conflict, the background clashes by itself. It yields after each
 * constraint, so that the caller can pause.
 */
export function* slipsBearingOn(
  problem: Problem,
  conflict: readonly Posted[],
  background: readonly Posted[],
  meter: Meter,
): Generator<readonly Slip[], void, void> {
  const linter = new Linter(problem, meter);
  const users = new Map<Variable, Posted[]>();
  for (const constraint of background) {
    const variables = scopeOf(constraint);
    meter.spend(1 + variables.length);
    for (const variable of variables) remember(users, variable, () => []).push(constraint);
    yield [];
  }
  const linked = new Set(conflict.length > 0 ? conflict : background);
  const reached = new Set<Variable>();
  for (const constraint of linked) {
    const slips = linter.slipsIn(constraint);
    // What always holds is no part of any conflict.
    if (slips.some(({ kind }) => kind === "always-true")) continue;
    for (const variable of scopeOf(constraint)) {
      if (reached.size === reached.add(variable).size) continue;
      for (const user of users.get(variable) ?? []) linked.add(user);
    }
    yield slips;
  }
  yield linter.slipsInUniverses([...reached]);
}
