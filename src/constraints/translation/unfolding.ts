import { groupBy, remember } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import { holds } from "../../model/terms/arithmetic.js";
import { rankOf } from "../../model/terms/elements.js";
import type { IntTerm, Regular } from "../../model/terms/terms.js";

/** Any of the symbols leads to this state of the next layer. */
export interface Move {
  readonly symbols: readonly number[];
  readonly to: number;
}

const MOVE_BYTES = 48;

/**
 * The automaton laid out along its row: by position and state, the moves. Only moves on the way to
 * acceptance are kept, and states with the same future are one, so the first layer has just state 0, as
 * has the end. Undefined if no word is accepted.
 */
export function unfold(
  { args, automaton: { moves, accepting } }: Regular,
  meter: Meter,
): Move[][][] | undefined {
  const reachable = [new Set([0])];
  for (const [at, term] of args.entries()) {
    const next = new Set<number>();
    for (const state of reachable[at]) {
      meter.spend(1 + moves[state].length);
      for (const [symbol, to] of moves[state]) if (canBe(term, symbol)) next.add(to);
    }
    meter.reserve(MOVE_BYTES * next.size);
    reachable.push(next);
  }
  const layers: Move[][][] = [];
  let merged = new Map(
    [...reachable[args.length]].filter((state) => accepting[state]).map((state) => [state, 0]),
  );
  for (let at = args.length - 1; at >= 0; at--) {
    const after = merged;
    const layer: Move[][] = [];
    const byFuture = new Map<string, number>();
    merged = new Map();
    for (const state of reachable[at]) {
      meter.spend(4 + 4 * moves[state].length);
      const live = moves[state].filter(([symbol, to]) => after.has(to) && canBe(args[at], symbol));
      const own = Array.from(
        groupBy(live, ([, to]) => after.get(to) as number),
        ([to, group]): Move => ({ to, symbols: group.map(([symbol]) => symbol) }),
      );
      if (own.length > 0)
        merged.set(
          state,
          remember(byFuture, JSON.stringify(own), () => layer.push(own) - 1),
        );
    }
    layers.push(layer);
  }
  return merged.size > 0 ? layers.reverse() : undefined;
}

function canBe(term: IntTerm, value: number): boolean {
  return term.op === "intVar" && term.values ? rankOf(term.values, value) >= 0 : holds(term, value);
}
