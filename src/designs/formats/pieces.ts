// Takes the labels and brackets off the lines of a block list.
import { isBlank, type Line, type Report } from "./lines.js";
import type { Quotes } from "./quotes.js";

/** Where a block stood, which is all that can tell its round. */
export interface Place {
  readonly line: number;
  readonly paragraph: number;
  /** The latest label of a round. */
  readonly round: string | undefined;
  /** Tells apart the lists that hold blocks. */
  readonly list: number | undefined;
  /** Whether a label other than a round's came first on the line. */
  readonly labelled: boolean;
}

/** The points of one block, or of several if it is not in brackets. */
export interface Piece extends Place {
  readonly text: string;
  readonly bracketed: boolean;
  /** What parts its points, if a header has given each point a column. */
  readonly separator?: string | RegExp;
}

const ROUND_WORD = "(?:round|week|day|session|(?:parallel )?class)";
const ROUND_LABEL = new RegExp(
  `^(${ROUND_WORD}\\s*#?(?:\\d+|\\b[ivx]+)\\b|(?:mon|tues|wednes|thurs|fri|satur|sun)day(?=\\s*(?::|$)))(?:[^:,;|]*:|[.)]|\\s+[-–=](?=\\s))?`,
  "i",
);
const OTHER_LABEL =
  /^(?:[^:=,;|[\]{}]*(?::=|[:=])|\d+[.)](?=\s)|(?:block|group|table|word)\s*\d+\b|[-*•](?=\s))/i;
