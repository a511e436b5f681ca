import { decodeText } from "../common/decode.js";
import { invalid } from "../common/errors.js";
import { isBlank, linesOf, Report } from "../designs/formats/lines.js";
import { unquoted } from "../designs/formats/quotes.js";
import { quantity } from "../designs/wording.js";
import { readBytes } from "../node/files.js";

const HEADER = /^(?:(?:full |player |first )?names?|players?|golfers?|people|participants?)$/i;

/** One name to a line, or a CSV file of one column, with or without a header. */
export function readNames(path: string, count: number): string[] {
  const report = new Report(path);
  const warn = (): void => {
    process.stderr.write(
      `warning: ${path} is not UTF-8 and was read as Windows-1252; if names look wrong, save it as UTF-8\n`,
    );
  };
  const entries = linesOf(decodeText(readBytes(path), warn), report)
    .filter(({ text }) => !isBlank(text) && !/^sep=.?$/.test(text))
    // A spreadsheet pads a row with separators if a cell beside the column was ever used.
    .map(({ line, text }) => ({ line, name: unquoted(text.replace(/^[\s,;]+|[\s,;]+$/g, "")).trim() }));
  // Dropped even if the count is then wrong: a header must not stand in for a missing player.
  if (HEADER.test(entries[0]?.name ?? "")) entries.shift();
  const lineOf = new Map<string, number>();
  for (const { line, name } of entries) {
    if (name === "") throw report.error(line, "the name is empty");
    if (/\t|^".*"[,;]|[,;]".*"$/.test(name))
      throw report.error(line, "there is more than one column; keep only the names");
    const earlier = lineOf.get(name);
    if (earlier !== undefined)
      throw report.error(line, `${name} is also on line ${earlier}; each player needs a different name`);
    lineOf.set(name, line);
  }
  if (entries.length === count) return [...lineOf.keys()];
  let hint = "";
  if (entries.length === count + 1)
    hint = `; if "${entries[0].name}" on line ${entries[0].line} is a title, remove it`;
  else if (entries.length < count && entries.some(({ name }) => /[,;]/.test(name)))
    hint = "; put each name on its own line";
  throw invalid(
    path,
    `has ${quantity(entries.length, "name")}, but the schedule is for ${quantity(count, "player")}${hint}`,
  );
}
