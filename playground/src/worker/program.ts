import { describe } from "../../../src/common/errors.js";
import { type Branching, FanoError, Model } from "../../../src/index.js";
import { Expression } from "../../../src/model/expressions/expression.js";
import { checkOwnership } from "../../../src/model/model.js";
import type { Variable } from "../../../src/model/terms/terms.js";
import { IntVar, SetVar } from "../../../src/model/variables.js";
import { checkBranching } from "../../../src/search/branching/branchers.js";
import type { Evaluable } from "../../../src/search/results/solution.js";
import { SourceError } from "./faults.js";
import { importSource } from "./linker.js";

/** The checked exports of the user's module. */
export interface Program {
  readonly model: Model;
  readonly show: Evaluable;
  readonly branching: Branching | undefined;
}

const MAX_NESTING = 16;

export async function loadProgram(source: string): Promise<Program> {
  const { exports, spanOf } = await importSource(source);
  const { model, show, branching } = exports;
  if (!(model instanceof Model)) {
    const message =
      "model" in exports
        ? `model must be a Model, not ${describe(model)}.`
        : "There is no export named model. Write: export const model = new Model();";
    throw new SourceError(message, spanOf("model"));
  }
  const { variables } = model.problem();
  const check = (name: string, test: () => void): void => {
    try {
      if (exports[name] !== undefined) test();
    } catch (error) {
      throw error instanceof FanoError ? new SourceError(error.message, spanOf(name)) : error;
    }
  };
  check("show", () => checkShown(show, variables, "show", 0));
  check("branching", () => checkBranching(branching as Branching, variables, "branching"));
  return {
    model,
    show:
      (show as Evaluable) ??
      variables.map((term) => (term.op === "setVar" ? new SetVar(term) : new IntVar(term))),
    branching: branching as Branching | undefined,
  };
}

/** Before the search, so that a long one does not end in this error. */
function checkShown(shown: unknown, variables: readonly Variable[], place: string, depth: number): void {
  if (shown instanceof Expression) {
    checkOwnership(shown.term, variables, () => place);
    return;
  }
  const isList = Array.isArray(shown);
  if (!isList && (!shown || Object.getPrototypeOf(shown) !== Object.prototype)) {
    const problem = `must be an expression, or an array or object of them, not ${describe(shown)}`;
    throw new FanoError("invalid-argument", place, problem);
  }
  if (depth > MAX_NESTING) throw new FanoError("too-large", "show", "is nested too deeply");
  for (const [key, item] of Object.entries(shown as object))
    checkShown(item, variables, isList ? `${place}[${key}]` : `${place}.${key}`, depth + 1);
}