const ROUND_COLUMN = new RegExp(`^${ROUND_WORD}(?: (?:no\\.?|number))?$`, "i");
const INDEX_COLUMN =
  /^(?:(?:block|group|table|word|flight)(?: (?:no\.?|number|id))?|#|no\.?|nr\.?|id|index|)$/i;
const POINT_COLUMN = /^(?:player|golfer|point)[ _]?\d+$/i;
/** As in "v = 7, k = 3". */
const PARAMETERS = /(?<![\p{L}\d])\p{L}+\s*=\s*\d+[\s,;]+\p{L}+\s*=\s*\d/u;
const CLOSERS: Readonly<Record<string, string>> = { "[": "]", "{": "}", "(": ")" };

/** The columns of a table that hold no points. */
interface Columns {
  readonly separator: string | RegExp;
  readonly round: number;
  readonly dropped: readonly boolean[];
  /** Whether each of the others is headed as one point's. */
  readonly namesPoints: boolean;
}

export function piecesOf(lines: readonly Line[], quotes: Quotes, report: Report): Piece[] {
  const pieces: Piece[] = [];
  const brackets = new Brackets(pieces, report);
  let columns: Columns | undefined;
  let round: string | undefined;
  let paragraph = 0;
  for (const { line, text: raw } of lines) {
    let text = quotes.hide(raw);
    if (isBlank(text)) {
      paragraph++;
      continue;
    }
    const header = brackets.isOpen ? undefined : columnsOf(text, quotes);
    if (header) {
      columns = header;
      for (const title of pieces.length <= 3 ? pieces.splice(0) : []) report.skip(title.line);
      continue;
    }
    if (columns) {
      const { separator, dropped } = columns;
      const cells = (typeof separator === "string" ? text : text.trim()).split(separator);
      round = quotes.reveal(cells[columns.round] ?? "") || round;
      text = cells.filter((_, at) => !dropped[at]).join(typeof separator === "string" ? separator : " ");
    }
    text = text.replace(/(?:^|\s)(?:#|\/\/)(?:\s.*|$)|^\s*(?:#|\/\/|%).*/, "").trim();
    if (pieces.length <= 3 && !brackets.isOpen && PARAMETERS.test(text)) {
      report.skip(line);
      continue;
    }
    let labelled = false;
    if (!brackets.isOpen && !columns) {
      const label = ROUND_LABEL.exec(text);
      if (label) round = label[1].toLowerCase().replace(/\s/g, "");
      const other = label ? null : OTHER_LABEL.exec(text);
      labelled = other !== null;
      text = text.slice((label ?? other)?.[0].length ?? 0).trim();
    }
    if (isBlank(text)) continue;
    const place = { line, paragraph, round, list: undefined, labelled };
    // A title may have brackets too, as in "(7,3,1) design".
    const opens = /^[[{(]/.test(text) && !/[\]})][^[\]{}()]*\p{L}[^[\]{}()]*$/u.test(text);
    if (brackets.isOpen || opens) brackets.read(text, place);
    else {
      const separator = columns?.namesPoints ? columns.separator : undefined;
      pieces.push({ ...place, text, bracketed: false, separator });
    }
  }
  brackets.finish();
  return pieces;
}

/** Recognises a header such as "round,group,player 1,player 2". */
function columnsOf(text: string, quotes: Quotes): Columns | undefined {
  const separator = /[\t;,|]/.exec(text)?.[0] ?? /\s+/;
  const cells = text.split(separator).map((cell) => quotes.reveal(cell));
  const round = cells.findIndex((cell) => ROUND_COLUMN.test(cell));
  // Where the columns of points are named as such, they may stand anywhere among others.
  const others = cells.map((cell) => !POINT_COLUMN.test(cell));
  if (round >= 0 && others.includes(false)) return { separator, round, dropped: others, namesPoints: true };
  const dropped = cells.map(
    (cell, at) => at === round || (INDEX_COLUMN.test(cell) && (cell !== "" || at === 0)),
  );
  const first = cells.find((cell) => cell !== "") ?? "";
  const isHeader = (ROUND_COLUMN.test(first) || INDEX_COLUMN.test(first)) && dropped.includes(false);
  // "Round 1" and "Block design" are no headers, and "# of points" is a comment.
  const isSpaced = typeof separator !== "string";
  if (!isHeader || cells.some((cell) => /^\d+[:.)]?$/.test(cell) && isSpaced) || /^\S+\s+\d/.test(cells[0]))
    return undefined;
  if (isSpaced && dropped.filter(Boolean).length < 2) return undefined;
  return { separator, round, dropped, namesPoints: others.every((isOther, at) => !isOther || dropped[at]) };
}

/** Nested lists, which may run over many lines. The innermost are blocks. */
class Brackets {
  private readonly open: {
    readonly bracket: string;
    readonly place: Place;
    readonly id: number;
    isInnermost: boolean;
  }[] = [];
  private text = "";
  private lists = 0;

  constructor(
    private readonly pieces: Piece[],
    private readonly report: Report,
  ) {}

  get isOpen(): boolean {
    return this.open.length > 0;
  }

  read(text: string, place: Place): void {
    for (const part of text.split(/([[\]{}()])/)) {
      if (/^[[{(]$/.test(part)) {
        this.dropTextBetweenLists(place.line);
        const outer = this.open.at(-1);
        if (outer) outer.isInnermost = false;
        this.open.push({
          bracket: part,
          place: { ...place, list: outer?.id },
          id: this.lists++,
          isInnermost: true,
        });
      } else if (/^[\]})]$/.test(part)) this.close(part, place.line);
      else this.text += ` ${part}`;
    }
    if (!this.isOpen) this.dropTextBetweenLists(place.line);
  }

  finish(): void {
    const last = this.open.at(-1);
    if (last) throw this.report.error(last.place.line, `the ${last.bracket} here is never closed`);
  }

  private close(closer: string, line: number): void {
    const list = this.open.pop();
    if (!list || CLOSERS[list.bracket] !== closer)
      throw this.report.error(line, `the ${closer} here has no opening bracket to match`);
    if (list.isInnermost) {
      this.pieces.push({ ...list.place, text: withoutRange(this.text.trim()), bracketed: true });
      this.text = "";
    } else this.dropTextBetweenLists(line);
  }

  private dropTextBetweenLists(line: number): void {
    const stray = /[:=]\s*$/.test(this.text) ? null : /[\p{L}\d]+/u.exec(this.text);
    if (stray) throw this.report.error(line, `${stray[0]} stands outside the brackets of any block`);
    this.text = "";
  }
}

/** GAP prints some blocks as [ 1 .. 3 ] or [ 1, 3 .. 7 ]. */
function withoutRange(text: string): string {
  const match = /^(\d{1,4})\s*(?:,\s*(\d{1,4})\s*)?\.\.\s*(\d{1,4})$/.exec(text);
  if (!match) return text;
  const [first, last] = [Number(match[1]), Number(match[3])];
  const step = match[2] === undefined ? 1 : Number(match[2]) - first;
  const length = (last - first) / step + 1;
  return Number.isInteger(length) && length > 0
    ? Array.from({ length }, (_, at) => first + at * step).join()
    : text;
}
