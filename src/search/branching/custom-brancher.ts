import { checkInteger } from "../../common/checks.js";
import { describe, invalid } from "../../common/errors.js";
import { type Element, rankOf } from "../../model/terms/elements.js";
import type { Variable } from "../../model/terms/terms.js";
import {
  type AnyVar,
  type BoolVar,
  checkKind,
  checkVariable,
  type IntVar,
  type SetVar,
} from "../../model/variables.js";
import type { Choice } from "./choices.js";
import { type Chooser, type ChooserContext, undecidedRanks } from "./labelling.js";

/** The domains at the current node. It is valid only during the call. */
export interface SearchState {
  isFixed(variable: AnyVar): boolean;
  /** The elements known to be in the set, ascending. */
  included<E extends Element>(variable: SetVar<E>): E[];
  /** The elements not yet known to be in or out, ascending. */
  undecided<E extends Element>(variable: SetVar<E>): E[];
  min(variable: IntVar | BoolVar): number;
  max(variable: IntVar | BoolVar): number;
}

/** The branch to try first. Its opposite is tried afterwards. A Boolean counts as an integer of 0 or 1. */
export type Decision =
  | { readonly variable: SetVar<Element>; readonly include: Element }
  | { readonly variable: SetVar<Element>; readonly exclude: Element }
  | { readonly variable: IntVar | BoolVar; readonly atMost: number }
  | { readonly variable: IntVar | BoolVar; readonly atLeast: number };

const DECISION_KINDS: readonly string[] = ["include", "exclude", "atMost", "atLeast"];

/** Returns undefined to hand over to the next brancher. */
export type CustomBrancher = (state: SearchState) => Decision | undefined;

/** @internal `variables` are the model's own. */
export function customChooser(
  context: ChooserContext,
  brancher: CustomBrancher,
  variables: readonly Variable[],
  argument: string,
): Chooser {
  const { domains } = context;
  const setIndex = (variable: unknown, place: string): number => checkKind(variable, "set", variables, place);
  const intIndex = (variable: unknown, place: string): number =>
    checkKind(variable, "integer", variables, place);
  const state: SearchState = {
    isFixed: (variable: AnyVar): boolean =>
      checkVariable(variable, variables, "isFixed: variable").every((index) => domains.isFixed(index)),
    included: <E extends Element>(variable: SetVar<E>): E[] => {
      const index = setIndex(variable, "included: variable");
      return variable.universe.filter((_, rank) => domains.membership(index, rank) > 0);
    },
    undecided: <E extends Element>(variable: SetVar<E>): E[] =>
      undecidedRanks(context, setIndex(variable, "undecided: variable")).map(
        (rank) => variable.universe[rank],
      ),
    min: (variable: IntVar | BoolVar): number => domains.min(intIndex(variable, "min: variable")),
    max: (variable: IntVar | BoolVar): number => domains.max(intIndex(variable, "max: variable")),
  };
  const place = `${argument}: the decision`;
  return (): Choice | undefined => {
    const decision = brancher(state);
    // The clock is read by work done, and the user's function may take any time for none.
    context.meter.checkClock();
    if (decision === undefined) return undefined;
    if (
      typeof decision !== "object" ||
      decision === null ||
      !DECISION_KINDS.some((kind) => kind in decision)
    ) {
      throw invalid(
        place,
        `must be undefined, or have a variable and one of ${DECISION_KINDS.join(", ")}, not ${describe(decision)}`,
      );
    }
    if ("atMost" in decision || "atLeast" in decision) {
      const variable = intIndex(decision.variable, `${place}'s variable`);
      const first = "atLeast" in decision;
      const point = first
        ? checkInteger(decision.atLeast, `${place}'s atLeast`)
        : checkInteger(decision.atMost, `${place}'s atMost`) + 1;
      if (point > domains.min(variable) && point <= domains.max(variable)) return { variable, point, first };
      throw invalid(
        place,
        `does not split ${decision.variable.name}, which runs from ${domains.min(variable)} to ${domains.max(variable)}`,
      );
    }
    const variable = setIndex(decision.variable, `${place}'s variable`);
    const element = "include" in decision ? decision.include : decision.exclude;
    const point = rankOf(decision.variable.universe, element);
    if (point < 0 || domains.membership(variable, point) !== 0) {
      throw invalid(place, `names ${describe(element)}, which is not undecided in ${decision.variable.name}`);
    }
    return { variable, point, first: "include" in decision };
  };
}
