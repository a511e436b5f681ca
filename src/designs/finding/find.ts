import type { Limit } from "../../common/meter.js";
import type { Statistics } from "../../search/run/statistics.js";
import { finish, finishAsync, limited, type Task } from "../../search/run/task.js";
import {
  blocksOf,
  type Design,
  type DesignOf,
  type DesignProblem,
  type Extremum,
} from "../definition/design.js";
import { nearestTo } from "../families/nearest.js";
import type { Group } from "../groups/group.js";
import { findWithGroup } from "../orbits/group-search.js";
import { type Existence, findAny } from "./existence.js";
import { BestSoFar, optimiseBlocks, optimiseWithGroup } from "./extremum.js";
import { checkDesignQuery, checked, type DesignOptions, type DesignQuery, noneWith } from "./query.js";

interface Ending {
  /** What settled the question without search, or why it is open although no limit was reached. */
  readonly reason?: string;
  readonly stoppedBy?: Limit;
  /** When optimising: no design has a better number of blocks. */
  readonly bound?: number;
  /** When a classical condition fails: the summaries of the nearest problems that pass them all. */
  readonly nearest?: readonly DesignProblem["summary"][];
  readonly stats: Statistics;
}

/** Finding nothing under a group gives `unknown`, never `unsatisfiable`. */
export type DesignResult<D extends Design = Design> = Ending &
  (
    | {
        readonly status: "satisfiable" | "optimal";
        readonly design: D;
        /** A group that preserves it, if one was used. */
        readonly group?: string;
        /** The construction that made it, if one did. For people to read. */
        readonly construction?: string;
        /** When optimising: its number of blocks. */
        readonly objective?: number;
      }
    | { readonly status: "unsatisfiable" | "unknown" }
  );

const BEYOND = "none was found, and it is too large for the full search";

/** Finds one design; or, for a code or covering without a number of blocks, the best. */
export function findDesign<P extends DesignProblem>(
  problem: P,
  options: DesignOptions = {},
): DesignResult<DesignOf<P>> {
  return finish(finding(problem, options, "findDesign"));
}

/** As `findDesign`, but lets the event loop run between steps, so that `signal` can stop it. */
export async function findDesignAsync<P extends DesignProblem>(
  problem: P,
  options: DesignOptions = {},
): Promise<DesignResult<DesignOf<P>>> {
  return finishAsync(finding(problem, options, "findDesignAsync"));
}

function* finding(problem: DesignProblem, options: DesignOptions, caller: string): Task<DesignResult> {
  const query = checkDesignQuery(problem, options, [], caller);
  const { run, group, obstruction } = query;
  if (obstruction) return ruledOut(problem, obstruction, run.statistics());
  if (problem.family.extremum) return yield* findingBest(problem, query);
  const known: { outcome?: Existence } = {};
  function* search(): Task<void> {
    known.outcome = yield* group ? findWithGroup(run, problem, group) : findAny(run, problem, query);
  }
  const stoppedBy = yield* limited(run, search());
  return existenceResult(problem, group, known.outcome, stoppedBy, run.statistics());
}

/** @internal */
export function ruledOut(
  problem: DesignProblem,
  reason: string,
  stats: Statistics,
): Ending & { readonly status: "unsatisfiable" } {
  return { status: "unsatisfiable", reason, nearest: nearestTo(problem), stats };
}

/** @internal */
export function existenceResult(
  problem: DesignProblem,
  group: Group | undefined,
  outcome: Existence | undefined,
  stoppedBy: Limit | undefined,
  stats: Statistics,
): DesignResult {
  if (typeof outcome === "object")
    return { status: "satisfiable", ...outcome, design: checked(problem, outcome.design), stats };
  if (outcome === "none") return { status: "unsatisfiable", stats };
  return stoppedBy
    ? { status: "unknown", stoppedBy, stats }
    : { status: "unknown", reason: group ? noneWith(group) : BEYOND, stats };
}

/** @internal */
export function* findingBest(problem: DesignProblem, query: DesignQuery): Task<DesignResult> {
  const { run, group } = query;
  const bestSoFar: BestSoFar = new BestSoFar(problem.family.extremum as Extremum, () =>
    run.settings.onProgress?.({ ...run.statistics(), ...bestSoFar.valueAndBound() }),
  );
  const stoppedBy = yield* limited(
    run,
    group
      ? optimiseWithGroup(run, problem, group, bestSoFar)
      : optimiseBlocks(run, problem, query, bestSoFar),
    bestSoFar.valueAndBound,
  );
  return bestResult(problem, group, bestSoFar, stoppedBy, run.statistics());
}

/** @internal */
export function bestResult(
  problem: DesignProblem,
  group: Group | undefined,
  bestSoFar: Pick<BestSoFar, "best" | "bound">,
  stoppedBy: Limit | undefined,
  stats: Statistics,
): DesignResult {
  const { bound: classical, boundName } = problem.family.extremum ?? {};
  const { best } = bestSoFar;
  const bound = Number.isFinite(bestSoFar.bound) ? bestSoFar.bound : undefined;
  if (best === undefined)
    return {
      status: "unknown",
      stoppedBy,
      reason: stoppedBy || !group ? undefined : noneWith(group),
      bound,
      stats,
    };
  const objective = blocksOf(best.design).length;
  const found = { ...best, design: checked(problem, best.design), objective, bound, stats };
  if (objective === bound)
    return { status: "optimal", ...found, reason: bound === classical ? `it meets ${boundName}` : undefined };
  const reason = group
    ? "it is the best with this group, but others may be better"
    : "a better one would be too large for the full search";
  return { status: "satisfiable", ...found, stoppedBy, reason: stoppedBy ? undefined : reason };
}
