// Numbers the points of a file from 1, whatever the file calls them.

import type { Design, Rules } from "../definition/design.js";
import type { Report } from "./lines.js";
import type { Row } from "./rows.js";

export interface Numbering {
  pointOf(cell: string): number;
  nameOfPoint(point: number): string;
}

export function isNumber(cell: string): boolean {
  return /^[+-]?\d{1,15}(?:\.0+)?$/.test(cell);
}

export function countingFrom(first: number): Numbering {
  return {
    pointOf: (cell: string): number => Number(cell) + 1 - first,
    nameOfPoint: (point: number): string => String(point - 1 + first),
  };
}

export function numberingOf(
  rows: readonly Pick<Row, "line" | "cells">[],
  { v, rounds }: Rules,
  report: Report,
): Numbering {
  const uses = new Map<string, number>();
  for (const { cells } of rows) for (const cell of cells) uses.set(cell, (uses.get(cell) ?? 0) + 1);
  const labels = [...uses.keys()];
  const lineOf = (label: string): number => rows.find(({ cells }) => cells.includes(label))?.line ?? 1;
  const words = labels.filter((label) => !isNumber(label));
  if (words.length > 0) {
    // With every point accounted for, a word among numbers is a point such as ∞. Otherwise it may be a slip.
    if (labels.length < v && words.length < labels.length / 2) {
      throw report.error(
        lineOf(words[0]),
        `"${words[0]}" stands among numbers; use numbers for all points, or names for all`,
      );
    }
    return byName(uses, v);
  }
  const values = labels.map(Number);
  const fits = (first: number): boolean => values.every((value) => value >= first && value < first + v);
  // Players may be called 7 and 007.
  const areNames = rounds !== undefined && labels.length === v && new Set(values).size < v;
  if (!areNames && (fits(1) || fits(0))) return countingFrom(fits(1) ? 1 : 0);
  if (labels.length === v && (areNames || new Set(values).size === v)) {
    report.note(`the points are not 1 to ${v} or 0 to ${v - 1}, so their numbers were taken for names`);
    return byName(uses, v);
  }
  // Some point is out of range. Blame the rarer end.
  const [zero, last] = [0, v].map((value) => labels[values.indexOf(value)] ?? "");
  const [zeros, lasts] = [zero, last].map((label) => uses.get(label) ?? 0);
  if (zeros > 0 && zeros === lasts && values.every((value) => value <= v)) {
    throw report.error(
      lineOf(zero),
      `there is a point 0 here and a point ${v} on line ${lineOf(last)}, but ${v} points count either from 0 or from 1`,
    );
  }
  return countingFrom(zeros > lasts ? 0 : 1);
}

/** Of too many names, the rarest are put out of range, so that the fault names a misspelling. */
function byName(uses: ReadonlyMap<string, number>, v: number): Numbering {
  const names = [...uses].sort((a, b) => (uses.size > v ? b[1] - a[1] : 0)).map(([name]) => name);
  const points = new Map(names.map((name, at) => [name, at + 1]));
  return {
    pointOf: (cell: string): number => points.get(cell) ?? 0,
    nameOfPoint: (point: number): string => names[point - 1] ?? "(one that the file never names)",
  };
}

export interface ReadDesign {
  readonly design: Design;
  /** What the file calls a point. */
  nameOfPoint(point: number): string;
}
