import type { Flat } from "../../bdd/flat.js";
import type { Model } from "../../model/model.js";
import type { Element } from "../../model/terms/elements.js";
import type { Problem } from "../../model/terms/terms.js";
import { type BoolVar, checkKind, type IntVar, SetVar } from "../../model/variables.js";
import { newEngine } from "../engines/new-engine.js";
import type { Unknown, Unsatisfiable } from "../results/results.js";
import { copyDomains, domainOf, type IntDomain, type SetDomain } from "../results/root-domains.js";
import { Run } from "../run/run.js";
import type { Statistics } from "../run/statistics.js";
import { finish, finishAsync, limited, type Task } from "../run/task.js";
import { LIMIT_OPTIONS, type SearchOptions } from "./options.js";
import { checkQuery } from "./query.js";

export type PropagateOptions = Omit<SearchOptions, "branching" | "seed">;

/** Propagation reached its fixpoint with no domain empty. There may still be no solution. */
export interface Consistent {
  readonly status: "consistent";
  readonly stoppedBy?: undefined;
  readonly stats: Statistics;
  domain<E extends Element>(variable: SetVar<E>): SetDomain<E>;
  /** A Boolean is 0 or 1. */
  domain(variable: IntVar | BoolVar): IntDomain;
}

export type PropagateResult = Consistent | Unsatisfiable | Unknown;

/** The domains at the root, before any search. */
export function propagate(model: Model, options: PropagateOptions = {}): PropagateResult {
  return finish(propagating(model, options, "propagate"));
}

/** As `propagate`, but lets the event loop run between steps, so that `signal` can stop it. */
export async function propagateAsync(model: Model, options: PropagateOptions = {}): Promise<PropagateResult> {
  return finishAsync(propagating(model, options, "propagateAsync"));
}

function* propagating(model: Model, options: PropagateOptions, caller: string): Task<PropagateResult> {
  const { problem, settings } = checkQuery(
    model,
    options,
    ["consistency", "assuming", ...LIMIT_OPTIONS],
    caller,
  );
  const run = new Run(settings);
  const root: { domains?: Flat[] } = {};
  const stoppedBy = yield* limited(run, propagateRoot(run, problem, root));
  const stats = run.statistics();
  const { domains } = root;
  if (stoppedBy) return { status: "unknown", stoppedBy, stats };
  if (domains === undefined) return { status: "unsatisfiable", stats };
  const domain = (variable: SetVar<Element> | IntVar | BoolVar): unknown => {
    const kind = variable instanceof SetVar ? "set" : "integer";
    const term = problem.variables[checkKind(variable, kind, problem.variables, "domain: variable")];
    return domainOf(term, domains[term.index]);
  };
  return { status: "consistent", stats, domain: domain as Consistent["domain"] };
}

function* propagateRoot(run: Run, problem: Problem, root: { domains?: Flat[] }): Task<void> {
  const { consistency } = run.settings;
  const engine = newEngine(run, problem, consistency);
  run.countNode();
  let outcome = engine.propagate(run.meter.work + run.turn);
  for (; outcome === "paused"; outcome = engine.propagate(run.meter.work + run.turn)) yield;
  if (outcome === "failed") {
    run.counters.failures++;
    return;
  }
  root.domains = copyDomains(run, engine, problem.variables);
}
