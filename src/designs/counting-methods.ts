import type { Task } from "../search/task.js";
import { classSizeError } from "./classes/partial-designs.js";
import type { CountDesignsOptions } from "./count.js";
import { checkModelSize, type DesignModel, type DesignProblem } from "./design.js";
import { fullModel } from "./existence.js";
import { modelForGroup } from "./group-search.js";
import type { DesignQuery } from "./query.js";
import { type Method, SELECTING } from "./solving.js";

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
  const isFree = !textbook && !group && run.settings.consistency === "auto";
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
  { run, textbook, group }: DesignQuery,
): Task<ModelAndMethod | undefined> {
  if (group === undefined) return yield* fullModel(run, problem, textbook ? "textbook" : "all");
  const built = yield* modelForGroup(run, problem, group);
  return built && { ...built, method: SELECTING };
}
