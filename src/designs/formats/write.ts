import { type Block, blocksOf, type Design } from "../definition/design.js";
import type { Squares } from "../definition/squares.js";

export const DESIGN_FORMATS = ["text", "csv", "gap", "matrix"] as const;
export type DesignFormat = (typeof DESIGN_FORMATS)[number];

/** Ends with a line break. `names[0]` is the name of point 1; a matrix has no place for names. */
export function formatDesign(
  design: Design,
  points: number,
  format: DesignFormat,
  names?: readonly string[],
): string {
  const lines =
    "squares" in design && format !== "matrix"
      ? squareLines(design.squares as Squares, format)
      : { text: textLines, csv: csvLines, gap: gapLines, matrix: matrixLines }[format](design, points, names);
  return lines.map((line) => `${line}\n`).join("");
}

function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** Quotes keep a name from being read back as punctuation, a comment or a label. */
export function quotedIfNeeded(name: string): string {
  return /[,;|:#="()[\]{}\t]|^['%/]|^\S+\s+\d+\s|^\d+\.\s/.test(name) ? quoted(name) : name;
}

/** Without one, Excel reads UTF-8 as a legacy code page. */
export function byteOrderMarkFor(names: readonly string[] = []): string {
  return names.some((name) => /[^ -~]/.test(name)) ? "\uFEFF" : "";
}

function textLines(design: Design, points: number, names?: readonly string[]): string[] {
  const shown = names?.map(quotedIfNeeded);
  const row = (block: Block): string =>
    shown
      ? block.map((point) => shown[point - 1]).join(", ")
      : block.map((point) => String(point).padStart(String(points).length)).join(" ");
  if ("blocks" in design) return design.blocks.map(row);
  const width = String(design.rounds.length).length;
  return design.rounds.map(
    (round, at) => `Round ${String(at + 1).padStart(width)}:  ${round.map(row).join(" | ")}`,
  );
}

function squareLines(squares: Squares, format: DesignFormat): string[] {
  if (format === "gap") return gapLines({ rounds: squares }, 0);
  const order = squares[0].length;
  if (format === "text")
    return squares.flatMap((rows, at) => [
      ...(at > 0 ? [""] : []),
      `Square ${at + 1}`,
      ...textLines({ blocks: rows }, order),
    ]);
  const header = ["square", "row", ...squares[0].map((_, at) => `column ${at + 1}`)];
  return [
    header.join(),
    ...squares.flatMap((rows, square) => rows.map((row, at) => `${square + 1},${at + 1},${row}`)),
  ];
}

/** A block to a row. Rounds need a column of their own, and so a header. */
function csvLines(design: Design, _points: number, names?: readonly string[]): string[] {
  const cells = names?.map(textCell);
  const row = (block: Block): string => block.map((point) => cells?.[point - 1] ?? point).join(",");
  const mark = byteOrderMarkFor(names);
  if ("blocks" in design) return design.blocks.map((block, at) => (at === 0 ? mark : "") + row(block));
  const header = ["round", "group", ...(blocksOf(design)[0] ?? []).map((_, at) => `player ${at + 1}`)];
  const rows = design.rounds.flatMap((round, week) =>
    round.map((block, at) => `${week + 1},${at + 1},${row(block)}`),
  );
  return [mark + header.join(","), ...rows];
}

/** Starts with no letter, or is a truth value, or could be a date such as "March 3" or "SEPT2". */
const CONVERTED =
  /^\P{L}|^(?:true|false)$|^(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\p{L}*[\s.,/-]*\d/iu;

/** Quotes alone do not stop a spreadsheet from converting a cell. A formula that is only a string constant does. */
export function textCell(name: string): string {
  if (CONVERTED.test(name)) return quoted(`=${quoted(name)}`);
  return /^[\p{L}\p{M}\d .'-]+$/u.test(name) ? name : quoted(name);
}

function gapLines(design: Design, _points: number, names?: readonly string[]): string[] {
  const list = (items: readonly (string | number)[]): string => `[ ${items.join(", ")} ]`;
  const row = (block: Block): string =>
    list(names ? block.map((point) => JSON.stringify(names[point - 1])) : block);
  const rows =
    "blocks" in design ? design.blocks.map(row) : design.rounds.map((round) => list(round.map(row)));
  return [`[ ${rows.join(",\n  ")} ]`];
}

/** A row for each point and a column for each block, round by round. */
function matrixLines(design: Design, points: number): string[] {
  const blocks = blocksOf(design);
  const rows = Array.from({ length: points }, () => new Uint8Array(blocks.length));
  for (const [column, block] of blocks.entries()) for (const point of block) rows[point - 1][column] = 1;
  return rows.map((row) => row.join(" "));
}
