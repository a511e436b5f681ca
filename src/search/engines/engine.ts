import type { Edge } from "../../bdd/edge.js";
import type { Outcome } from "../../constraints/network/bit-network.js";
import type { Code } from "../../domains/code.js";
import type { Value, Variable } from "../../model/terms/terms.js";
import type { Domains, Fact } from "../branching/choices.js";

/** Domains at one consistency level, with propagation and backtracking. */
export interface Engine extends Domains {
  /** Compiles the problem too, the first time. Pauses once the meter's work passes `until`. */
  propagate(until: number): Outcome;
  /** Only at a fixpoint. */
  push(): void;
  pop(): void;

  /** A change that leaves no value is reported by the next `propagate`. */
  setElements(variable: number, ranks: readonly number[], present: boolean): void;
  setRange(variable: number, min: number, max: number): void;

  /** Of a set: at most how many of these, from the first on, its own domain lets it leave out together. */
  canLeaveOut(variable: number, ranks: readonly number[]): number;

  /** Of a variable that is fixed. */
  value(variable: number): Value;
  /** The domain over local levels. Valid until the next safe point. */
  diagram(variable: number): Edge;
}

export function assume(
  engine: Engine,
  variables: readonly Variable[],
  { variable, point, first }: Fact,
): void {
  if (variables[variable].op === "setVar") engine.setElements(variable, [point], first);
  else if (first) engine.setRange(variable, point, Infinity);
  else engine.setRange(variable, -Infinity, point - 1);
}

/** The partial code of a set, with only some elements decided. */
export function partialCode(width: number, ranks: readonly number[], present: boolean): Code {
  const code = new Int8Array(width);
  for (const rank of ranks) code[width - 1 - rank] = present ? 1 : -1;
  return code;
}
