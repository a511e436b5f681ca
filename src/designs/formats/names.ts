// Finds the players' names in a list, or in a table with other columns.
import { invalid } from "../../common/errors.js";
import { quantity } from "../definition/wording.js";
import type { Line } from "./lines.js";
import { unquoted } from "./quotes.js";
import type { Header, TableFile } from "./table.js";

interface Entry {
  readonly line: number;
  readonly name: string;
}

const PERSON = "(?:player|golfer|participant|member|student|attendee|person)s?";
/** They match a title's letters, in lower case. */
const TITLES = {
  whole: new RegExp(`^(?:(?:full|display|your|${PERSON})?names?|nameof${PERSON}|firstandlastname)$`),
  first: new RegExp(`^(?:${PERSON})?(?:first(?:names?)?|givennames?|forenames?)$`),
  last: new RegExp(`^(?:${PERSON})?(?:last(?:names?)?|familynames?|surnames?)$`),
  person: new RegExp(`^(?:${PERSON}|people)$`),
};
/** A number, a date, a telephone number or an e-mail address. */
export const NO_NAME = /^[\d\s+().,/-]*\d[\d\s().,/-]*$|^[^\s@]+@[^\s@]+\.\w+$/;
const ADD_HEADER = 'put a header above the columns, with "Name" over the names';

/** One name to a line, or a table whose header shows where the names are. */
export function readNames(file: TableFile, count: number, warn: (message: string) => void): string[] {
  const header = file.findHeader((candidate) => rankOf(candidate, file, count));
  // A header is dropped even if the count is then wrong: it must not stand in for a missing player.
  const lines = file.lines.filter(({ line }) => line > (header?.line ?? 0));
  const isTable = header !== undefined && hasColumns(header, lines, file);
  const entries = isTable ? entriesUnder(header, file) : entriesOfList(lines, file, warn);
  const lineOf = new Map<string, number>();
  for (const { line, name } of entries) {
    if (name === "") throw file.error(line, "the name is empty");
    const earlier = lineOf.get(name);
    if (earlier !== undefined)
      throw file.error(line, `${name} is also on line ${earlier}; each player needs a different name`);
    lineOf.set(name, line);
  }
  if (entries.length === count) return [...lineOf.keys()];
  let hint = "";
  if (entries.length === count + 1 && header === undefined)
    hint = entries.every(({ name }) => /[,;|]/.test(name))
      ? `; if line ${entries[0].line} is a header, call the column of names "Name"`
      : `; if "${entries[0].name}" on line ${entries[0].line} is a title, remove it`;
  else if (entries.length === count + 1)
    hint = `; if "${entries[count].name}" on line ${entries[count].line} is a total or a remark, remove it`;
  else if (entries.length < count && !isTable && entries.some(({ name }) => /[,;]/.test(name)))
    hint = "; put each name on its own line";
  throw invalid(
    file.name,
    `has ${quantity(entries.length, "name")}, but the schedule is for ${quantity(count, "player")}${hint}`,
  );
}

