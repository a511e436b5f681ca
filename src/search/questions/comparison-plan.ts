import {
  checkChoice,
  checkInteger,
  checkList,
  checkOptions,
  checkType,
  tooMany,
} from "../../common/checks.js";
import type { Model } from "../../model/model.js";
import type { CountResult, SolveResult } from "../results/results.js";
import { bestOf, type Goal } from "../run/goal.js";
import { CONSISTENCIES, type Consistency, LEVELS } from "../run/settings.js";
import { SEARCH_OPTIONS, type SearchOptions } from "./options.js";
import { checkQuery, type Query } from "./query.js";

/** The limits hold for each run by itself. */
export interface CompareOptions extends Omit<SearchOptions, "consistency"> {
  /** Default: `bounds`, `card`, `lex`, `length-lex` and `domain`. */
  readonly levels?: Iterable<Consistency>;
  /** Whether to visit all solutions, not only the first. Default: false. */
  readonly all?: boolean;
  /** How often to run each level. Its time is then the median. Default: several times if it is short, else once. */
  readonly repeats?: number;
}

/** One search, to be run at several levels. */
export interface ComparisonPlan extends Query {
  readonly levels: readonly Consistency[];
  readonly all: boolean;
  /** Undefined if only short runs are to be repeated. */
  readonly repeats: number | undefined;
  /** @internal What a result shows, where the problem covers only part of the question. Default: its status. */
  statusOf?(result: SolveResult | CountResult): SolveResult["status"];
}

const MAX_REPEATS = 1000;

/** @internal */
export function checkComparison(model: Model, options: CompareOptions, caller: string): ComparisonPlan {
  const searchOptions = SEARCH_OPTIONS.filter((name) => name !== "consistency");
  checkOptions(options, ["levels", "all", "repeats", ...searchOptions], caller);
  const { levels = LEVELS, all = false, repeats, branching = [], ...shared } = options;
  checkType(all, "boolean", `${caller}: all`);
  if (repeats !== undefined && checkInteger(repeats, `${caller}: repeats`, 1) > MAX_REPEATS)
    throw tooMany(`${caller}: repeats`, MAX_REPEATS, "runs");
  const chosen = checkList(levels, `${caller}: levels`).map((level, at) =>
    checkChoice(level, CONSISTENCIES, `${caller}: levels[${at}]`),
  );
  return {
    ...checkQuery(model, { ...shared, branching }, searchOptions, caller),
    levels: chosen,
    all,
    repeats,
  };
}

/** @internal */
export function goalOf({ problem, shown, all }: ComparisonPlan): Goal {
  return all ? { problem, exhaustive: true, shown } : bestOf(problem);
}
