import { describe, invalid } from "../../common/errors.js";
import type { Model } from "../../model/model.js";
import { all, any, compare, intConstant, not, relate, setConstant } from "../../model/terms/build.js";
import {
  differenceOf,
  type Element,
  type Elements,
  intersectionOf,
  unionOf,
} from "../../model/terms/elements.js";
import type { BoolTerm, Problem, Value, Variable } from "../../model/terms/terms.js";
import { BoolVar, checkKind, type IntVar, type SetVar } from "../../model/variables.js";
import { findAny } from "../pipeline.js";
import type { Unknown, Unsatisfiable } from "../results/results.js";
import { Solution } from "../results/solution.js";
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
}

export type BackboneResult = Backbone | Unsatisfiable | Unknown;

/** For a set, the meet and the join of its values so far. For an integer, its value while there has been only one. */
type Agreement = { readonly always: Elements; readonly ever: Elements } | number | undefined;

/** The elements that are in every solution or in none, whatever the objective. `projectOn` saves work on the rest. */
export function backbone(model: Model, options: BackboneOptions = {}): BackboneResult {
  return finish(findingBackbone(model, options, "backbone"));
}

/** As `backbone`, but lets the event loop run every few milliseconds, so that `signal` can stop it. */
export async function backboneAsync(model: Model, options: BackboneOptions = {}): Promise<BackboneResult> {
  return finishAsync(findingBackbone(model, options, "backboneAsync"));
}

function* findingBackbone(model: Model, options: BackboneOptions, question: string): Task<BackboneResult> {
  const { problem, settings, shown } = checkQuery(model, options, [...SEARCH_OPTIONS, "projectOn"], question);
  const { variables } = problem;
  const run = new Run(settings);
  const agreed = new Map<Variable, Agreement>();
  const found = { any: false };
  const wanted = shown?.map((index) => variables[index]) ?? variables;
  const stoppedBy = yield* limited(run, findAgreement(run, problem, wanted, agreed, found));
  const stats = run.statistics();
  if (stoppedBy) return { status: "unknown", stoppedBy, stats };
  if (!found.any) return { status: "unsatisfiable", stats };

  const agreementOn = (
    variable: { readonly name: string },
    kind: "set" | "integer",
    caller: string,
  ): Agreement => {
    const term = variables[checkKind(variable, kind, variables, `${caller}: variable`)];
    if (!agreed.has(term))
      throw invalid(`${caller}: variable`, `is ${describe(variable.name)}, which projectOn left out`);
    return agreed.get(term);
  };
  const boundsOf = (variable: SetVar<Element>, caller: string): { always: Elements; ever: Elements } =>
    agreementOn(variable, "set", caller) as { always: Elements; ever: Elements };
  const fixedValue = (variable: IntVar | BoolVar): unknown => {
    const value = agreementOn(variable, "integer", "fixedValue");
    return variable instanceof BoolVar && value !== undefined ? value === 1 : value;
  };
  return {
    status: "satisfiable",
    stats,
    always: <E extends Element>(variable: SetVar<E>): ReadonlySet<E> =>
      new Set(boundsOf(variable, "always").always as E[]),
    never: <E extends Element>(variable: SetVar<E>): ReadonlySet<E> => {
      const { ever } = boundsOf(variable, "never");
      return new Set(differenceOf(variable.universe, ever) as E[]);
    },
    fixedValue: fixedValue as Backbone["fixedValue"],
  };
}

/** Asks again and again for a solution that breaks what all solutions so far agree on. */
function* findAgreement(
  run: Run,
  problem: Problem,
  wanted: readonly Variable[],
  agreed: Map<Variable, Agreement>,
  found: { any: boolean },
): Task<void> {
  const solveWith = (term: BoolTerm): Task<Value[] | undefined> =>
    findAny(
      run,
      {
        ...problem,
        constraints: [...problem.constraints, { term, name: "the backbone", isDeclaration: false }],
      },
      true,
    );
  const note = (values: readonly Value[]): void => {
    new Solution(problem, values);
    for (const variable of wanted)
      agreed.set(variable, widen(agreed.get(variable), values[variable.index], !found.any));
    found.any = true;
  };
  for (let values = yield* solveWith(all([])); values; ) {
    note(values);
    const breaks = wanted.flatMap((variable) => waysToBreak(variable, agreed.get(variable)));
    values = yield* solveWith(any(breaks));
  }
}

function widen(before: Agreement, value: Value, first: boolean): Agreement {
  if (typeof value === "number") return first || before === value ? value : undefined;
  if (typeof before !== "object") return { always: value, ever: value };
  return { always: intersectionOf(before.always, value), ever: unionOf([before.ever, value]) };
}

function waysToBreak(variable: Variable, agreement: Agreement): BoolTerm[] {
  if (variable.op === "intVar")
    return typeof agreement === "number" ? [compare(variable, "!=", intConstant(agreement))] : [];
  const { always, ever } = agreement as { always: Elements; ever: Elements };
  return [
    not(relate("subset", setConstant(always), variable)),
    not(relate("subset", variable, setConstant(ever))),
  ];
}
