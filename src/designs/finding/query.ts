import { checkType } from "../../common/checks.js";
import { describe, FanoError, invalid } from "../../common/errors.js";
import { checkSettings, LIMIT_OPTIONS, type SearchOptions } from "../../search/questions/options.js";
import { Run } from "../../search/run/run.js";
import { faultIn } from "../checking/checkers.js";
import { type Design, DesignProblem } from "../definition/design.js";
import { withSquares } from "../definition/squares.js";
import type { Group } from "../groups/group.js";
import { parseGroup } from "../groups/parse.js";
import { orbitSizeError } from "../orbits/kramer-mesner.js";
import type { Approach } from "./existence.js";

export interface DesignOptions extends Omit<SearchOptions, "branching" | "assuming"> {
  /** Use the family's fixed model and search, at the `domain` level unless another is named. */
  readonly textbook?: boolean;
  /** Look only at designs that this group preserves: generators in cycle notation, or a name such as `cyclic(13)`. */
  readonly group?: string;
  /** Whether a design may come from a general construction, without search. Default: true. */
  readonly constructions?: boolean;
}

export interface DesignQuery extends Approach {
  readonly run: Run;
  readonly group: Group | undefined;
  /** Why there is no design, if that needs no search. */
  readonly obstruction: string | undefined;
}

export function checkDesignQuery(
  problem: DesignProblem,
  options: DesignOptions,
  more: readonly string[],
  caller: string,
): DesignQuery {
  if (!(problem instanceof DesignProblem))
    throw invalid(
      `${caller}: problem`,
      `must come from steiner, bibd or another family, not ${describe(problem)}`,
    );
  const settings = checkSettings(
    options,
    ["consistency", "seed", "textbook", "group", "constructions", ...LIMIT_OPTIONS, ...more],
    [],
    caller,
  );
  const { textbook = false, group, constructions = true } = options;
  const { rules, obstruction } = problem.family;
  checkType(textbook, "boolean", `${caller}: textbook`);
  checkType(constructions, "boolean", `${caller}: constructions`);
  if (group !== undefined && rules.classSize !== undefined)
    throw invalid("group:", "Latin squares take no group");
  if (textbook && group !== undefined) throw invalid("group:", "the textbook search takes no group");
  const run = new Run(settings);
  // The textbook search takes no shortcut, so long as there is a model to search.
  if (obstruction && !(textbook && Number.isInteger(rules.blockCount)))
    return { run, textbook, constructions, group: undefined, obstruction };
  const error = group === undefined ? undefined : orbitSizeError(problem.title, rules);
  if (error) throw error;
  return {
    run,
    textbook,
    constructions,
    group: group === undefined ? undefined : parseGroup(group, rules.v),
    obstruction: undefined,
  };
}

/** Every design passes the independent checker before anyone sees it. */
export function checked(problem: DesignProblem, design: Design): Design {
  const fault = faultIn(problem, design);
  if (fault) throw new FanoError("internal", problem.title, `came out wrong: ${fault}; please report this`);
  return withSquares(design, problem.family.rules);
}

export function noneWith({ name }: Group): string {
  return `none was found with the group ${name}, which says nothing about designs without it`;
}

export interface CountDesignsOptions<D extends Design = Design> extends DesignOptions {
  /** Count isomorphism classes, not labelled designs. */
  readonly upToIsomorphism?: boolean;
  /** Called with each design, or one of each class and the order of its automorphism group. */
  readonly onDesign?: (design: D, automorphisms?: bigint) => void;
}
