import { checkInteger, tooMany } from "../../common/checks.js";
import { invalid } from "../../common/errors.js";
import { MAX_POINTS } from "./design.js";

/** Checks that each parameter is an integer, and at least the one before. */
export function checkAscending(
  family: string,
  least: number,
  parameters: Readonly<Record<string, number>>,
): void {
  const entries = Object.entries(parameters);
  for (const [at, [name, value]] of entries.entries()) {
    checkInteger(value, `${family}: ${name}`, at === 0 ? least : -Infinity);
    const [before, bound] = entries[at - 1] ?? [];
    if (value < (bound ?? least))
      throw invalid(`${family}: ${name}`, `must be at least ${before} = ${bound}, not ${value}`);
  }
  if (entries[0][1] > MAX_POINTS) throw tooMany(`${family}: ${entries[0][0]}`, MAX_POINTS, "points");
}

export function checkPoints(family: string, name: string, points: number): void {
  if (points > MAX_POINTS) throw tooMany(`${family}: ${name}`, MAX_POINTS, "points");
}
