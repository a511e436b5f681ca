import { checkChoice } from "../../../common/checks.js";
import { describe, invalid } from "../../../common/errors.js";
import { indices } from "../../../common/lists.js";
import { byteOrderMarkFor, quotedIfNeeded, textCell } from "../../formats/write.js";
import type { RotateResult } from "../request/types.js";
import { headingOf, labelledGroups } from "./labels.js";
import { pageOf } from "./page.js";
import { type Scheduled, titleOf, verdictOf } from "./sentences.js";

export const ROTATION_FORMATS = ["text", "csv", "html"] as const;
export type RotationFormat = (typeof ROTATION_FORMATS)[number];

/** The schedule of `rotate`: as text with its verdict, as CSV, or as a whole page to print. */
export function formatRotation(result: RotateResult, format: RotationFormat = "text"): string {
  checkChoice(format, ROTATION_FORMATS, "formatRotation: format");
  if (result?.status === "unsatisfiable")
    throw invalid("formatRotation: result", `has no schedule, because ${result.reason}`);
  if (!Array.isArray(result?.design?.sitOut))
    throw invalid("formatRotation: result", `must come from rotate, not be ${describe(result)}`);
  return { text: textOf, csv: csvOf, html: pageOf }[format](result);
}

export function rotationVerdictText(result: Scheduled): string {
  return `${titleOf(result)}: ${verdictOf(result).join("\n")}\n`;
}

function textOf(result: Scheduled): string {
  const { design, names } = result;
  const shown = names.map(quotedIfNeeded);
  const rounds = design.rounds.map((_, round) => {
    const lines = labelledGroups(design, round).map(
      ([label, people]) => `  ${headingOf(label)}: ${people.map((person) => shown[person - 1]).join(", ")}\n`,
    );
    return `Round ${round + 1}\n${lines.join("")}\n`;
  });
  return rounds.join("") + rotationVerdictText(result);
}

/** A group to a row, as for the other schedules. */
function csvOf({ design, names }: Scheduled): string {
  const isNumbered = names.every((name, at) => name === String(at + 1));
  const cells = isNumbered ? names : names.map(textCell);
  const rows = design.rounds.flatMap((_, round) =>
    labelledGroups(design, round).map(([label, people]) => [
      round + 1,
      label,
      ...people.map((person) => cells[person - 1]),
    ]),
  );
  const width = rows.reduce((most, { length }) => Math.max(most, length), 2);
  const header = ["round", "group", ...indices(width - 2).map((at) => `player ${at + 1}`)];
  return (
    byteOrderMarkFor(names) +
    [header, ...rows].map((row) => `${row.join()}${",".repeat(width - row.length)}\n`).join("")
  );
}
