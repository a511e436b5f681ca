import { tooMany } from "../../common/checks.js";
import { describe, FanoError, invalid } from "../../common/errors.js";
import { type ChoiceOf, choicesOf } from "../../model/encoding.js";
import type { Model } from "../../model/model.js";
import { differenceOf, type Element } from "../../model/terms/elements.js";
import type { Variable } from "../../model/terms/terms.js";
import { type AnyVar, BoolVar, checkKind, type IntVar, type SetVar } from "../../model/variables.js";
import { MAX_REMAINING } from "../compiling/compiled-model.js";
import { type Seen, SeenValues } from "../counting/seen-values.js";
import type { Unknown, Unsatisfiable } from "../results/results.js";
import { Run } from "../run/run.js";
import type { Statistics } from "../run/statistics.js";
import { finish, finishAsync, limited, type Task } from "../run/task.js";
import { type ProjectionOptions, SEARCH_OPTIONS, type SearchOptions } from "./options.js";
import { checkQuery } from "./query.js";

export interface BackboneOptions extends SearchOptions, ProjectionOptions {}

/** What all solutions agree on. */
export interface Backbone {
  readonly status: "satisfiable";
  readonly stoppedBy?: undefined;
  readonly stats: Statistics;
  /** The elements that the set holds in every solution. */
  always<E extends Element>(variable: SetVar<E>): ReadonlySet<E>;
  /** The elements of its universe that it holds in none. */
  never<E extends Element>(variable: SetVar<E>): ReadonlySet<E>;
  /** Its value, if that is the same in every solution. */
  fixedValue(variable: IntVar): number | undefined;
  fixedValue(variable: BoolVar): boolean | undefined;
  /** The values that a variable of any kind takes in some solution, or the elements that it holds in some. */
  possible<V extends AnyVar>(variable: V): ReadonlySet<ChoiceOf<V>>;
}

export type BackboneResult = Backbone | Unsatisfiable | Unknown;

/** What holds in every solution, in some or in none, whatever the objective. `projectOn` saves work on the rest. */
export function backbone(model: Model, options: BackboneOptions = {}): BackboneResult {
  return finish(findingBackbone(model, options, "backbone"));
}

/** As `backbone`, but lets the event loop run between steps, so that `signal` can stop it. */
export async function backboneAsync(model: Model, options: BackboneOptions = {}): Promise<BackboneResult> {
  return finishAsync(findingBackbone(model, options, "backboneAsync"));
}

function* findingBackbone(model: Model, options: BackboneOptions, question: string): Task<BackboneResult> {
  const { problem, settings, shown } = checkQuery(model, options, [...SEARCH_OPTIONS, "projectOn"], question);
  const { variables } = problem;
  const run = new Run(settings);
  const wanted = shown?.map((index) => variables[index]) ?? variables;
  const seen = new SeenValues(problem, wanted);
  const stoppedBy = yield* limited(run, seen.find(run));
  const stats = run.statistics();
  if (stoppedBy && !seen.hasBackbone) return { status: "unknown", stoppedBy, stats };
  if (!seen.hasSolution) return { status: "unsatisfiable", stats };

  const seenFor = (term: Variable, caller: string): Seen => {
    const found = seen.byVariable.get(term);
    if (found) return found;
    throw invalid(`${caller}: variable`, `is ${describe(term.name)}, which projectOn left out`);
  };
  const seenOfKind = (variable: unknown, kind: "set" | "integer", caller: string): Seen =>
    seenFor(variables[checkKind(variable, kind, variables, `${caller}: variable`)], caller);
  const fixedValue = (variable: IntVar | BoolVar): unknown => {
    const [value] = seenOfKind(variable, "integer", "fixedValue").always;
    return variable instanceof BoolVar && value !== undefined ? value === 1 : value;
  };
  const possibleFor = (term: Variable): [Element, undefined][] => {
    const found = seenFor(term, "possible");
    if (!found.isComplete) {
      const again = new Run(settings);
      const limit = finish(limited(again, seen.complete(again, term)));
      if (limit)
        throw new FanoError(
          "too-large",
          `possible: ${term.name}`,
          `has values that a search did not settle before it was stopped by ${limit}`,
        );
      if (!found.isComplete) throw tooMany(`possible: ${term.name}`, MAX_REMAINING, "values");
    }
    return found.ever.map((item) => [item, undefined]);
  };
  return {
    status: "satisfiable",
    stats,
    always: <E extends Element>(variable: SetVar<E>): ReadonlySet<E> =>
      new Set(seenOfKind(variable, "set", "always").always as E[]),
    never: <E extends Element>(variable: SetVar<E>): ReadonlySet<E> => {
      const { ever } = seenOfKind(variable, "set", "never");
      return new Set(differenceOf(variable.universe, ever) as E[]);
    },
    fixedValue: fixedValue as Backbone["fixedValue"],
    possible: <V extends AnyVar>(variable: V): ReadonlySet<ChoiceOf<V>> =>
      new Set(choicesOf(variable, variables, "possible: variable", possibleFor).keys()),
  };
}
