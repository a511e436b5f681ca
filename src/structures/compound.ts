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

/** `parts` are the variables that the model made last. `hintReader` reads a hint for them, and `choiceNamer` names their choices. */
export function asVariable<T extends Expression>(
  model: Model,
  expression: T,
  name: string,
  parts: CompoundVar["parts"],
  hintReader: HintReader,
  choiceNamer: ChoiceNamer,
): T & CompoundVar {
  const variable = Object.assign(expression, { name, parts });
  Object.defineProperties(variable, {
    [HINT_READER]: { value: hintReader },
    [CHOICE_NAMER]: { value: choiceNamer },
  });
  model.replaceParts(variable);
  return variable;
}
