import { Meter } from "../common/meter.js";
import { Model } from "../model/model.js";
import {
  type CompareOptions,
  type ComparisonPlan,
  checkComparison,
} from "../search/questions/comparison-plan.js";
import type { CountResult, SolveResult } from "../search/results/results.js";
import { annotationWarnings } from "./annotations/annotation-warnings.js";
import { covers } from "./ranges/domains.js";
import { MAX_GUESS } from "./ranges/guesses.js";
import { load } from "./reading/load.js";
import type { Source } from "./reading/source.js";
import type { Printer } from "./session.js";
import { improving, translate } from "./translate.js";
import { guessWarning } from "./widening.js";

/**
 * The file's own search, to be compared. A file with an objective is optimised even with `all`.
 * Each level gets one search, so ranges that must be guessed are as wide as they can be from the start.
 */
export function comparisonOf(source: Source, options: CompareOptions, printer: Printer): ComparisonPlan {
  const blank = checkComparison(new Model(), options, "compare");
  const meter = new Meter();
  const program = load(source, meter);
  const { problem, shown, strategies, restarts, guesses } = translate(
    source,
    program,
    { width: MAX_GUESS },
    false,
    meter,
  );
  for (const warning of annotationWarnings(program, false)) printer.warn(warning);
  if (restarts) printer.warn("a comparison does not restart, or relax and reconstruct");
  if (guesses.length > 0) printer.warn(guessWarning(guesses));
  const statusOf = (result: SolveResult | CountResult): SolveResult["status"] => {
    if (guesses.length === 0) return result.status;
    if (result.status === "optimal")
      return covers(guesses, source, improving(program, result.objective), meter) ? "optimal" : "satisfiable";
    return result.status === "unsatisfiable" || "count" in result ? "unknown" : result.status;
  };
  const settings = { ...blank.settings, strategies };
  return { ...blank, problem, shown, settings, all: blank.all && !problem.objective, statusOf };
}
