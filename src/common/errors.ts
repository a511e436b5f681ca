/**
 * - `invalid-argument`: a value of the wrong type or range, or a variable of another model.
 * - `too-large`: past a documented size limit, or arithmetic that could leave the safe integers.
 * - `released`: a diagram was used after its release.
 * - `thread-failed`: a thread died, and its part of the search could not be run again.
 * - `internal`: Fano caught itself in a mistake. Please report it.
 */
export type FanoErrorCode = "invalid-argument" | "too-large" | "released" | "thread-failed" | "internal";

/** Every error that Fano throws on purpose. */
export class FanoError extends Error {
  override readonly name: string = "FanoError";

  constructor(
    readonly code: FanoErrorCode,
    /** The argument or option at fault, such as `setVar: subsetOf[2]`. */
    readonly argument: string,
    problem: string,
  ) {
    super(`${argument} ${problem}`);
  }
}

export function invalid(argument: string, problem: string): FanoError {
  return new FanoError("invalid-argument", argument, problem);
}

export function isTooLarge(error: unknown): error is FanoError {
  return error instanceof FanoError && error.code === "too-large";
}

/** A size as an error message shows it. */
export function describeSize(size: number): string {
  return Number.isSafeInteger(Math.round(size)) ? Math.round(size).toLocaleString("en") : "more than 10^15";
}

/** A value as an error message shows it. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return "an array";
  if (typeof value !== "object" || value === null) return String(value);
  // The tag, which built-in classes and Fano's have, since a minifier changes a class's name.
  const kind = Object.prototype.toString.call(value).slice("[object ".length, -1);
  return kind === "Object" ? "an object" : `${/^[AEIOU]/.test(kind) ? "an" : "a"} ${kind}`;
}
