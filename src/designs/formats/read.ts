// Reads designs as people keep them. The parameters of the problem settle most of what the text leaves open.

import { invalid } from "../../common/errors.js";
import type { DesignProblem } from "../definition/design.js";
import { readJson } from "./json.js";
import { type Line, linesOf, Report } from "./lines.js";
import { readMatrix } from "./matrix.js";
import { piecesOf } from "./pieces.js";
import { numberingOf, type ReadDesign } from "./points.js";
import { Quotes } from "./quotes.js";
import { inRounds } from "./rounds.js";
import { rowsOf } from "./rows.js";
import { sectionsOf } from "./sections.js";
import { withoutTitles } from "./titles.js";

export interface Reading {
  /** At least one. */
  readonly designs: readonly ReadDesign[];
  /** What was skipped or assumed. */
  readonly notes: readonly string[];
}

export function readDesigns(text: string, problem: DesignProblem, file: string): Reading {
  const report = new Report(file);
  const lines = linesOf(
    text.replace(/[０-９，；]/g, (wide) => wide.normalize("NFKC")),
    report,
  );
  const plain = lines.map((line) => line.text).join("\n");
  const designs = /^\s*\{\s*"[^"\n]*"\s*:/.test(plain)
    ? readJson(plain, problem.family.rules, report)
    : sectionsOf(lines, problem).flatMap((section) => readSection(section, problem, report) ?? []);
  if (designs.length === 0) throw invalid(file, "holds no design");
  return { designs, notes: report.notes };
}

function readSection(lines: readonly Line[], problem: DesignProblem, report: Report): ReadDesign | undefined {
  const matrix = readMatrix(lines, problem, report);
  if (matrix) return { design: matrix, nameOfPoint: String };
  const { rules } = problem.family;
  const quotes = new Quotes(rules.k);
  const rows = withoutTitles(rowsOf(piecesOf(lines, quotes, report), rules, quotes), rules, report);
  if (rows.every(({ cells }) => cells.length === 0)) return undefined;
  const { pointOf, nameOfPoint } = numberingOf(rows, rules, report);
  return {
    design: inRounds(
      rows.map(({ cells }) => cells.map(pointOf)),
      rows,
      rules,
    ),
    nameOfPoint,
  };
}
