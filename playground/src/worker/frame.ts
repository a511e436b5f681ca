// One moment of the two searches, as the page shows it.
import { nameOf, type Posted } from "../../../src/model/terms/terms.js";
import { variablesOf } from "../../../src/model/terms/walk.js";
import type { Cause, Step } from "../../../src/search/tracing/stepper.js";
import type { Frame, SideView } from "../protocol.js";
import { domainView } from "./domain-view.js";
import type { Lockstep } from "./lockstep.js";

/** Past these, the page would stall. */
const MAX_VARIABLES = 200;
const MAX_CONSTRAINTS = 5000;
const MAX_NAMES_IN_SCOPE = 3;

export function frameOf(lockstep: Lockstep, frame: number): Frame {
  const { tracks, parting } = lockstep;
  return {
    frame,
    sides: tracks.map((_, side) => sideOf(lockstep, frame, side)),
    partedAt: parting !== undefined && parting <= frame ? lockstep.nodeAt(parting) : undefined,
    end: lockstep.reach(frame + 1) ? undefined : lockstep.end,
    constraints: tracks[0].stepper.constraints.slice(0, MAX_CONSTRAINTS).map(titleOf),
  };
}

/** An unnamed constraint is known by its variables. */
function titleOf(constraint: Posted): string {
  if (typeof constraint.name === "string") return constraint.name;
  const names = (constraint.stamp?.args ?? variablesOf(constraint.term)).map(({ name }) => name);
  if (names.length > MAX_NAMES_IN_SCOPE) names.splice(1, names.length - 2, "…");
  return names.length > 0 ? `${nameOf(constraint)} on ${names.join(", ")}` : nameOf(constraint);
}

function sideOf(lockstep: Lockstep, frame: number, side: number): SideView {
  const { tracks, frames, levels, negatedObjective } = lockstep;
  const track = tracks[side];
  const at = frames[frame][side];
  const { kind, node, path, cause, changed } = track.step(at) as Step;
  const { variables, constraints } = track.stepper;
  const isNew = at > 0 && frames[frame - 1][side] !== at;
  const highlighted = new Set(isNew ? changed : []);
  const shown = variables.filter(({ index }) => index < MAX_VARIABLES);
  for (const index of highlighted)
    if (index >= MAX_VARIABLES && shown.length < 2 * MAX_VARIABLES) shown.push(variables[index]);
  const next = track.endsNode(at) ? track.step(at + 1) : undefined;
  return {
    level: levels[side],
    kind,
    node,
    failures: track.failuresAt(at),
    path,
    cause: cause && causeOf(cause, constraints),
    decision: kind === "branch" ? next?.path.at(-1) : undefined,
    isOver: track.endsNode(at) && next === undefined,
    domains: shown.map((variable) =>
      domainView(
        variable.index === negatedObjective ? { ...variable, name: "−objective" } : variable,
        track.domainAt(at, variable.index),
        highlighted.has(variable.index) ? track.domainAt(at - 1, variable.index) : undefined,
      ),
    ),
    variablesLeftOut: variables.length - shown.length,
  };
}

function causeOf(cause: Cause, constraints: readonly Posted[]): SideView["cause"] {
  if (cause === "objective")
    return { text: "the need to beat the best solution so far", constraint: undefined };
  if (cause === "split") return { text: "the constraints that were split", constraint: undefined };
  const constraint = constraints.indexOf(cause);
  return constraint < 0
    ? { text: `part of ${titleOf(cause)}`, constraint: undefined }
    : { text: titleOf(cause), constraint };
}
