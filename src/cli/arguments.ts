import { InvalidArgumentError } from "commander";
import { range } from "../model/helpers.js";
import { MAX_SHARDS, type Shard } from "../node/saved/progress.js";
import { MAX_THREADS } from "../node/threads/pool.js";

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  if (!Number.isSafeInteger(Number(text))) throw new InvalidArgumentError("It must be below 2^53.");
  return Number(text);
}

export function positiveNumber(text: string): number {
  if (/^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("It must be a number above zero.");
}

export function countingNumber(text: string): number {
  if (wholeNumber(text) > 0) return Number(text);
  throw new InvalidArgumentError("It must be at least 1.");
}

export const MAX_INSTANCES = 1000;

/** One number, or a list for a series such as `7..9,13`. */
export function numberOrSeries(text: string): number | number[] {
  if (!/\.\.|,/.test(text)) return wholeNumber(text);
  return text.split(",").flatMap((part) => {
    const ends = /^(\d+)(?:\.\.(\d+))?$/.exec(part.trim());
    if (!ends)
      throw new InvalidArgumentError(
        "It must be a whole number, a range such as 7..15, or a list such as 7,9,13.",
      );
    const [first, last] = [wholeNumber(ends[1]), wholeNumber(ends[2] ?? ends[1])];
    if (last < first) throw new InvalidArgumentError(`The range ${part} ends before it starts.`);
    if (last - first >= MAX_INSTANCES)
      throw new InvalidArgumentError(`A range may hold ${MAX_INSTANCES} numbers.`);
    return range(first, last);
  });
}

export function listOf<T extends string>(choices: readonly T[]): (text: string) => T[] {
  return (text: string): T[] =>
    text.split(",").map((word) => {
      if (choices.includes(word.trim() as T)) return word.trim() as T;
      throw new InvalidArgumentError(`It must list some of ${choices.join(", ")}, with commas between them.`);
    });
}

export function threadCount(text: string): number {
  if (countingNumber(text) <= MAX_THREADS) return Number(text);
  throw new InvalidArgumentError(`It must be at most ${MAX_THREADS}.`);
}

export function shard(text: string): Shard {
  const [index, of] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (of > MAX_SHARDS) throw new InvalidArgumentError(`There may be at most ${MAX_SHARDS} shards.`);
  if (index >= 1 && index <= of) return { index, of };
  throw new InvalidArgumentError("It must be I/N, such as 3/64, with I from 1 to N.");
}
