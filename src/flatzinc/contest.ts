import { Model } from "../model/model.js";
import { type CompareOptions, type Contest, checkContest } from "../search/contest.js";
import { load } from "./load.js";
import type { Printer } from "./session.js";
import type { Source } from "./source.js";

/** The file's own search, to be compared. A file with an objective is optimised even with `all`. */
export function contestOf(source: Source, options: CompareOptions, printer: Printer): Contest {
  const blank = checkContest(new Model(), options, "compare");
  const { problem, shown, strategies, warnings } = load(source, false).translation;
  for (const warning of warnings) printer.warn(warning);
  const settings = { ...blank.settings, strategies };
  return { ...blank, problem, shown, settings, all: blank.all && !problem.objective };
}
