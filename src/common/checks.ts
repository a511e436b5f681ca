import { describe, FanoError, invalid } from "./errors.js";

/** The longest list that any argument may hold. It also ends an endless iterable. */
export const MAX_LIST_LENGTH = 10_000_000;

export function checkInteger(value: unknown, argument: string, least: number = -Infinity): number {
  if (typeof value !== "number" || !Number.isSafeInteger(value)) {
    throw invalid(argument, `must be a safe integer, not ${describe(value)}`);
  }
  if (value < least) throw invalid(argument, `must be at least ${least}, not ${value}`);
  return value + 0; // -0 becomes 0
}

export function checkNonNegative(value: unknown, argument: string): number {
  if (typeof value === "number" && value >= 0) return value;
  throw invalid(argument, `must be a number, zero or more, not ${describe(value)}`);
}

export function checkType(value: unknown, type: "string" | "boolean" | "function", argument: string): void {
  if (typeof value !== type) throw invalid(argument, `must be a ${type}, not ${describe(value)}`);
}

export function checkChoice<T extends string>(value: unknown, choices: readonly T[], argument: string): T {
  if (choices.includes(value as T)) return value as T;
  throw invalid(argument, `must be one of ${choices.join(", ")}, not ${describe(value)}`);
}

/** Refuses anything but a plain object with known keys, so that a misspelt option is never ignored. */
export function checkOptions(options: unknown, known: readonly string[], caller: string): void {
  if (typeof options !== "object" || options === null || Symbol.iterator in options) {
    throw invalid(`${caller}: options`, `must be an object, not ${describe(options)}`);
  }
  for (const key of Object.keys(options)) {
    if (!known.includes(key)) {
      throw invalid(`${caller}: ${key}`, `is not an option; the options are ${known.join(", ")}`);
    }
  }
}

/** Copies an iterable. A string is refused, since its letters are rarely what was meant. */
export function checkList<T>(items: Iterable<T>, argument: string): T[] {
  if (!isList(items)) {
    throw invalid(argument, `must be an array, a Set or another iterable, not ${describe(items)}`);
  }
  if (Array.isArray(items) && items.length <= MAX_LIST_LENGTH) return [...items];
  const list: T[] = [];
  for (const item of items) {
    if (list.push(item) > MAX_LIST_LENGTH) throw tooMany(argument, MAX_LIST_LENGTH, "items");
  }
  return list;
}

function isList(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

/** For functions that take items, or lists of them, as arguments. */
export function flattenArguments(args: readonly unknown[], caller: string): readonly unknown[] {
  if (!args.some(isList)) return args;
  const lists = args.map((arg, at) =>
    isList(arg) ? checkList(arg, `${caller}: argument ${at + 1}`) : [arg],
  );
  return lists.length === 1 ? lists[0] : lists.flat();
}

/** Where an item of `flattenArguments` came from. It is worked out only for an error. */
export function placeOfArgument(args: readonly unknown[], item: number, caller: string): string {
  return args.some(isList) ? `${caller}: item ${item + 1}` : `${caller}: argument ${item + 1}`;
}

export function tooMany(argument: string, limit: number, things: string): FanoError {
  return new FanoError("too-large", argument, `is past the limit of ${limit.toLocaleString("en")} ${things}`);
}

/** The result of integer arithmetic, provided that nothing was rounded. */
export function exact(value: number, argument: string): number {
  if (Number.isSafeInteger(value)) return value + 0;
  throw unsafe(argument);
}

export function unsafe(argument: string): FanoError {
  return new FanoError(
    "too-large",
    argument,
    "could leave the safe integers (±(2^53 - 1)); narrow the domains",
  );
}
