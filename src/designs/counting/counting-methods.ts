import type { Task } from "../../search/run/task.js";
import { classSizeError } from "../classifying/classify.js";
import { checkModelSize, type DesignModel, type DesignProblem } from "../definition/design.js";
import { fullModel } from "../finding/full-model.js";
import type { CountDesignsOptions, DesignQuery } from "../finding/query.js";
import { modelForGroup } from "../orbits/group-search.js";
import { type Method, SELECTING } from "../solving/solving.js";

/** `classes` builds them up. `sift` lists labelled designs and drops isomorphs, for when the search is prescribed. */
export type CountingMethod = "classes" | "sift" | "list" | "count";

export interface ModelAndMethod extends Pick<DesignModel, "model" | "read"> {
  readonly method: Method;
}

/** @internal */
export function countingMethod(
  problem: DesignProblem,
  { run, textbook, group }: DesignQuery,
  { upToIsomorphism, onDesign }: CountDesignsOptions,
): CountingMethod {
  const isFree =
    !textbook &&
    !group &&
    run.settings.consistency === "auto" &&
    problem.family.rules.classSize === undefined;
  const sizeError = classSizeError(problem.title, problem.family.rules);
  if (!group) checkModelSize(problem);
  if (isFree && sizeError && upToIsomorphism) throw sizeError;
  if (upToIsomorphism) return isFree ? "classes" : "sift";
  if (onDesign) return "list";
  return isFree && !sizeError ? "classes" : "count";
}

/** @internal A model with one solution for each labelled design. Undefined if the group plainly has none. */
export function* labelledModel(
  problem: DesignProblem,
  { run, textbook, group }: Pick<DesignQuery, "run" | "textbook" | "group">,
): Task<ModelAndMethod | undefined> {
  if (group === undefined) return yield* fullModel(run, problem, textbook ? "textbook" : "all");
  const built = yield* modelForGroup(run, problem, group);
  return built && { ...built, method: SELECTING };
}
