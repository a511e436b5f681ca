import { indices } from "../../common/lists.js";
import type { Rules } from "../definition/design.js";
import type { Blocks } from "../definition/rules.js";

/** One way to make a structure. */
export interface Recipe {
  readonly name: string;
  /** Whether they can be had is for the planner to find out. */
  readonly ingredients?: readonly Rules[];
  /**
   * Gets the ingredients, with each block ascending. The points of a block may come in any order, and whole rounds
   * past those asked for are dropped.
   */
  make(...parts: Blocks[]): Iterable<readonly number[]>;
}

/** The recipes of one kind that fit the rules. */
export type Construction = (rules: Rules) => Iterable<Recipe>;

export function roundsOf(blocks: Blocks, perRound: number): Blocks[] {
  return indices(blocks.length / perRound).map((at) => blocks.slice(at * perRound, (at + 1) * perRound));
}

/** The blocks with each point p renamed to `points[p]`. */
export function placedOn(blocks: Blocks, points: readonly number[]): number[][] {
  return blocks.map((block) => block.map((point) => points[point]));
}

/** `count` consecutive points. */
export function pointsFrom(first: number, count: number): number[] {
  return indices(count).map((at) => first + at);
}
