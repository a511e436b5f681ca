import { checkInteger, checkList, checkOptions, tooMany } from "../common/checks.js";
import { describe, invalid } from "../common/errors.js";
import { remember } from "../common/lists.js";
import { Constraint, type IntLike, intTerms } from "../model/expressions/plain-expressions.js";
import * as build from "../model/terms/build.js";
import { checkElement, checkElements, type Element, sortedSet } from "../model/terms/elements.js";
import type { Dfa } from "../model/terms/terms.js";

/** States are integers or strings. A state may have several transitions on one symbol, or none. */
export interface Automaton<Letter extends Element = number> {
  readonly start: Element;
  readonly accepting: Iterable<Element>;
  readonly transitions: Iterable<readonly [from: Element, symbol: Letter, to: Element] | readonly Element[]>;
}

const MAX_STATES = 50_000;
const MAX_STEPS = 20_000_000;

/** @internal An automaton in the making, with choices and with moves that read nothing. It starts in state 0. */
export class Nfa {
  readonly accepting: Set<number> = new Set();
  private readonly moves: { readonly symbols: readonly number[]; readonly to: number }[][] = [];
  private readonly skips: number[][] = [];

  constructor(private readonly argument: string) {}

  addState(): number {
    if (this.moves.length >= MAX_STATES) throw tooMany(this.argument, MAX_STATES, "states");
    this.skips.push([]);
    return this.moves.push([]) - 1;
  }

  addMove(from: number, symbols: readonly number[], to: number): void {
    this.moves[from].push({ symbols, to });
  }

  addSkip(from: number, to: number): void {
    this.skips[from].push(to);
  }

  /** The subset construction, as far as words of this length go. */
  determinise(length: number): Dfa {
    const states: { readonly members: readonly number[]; readonly depth: number }[] = [];
    const numbers = new Map<string, number>();
    let steps = 0;
    const stateFor = (seeds: readonly number[], depth: number): number => {
      const closure = new Set(seeds);
      for (const member of closure) for (const next of this.skips[member]) closure.add(next);
      steps += closure.size + seeds.length;
      if (states.length >= MAX_STATES || steps > MAX_STEPS)
        throw tooMany(
          `${this.argument}, made deterministic,`,
          MAX_STATES,
          `states or ${MAX_STEPS / 1e6} million steps`,
        );
      const members = sortedSet(closure);
      return remember(numbers, members.join(), () => states.push({ members, depth }) - 1);
    };
    stateFor([0], 0);
    const moves: [number, number][][] = [];
    for (const { members, depth } of states) {
      const targets = new Map<number, number[]>();
      for (const { symbols, to } of depth < length ? members.flatMap((member) => this.moves[member]) : [])
        for (const symbol of symbols) remember(targets, symbol, () => []).push(to);
      moves.push(
        sortedSet(targets.keys()).map((symbol) => [
          symbol,
          stateFor(targets.get(symbol) as number[], depth + 1),
        ]),
      );
    }
    return {
      moves,
      accepting: states.map(({ members }) => members.some((member) => this.accepting.has(member))),
    };
  }
}

/** @internal `codeOf` checks a symbol, and gives the integer that stands for it. */
export function checkAutomaton(
  automaton: Automaton<Element>,
  codeOf: (symbol: unknown, argument: string) => number,
  argument: string,
): Nfa {
  checkOptions(automaton, ["start", "accepting", "transitions"], argument);
  const nfa = new Nfa(argument);
  const numbers = new Map<Element, number>();
  const stateOf = (name: unknown, place: string): number =>
    remember(numbers, checkElement(name, place), () => nfa.addState());
  stateOf(automaton.start, `${argument}.start`);
  for (const [at, transition] of checkList(automaton.transitions, `${argument}.transitions`).entries()) {
    const place = `${argument}.transitions[${at}]`;
    if (!Array.isArray(transition) || transition.length !== 3)
      throw invalid(place, "must be an array [from, symbol, to]");
    const [from, symbol, to] = transition;
    nfa.addMove(stateOf(from, `${place}[0]`), [codeOf(symbol, `${place}[1]`)], stateOf(to, `${place}[2]`));
  }
  for (const name of checkElements(automaton.accepting, `${argument}.accepting`)) {
    const state = numbers.get(name);
    if (state === undefined)
      throw invalid(`${argument}.accepting`, `holds ${describe(name)}, which is in no transition`);
    nfa.accepting.add(state);
  }
  return nfa;
}

/** The automaton accepts the integers, read in order. */
export function regular(integers: Iterable<IntLike>, automaton: Automaton): Constraint {
  const row = intTerms(integers, "regular: integers");
  const nfa = checkAutomaton(automaton, checkInteger, "regular: automaton");
  return new Constraint(build.regular(row, nfa.determinise(row.length)));
}
