// M orthogonal Latin squares of order n are a transversal design: each cell gives a block of its row, its column, and
// its symbol in each square. The points are the n rows, then the n columns, then the n symbols of each square.
import { indices } from "../../common/lists.js";
import { type Block, blocksOf, type Design, type Rules } from "./design.js";

/** By square, row and column. Symbols count from 1. */
export type Squares = readonly (readonly (readonly number[])[])[];

export interface DesignInSquares {
  readonly squares: Squares;
  /** The same as a transversal design, with a block for each cell. */
  readonly blocks: readonly Block[];
}

/** A right design, with its squares if the rules are those of Latin squares. */
export function withSquares(design: Design, { k, classSize: n }: Rules): Design | DesignInSquares {
  if (n === undefined) return design;
  const blocks = blocksOf(design);
  const squares = indices(k - 2).map(() => indices(n).map((): number[] => []));
  for (const [row, column, ...symbols] of blocks)
    for (const [at, symbol] of symbols.entries())
      squares[at][row - 1][column - n - 1] = symbol - (at + 2) * n;
  return { squares, blocks };
}
