import { checkOptions } from "../common/checks.js";
import type { Expression } from "../model/expression.js";
import { checkModel, type Model } from "../model/model.js";
import type { CompoundVar } from "../model/variables.js";

/** Checks the arguments that every constructor of a variable has, and returns the variable's name. */
export function checkDeclaration(
  model: Model,
  options: { readonly name?: string },
  known: readonly string[],
  caller: string,
): string {
  checkModel(model, caller);
  checkOptions(options, [...known, "name"], caller);
  return model.nameFor(options.name, caller);
}

export function asVariable<T extends Expression>(
  expression: T,
  name: string,
  parts: CompoundVar["parts"],
): T & CompoundVar {
  return Object.assign(expression, { name, parts });
}
