// Reads Latin squares: one below another, side by side, or laid over one another with all their symbols in each cell.

import { invalid } from "../../common/errors.js";
import { commonest, indices } from "../../common/lists.js";
import { faultInSquares } from "../checking/squares.js";
import type { DesignProblem, Rules } from "../definition/design.js";
import type { Squares } from "../definition/squares.js";
import { parseJson } from "./json.js";
import { isBlank, type Line, linesOf, Report } from "./lines.js";
import { numberingOf } from "./points.js";
import { atHeadings } from "./sections.js";

export interface ReadSquares {
  readonly squares: Squares;
  /** What the file calls a symbol. */
  nameOf(symbol: number, square: number): string;
}

interface Row {
  readonly line: number;
  readonly cells: string[];
}

const LABEL = /^\W*(?:latin|square\b|#|%|\/\/)|:$/i;

/** Undefined if the text holds the blocks of a transversal design, or its incidence matrix. */
export function readSquares(
  text: string,
  problem: DesignProblem,
  file: string,
): { readonly sets: readonly ReadSquares[]; readonly notes: readonly string[] } | undefined {
  const { rules } = problem.family;
  const report = new Report(file);
  const lines = linesOf(text.normalize("NFKC"), report);
  const plain = lines.map((line) => line.text).join("\n");
  const sections = /^\s*\{\s*"/.test(plain) ? sectionsInJson(plain, report) : atHeadings(lines, problem);
  if (sections === undefined) return undefined;
  const tables = sections.map((section) => rowsIn(section, rules, report)).filter((rows) => rows.length > 0);
  if (tables.length === 0) throw invalid(file, "holds no square");
  if (areBlocks(tables[0], rules)) return undefined;
  return { sets: tables.flatMap((rows) => setsIn(rows, rules, report)), notes: report.notes };
}

function sectionsInJson(text: string, report: Report): Line[][] | undefined {
  const document = parseJson(text, report);
  const sets: unknown[] =
    "solutions" in document && Array.isArray(document.solutions) ? document.solutions : [document];
  const lists = sets.map((set): unknown => Object(set).squares);
  return lists.includes(undefined)
    ? undefined
    : lists.map((squares) => [{ line: 1, text: JSON.stringify(squares) }]);
}

function rowsIn(lines: readonly Line[], { classSize: n = 0 }: Rules, report: Report): Row[] {
  const isLists = lines.some(({ text }) => /\[\s*\[/.test(text));
  const hasLabels = lines.some(({ text }) => /^\W*square\W+row\W/i.test(text));
  const rows = lines
    .filter(({ text }) => !LABEL.test(text))
    .flatMap(({ line, text }) => (isLists ? text.split("]") : [text]).map((part) => ({ line, text: part })))
    .filter(({ text }) => !isBlank(text))
    .map(({ line, text }) => ({
      line,
      cells: (text.match(/[^\s,;|&\\"()[\]{}]+/g) ?? []).slice(hasLabels ? 2 : 0),
    }))
    .filter(({ cells }) => cells.length > 0);
  const usual = commonest(rows, ({ cells }) => cells.length);
  const hasWord = ({ cells }: Row): boolean => cells.some((cell) => /\p{L}{3}/u.test(cell));
  const areWords = 2 * usual.filter(hasWord).length > usual.length;
  const isTitle = (row: Row): boolean =>
    hasWord(row) && (!areWords || Math.abs(row.cells.length - usual[0].cells.length) > Math.min(1, n - 3));
  for (const { line } of rows.filter(isTitle)) report.skip(line);
  return rows.filter((row) => !isTitle(row));
}

function areBlocks(rows: readonly Row[], { v, k, classSize: n = 0 }: Rules): boolean {
  const symbols = new Set(rows.flatMap(({ cells }) => cells));
  const isMatrix =
    rows.length % v === 0 &&
    rows[0].cells.length === n * n &&
    [...symbols].every((cell) => /^[01]$/.test(cell));
  return isMatrix || (symbols.size === v && rows[0].cells.length === k && rows.length === n * n);
}

/** A file may hold several sets of squares. */
function setsIn(given: readonly Row[], rules: Rules, report: Report): ReadSquares[] {
  const { k, classSize: n = 0 } = rules;
  const m = k - 2;
  const lettersOf = ({ line, cells }: Row): Row => ({ line, cells: cells.flatMap((cell) => [...cell]) });
  const isPacked = (row: Row): boolean =>
    (row.cells.length < n || (given.length === n && row.cells.length < m * n)) &&
    [n, m * n].includes(lettersOf(row).cells.length);
  const rows = given.every(isPacked) ? given.map(lettersOf) : given;
  const read = (squares: readonly (readonly Row[])[]): ReadSquares => {
    const numberings = squares.map((square) => numberingOf(square, { ...rules, v: n }, report));
    return {
      squares: squares.map((square, at) => square.map(({ cells }) => cells.map(numberings[at].pointOf))),
      nameOf: (symbol: number, square: number): string => numberings[square].nameOfPoint(symbol),
    };
  };
  if (m > 1 && rows.length === n && rows[0].cells.length > n) {
    const split = (squareAt: (place: number) => number): Row[][] =>
      indices(m).map((square) =>
        rows.map(({ line, cells }) => ({ line, cells: cells.filter((_, at) => squareAt(at) === square) })),
      );
    const ways = [split((place) => Math.min(m - 1, Math.floor(place / n))), split((place) => place % m)];
    // The likelier way is the one in which more rows have no symbol twice.
    const [beside, over] = ways.map(
      (squares) => squares.flat().filter(({ cells }) => new Set(cells).size === n).length,
    );
    const readings = (over > beside ? ways.reverse() : ways).slice(0, over === beside ? 2 : 1).map(read);
    return [readings.find(({ squares }) => !faultInSquares(squares, rules)) ?? readings[0]];
  }
  const chunks = <T>(items: readonly T[], size: number): T[][] =>
    indices(Math.ceil(items.length / size)).map((at) => items.slice(at * size, (at + 1) * size));
  const squares = chunks(rows, n);
  return (rows.length % (m * n) === 0 ? chunks(squares, m) : [squares]).map(read);
}
