// Splits text into blocks and points. A space may part points or lie within a name, and a comma may part points or
// blocks, so each way is tried on the start of the file, and the one that best fits the parameters is kept.
import type { Rules } from "../definition/design.js";
import type { Piece, Place } from "./pieces.js";
import type { Quotes } from "./quotes.js";

export interface Row extends Place {
  readonly cells: readonly string[];
}

interface Dialect {
  readonly betweenBlocks: RegExp;
  readonly betweenPoints: RegExp;
}

/** Points of one character each, as in ABC. */
const RUN_TOGETHER = /[\s,;]+|(?<=[\p{L}\d])(?=[\p{L}\d])(?![^\uE000]*\uE001)/u;
/** The plainest come first, and win a tie. */
const BETWEEN_POINTS = [/[\s,;]/, /[,;\t]/, /[;\t]/, /\t/, /\t| {2,}/, /[\s,;-]/, RUN_TOGETHER];
const BETWEEN_BLOCKS = [/\|/, /[|;]/, /[|\t]/, /[|/]/, /[|,]/, /\|| {2,}/, /[|\s]/, /[|\s,;/]/];
/** Below a reading that fits but for a title or a slip, and above one that fits by chance, as letters of names can. */
const SCORE_OF_ANOTHER_SIZE = 0.7;
const SAMPLE_PIECES = 100;
const SAMPLE_CHARACTERS = 2000;

export function rowsOf(pieces: readonly Piece[], rules: Rules, quotes: Quotes): Row[] {
  const sample = pieces
    .slice(0, SAMPLE_PIECES)
    .map((piece) => ({ ...piece, text: piece.text.slice(0, SAMPLE_CHARACTERS) }));
  let best = {
    dialect: { betweenBlocks: BETWEEN_BLOCKS[0], betweenPoints: BETWEEN_POINTS[0] },
    score: -Infinity,
  };
  for (const [rank, betweenBlocks] of BETWEEN_BLOCKS.entries()) {
    for (const betweenPoints of BETWEEN_POINTS) {
      const dialect = { betweenBlocks, betweenPoints };
      const rows = split(sample, dialect, rules, quotes);
      const { share, misfit } = fitOf(rows, rules);
      const isPlain = rank === 0 && BETWEEN_POINTS.indexOf(betweenPoints) < 2;
      // When nothing fits, the parameters are wrong, and a plain reading gives the clearest fault.
      let score = share < 0.3 ? (isPlain ? -1 - misfit : -Infinity) : share - misfit / 2;
      if (share < 0.3 && rank === 0 && betweenPoints !== RUN_TOGETHER && isOfAnotherSize(rows, rules))
        score = SCORE_OF_ANOTHER_SIZE;
      if (score > best.score + 0.01) best = { dialect, score };
      if (score === 1) return split(pieces, dialect, rules, quotes);
    }
  }
  return split(pieces, best.dialect, rules, quotes);
}

function split(pieces: readonly Piece[], dialect: Dialect, { v, k, rounds }: Rules, quotes: Quotes): Row[] {
  return pieces.flatMap(({ text, bracketed, separator, ...place }) =>
    (bracketed || separator ? [text] : text.split(dialect.betweenBlocks)).flatMap((part) => {
      const cells = part
        .split(separator ?? dialect.betweenPoints)
        .map((cell) => quotes.reveal(cell))
        .filter((cell) => cell !== "");
      if (cells.length === 0 && !bracketed) return [];
      const isWholeRound = rounds !== undefined && !bracketed && cells.length === v && v % k === 0;
      if (!isWholeRound) return [{ ...place, cells }];
      return Array.from({ length: v / k }, (_, at) => ({
        ...place,
        cells: cells.slice(at * k, (at + 1) * k),
      }));
    }),
  );
}

/** The share of rows that could be a block, and how far their points are from being v in number. Both in 0..1. */
function fitOf(rows: readonly Row[], { v, k }: Rules): { share: number; misfit: number } {
  const right = rows.filter(({ cells }) => cells.length === k && new Set(cells).size === k);
  const share = right.length / Math.max(1, rows.length);
  const points = new Set((share < 0.3 ? rows : right).flatMap(({ cells }) => cells));
  // No name consists of numbers with separators between them.
  const isUnsplit =
    rows.filter(({ cells }) => cells.some((cell) => /^\d+[\s,;]+\d[\d\s,;]*$/.test(cell))).length >
    rows.length / 2;
  return isUnsplit ? { share: 0, misfit: 2 } : { share, misfit: Math.min(1, Math.abs(points.size - v) / v) };
}

/** Whether the rows look like blocks that have all lost, or gained, the same number of points. */
function isOfAnotherSize(rows: readonly Row[], { v }: Rules): boolean {
  const size = rows[rows.length >> 1]?.cells.length ?? 0;
  const alike = rows.filter(({ cells }) => cells.length === size && new Set(cells).size === size);
  const points = new Set(alike.flatMap(({ cells }) => cells)).size;
  const recur = alike.length * size >= 1.5 * points;
  return size > 0 && alike.length >= 0.8 * rows.length && recur && points <= v && 2 * points > v;
}
