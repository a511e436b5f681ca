import type { CompilationBudget } from "../../constraints/templates/templates.js";
import type { Strategy } from "../branching/labelling.js";
import type { SharedState } from "./shared-state.js";
import type { Progress } from "./statistics.js";

/** The five kinds of domain, roughly from the weakest to the strongest. */
export const LEVELS = ["bounds", "card", "lex", "length-lex", "domain"] as const;

export type Level = (typeof LEVELS)[number];

/** @internal */
export function isLevel(consistency: Consistency): consistency is Level {
  return LEVELS.includes(consistency as Level);
}

/** A level that holds for each constraint as it was posted; `learning` for conflict-driven search alone; or `auto` for whatever is fastest. */
export type Consistency = Level | "learning" | "auto";

export const CONSISTENCIES: readonly Consistency[] = [...LEVELS, "learning", "auto"];

/** Makes rare paths common. */
export interface Testing {
  readonly alwaysCollect?: boolean;
  /** The debug mode of learning. */
  readonly audit?: boolean;
  /** Runs just one of the portfolio's complete searches, by position; -1 is the last search of all. */
  readonly member?: number;
  readonly budget?: CompilationBudget;
  /** The work in one turn of a search. */
  readonly turn?: number;
}

/** Checked options, with the defaults filled in. */
export interface Settings {
  readonly consistency: Consistency;
  readonly strategies: readonly Strategy[] | undefined;
  /** A function of the user's may keep state, so only one search may call it. */
  readonly customBranching: boolean;
  readonly seed: number;
  readonly timeLimitMs: number;
  readonly nodeLimit: number;
  readonly memoryLimitMb: number;
  /** These two end only an optimisation. */
  readonly gapLimit?: number;
  readonly stallLimitMs?: number;
  readonly signal: AbortSignal | undefined;
  readonly onProgress: ((stats: Progress) => void) | undefined;
  readonly testing: Testing;
  /** In a race between threads, all of which search one model. */
  readonly shared?: SharedState;
}
