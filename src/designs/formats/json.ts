import { invalid } from "../../common/errors.js";
import type { Design, Rules } from "../definition/design.js";
import type { Report } from "./lines.js";
import type { ReadDesign } from "./points.js";
import { countingFrom, isNumber, numberingOf } from "./points.js";
import { inRounds } from "./rounds.js";

/** Fano's document, or one design of it: an object with `blocks` or `rounds`. */
export function readJson(text: string, rules: Rules, report: Report): ReadDesign[] {
  const document = parseJson(text, report);
  const listAt = (value: unknown, place: string): unknown[] => {
    if (Array.isArray(value)) return value;
    throw invalid(`${report.file}:`, `${place} must be a list`);
  };
  const cellsAt = (value: unknown, place: string): string[][] =>
    listAt(value, place).map((block, at) =>
      listAt(block, `${place}[${at}]`).map((point) => {
        if (typeof point === "number" || typeof point === "string") return String(point);
        throw invalid(`${report.file}:`, `${place}[${at}] must hold only numbers or names`);
      }),
    );
  const isFanos = "solutions" in document;
  const names: unknown[] =
    isFanos && "names" in document && Array.isArray(document.names) ? document.names : [];
  return (isFanos ? listAt(document.solutions, "solutions") : [document]).map((solution, index) => {
    const prefix = isFanos ? `solutions[${index}].` : "";
    const { blocks, rounds }: { blocks?: unknown; rounds?: unknown } = Object(solution);
    const groups =
      rounds === undefined
        ? [cellsAt(blocks, `${prefix}blocks`)]
        : listAt(rounds, `${prefix}rounds`).map((round, at) => cellsAt(round, `${prefix}rounds[${at}]`));
    const rows = groups.flat().map((cells) => ({ line: 1, cells }));
    const { pointOf, nameOfPoint } =
      isFanos && rows.every(({ cells }) => cells.every(isNumber))
        ? countingFrom(1)
        : numberingOf(rows, rules, report);
    const numbered = groups.map((group) => group.map((cells) => cells.map(pointOf)));
    const design: Design = rounds === undefined ? inRounds(numbered[0], [], rules) : { rounds: numbered };
    return { design, nameOfPoint: (point: number): string => String(names[point - 1] ?? nameOfPoint(point)) };
  });
}

export function parseJson(text: string, report: Report): object {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const offset = /position (\d+)/.exec(message)?.[1];
    const problem = `this is not valid JSON: ${message.replace(/\s+/g, " ")}`;
    throw offset
      ? report.error(text.slice(0, Number(offset)).split("\n").length, problem)
      : invalid(`${report.file}:`, problem);
  }
}