/** The positions of the columns of one kind. Digits count, since "Player 1" is a name. */
export function columnsTitled({ cells }: Header, kind: keyof typeof TITLES): number[] {
  const letters = (cell: string): string => cell.toLowerCase().replace(/[\s_.:*'’()"-]/g, "");
  return cells.flatMap((cell, at) => (TITLES[kind].test(letters(cell)) ? [at] : []));
}

/** 2 for a sure header, 1 for a word that may also be a title or someone's name, and otherwise 0. */
function rankOf(candidate: Header, { lines }: TableFile, count: number): number {
  const { line, cells, separator } = candidate;
  const has = (kind: keyof typeof TITLES): boolean => columnsTitled(candidate, kind).length > 0;
  const filled = cells.filter(Boolean);
  // As in the title "Names: spring league".
  if (separator === ":" && filled.length > 1 && !lines.at(-1)?.text.includes(":")) return 0;
  if (has("whole") || (has("first") && has("last"))) return 2;
  if (!has("person") && !has("first") && !has("last")) return 0;
  if (filled.some((cell) => NO_NAME.test(cell))) return 0;
  if (lines.length !== count) return 1;
  if (line === lines[0].line && filled.length > 1 && !lines[0].text.includes(", ")) return 1;
  // With a line for each player, "Player, Gary" and "Last" are names.
  return line === lines[0].line &&
    filled.length === 1 &&
    /player|golfer|participant|people|name/i.test(filled[0])
    ? 1
    : 0;
}

/** A spreadsheet pads every row with separators if a cell beside the column was ever used. */
export function hasColumns({ cells, separator }: Header, lines: readonly Line[], file: TableFile): boolean {
  if (cells.filter(Boolean).length > 1) return true;
  return cells.length > 1 && lines.every(({ text }) => file.cellsOf(text, separator).length === cells.length);
}

function entriesUnder(header: Header, file: TableFile): Entry[] {
  const columns = nameColumns(header, file);
  return file.rowsUnder(header).map(({ line, cells }) => ({
    line,
    name: columns.flatMap((at) => cells[at] || []).join(" "),
  }));
}

/** One column, or those of the first and the last name. */
export function nameColumns(header: Header, file: TableFile): number[] {
  const [whole, first, last, person] = (["whole", "first", "last", "person"] as const).map((kind) =>
    columnsTitled(header, kind),
  );
  const only = (columns: readonly number[]): number => {
    if (columns.length === 1) return columns[0];
    const titles = columns.map((at) => `"${header.cells[at]}"`).join(" and ");
    throw file.error(header.line, `the names could be in the columns ${titles}; rename all but one`);
  };
  if (whole.length > 0) {
    const column = only(whole);
    // Beside "Surname" alone, "Name" is the first name, and beside "First name" alone it is the last.
    if (!/^names?$/i.test(header.cells[column]) || first.length + last.length !== 1) return [column];
    return [...first, column, ...last];
  }
  if (first.length > 0 && last.length > 0) return [only(first), only(last)];
  return [only([...person, ...first, ...last].sort((a, b) => a - b))];
}

/** Each line is a name, commas and all, as in "Ray, Bob". */
export function entriesOfList(
  lines: readonly Line[],
  file: TableFile,
  warn: (message: string) => void,
): Entry[] {
  const trimmed = lines.map(({ line, text }) => ({ line, text: text.replace(/^[\s,;]+|[\s,;]+$/g, "") }));
  const split = trimmed.filter(({ text }) => showsColumns(text, file));
  const sure = split.find(({ text }) => /[\t"]/.test(text));
  if (sure) throw file.error(sure.line, `there is more than one column; ${ADD_HEADER}`);
  if (split.length > 0)
    warn(
      file.error(split[0].line, `the whole line is taken as a name; if it has columns, ${ADD_HEADER}`)
        .message,
    );
  return trimmed.map(({ line, text }) => ({ line, name: unquoted(text).trim() }));
}

/** Whether a line cannot be one name: it has a tab, a quoted cell among others, or a cell that is no part of a name. */
function showsColumns(text: string, file: TableFile): boolean {
  if (text.includes("\t")) return true;
  return file.separators.some((separator) => {
    const cells = text.includes(separator) ? file.cellsOf(text, separator).filter(Boolean) : [];
    if (cells.length < 2) return false;
    if (
      /[,;]/.test(separator) &&
      /^"[^"]*" *[,;]|[,;] *"[^"]*"$/.test(text) &&
      !/^"(?:[^"]|"")*"$/.test(text)
    )
      return true;
    if (!/[,;|]/.test(separator)) return cells.some((cell) => cell.includes("@"));
    // "Ray, Bob, Jr." is a name.
    return cells.some((cell) => NO_NAME.test(cell)) || (cells.length > 2 && !text.includes(`${separator} `));
  });
}
