import { checkChoice, checkList, checkOptions } from "../../common/checks.js";
import { describe, invalid } from "../../common/errors.js";
import { indices } from "../../common/lists.js";
import type { Variable } from "../../model/terms/terms.js";
import { type AnyVar, checkVariables } from "../../model/variables.js";
import { type CustomBrancher, customChooser } from "./custom-brancher.js";
import {
  atRandom,
  byElement,
  bySmallestDomain,
  type Chooser,
  type ChooserContext,
  inOrder,
  type Preference,
  type Strategy,
} from "./labelling.js";

const STARTS = {
  setBySet: inOrder,
  elementByElement: byElement,
  smallestDomainFirst: bySmallestDomain,
  randomOrder: atRandom,
};

/** A built-in brancher on one model, as data that can go to another thread. */
export interface BranchingPlan {
  readonly kind: keyof typeof STARTS;
  readonly order: readonly number[];
  readonly preference: Preference;
}

/** A built-in way to split the search. */
export class Brancher {
  /** @internal */
  constructor(private readonly bind: (variables: readonly Variable[], argument: string) => BranchingPlan) {}

  /** @internal */
  planFor(variables: readonly Variable[], argument: string): BranchingPlan {
    return this.bind(variables, argument);
  }
}

/** @internal */
export function strategyOf({ kind, order, preference }: BranchingPlan): Strategy {
  return (context: ChooserContext): Chooser => STARTS[kind](context, order, preference);
}

/** One brancher, or several: each takes over when those before it have nothing left to decide. */
export type Branching = Brancher | CustomBrancher | readonly Branching[];

export interface BrancherOptions {
  /** The variables to decide, in this order. Default: all, as they were declared. */
  readonly variables?: Iterable<AnyVar>;
  /** Which undecided element, or value, to split on. Default: `smallest`. */
  readonly from?: "smallest" | "largest";
  /** What to try with it first. Default: `include`. */
  readonly first?: "include" | "exclude";
}

/** Fixes one variable completely before the next. */
export function setBySet(options: BrancherOptions = {}): Brancher {
  return builtIn("setBySet", options);
}

/** Decides one element for every set before the next element. */
export function elementByElement(options: BrancherOptions = {}): Brancher {
  return builtIn("elementByElement", options);
}

/** Splits the variable that has the fewest values left. */
export function smallestDomainFirst(options: BrancherOptions = {}): Brancher {
  return builtIn("smallestDomainFirst", options);
}

/** Picks the variable, the element and the branch at random, from the run's `seed`. */
export function randomOrder(options: Pick<BrancherOptions, "variables"> = {}): Brancher {
  checkOptions(options, ["variables"], "randomOrder");
  return builtIn("randomOrder", options);
}

function builtIn(caller: keyof typeof STARTS, options: BrancherOptions): Brancher {
  checkOptions(options, ["variables", "from", "first"], caller);
  const chosen =
    options.variables === undefined ? undefined : checkList(options.variables, `${caller}: variables`);
  const preference = {
    largest:
      checkChoice(options.from ?? "smallest", ["smallest", "largest"], `${caller}: from`) === "largest",
    include:
      checkChoice(options.first ?? "include", ["include", "exclude"], `${caller}: first`) === "include",
  };
  return new Brancher((variables, argument) => {
    const order = chosen
      ? checkVariables(chosen, variables, `${argument}: variables`)
      : indices(variables.length);
    return { kind: caller, order, preference };
  });
}

/** @internal */
export function hasCustomPart(branching: Branching): boolean {
  return Array.isArray(branching) ? branching.some(hasCustomPart) : typeof branching === "function";
}

/** @internal */
export function checkBranching(
  branching: Branching,
  variables: readonly Variable[],
  argument: string,
): Strategy[] {
  if (branching instanceof Brancher) return [strategyOf(branching.planFor(variables, argument))];
  if (typeof branching === "function")
    return [(context: ChooserContext): Chooser => customChooser(context, branching, variables, argument)];
  if (!Array.isArray(branching)) {
    throw invalid(argument, `must be a brancher, a function or an array of them, not ${describe(branching)}`);
  }
  return branching.flatMap((part, at) => checkBranching(part, variables, `${argument}[${at}]`));
}

/** @internal For branching that has been checked. */
export function plansOf(
  branching: Branching,
  variables: readonly Variable[],
  argument: string,
): BranchingPlan[] {
  if (branching instanceof Brancher) return [branching.planFor(variables, argument)];
  if (typeof branching === "function")
    throw invalid(argument, "holds a function, which cannot go to another thread");
  return branching.flatMap((part) => plansOf(part, variables, argument));
}
