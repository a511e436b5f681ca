import type { Limit } from "../../common/meter.js";
import type { Statistics } from "../run/statistics.js";
import type { Solution } from "./solution.js";

export interface Unsatisfiable {
  readonly status: "unsatisfiable";
  readonly stoppedBy?: undefined;
  readonly stats: Statistics;
}

/** A limit ended the run before it had an answer. */
export interface Unknown {
  readonly status: "unknown";
  readonly stoppedBy: Limit;
  readonly stats: Statistics;
}

export interface Satisfiable {
  readonly status: "satisfiable";
  readonly solution: Solution;
  /** These three are present if a limit ended an optimisation: `solution` is then the best so far. */
  readonly stoppedBy?: Limit;
  /** In place of `stoppedBy`, if `gapLimit` or `stallLimitMs` made it good enough. */
  readonly acceptedBy?: "gap" | "stall";
  readonly objective?: number;
  /** No solution is better than this. Like `objective`, it is for the highest priority. */
  readonly bound?: number;
  readonly stats: Statistics;
}

export interface Optimal {
  readonly status: "optimal";
  readonly solution: Solution;
  readonly stoppedBy?: undefined;
  readonly objective: number;
  /** Equal to `objective`. */
  readonly bound: number;
  readonly stats: Statistics;
}

export type SolveResult = Satisfiable | Optimal | Unsatisfiable | Unknown;

/** With status `unknown`, a limit ended the run and `count` is only how many were found until then. */
export type CountResult = { readonly count: bigint } & (
  | { readonly status: "satisfiable"; readonly stoppedBy?: undefined; readonly stats: Statistics }
  | Unsatisfiable
  | Unknown
);

/** @internal */
export function countResult(count: bigint, stoppedBy: Limit | undefined, stats: Statistics): CountResult {
  if (stoppedBy) return { status: "unknown", count, stoppedBy, stats };
  return { status: count > 0n ? "satisfiable" : "unsatisfiable", count, stats };
}
