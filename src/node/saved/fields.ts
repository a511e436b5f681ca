// Reading the JSON of shard results and checkpoints, which may have been damaged since Fano wrote it.
import { decodeText } from "../../common/decode.js";
import { describe, FanoError, invalid } from "../../common/errors.js";
import { verifyDesign } from "../../designs/checking/checkers.js";
import { blocksOf, type Design, type DesignProblem, designOf } from "../../designs/definition/design.js";
import { problemFrom } from "../../designs/families/by-name.js";
import type { Statistics } from "../../search/run/statistics.js";
import { readBytes } from "./files.js";

/** The version of every JSON document that Fano writes. */
export const JSON_FORMAT = 1;
/** Near the longest string that Node can hold. */
export const MAX_SAVED_MB = 500;

/** A value in a file, which knows its place for an error. */
export class Field {
  constructor(
    readonly value: unknown,
    private readonly file: string,
    private readonly place: string,
  ) {}

  get(name: string): Field {
    const { value, file, place } = this;
    if (typeof value !== "object" || value === null) throw this.wrong("an object");
    return new Field((value as Record<string, unknown>)[name], file, place ? `${place}.${name}` : name);
  }

  /** Undefined if the value is absent. */
  ifPresent(): Field | undefined {
    return this.value === undefined ? undefined : this;
  }

  list(): Field[] {
    if (!Array.isArray(this.value)) throw this.wrong("a list");
    return this.value.map((item, at) => new Field(item, this.file, `${this.place}[${at}]`));
  }

  text(): string {
    if (typeof this.value !== "string") throw this.wrong("a string");
    return this.value;
  }

  flag(): boolean {
    if (typeof this.value !== "boolean") throw this.wrong("true or false");
    return this.value;
  }

  oneOf<T extends string>(choices: readonly T[]): T {
    if (!choices.includes(this.value as T)) throw this.wrong(`one of ${choices.join(", ")}`);
    return this.value as T;
  }

  integer(min: number = 0, max: number = Number.MAX_SAFE_INTEGER): number {
    const value = this.value as number;
    if (!Number.isInteger(value) || value < min || value > max)
      throw this.wrong(`a whole number from ${min}${max < Number.MAX_SAFE_INTEGER ? ` to ${max}` : ""}`);
    return value;
  }

  count(): bigint {
    if (typeof this.value !== "string" || !/^\d+$/.test(this.value)) throw this.wrong("a string of digits");
    return BigInt(this.value);
  }

  problem(): DesignProblem {
    this.get("name").text();
    return this.placing(() => problemFrom(this.value as DesignProblem["summary"]));
  }

  /** It must pass the checker. */
  design(problem: DesignProblem): Design {
    // Squares are worked out afresh from the blocks.
    const design = (
      problem.family.rules.classSize ? { blocks: this.get("blocks").value } : this.value
    ) as Design;
    const verdict = this.placing(() => verifyDesign(problem, design));
    if (!verdict.valid) throw this.error(`is no ${problem.title}: ${verdict.fault}`);
    const blocks = blocksOf(design).map((block) => block.toSorted((a, b) => a - b));
    return designOf(blocks, "rounds" in design ? design.rounds[0].length : undefined);
  }

  statistics(): Statistics {
    const timeMs = this.get("timeMs");
    if (typeof timeMs.value !== "number") throw timeMs.wrong("a number");
    return {
      nodes: this.get("nodes").integer(),
      failures: this.get("failures").integer(),
      propagations: this.get("propagations").integer(),
      solutions: this.get("solutions").integer(),
      peakBddNodes: this.get("peakBddNodes").integer(),
      timeMs: timeMs.value,
      split: this.get("split")
        .list()
        .map((name) => name.text()),
      engine: this.get("engine").text(),
    };
  }

  error(problem: string): FanoError {
    return invalid(`${this.file}:`, `${this.place || "the document"} ${problem}`);
  }

  private wrong(wanted: string): FanoError {
    return this.error(
      this.value === undefined ? "is missing" : `must be ${wanted}, not ${describe(this.value)}`,
    );
  }

  private placing<T>(read: () => T): T {
    try {
      return read();
    } catch (error) {
      throw error instanceof FanoError ? this.error(`is wrong: ${error.message}`) : error;
    }
  }
}

/** Undefined if the file is empty, or is JSON that breaks off. */
export function readDocument(path: string): Field | undefined {
  const text = decodeText(readBytes(path, path, MAX_SAVED_MB)).trim();
  let document: Field;
  try {
    document = new Field(JSON.parse(text), path, "");
  } catch (error) {
    const { message } = error as Error;
    const stoppedAt = /end of JSON/.test(message) ? text.length : Number(/position (\d+)/.exec(message)?.[1]);
    if (stoppedAt >= text.length) return undefined;
    throw invalid(`${path}:`, `is not one JSON document: ${message.replace(/\s+/g, " ")}`);
  }
  const format = document.get("format");
  if (format.integer(1) > JSON_FORMAT)
    throw format.error(`is ${format.value}, which needs a later version of Fano`);
  return document;
}
