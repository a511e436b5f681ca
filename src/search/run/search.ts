import type { Value } from "../../model/terms/terms.js";
import type { Cube, Fact } from "../branching/choices.js";

/** Why a turn ended. */
export type Turn = "paused" | "solution" | "exhausted";

/** Works for a while and returns. It finds each solution once. */
export interface Solver {
  /** For the statistics. */
  readonly name: string;
  /** When minimising: no solution that is still to come costs less. */
  readonly lowerBound: number;

  /** Goes on until it finds a solution, has none left, or has done about `work` more. */
  resume(work: number): Turn;
  /** The values by variable, straight after a turn that found a solution. */
  solution(): Value[];
  /** When minimising: from now on, only solutions whose cost is in this range are wanted. */
  narrowCost(min: number, max: number): void;
  /** Starts again, to look only where the cube holds. What it has learned stays. Only a complete search can. */
  confine?(cube: Cube): void;
}

/** A solver that can work in a portfolio. */
export interface Search extends Solver {
  /** How well it is going, as a factor on its share of the work. */
  readonly promise: number;
  /** While it is still posting the problem. */
  readonly isStarting?: boolean;
  /** What it has proved since the last call, for other searches with the same variables. */
  newFacts(): Fact[];
  /** Takes in the best solution so far, which another search has found. */
  follow?(solution: readonly Value[]): void;
  /** Takes in what another search has proved. */
  adopt(facts: readonly Fact[]): void;
}
