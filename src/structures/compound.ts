import { checkOptions } from "../common/checks.js";
import { CHOICE_NAMER, type ChoiceNamer, HINT_READER, type HintReader } from "../model/encoding.js";
import type { Expression } from "../model/expressions/expression.js";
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

/** `parts` are the variables that the model made last. `encoder` reads a hint for them, and `decoder` names their choices. */
export function asVariable<T extends Expression>(
  model: Model,
  expression: T,
  name: string,
  parts: CompoundVar["parts"],
  encoder: HintReader,
  decoder: ChoiceNamer,
): T & CompoundVar {
  const variable = Object.assign(expression, { name, parts });
  Object.defineProperties(variable, {
    [HINT_READER]: { value: encoder },
    [CHOICE_NAMER]: { value: decoder },
  });
  model.replaceParts(variable);
  return variable;
}
