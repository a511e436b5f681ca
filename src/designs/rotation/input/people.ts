// Finds the people, and their columns, in a list or a table whose length is not known beforehand.

import { invalid } from "../../../common/errors.js";
import { commonest } from "../../../common/lists.js";
import type { Line } from "../../formats/lines.js";
import { columnsTitled, entriesOfList, hasColumns, NO_NAME, nameColumns } from "../../formats/names.js";
import type { Header, Row, TableFile } from "../../formats/table.js";
import type { Person } from "../request/types.js";

/** Titles that show a row to be a header, although they do not say where the names are. */
const TITLE =
  /^(?:#|no\.?|id|e-?mail.*|phone|dep(?:artmen)?t\.?|team|group|role|class|skill|level|rating|score|handicap|age|gender|sex|company|office|notes?|employee|guest|pupil|staff|who|nom|nombre|naam|namn|navn|vorname|teilnehmer)s?$/i;
const TOTAL = /^(?:total|count|sum)\b(?:\W*\d+)?\W*$|^\d+ (?:people|names|players)$/i;
/** Of the lines, those that must agree on their number of cells to be a table. */
const MOST = 0.8;

/** `wanted` are titles of columns that the user has named. */
export function readPeople(
  file: TableFile,
  wanted: readonly string[],
  warn: (message: string) => void,
): Person[] {
  const note = (line: number, text: string): void => warn(file.error(line, text).message);
  const header = file.findHeader((candidate) => rankOf(candidate, wanted, file));
  for (const { line } of header ? entriesAbove(header, file) : [])
    note(line, `this was skipped, since it is above the header on line ${header?.line}`);
  const lines = file.lines.filter(({ line }) => line > (header?.line ?? 0));
  if (lines.length === 0) throw invalid(file.name, "holds no names");
  const table = header && hasColumns(header, lines, file) ? header : header ? undefined : unnamedTable(file);
  let entries: { readonly line: number; readonly name: string; readonly columns?: Record<string, string> }[];
  if (table === undefined) {
    const titles = header ? 0 : titleLines(lines);
    for (const { line } of lines.slice(0, titles)) note(line, "this was taken for a title");
    entries = entriesOfList(withoutMarks(lines.slice(titles)), file, warn);
  } else {
    const rows = file.rowsUnder(table);
    const isNamed = (["whole", "first", "last", "person"] as const).some(
      (kind) => columnsTitled(table, kind).length > 0,
    );
    const columns = isNamed ? nameColumns(table, file) : [likeliestColumn(table, rows)];
    if (!isNamed)
      note(
        rows[0]?.line ?? table.line,
        `the names were taken from column ${columns[0] + 1}; if that is wrong, put "Name" above the right one`,
      );
    entries = rows.map(({ line, cells }) => ({
      line,
      name: columns.flatMap((at) => cells[at] || []).join(" "),
      columns: Object.fromEntries(
        table.cells.flatMap((title, at) => (title ? [[title, cells[at] ?? ""]] : [])),
      ),
    }));
  }
  const last = entries.at(-1);
  if (last && (TOTAL.test(last.name) || (last.name === "" && entries.length > 2)))
    note(entries.splice(-1)[0].line, "this was taken for a total or a remark");
  const nameless = entries.find(({ name }) => name === "");
  if (nameless) throw file.error(nameless.line, "the name is empty");
  return entries.map(({ name, columns }) => ({ name, columns }));
}

/** The lines above a header that are not marked as a title, and have as many cells. */
function entriesAbove({ line: end, separator, cells }: Header, file: TableFile): Line[] {
  const filled = (row: readonly string[]): number => row.filter(Boolean).length;
  return file.lines
    .slice(titleLines(file.lines))
    .filter(({ line, text }) => line < end && filled(file.cellsOf(text, separator)) >= filled(cells));
}

function rankOf(candidate: Header, wanted: readonly string[], file: TableFile): number {
  const has = (kind: Parameters<typeof columnsTitled>[1]): boolean =>
    columnsTitled(candidate, kind).length > 0;
  const filled = candidate.cells.filter(Boolean);
  // As in the title "Names: spring league".
  if (candidate.separator === ":" && filled.length > 1) return 0;
  if (has("whole") || (has("first") && has("last"))) return 2;
  if (filled.some((cell) => NO_NAME.test(cell) && !/^\d+$/.test(cell))) return 0;
  const isTitle = (cell: string): boolean =>
    TITLE.test(cell) || wanted.some((title) => title.toLowerCase() === cell.toLowerCase());
  const titles = filled.filter(isTitle).length + Number(has("person") || has("first") || has("last"));
  // "Player, Gary" is a name.
  const isName = filled.length === 2 && candidate.separator === "," && titles === 1 && !filled.some(isTitle);
  if (isName || titles === 0 || filled.some((cell) => /^\d+$/.test(cell))) return 0;
  // A lone "Guest" or "Staff" may well stand among the people.
  const isLone = filled.length > 1 ? titles === 1 : !has("person");
  if (isLone && entriesAbove(candidate, file).length > 0) return 0;
  return filled.length > 1 ? 1.5 : 1;
}

/** A table whose titles, if it has any, are unknown. Its columns are then called by number. */
function unnamedTable(file: TableFile): Header | undefined {
  for (const separator of file.separators.filter((sign) => /[\t;,|]/.test(sign))) {
    const rows = file.lines.map(({ line, text }) => ({ line, cells: file.cellsOf(text, separator) }));
    const usual = commonest(rows, ({ cells }) => cells.length);
    const [first, ...others] = usual;
    const column = (at: number): string[] => others.map(({ cells }) => cells[at]).filter(Boolean);
    const filled = first.cells.map((_, at) => column(at)).filter(({ length }) => length > 0);
    const holdsNoNames = (cells: readonly string[]): boolean => cells.every((cell) => NO_NAME.test(cell));
    const repeats = (cells: readonly string[]): boolean => 2 * new Set(cells).size <= cells.length;
    // Two columns of different words are a last and a first name.
    const isTable =
      filled.length > 2 ||
      (filled.length === 2 && (separator !== "," || filled.some(holdsNoNames) || repeats(filled[1])));
    if (!isTable || usual.length < MOST * (rows.length - 2)) continue;
    const isHeader = first.cells.some(
      (cell, at) => cell !== "" && !NO_NAME.test(cell) && column(at).length > 0 && holdsNoNames(column(at)),
    );
    return isHeader
      ? { ...first, separator }
      : { line: first.line - 0.5, separator, cells: first.cells.map((_, at) => `column ${at + 1}`) };
  }
  return undefined;
}

/** The first with words that mostly differ. */
function likeliestColumn({ cells: titles }: Header, rows: readonly Row[]): number {
  const differentNames = (at: number): number =>
    new Set(rows.map(({ cells }) => cells[at]).filter((cell) => cell && !NO_NAME.test(cell))).size;
  const counts = titles.map((_, at) => differentNames(at));
  return counts.findIndex((count) => count >= MOST * Math.max(...counts));
}

/** How many lines of a list are its title: those above a lone gap near the top, or one that is marked as such. */
function titleLines(lines: readonly Line[]): number {
  const gaps = lines.flatMap(({ line }, at) => (at > 0 && line > lines[at - 1].line + 1 ? [at] : []));
  const marked = lines.slice(0, 3).findLastIndex(({ text }) => /^\s*#|:[\s,;]*$/.test(text)) + 1;
  const isWordy =
    lines[0].text.trim().split(/\s+/).length > 3 ||
    /\d/.test(lines[0].text) !== /\d/.test(lines.at(-1)?.text ?? "");
  const isApart = gaps[0] <= 2 && lines.length > 4 && (gaps.length === 1 || (isWordy && gaps[0] === 1));
  return Math.max(marked, isApart ? gaps[0] : 0);
}

/** Bullets and numbers, if every line has one. */
function withoutMarks(lines: readonly Line[]): Line[] {
  const mark = /^\s*(?:[-*•]|\d+[.)])\s+(?=\S)/;
  return lines.every(({ text }) => mark.test(text))
    ? lines.map(({ line, text }) => ({ line, text: text.replace(mark, "") }))
    : [...lines];
}
