import { type DiagramLevel, DomainNetwork } from "../../constraints/templates/domain-network.js";

import type { Problem } from "../../model/terms/terms.js";
import { mergeByScope } from "../presolve/merging.js";
import { normalise } from "../presolve/presolve.js";
import type { Run } from "../run/run.js";
import type { Consistency } from "../run/settings.js";
import { BoundsEngine } from "./bounds-engine.js";
import { DiagramEngine } from "./diagram-engine.js";
import type { Engine } from "./engine.js";

/** For propagation without search. */
export function newEngine(run: Run, problem: Problem, consistency: Consistency): Engine {
  if (consistency === "bounds" || consistency === "learning") return new BoundsEngine(run, problem);
  if (consistency !== "auto") return new DiagramEngine(run, newNetwork(run, problem, consistency));
  return new DiagramEngine(
    run,
    mergedNetwork(run, { ...problem, constraints: normalise(problem.constraints, run.meter) }),
  );
}

export function mergedNetwork(run: Run, { variables, constraints }: Problem): DomainNetwork {
  return newNetwork(
    run,
    { variables, constraints: mergeByScope(constraints, variables.length, run.meter) },
    "domain",
  );
}

function newNetwork(run: Run, { variables, constraints }: Problem, level: DiagramLevel): DomainNetwork {
  return new DomainNetwork(run.templates, variables, constraints, level, (constraint) =>
    run.noteSplit(constraint),
  );
}
