// The table of a comparison as text, CSV and LaTeX. A run that met a limit has no figures in any of them.
import { duration, grouped, LIMIT_NAMES } from "../../common/figures.js";
import type { ComparisonRun } from "../../search/questions/compare.js";
import type { Study } from "./study.js";

const COUNTS = ["solutions", "nodes", "failures", "propagations", "peakBddNodes"] as const;

export const HEADINGS: readonly string[] = [
  "level",
  "result",
  "solutions",
  "nodes",
  "failures",
  "propagations",
  "peak BDD nodes",
  "time",
];

/** The columns of words come before those of figures. */
export const WORD_COLUMNS = 2;

const LATEX_WORDS: Readonly<Record<string, string>> = {
  "\\": "textbackslash",
  "^": "textasciicircum",
  "~": "textasciitilde",
  "<": "textless",
  ">": "textgreater",
  "|": "textbar",
};

function resultOf({ status, stoppedBy }: ComparisonRun): string {
  return stoppedBy ? LIMIT_NAMES[stoppedBy] : status;
}

/** One cell for each of `HEADINGS`, for people to read. */
export function cellsOf(run: ComparisonRun, blank: string): string[] {
  const figures = [...COUNTS.map((name) => grouped(run.stats[name])), duration(run.stats.timeMs)];
  return [run.consistency, resultOf(run), ...figures.map((figure) => (run.stoppedBy ? blank : figure))];
}

export function splitNote(runs: readonly ComparisonRun[]): string | undefined {
  const levels = runs.filter(({ stats }) => stats.split.length > 0).map(({ consistency }) => consistency);
  return levels.length > 0
    ? `At ${levels.join(", ")}, constraints too large for one diagram were split.`
    : undefined;
}

export function textTable(runs: readonly ComparisonRun[]): string {
  const rows = [HEADINGS, ...runs.map((run) => cellsOf(run, "-"))];
  const widths = HEADINGS.map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string =>
    column < WORD_COLUMNS ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  const note = splitNote(runs);
  return rows.map((row) => `${row.map(pad).join("  ")}\n`).join("") + (note ? `\n${note}\n` : "");
}

export function csvTable(studies: readonly Study[]): string {
  const figures = [...COUNTS, "timeMs"] as const;
  const rows = studies.flatMap(({ title, runs }) =>
    runs.map((run) => [
      csvText(title),
      run.consistency,
      resultOf(run),
      ...figures.map((name) => (run.stoppedBy ? "" : run.stats[name])),
    ]),
  );
  return [["instance", "level", "result", ...figures], ...rows].map((row) => `${row.join(",")}\n`).join("");
}

/** An apostrophe keeps a spreadsheet from running the text as a formula. */
function csvText(text: string): string {
  return `"${/^(\s*[-=+@]|[\t\r])/.test(text) ? "'" : ""}${text.replaceAll('"', '""')}"`;
}

/** A `tabular` that needs no package. */
export function latexTable(studies: readonly Study[]): string {
  const line = (cells: readonly string[]): string => `${cells.join(" & ")} \\\\`;
  const columns = "l".repeat(1 + WORD_COLUMNS).padEnd(1 + HEADINGS.length, "r");
  const rows = studies.flatMap(({ title, runs }) => [
    ...runs.map((run, at) => line([at === 0 ? latexText(title) : "", ...cellsOf(run, "--")])),
    "\\hline",
  ]);
  const head = [`\\begin{tabular}{${columns}}`, "\\hline", line(["instance", ...HEADINGS]), "\\hline"];
  return `${[...head, ...rows, "\\end{tabular}"].join("\n")}\n`;
}

function latexText(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replace(/[\\^~<>|{}$&#_%]/g, (sign) => (LATEX_WORDS[sign] ? `\\${LATEX_WORDS[sign]}{}` : `\\${sign}`));
}
