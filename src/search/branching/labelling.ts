// The built-in ways to choose a branch, on variable indices and element ranks.

import { remember } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import { BYTES } from "../../common/meter.js";
import type { Random } from "../../common/random.js";
import { compareElements, type Element, rankOf } from "../../model/terms/elements.js";
import type { SetVariable, Value, Variable } from "../../model/terms/terms.js";
import type { Choice, Domains } from "./choices.js";

/** Returns undefined when it has nothing left to decide. */
export type Chooser = () => Choice | undefined;

/** A number that backtracking restores. It starts at 0. */
export interface Cursor {
  position(): number;
  moveTo(position: number): void;
}

export interface ChooserContext {
  readonly domains: Domains;
  readonly variables: readonly Variable[];
  /** In an enumeration on some variables only: those, which are best decided first. */
  readonly shown?: readonly number[];
  readonly random: Random;
  readonly meter: Meter;
  newCursor(): Cursor;
  /** How often this search has failed so far. */
  failures?(): number;
}

/** Which end of a domain to split, and whether to try it first. */
export interface Preference {
  readonly largest: boolean;
  readonly include: boolean;
}

export const LEAST_FIRST: Preference = { largest: false, include: true };
const TEXTBOOK: Preference = { largest: true, include: false };

/** An integer with more values than this is halved, so that the depth stays logarithmic. */
const MAX_VALUES_TO_STEP = 64;

export function split(
  { domains, variables }: ChooserContext,
  variable: number,
  { largest, include }: Preference,
): Choice {
  if (variables[variable].op === "setVar") {
    return { variable, point: domains.undecidedRank(variable, largest), first: include };
  }
  const min = domains.min(variable);
  const max = domains.max(variable);
  const end = largest ? max : min + 1;
  const point = max - min > MAX_VALUES_TO_STEP ? min + Math.ceil((max - min) / 2) : end;
  return { variable, point, first: largest === include };
}

/** For a set its largest element, left out first. For an integer its least value first. */
export function splitByDefault(context: ChooserContext, variable: number): Choice {
  return split(context, variable, context.variables[variable].op === "setVar" ? TEXTBOOK : LEAST_FIRST);
}

/** Finds the position in `order` of the first variable that is not fixed. */
export function firstOpen(context: ChooserContext, order: readonly number[]): () => number {
  const cursor = context.newCursor();
  return (): number => {
    let at = cursor.position();
    while (at < order.length && context.domains.isFixed(order[at])) at++;
    cursor.moveTo(at);
    return at;
  };
}

export function inOrder(context: ChooserContext, order: readonly number[], preference: Preference): Chooser {
  const find = firstOpen(context, order);
  return (): Choice | undefined => {
    const at = find();
    return at < order.length ? split(context, order[at], preference) : undefined;
  };
}

/** The open variable of least score; the first of them on a tie. */
export function leastScore(
  context: ChooserContext,
  order: readonly number[],
  score: (variable: number) => number,
): () => number | undefined {
  const find = firstOpen(context, order);
  return (): number | undefined => {
    const start = find();
    let best = order[start];
    let least = Infinity;
    context.meter.spend(order.length - start);
    for (let at = start; at < order.length; at++) {
      if (context.domains.isFixed(order[at])) continue;
      const candidate = score(order[at]);
      if (candidate < least) {
        best = order[at];
        least = candidate;
      }
    }
    return best;
  };
}

export function bySmallestDomain(
  context: ChooserContext,
  order: readonly number[],
  preference: Preference,
): Chooser {
  const find = leastScore(context, order, (variable) => context.domains.logSize(variable));
  return (): Choice | undefined => {
    const variable = find();
    return variable === undefined ? undefined : split(context, variable, preference);
  };
}

/** Decides one element for every set before it goes on to the next. Integers are left alone. */
export function byElement(
  context: ChooserContext,
  order: readonly number[],
  { largest, include }: Preference,
): Chooser {
  const holders = new Map<Element, number[]>();
  for (const variable of order) {
    const term = context.variables[variable];
    if (term.op !== "setVar") continue;
    context.meter.spend(term.universe.length);
    context.meter.hold(3 * BYTES.item * term.universe.length);
    for (const [rank, element] of term.universe.entries()) {
      if (!holders.has(element)) context.meter.hold(BYTES.map);
      remember(holders, element, () => []).push(variable, rank);
    }
  }
  const elements = [...holders.keys()].sort(compareElements);
  const bits: number[] = [];
  for (const element of largest ? elements.reverse() : elements) {
    const own = holders.get(element) as number[];
    context.meter.tick(own.length);
    for (const item of own) bits.push(item);
  }
  context.meter.reserve(8 * bits.length);
  const cursor = context.newCursor();
  const { domains } = context;
  return (): Choice | undefined => {
    let at = cursor.position();
    while (
      at < bits.length &&
      (domains.isFixed(bits[at]) || domains.membership(bits[at], bits[at + 1]) !== 0)
    )
      at += 2;
    context.meter.tick(at - cursor.position());
    cursor.moveTo(at);
    return at < bits.length ? { variable: bits[at], point: bits[at + 1], first: include } : undefined;
  };
}

export function atRandom(context: ChooserContext, order: readonly number[]): Chooser {
  const { domains, variables, random } = context;
  const find = leastScore(context, order, () => random.fraction());
  return (): Choice | undefined => {
    const variable = find();
    if (variable === undefined) return undefined;
    const first = random.below(2) === 1;
    if (variables[variable].op === "intVar") {
      const min = domains.min(variable);
      return { variable, point: min + 1 + random.below(domains.max(variable) - min), first };
    }
    const ranks = undecidedRanks(context, variable);
    return { variable, point: ranks[random.below(ranks.length)], first };
  };
}

export function randomly(context: ChooserContext): Chooser {
  return atRandom(context, [...context.variables.keys()]);
}

/** Ascending. */
export function undecidedRanks({ domains, variables, meter }: ChooserContext, variable: number): number[] {
  const count = (variables[variable] as SetVariable).universe.length;
  meter.spend(count);
  const ranks: number[] = [];
  for (let rank = 0; rank < count; rank++) if (domains.membership(variable, rank) === 0) ranks.push(rank);
  return ranks;
}

/** Starts a brancher on one search. */
export type Strategy = (context: ChooserContext) => Chooser;

/** A split of an open variable whose first branch keeps this value, or comes nearest. Undefined without a value. */
export function towards(
  { domains, variables }: ChooserContext,
  variable: number,
  value: Value | undefined,
): Choice | undefined {
  if (value === undefined) return undefined;
  if (typeof value !== "number") {
    const point = domains.undecidedRank(variable, true);
    return {
      variable,
      point,
      first: rankOf(value, (variables[variable] as SetVariable).universe[point]) >= 0,
    };
  }
  const min = domains.min(variable);
  return value > min
    ? { variable, point: Math.min(value, domains.max(variable)), first: true }
    : { variable, point: min + 1, first: false };
}
