import { checkChoice, checkInteger, checkNonNegative, checkOptions, checkType } from "../common/checks.js";
import { describe, invalid } from "../common/errors.js";
import type { CompilationBudget } from "../constraints/templates.js";
import type { Constraint } from "../model/constraint.js";
import type { Variable } from "../model/terms.js";
import type { AnyVar } from "../model/variables.js";
import { type Branching, checkBranching, hasCustomPart, type Strategy } from "./branchers.js";
import type { Statistics } from "./run.js";
import type { Team } from "./team.js";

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

export interface LimitOptions {
  /** Counted from the call, compilation included. Default: none. */
  readonly timeLimitMs?: number;
  /** The most search nodes. Default: none. */
  readonly nodeLimit?: number;
  /** For the solver's own tables. Default: 2048. */
  readonly memoryLimitMb?: number;
  /** Stops the run when aborted. A synchronous call can only see an abort made by one of its callbacks. */
  readonly signal?: AbortSignal;
  /** Called about five times a second. */
  readonly onProgress?: (stats: Statistics) => void;
  /** @internal */
  readonly testing?: Testing;
}

export interface SearchOptions extends LimitOptions {
  /** Default: `auto`. */
  readonly consistency?: Consistency;
  /** How to split the search. Variables that it leaves open are finished by the default. */
  readonly branching?: Branching;
  /** The same seed gives the same run. Default: 0. */
  readonly seed?: number;
  /** Constraints for this call only, to ask "what if" without changing the model. */
  readonly assuming?: Constraint | Iterable<Constraint>;
}

export interface ProjectionOptions {
  /** The variables that matter: solutions that agree on them count as one. Default: all. */
  readonly projectOn?: Iterable<AnyVar>;
}

/** Makes rare paths common. */
export interface Testing {
  readonly alwaysCollect?: boolean;
  /** The debug mode of learning. */
  readonly audit?: boolean;
  /** Runs just one of the portfolio's complete searches, by position; -1 is the last search of all. */
  readonly entrant?: number;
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
  readonly signal: AbortSignal | undefined;
  readonly onProgress: ((stats: Statistics) => void) | undefined;
  readonly testing: Testing;
  /** In a race between threads, all of which search one model. */
  readonly team?: Team;
}

export const LIMIT_OPTIONS: readonly string[] = [
  "timeLimitMs",
  "nodeLimit",
  "memoryLimitMb",
  "signal",
  "onProgress",
];
export const SEARCH_OPTIONS: readonly string[] = [
  "consistency",
  "branching",
  "seed",
  "assuming",
  ...LIMIT_OPTIONS,
];
const DEFAULT_MEMORY_LIMIT_MB = 2048;

/** @internal `known` lists every option that the caller takes. */
export function checkSettings(
  options: SearchOptions,
  known: readonly string[],
  variables: readonly Variable[],
  caller: string,
): Settings {
  checkOptions(options, options?.testing ? [...known, "testing"] : known, caller);
  const { signal, onProgress, branching, nodeLimit = Infinity } = options;
  if (onProgress !== undefined) checkType(onProgress, "function", `${caller}: onProgress`);
  if (signal !== undefined && typeof signal?.aborted !== "boolean") {
    throw invalid(`${caller}: signal`, `must be an AbortSignal, not ${describe(signal)}`);
  }
  return {
    consistency: checkChoice(options.consistency ?? "auto", CONSISTENCIES, `${caller}: consistency`),
    strategies:
      branching === undefined ? undefined : checkBranching(branching, variables, `${caller}: branching`),
    customBranching: branching !== undefined && hasCustomPart(branching),
    seed: checkInteger(options.seed ?? 0, `${caller}: seed`),
    timeLimitMs: checkNonNegative(options.timeLimitMs ?? Infinity, `${caller}: timeLimitMs`),
    nodeLimit: nodeLimit === Infinity ? nodeLimit : checkInteger(nodeLimit, `${caller}: nodeLimit`, 0),
    memoryLimitMb: checkNonNegative(
      options.memoryLimitMb ?? DEFAULT_MEMORY_LIMIT_MB,
      `${caller}: memoryLimitMb`,
    ),
    signal,
    onProgress,
    testing: options.testing ?? {},
  };
}
