import { checkOptions } from "../common/checks.js";
import { DECODER, type Decoder, ENCODER, type Encoder } from "../model/encoding.js";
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
  encoder: Encoder,
  decoder: Decoder,
): T & CompoundVar {
  const variable = Object.assign(expression, { name, parts });
  Object.defineProperties(variable, { [ENCODER]: { value: encoder }, [DECODER]: { value: decoder } });
  model.replaceParts(variable);
  return variable;
}
