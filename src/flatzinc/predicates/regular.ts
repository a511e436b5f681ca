// The arguments are the row, the symbols, the transition table, the start state and the accepting states.
import { indices } from "../../common/lists.js";
import { holds } from "../../model/terms/arithmetic.js";
import * as build from "../../model/terms/build.js";
import type { BoolTerm } from "../../model/terms/terms.js";
import type { Relations } from "./builtins.js";
import type { Operands } from "./operands.js";

/** The table has a row for each state, counted from 1, and a column for each symbol. State 0 rejects. */
function regular(o: Operands): BoolTerm {
  const [symbols, cells, start, final] = [o.constants(1), o.constants(2), o.constant(3), o.constantSet(4)];
  const count = cells.length / symbols.length;
  if (!Number.isInteger(count)) throw o.wrong(2, `must have rows of ${symbols.length} states`);
  if (symbols.some((symbol, at) => symbol <= symbols[at - 1])) throw o.wrong(1, "must be ascending");
  if (cells.some((state) => state < 0 || state > count)) throw o.wrong(2, `must be within 0..${count}`);
  if (start < 1 || start > count) throw o.wrong(3, `must be within 1..${count}`);
  if (final === undefined) throw o.wrong(4, "must be a constant set");
  // Rotated, so that the start is state 0.
  const states = indices(count).map((at) => ((start - 1 + at) % count) + 1);
  const accepted = new Set(final.values ?? states.filter((state) => holds(final, state)));
  return build.regular(o.ints(0), {
    moves: states.map((state) =>
      symbols.flatMap((symbol, column): [number, number][] => {
        const next = cells[(state - 1) * symbols.length + column];
        return next === 0 ? [] : [[symbol, (next - start + count) % count]];
      }),
    ),
    accepting: states.map((state) => accepted.has(state)),
  });
}

export const REGULAR_RELATIONS: Relations = { "fano_regular/5": regular };
