import type { Problem } from "../terms/terms.js";
import type { Expression } from "./expression.js";

/** A variable of any kind as the user holds it. It may be made of many of the solver's. */
export type NamedVariable = Expression & { readonly name: string };

/** A symbol, because a copy for another thread leaves symbols out. */
export const NAMED: unique symbol = Symbol("named variables");

export interface NamedProblem extends Problem {
  /** The variables as the user made them. No search reads them. */
  readonly [NAMED]?: readonly NamedVariable[];
}
