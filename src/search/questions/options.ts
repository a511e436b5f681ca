import { checkChoice, checkInteger, checkNonNegative, checkOptions, checkType } from "../../common/checks.js";
import { describe, invalid } from "../../common/errors.js";
import type { Constraint } from "../../model/expressions/plain-expressions.js";
import type { Variable } from "../../model/terms/terms.js";
import type { AnyVar } from "../../model/variables.js";
import { type Branching, checkBranching, hasCustomPart } from "../branching/branchers.js";
import { CONSISTENCIES, type Consistency, type Settings, type Testing } from "../run/settings.js";
import type { Progress } from "../run/statistics.js";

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
  readonly onProgress?: (stats: Progress) => void;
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
