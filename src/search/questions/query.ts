import { checkConstraints, checkModel, type Model } from "../../model/model.js";
import type { Problem } from "../../model/terms/terms.js";
import { checkVariables } from "../../model/variables.js";
import type { Settings } from "../run/settings.js";
import { checkSettings, type ProjectionOptions, type SearchOptions } from "./options.js";

/** The checked arguments of a question. */
export interface Query {
  /** With the assumptions added. */
  readonly problem: Problem;
  readonly settings: Settings;
  readonly shown: readonly number[] | undefined;
}

/** `known` lists every option that the caller takes. */
export function checkQuery(
  model: Model,
  options: SearchOptions & ProjectionOptions,
  known: readonly string[],
  caller: string,
): Query {
  const problem = checkModel(model, caller).problem();
  const { variables } = problem;
  const settings = checkSettings(options, known, variables, caller);
  const { assuming, projectOn } = options;
  const shown =
    projectOn === undefined ? undefined : checkVariables(projectOn, variables, `${caller}: projectOn`);
  if (assuming === undefined) return { problem, settings, shown };
  const assumptions = checkConstraints([assuming], `${caller}: assuming`, variables, 0).map((assumption) => ({
    term: assumption.term,
    name: typeof assumption.name === "string" ? assumption.name : `assumption ${assumption.name}`,
    isDeclaration: false,
  }));
  return { problem: { ...problem, constraints: [...problem.constraints, ...assumptions] }, settings, shown };
}
