// Reads a text file as a table: CSV with any separator, or columns lined up with spaces, perhaps under a title.
import type { FanoError } from "../../common/errors.js";
import { isBlank, type Line, linesOf, Report } from "./lines.js";
import { unquoted } from "./quotes.js";

/** What is used of csv-parse. Its own types would make every user install those of Node. */
interface Parser {
  parse(text: string, options: object): unknown;
  readonly CsvError: new (...args: never[]) => Error;
}

export interface Row {
  /** Where it starts, from 1. */
  readonly line: number;
  /** Trimmed, and without their quotes. */
  readonly cells: readonly string[];
}

export interface Header extends Row {
  readonly separator: string;
}

/** Stands for any run of two or more spaces. */
const SPACES = "  ";
/** Those that are rarest within a cell come first, and win a tie. */
const SEPARATORS = ["\t", ";", ",", "|", ":", SPACES];
const SEPARATOR_LINE = /^"?sep=(.?)"?$/i;
/** A code fence, or the marks of alignment in a table's rule. */
const MARKDOWN = /^```\w*$|:-|-:/g;
const MAX_TITLE_LINES = 20;

export class TableFile {
  /** Those that hold something. */
  readonly lines: readonly Line[];
  readonly separators: readonly string[];
  private readonly report: Report;

  /** The parser is handed in, since Node and browsers need different builds of it. */
  constructor(
    readonly name: string,
    text: string,
    private readonly csv: Parser,
  ) {
    this.report = new Report(name);
    const lines = linesOf(text, this.report).filter((line) => !isBlank(line.text.replace(MARKDOWN, "")));
    const declared = SEPARATOR_LINE.exec(lines[0]?.text ?? "");
    this.lines = declared ? lines.slice(1) : lines;
    // A tab at the end of a line has been trimmed away.
    this.separators = declared ? [declared[1] || "\t"] : SEPARATORS;
  }

  error(line: number, problem: string): FanoError {
    return this.report.error(line, problem);
  }

  /**
   * Of the first lines, split in each way, the one that `rank` puts highest above zero. Of equals it takes the one
   * with the most cells, and then the earliest.
   */
  findHeader(rank: (candidate: Header) => number): Header | undefined {
    const filled = ({ cells }: Row): number => cells.filter(Boolean).length;
    return this.lines
      .slice(0, MAX_TITLE_LINES)
      .flatMap(({ line, text }) =>
        this.separators.map((separator) => ({ line, separator, cells: this.cellsOf(text, separator) })),
      )
      .map((header) => ({ header, rank: rank(header) }))
      .filter((candidate) => candidate.rank > 0)
      .sort(
        (a, b) =>
          b.rank - a.rank ||
          filled(b.header) - filled(a.header) ||
          a.header.line - b.header.line ||
          b.header.cells.length - a.header.cells.length,
      )[0]?.header;
  }

  /** Without repeats of the header. A row may be shorter than the header, but not longer. */
  rowsUnder(header: Header, end: number = Infinity): Row[] {
    const lines = this.lines.filter(({ line }) => line > header.line && line < end);
    const rows: Row[] = [];
    const width = header.cells.length;
    let used = 0;
    const take = (cells: string[], lastLine: number): void => {
      const { line } = lines[used];
      used = lastLine;
      const extra = cells.slice(width).find(Boolean);
      if (extra !== undefined)
        throw this.error(
          line,
          `"${extra}" is in no column of the header on line ${header.line}; put quotes round a cell that holds the separator`,
        );
      if (header.cells.some((title, at) => title !== (cells[at] ?? ""))) rows.push({ line, cells });
    };
    if (!parse(this.csv, lines.map(({ text }) => text).join("\n"), header.separator, take))
      throw this.error(lines[used].line, "a quote here is never closed, or has text after it");
    return rows;
  }

  /** Of one line. If its quotes do not match, it is one cell. */
  cellsOf(text: string, separator: string): string[] {
    let cells = [text.trim()];
    if (/["\s]/.test(text) || text.includes(separator))
      parse(this.csv, text, separator, (found) => {
        cells = found;
      });
    return cells;
  }
}

/** Returns false at a fault in the quotes. */
function parse(
  csv: Parser,
  text: string,
  separator: string,
  take: (cells: string[], lastLine: number) => void,
): boolean {
  try {
    csv.parse(separator === SPACES ? text.replace(/^ +/gm, "").replace(/ {2,}/g, SPACES) : text, {
      delimiter: separator,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
      on_record: (cells: string[], { lines }: { lines: number }): null => {
        take(cells.map(plainCell), lines);
        return null;
      },
    });
    return true;
  } catch (error) {
    if (error instanceof csv.CsvError) return false;
    throw error;
  }
}

/** A spreadsheet keeps ="007" as text, and lets a cell run over several lines. */
function plainCell(cell: string): string {
  return (cell.startsWith('="') ? unquoted(cell) : cell).replace(/\s*[\n\t]\s*/g, " ").trim();
}
