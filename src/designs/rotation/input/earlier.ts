// Reads earlier rounds: Fano's JSON, CSV or text, or groups as people type them.
import { invalid } from "../../../common/errors.js";
import { groupBy } from "../../../common/lists.js";
import { parseJson } from "../../formats/json.js";
import { Report } from "../../formats/lines.js";
import type { Header, TableFile } from "../../formats/table.js";
import { ABSENT_LABEL, OUT_LABEL } from "../output/labels.js";
import { namesIn } from "./rule-text.js";

export interface NamedRounds {
  readonly rounds: string[][][];
  readonly sitOut: string[][];
}

/** A group, or a list of those who sat out. */
interface Entry {
  readonly round: unknown;
  readonly label: string;
  readonly names: string[];
}

const ROUND = /^\s*#*\s*(?:round|week|day|session)\s*\d+\s*(?::|$)/i;
const LABEL = new RegExp(
  `^\\s*((?:group|table|team)\\s*\\w+|\\d+|${OUT_LABEL}|sit out|out|bye|${ABSENT_LABEL})\\s*:`,
  "i",
);
const IS_OUT = new RegExp(`^(?:${OUT_LABEL}|sit out|out|bye)$`, "i");
/** The first line of Fano's verdict, which runs to a blank line or a heading. */
const VERDICT = /^(?:[\d,]+ people in |Golfers schedule |Kirkman system |Resolvable ).*: /;

export function readEarlier(file: TableFile): NamedRounds {
  const text = file.lines.map((line) => line.text).join("\n");
  const header = file.findHeader(({ cells }) => Number(isHeader(cells)));
  const entries = /^\s*\{/.test(text)
    ? entriesInJson(text, file)
    : header
      ? entriesInTables(header.separator, file)
      : entriesInText(file);
  const rounds = [...groupBy(entries, ({ round }) => round).values()];
  const isGroup = ({ label }: Entry): boolean =>
    !IS_OUT.test(label) && label.toLowerCase() !== ABSENT_LABEL.toLowerCase();
  if (!entries.some((entry) => isGroup(entry) && entry.names.length > 1))
    throw invalid(file.name, "holds no group; put each on a line of its own, with commas between the names");
  return {
    rounds: rounds.map((round) => round.filter(isGroup).map(({ names }) => names)),
    sitOut: rounds.map((round) =>
      round.filter(({ label }) => IS_OUT.test(label)).flatMap(({ names }) => names),
    ),
  };
}

function entriesInJson(text: string, { name }: TableFile): Entry[] {
  const document: { names?: unknown; solutions?: unknown } = parseJson(text, new Report(name));
  const listAt = (value: unknown, place: string): unknown[] => {
    if (Array.isArray(value)) return value;
    throw invalid(`${name}:`, `${place} must be a list`);
  };
  const { rounds, sitOut = [] }: { rounds?: unknown; sitOut?: unknown } = Object(
    document.solutions === undefined ? document : listAt(document.solutions, "solutions")[0],
  );
  const known = document.names === undefined ? [] : listAt(document.names, "names");
  const named = (people: unknown): string[] =>
    listAt(people, "a group").map((person) =>
      String((typeof person === "number" && known[person - 1]) || person),
    );
  return [
    ...listAt(rounds, "rounds").flatMap((groups, round) =>
      listAt(groups, "a round").map((group) => ({ round, label: "", names: named(group) })),
    ),
    ...listAt(sitOut, "sitOut").map((people, round) => ({ round, label: OUT_LABEL, names: named(people) })),
  ];
}

function isHeader(cells: readonly string[]): boolean {
  return /^(?:round|week|day)$/i.test(cells[0]) && cells.length > 2;
}

/** Tables that were joined each have a header, and rounds of their own. */
function entriesInTables(separator: string, file: TableFile): Entry[] {
  const headers = file.lines
    .map(({ line, text }) => ({ line, separator, cells: file.cellsOf(text, separator) }))
    .filter(({ cells }) => isHeader(cells));
  return headers.flatMap((header, at) => entriesInTable(header, headers[at + 1]?.line, file));
}

/** A row for each group, or for each person in each round. */
function entriesInTable(header: Header, end: number | undefined, file: TableFile): Entry[] {
  const hasLabels = /^(?:group|table|team)$/i.test(header.cells[1]);
  let round = "";
  const rows = file.rowsUnder(header, end).map(({ line, cells }) => {
    round = cells[0] || round;
    return {
      round: `${header.line} ${round}`,
      label: hasLabels ? cells[1] : String(line),
      names: cells.slice(hasLabels ? 2 : 1).filter(Boolean),
    };
  });
  const groups = groupBy(rows, (row) => JSON.stringify([row.round, row.label]));
  return Array.from(groups.values(), (same) => ({ ...same[0], names: same.flatMap(({ names }) => names) }));
}

/** Without headings, a round ends where someone comes again. */
function entriesInText({ lines }: TableFile): Entry[] {
  let isVerdict = false;
  const own = lines.filter(({ line, text }, at) => {
    isVerdict = VERDICT.test(text) || (isVerdict && !ROUND.test(text) && line === lines[at - 1].line + 1);
    return !isVerdict;
  });
  const first = own.findIndex(({ text }) => ROUND.test(text));
  const seen = new Set<string>();
  let round = 0;
  return own.slice(Math.max(0, first)).flatMap(({ text }) => {
    if (ROUND.test(text)) round++;
    if (/^Group: /.test(text) && first >= 0 && /\(\d/.test(text)) return [];
    const groups = text.replace(ROUND, "").match(/(?:"[^"]*"|[^|])+/g) ?? [];
    return groups.flatMap((group) => {
      const list = group.replace(LABEL, "").replaceAll("\t", ";");
      const names = /^[\d\s]+$/.test(list) ? (list.match(/\d+/g) ?? []) : namesIn(list);
      if (first < 0 && names.some((name) => seen.has(name))) {
        seen.clear();
        round++;
      }
      for (const name of names) seen.add(name);
      return names.length === 0 ? [] : [{ round, label: LABEL.exec(group)?.[1] ?? "", names }];
    });
  });
}
