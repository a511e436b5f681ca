import type { Rules } from "../definition/design.js";
import type { Squares } from "../definition/squares.js";
import { quantity } from "../definition/wording.js";

/** The first fault: in the number of squares, in one square, and then between two. */
export function faultInSquares(
  squares: Squares,
  { k, classSize: n = 0 }: Rules,
  nameOf: (symbol: number, square: number) => string = String,
): string | undefined {
  if (squares.length !== k - 2)
    return `there ${squares.length === 1 ? "is" : "are"} ${quantity(squares.length, "square")}, not ${k - 2}`;
  for (const [at, square] of squares.entries()) {
    const fault = faultInSquare(square, n, (symbol) => nameOf(symbol, at));
    if (fault) return `square ${at + 1} ${fault}`;
  }
  const place = (cell: number): string => `row ${Math.floor(cell / n) + 1}, column ${(cell % n) + 1}`;
  const cells = squares.map((square) => square.flat());
  for (const [second, others] of cells.entries()) {
    for (const [first, own] of cells.slice(0, second).entries()) {
      const [earlier, later] = firstRepeat(own.map((symbol, cell) => symbol * n + others[cell])) ?? [];
      if (earlier === undefined || later === undefined) continue;
      const pair = `${nameOf(own[later], first)} and ${nameOf(others[later], second)}`;
      return `squares ${first + 1} and ${second + 1} have ${pair} both in ${place(earlier)} and in ${place(later)}`;
    }
  }
  return undefined;
}

function faultInSquare(
  rows: Squares[number],
  n: number,
  nameOf: (symbol: number) => string,
): string | undefined {
  if (rows.length !== n) return `has ${quantity(rows.length, "row")}, not ${n}`;
  for (const [at, row] of rows.entries()) {
    if (row.length !== n) return `has ${quantity(row.length, "cell")} in row ${at + 1}, not ${n}`;
    const stray = row.find((symbol) => !Number.isInteger(symbol) || symbol < 1 || symbol > n);
    if (stray !== undefined)
      return `has ${nameOf(stray)} in row ${at + 1}, which is not one of its ${quantity(n, "symbol")}`;
  }
  const columns = rows.map((_, at) => rows.map((row) => row[at]));
  for (const [noun, lines] of Object.entries({ row: rows, column: columns })) {
    for (const [at, line] of lines.entries()) {
      const repeat = firstRepeat(line);
      if (repeat) return `has ${nameOf(line[repeat[0]])} twice in ${noun} ${at + 1}`;
    }
  }
  return undefined;
}

function firstRepeat(values: readonly number[]): [earlier: number, later: number] | undefined {
  const places = new Map<number, number>();
  for (const [at, value] of values.entries()) {
    const earlier = places.get(value);
    if (earlier !== undefined) return [earlier, at];
    places.set(value, at);
  }
  return undefined;
}
