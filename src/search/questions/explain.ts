import { groupBy } from "../../common/lists.js";
import type { Limit } from "../../common/meter.js";
import { slipsBearingOn } from "../../model/lint/conflict.js";
import type { Slip } from "../../model/lint/lint.js";
import type { Model } from "../../model/model.js";
import { nameOf, type Posted } from "../../model/terms/terms.js";
import { findAny } from "../pipeline.js";
import type { Unknown } from "../results/results.js";
import { Solution } from "../results/solution.js";
import { Run } from "../run/run.js";
import type { Statistics } from "../run/statistics.js";
import { finish, finishAsync, limited, type Task } from "../run/task.js";
import { SEARCH_OPTIONS, type SearchOptions } from "./options.js";
import { checkQuery } from "./query.js";

export interface Conflict {
  readonly status: "unsatisfiable";
  /** Names of constraints that cannot hold together. Empty if the rest of the model has no solution by itself. */
  readonly conflict: readonly string[];
  /** Those findings of `lint` that bear on the conflict. After a limit some may be missing. */
  readonly slips: readonly Slip[];
  /** Without a limit the conflict is minimal: drop any one name and there is a solution. After one it may not be. */
  readonly stoppedBy?: Limit;
  readonly stats: Statistics;
}

export type ExplainResult =
  | Conflict
  | {
      readonly status: "satisfiable";
      readonly solution: Solution;
      readonly stoppedBy?: undefined;
      readonly stats: Statistics;
    }
  | Unknown;

/**
 * Why there is no solution. The suspects are the named constraints and the assumptions, and those with
 * one name go together. If the model names none, every constraint is a suspect, by its number.
 */
export function explain(model: Model, options: SearchOptions = {}): ExplainResult {
  return finish(explaining(model, options, "explain"));
}

/** As `explain`, but lets the event loop run between steps, so that `signal` can stop it. */
export async function explainAsync(model: Model, options: SearchOptions = {}): Promise<ExplainResult> {
  return finishAsync(explaining(model, options, "explainAsync"));
}

function* explaining(model: Model, options: SearchOptions, caller: string): Task<ExplainResult> {
  const { problem, settings } = checkQuery(model, options, SEARCH_OPTIONS, caller);
  const run = new Run(settings);
  const anyNamed = model.problem().constraints.some(isNamed);
  const isSuspect = (constraint: Posted): boolean =>
    anyNamed ? isNamed(constraint) : !constraint.isDeclaration;
  const background = problem.constraints.filter((constraint) => !isSuspect(constraint));
  const suspects = groupBy(problem.constraints.filter(isSuspect), nameOf);
  const known: { conflict?: string[]; solution?: Solution } = {};
  const slips: Slip[] = [];

  function* minimise(): Task<void> {
    const solveWith = (names: readonly string[]): ReturnType<typeof findAny> =>
      findAny(run, {
        ...problem,
        constraints: [...background, ...names.flatMap((name) => suspects.get(name) ?? [])],
      });
    let conflict = [...suspects.keys()];
    const values = yield* solveWith(conflict);
    if (values) {
      known.solution = new Solution(problem, values, problem.objective);
      return;
    }
    known.conflict = conflict;
    // Drops runs of suspects from the end, halving a run that is needed. The last `needed` are all essential.
    for (let needed = 0, length = conflict.length; needed < conflict.length; ) {
      length = Math.min(length, conflict.length - needed);
      const without = conflict.toSpliced(conflict.length - needed - length, length);
      if (!(yield* solveWith(without))) {
        known.conflict = conflict = without;
        length *= 2;
      } else if (length > 1) length >>= 1;
      else needed++;
    }
    const blamed = conflict.flatMap((name) => suspects.get(name) ?? []);
    let nextPause = run.work + run.turn;
    for (const found of slipsBearingOn(problem, blamed, background, run.meter)) {
      for (const slip of found) slips.push(slip);
      if (run.work < nextPause) continue;
      nextPause = run.work + run.turn;
      yield;
    }
  }

  const stoppedBy = yield* limited(run, minimise());
  const stats = run.statistics();
  if (known.solution) return { status: "satisfiable", solution: known.solution, stats };
  if (known.conflict)
    return {
      status: "unsatisfiable",
      conflict: known.conflict,
      slips,
      ...(stoppedBy && { stoppedBy }),
      stats,
    };
  return { status: "unknown", stoppedBy: stoppedBy as Limit, stats };
}

function isNamed({ name, isDeclaration }: Posted): boolean {
  return typeof name === "string" && !isDeclaration;
}
