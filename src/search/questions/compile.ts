import type { Limit } from "../../common/meter.js";
import { checkModel, type Model } from "../../model/model.js";
import { CompiledModel } from "../compiling/compiled-model.js";
import { BY_CIRCUIT, circuitOf } from "../compiling/compiler.js";
import { circuitIn } from "../compiling/saved-circuit.js";
import type { Unsatisfiable } from "../results/results.js";
import { Run } from "../run/run.js";
import type { Statistics } from "../run/statistics.js";
import { finish, finishAsync, limited, type Task } from "../run/task.js";
import { LIMIT_OPTIONS, type LimitOptions } from "./options.js";
import { checkQuery } from "./query.js";

export type CompileResult =
  | {
      readonly status: "satisfiable";
      readonly compiled: CompiledModel;
      readonly stoppedBy?: undefined;
      readonly stats: Statistics;
    }
  | Unsatisfiable
  /** `size` means that the model multiplies, divides or looks up integers with too many values. */
  | { readonly status: "unknown"; readonly stoppedBy: Limit | "size"; readonly stats: Statistics };

/** Works out all solutions once, in a form that then answers questions under any choices without search. */
export function compile(model: Model, options: LimitOptions = {}): CompileResult {
  return finish(compiling(model, options, "compile"));
}

/** As `compile`, but lets the event loop run between steps, so that `signal` can stop it. */
export async function compileAsync(model: Model, options: LimitOptions = {}): Promise<CompileResult> {
  return finishAsync(compiling(model, options, "compileAsync"));
}

/** Reads what `save` gave, as text or parsed. The model must have the same variables and constraints as the one compiled. */
export function loadCompiled(model: Model, saved: string | object): CompiledModel {
  const problem = checkModel(model, "loadCompiled").problem();
  return new CompiledModel(problem, circuitIn(saved, problem, "loadCompiled: saved"), []);
}

function* compiling(model: Model, options: LimitOptions, caller: string): Task<CompileResult> {
  const { problem, settings } = checkQuery(model, options, LIMIT_OPTIONS, caller);
  const run = new Run(settings);
  let compiled: CompiledModel | undefined;
  function* work(): Task<void> {
    const circuit = yield* circuitOf(problem, undefined, run.meter, { onNode: () => run.countNode() });
    compiled = circuit && new CompiledModel(problem, circuit, [], yield* circuit.counts([], run.meter));
  }
  run.noteEngine(BY_CIRCUIT);
  const stoppedBy = yield* limited(run, work());
  const stats = run.statistics();
  if (compiled === undefined) return { status: "unknown", stoppedBy: stoppedBy ?? "size", stats };
  return compiled.isPossible
    ? { status: "satisfiable", compiled, stats }
    : { status: "unsatisfiable", stats };
}
