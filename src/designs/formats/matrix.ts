import { faultIn } from "../checking/checkers.js";
import type { Block, Design, DesignProblem } from "../definition/design.js";
import { isBlank, type Line, type Report } from "./lines.js";
import { inRounds } from "./rounds.js";

const MAX_TITLE_LINES = 3;

/** An incidence matrix either way round, which includes a list of code words. Undefined if the lines are not one. */
export function readMatrix(
  lines: readonly Line[],
  problem: DesignProblem,
  report: Report,
): Design | undefined {
  const { rules } = problem.family;
  const { v, k } = rules;
  const filled = lines
    .filter(({ text }) => !/^\s*(?:#|%|\/\/)/.test(text))
    .map(({ line, text }) => ({ line, text: text.replace(/[\s,;|"[\]{}()]/g, "") }))
    .filter(({ text }) => !isBlank(text));
  const start = filled.findLastIndex(({ text }) => /[^01]/.test(text)) + 1;
  const [titles, rows] = [filled.slice(0, start), filled.slice(start)];
  if (
    start > MAX_TITLE_LINES ||
    titles.slice(1).some(({ text }) => !/\p{L}/u.test(text)) ||
    rows.length === 0
  )
    return undefined;
  const width = rows[0].text.length;
  // A short list of blocks can also consist of the digits 0 and 1.
  const isPair = k === 2 && rows.every(({ text }) => text === "01" || text === "10");
  const isSingles = k === 1 && width === 1 && rows.length <= 2;
  if (isPair || isSingles || (rows.length <= 2 && rows.length !== v && width !== v)) return undefined;
  const ragged = rows.find(({ text }) => text.length !== width);
  if (ragged)
    throw report.error(
      ragged.line,
      `this row of the matrix has ${ragged.text.length} entries, but the first has ${width}`,
    );
  const onesIn = (entries: readonly string[]): Block =>
    entries.flatMap((entry, at) => (entry === "1" ? [at + 1] : []));
  const readings: { blocks: Block[]; unit: string }[] = [];
  if (rows.length === v) {
    readings.push({
      blocks: Array.from({ length: width }, (_, at) => onesIn(rows.map(({ text }) => text[at]))),
      unit: "column",
    });
  }
  if (width === v) readings.push({ blocks: rows.map(({ text }) => onesIn([...text])), unit: "row" });
  if (readings.length === 0) {
    throw report.error(
      rows[0].line,
      `this matrix has ${rows.length} rows and ${width} columns, but one of the two must match the ${v} points`,
    );
  }
  const rightSized = (blocks: readonly Block[]): number =>
    blocks.filter((block) => block.length === k).length;
  const designOf = (blocks: readonly Block[]): Design => inRounds(blocks, [], rules);
  readings.sort((a, b) => rightSized(b.blocks) - rightSized(a.blocks));
  const { blocks, unit } =
    (readings.length > 1 && readings.find((each) => !faultIn(problem, designOf(each.blocks)))) || readings[0];
  for (const { line } of titles) report.skip(line);
  if (readings.length > 1) report.note(`each ${unit} of the square matrix was taken for a block`);
  return designOf(blocks);
}
