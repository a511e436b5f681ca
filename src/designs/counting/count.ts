import { checkType } from "../../common/checks.js";
import { invalid } from "../../common/errors.js";
import type { Limit } from "../../common/meter.js";
import { countParts, foundIn, type Part } from "../../search/counting/model-counting.js";
import type { Statistics } from "../../search/run/statistics.js";
import { finish, finishAsync, limited, type Task } from "../../search/run/task.js";
import { Classifier } from "../classifying/classify.js";
import { type DesignClass, IsomorphFilter, labelledIn } from "../classifying/isomorph-filter.js";
import type { DesignOf, DesignProblem } from "../definition/design.js";
import { type DesignResult, findingBest, ruledOut } from "../finding/find.js";
import {
  type CountDesignsOptions,
  checkDesignQuery,
  checked,
  type DesignQuery,
  noneWith,
} from "../finding/query.js";
import type { Group } from "../groups/group.js";
import { partFor, solutionsOf } from "../solving/solving.js";
import { countingMethod, labelledModel } from "./counting-methods.js";

export interface CountDesignsResult {
  /** Finding nothing under a group gives `unknown`, never `unsatisfiable`. */
  readonly status: "satisfiable" | "unsatisfiable" | "unknown";
  /** After a limit, only how many were found until then. */
  readonly count: bigint;
  /** For a code or covering without a number of blocks: the best number, which all that were counted have. */
  readonly objective?: number;
  readonly reason?: string;
  /** As in `DesignResult`. */
  readonly nearest?: DesignResult["nearest"];
  readonly stoppedBy?: Limit;
  readonly stats: Statistics;
}

/** How far a count has got. */
interface Tally {
  count(): bigint;
}

/** Counts labelled designs, with blocks and rounds unordered, or their classes. `onDesign` lists them too. */
export function countDesigns<P extends DesignProblem>(
  problem: P,
  options: CountDesignsOptions<DesignOf<P>> = {},
): CountDesignsResult {
  return finish(counting(problem, options, "countDesigns"));
}

/** As `countDesigns`, but lets the event loop run between steps, so that `signal` can stop it. */
export async function countDesignsAsync<P extends DesignProblem>(
  problem: P,
  options: CountDesignsOptions<DesignOf<P>> = {},
): Promise<CountDesignsResult> {
  return finishAsync(counting(problem, options, "countDesignsAsync"));
}

function* counting(
  given: DesignProblem,
  options: CountDesignsOptions,
  caller: string,
): Task<CountDesignsResult> {
  const query = checkCountQuery(given, options, [], caller);
  const { run, group, obstruction } = query;
  const { extremum } = given.family;
  if (obstruction) return { ...ruledOut(given, obstruction, run.statistics()), count: 0n };
  const best = extremum && (yield* findingBest(given, query));
  const objective = best && objectiveToCount(best, query);
  if (typeof objective === "object") return objective;
  const problem = extremum && objective !== undefined ? extremum.withBlocks(objective) : given;
  const tally: Tally = { count: (): bigint => 0n };
  const stoppedBy = yield* limited(run, visitAll(problem, query, options, tally));
  return designCount(tally.count(), objective, group, stoppedBy, run.statistics());
}

/** @internal */
export function checkCountQuery(
  problem: DesignProblem,
  options: CountDesignsOptions,
  more: readonly string[],
  caller: string,
): DesignQuery {
  const query = checkDesignQuery(problem, options, ["upToIsomorphism", "onDesign", ...more], caller);
  checkType(options.upToIsomorphism ?? false, "boolean", `${caller}: upToIsomorphism`);
  if (options.onDesign !== undefined) checkType(options.onDesign, "function", `${caller}: onDesign`);
  if (query.group && problem.family.rules.rounds !== undefined)
    throw invalid("group:", "designs with rounds can be found under a group, but not listed or counted");
  return query;
}

/** @internal The best number of blocks; or, if that is not known, the result of the whole count. */
export function objectiveToCount(
  best: DesignResult,
  { group }: DesignQuery,
): number | undefined | CountDesignsResult {
  const { stoppedBy, reason, stats } = best;
  if ("design" in best && !stoppedBy && (group || best.status === "optimal")) return best.objective;
  return { status: "unknown", count: 0n, stoppedBy, reason, stats };
}

/** @internal */
export function designCount(
  count: bigint,
  objective: number | undefined,
  group: Group | undefined,
  stoppedBy: Limit | undefined,
  stats: Statistics,
): CountDesignsResult {
  const ending = { count, objective, stats };
  if (stoppedBy) return { status: "unknown", stoppedBy, ...ending };
  if (count > 0n) return { status: "satisfiable", ...ending };
  return group
    ? { status: "unknown", reason: noneWith(group), ...ending }
    : { status: "unsatisfiable", ...ending };
}

function* visitAll(
  problem: DesignProblem,
  query: DesignQuery,
  options: CountDesignsOptions,
  tally: Tally,
): Task<void> {
  const { run } = query;
  const { rules } = problem.family;
  const method = countingMethod(problem, query, options);
  let count = 0n;
  tally.count = (): bigint => count;
  const takeClass = (found: DesignClass | undefined): void => {
    if (found) count += reportClass(problem, found, options);
  };
  if (method === "classes") {
    for (const found of new Classifier(run, rules).classes()) {
      takeClass(found);
      yield;
    }
    return;
  }
  const built = yield* labelledModel(problem, query);
  if (built === undefined) return;
  if (method === "count" && query.group === undefined) {
    const parts: Part[] = [];
    tally.count = (): bigint => foundIn(parts);
    return yield* countParts(
      partFor(run, built.model, built.method),
      built.model.problem(),
      undefined,
      parts,
      false,
    );
  }
  const filter = new IsomorphFilter(rules, run.meter);
  for (const solution of solutionsOf(run, built.model, built.method, "all")) {
    if (solution && method === "sift") takeClass(filter.classOfDesign(built.read(solution)));
    else if (solution) {
      count++;
      options.onDesign?.(checked(problem, built.read(solution)));
    }
    yield;
  }
}

/** @internal Checks a class and hands it on. Returns what it adds to the count. */
export function reportClass(
  problem: DesignProblem,
  found: DesignClass,
  { upToIsomorphism, onDesign }: CountDesignsOptions,
): bigint {
  const design = checked(problem, found.design);
  onDesign?.(design, found.automorphisms);
  return upToIsomorphism ? 1n : labelledIn(found, problem.family.rules);
}
