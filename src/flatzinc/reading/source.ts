import { FanoError, type FanoErrorCode } from "../../common/errors.js";

/** A FlatZinc file. Places in it are offsets, which become a line and a column only for an error. */
export class Source {
  constructor(
    readonly name: string,
    readonly text: string,
  ) {}

  error(offset: number, problem: string, code: FanoErrorCode = "invalid-argument"): FanoError {
    let line = 1;
    let lineStart = 0;
    const breaks = /\r\n?|\n/g;
    for (let found = breaks.exec(this.text); found && found.index < offset; found = breaks.exec(this.text)) {
      line++;
      lineStart = breaks.lastIndex;
    }
    return new FanoError(code, `${this.name}:${line}:${Math.max(0, offset - lineStart) + 1}:`, problem);
  }

  /** Gives a place in the file to whatever the model layer refuses. */
  placing<T>(offset: number, compute: () => T): T {
    try {
      return compute();
    } catch (error) {
      throw this.placed(offset, error);
    }
  }

  placed(offset: number, error: unknown): unknown {
    const isUnplaced = error instanceof FanoError && !error.argument.startsWith(`${this.name}:`);
    return isUnplaced ? this.error(offset, error.message, error.code) : error;
  }
}
