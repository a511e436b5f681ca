// Drops what surrounds the blocks: titles, headers, closing remarks and a column of block numbers.
import type { Rules } from "../definition/design.js";
import type { Report } from "./lines.js";
import { isNumber } from "./points.js";
import type { Row } from "./rows.js";

const MAX_TITLE_LINES = 5;

export function withoutTitles(all: readonly Row[], rules: Rules, report: Report): readonly Row[] {
  let rows = all;
  for (const end of [0, -1]) {
    for (let dropped = 0; dropped < MAX_TITLE_LINES; dropped++) {
      const line = rows.at(end)?.line ?? 0;
      const rest = rows.filter((row) => row.line !== line);
      const own = rows.filter((row) => row.line === line);
      if (
        rest.length === 0 ||
        !(isProse(own, rest, rules, end === 0) || (end === 0 && isSizes(own, rest, rules, report)))
      )
        break;
      report.skip(line);
      rows = rest;
    }
  }
  return withoutNumbering(rows, rules, report);
}

/** Errs towards keeping a line, since a block with a slip in it is a fault to report. */
function isProse(
  own: readonly Row[],
  rest: readonly Row[],
  { v, k, blockCount }: Rules,
  isFirst: boolean,
): boolean {
  if (own[0].round !== undefined && isFirst) return false;
  if (own[0].round === undefined && rest[0].round !== undefined) return true;
  const isSized = own.some(({ cells }) => cells.length === k);
  if (own[0].labelled && !isSized && rest.filter((row) => row.labelled).length < rest.length / 2) return true;
  const cells = own.flatMap((row) => row.cells);
  const others = rest.flatMap((row) => row.cells);
  const known = new Set(others);
  const strange = cells.filter((cell) => !known.has(cell) && !isNumber(cell));
  if (strange.length === 0) return false;
  if (others.filter(isNumber).length > others.length * 0.7) {
    if (isSized && strange.length === 1 && (known.size < v || rest.length !== blockCount)) return false;
    if (!isSized && strange.length > 1 && strange.length >= cells.length / 2) return true;
    return (
      strange.length > cells.length / 2 ||
      strange.some((cell) => /\p{L}{3}|\p{L}\(/u.test(cell) && (isFirst || !isSized))
    );
  }
  if (!isSized) return strange.length >= cells.length / 2 && rest.some((row) => row.cells.length === k);
  return (
    known.size >= v &&
    (blockCount === undefined ? strange.length === cells.length : strange.length > cells.length / 2)
  );
}

/** A first line such as "7 7", for the numbers of points and blocks. */
function isSizes(own: readonly Row[], rest: readonly Row[], rules: Rules, report: Report): boolean {
  const { v, k, t, least, blockCount } = rules;
  const numbers = own.flatMap((row) => row.cells).map(Number);
  const sizes = [v, k, t, least, rest.length, (rest.length * k) / v];
  const isComplete = blockCount === undefined ? numbers.includes(rest.length) : blockCount === rest.length;
  if (
    !isComplete ||
    own[0].list !== undefined ||
    !numbers.includes(v) ||
    !numbers.every((number) => sizes.includes(number))
  )
    return false;
  if (numbers.length !== k || new Set(numbers).size < k) return rest.every(({ cells }) => cells.length === k);
  if (blockCount === undefined || (numbers[0] !== v && numbers[0] !== t)) return false;
  throw report.error(
    own[0].line,
    "this could be the parameters or one block too many; if it is the parameters, put # before it",
  );
}

function withoutNumbering(rows: readonly Row[], { v, k }: Rules, report: Report): readonly Row[] {
  const numberOf = ({ cells }: Row): number => Number(cells[0]?.replace(/^\p{L}+(?=\d)/u, ""));
  const start = rows.length > 1 ? numberOf(rows[0]) : Number.NaN;
  if (!(start <= 1) || !rows.every((row, at) => row.cells.length === k + 1 && numberOf(row) === start + at))
    return rows;
  // The blocks of a cyclic design also start 1, 2, 3 and so on.
  const points = new Set(rows.flatMap(({ cells }) => cells));
  if (points.size <= v && rows.every(({ cells }) => new Set(cells).size === k + 1)) {
    throw report.error(
      rows[0].line,
      `each line has ${k + 1} entries, not ${k}; if the first numbers the block, put a colon after it`,
    );
  }
  report.note("the first column was taken for the numbers of the blocks");
  return rows.map((row) => ({ ...row, cells: row.cells.slice(1) }));
}
