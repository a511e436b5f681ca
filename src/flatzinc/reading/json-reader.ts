import type { FanoError } from "../../common/errors.js";
import type { Meter } from "../../common/meter.js";
import { MAX_NESTING } from "./items.js";
import type { Source } from "./source.js";

const NUMBER = /-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
const TOKEN = /[\w.+-]{1,40}|[\s\S]/uy;

/** Reads JSON a value at a time. `JSON.parse` would keep no places, round large integers, and ignore the time limit. */
export class JsonReader {
  /** Of the next token. */
  offset = 0;
  private depth = 0;

  constructor(
    private readonly source: Source,
    private readonly meter: Meter,
  ) {
    this.moveTo(0);
  }

  /** The first character of the next token, or "" at the end. */
  get next(): string {
    return this.source.text.charAt(this.offset);
  }

  moveTo(offset: number): void {
    const { text } = this.source;
    this.meter.spend(1);
    for (this.offset = offset; ; this.offset++) {
      const code = text.charCodeAt(this.offset);
      // Among them the no-break space and the byte-order mark, which editors slip in.
      if (!(code === 32 || (code >= 9 && code <= 13) || code === 0xa0 || code === 0xfeff)) return;
    }
  }

  accept(token: string): boolean {
    if (!this.source.text.startsWith(token, this.offset)) return false;
    this.moveTo(this.offset + token.length);
    return true;
  }

  /** `read` must take the member's value. It is given the key and its place. */
  members(read: (key: string, offset: number) => void): void {
    this.sequence("{", "}", () => {
      const { offset } = this;
      const key = this.string("a key in double quotes");
      if (!this.accept(":")) throw this.expected('":"');
      read(key, offset);
    });
  }

  list<T>(read: () => T): T[] {
    const items: T[] = [];
    this.sequence("[", "]", () => items.push(read()));
    // An array that was pushed to keeps spare room, which millions of short ones cannot afford.
    return items.slice();
  }

  string(what: string): string {
    const { source, offset } = this;
    const { text } = source;
    if (this.next !== '"') throw this.expected(what);
    let hasEscape = false;
    let end = offset + 1;
    for (; text[end] !== '"'; end++) {
      if (end >= text.length || text[end] === "\n") throw source.error(offset, "this string never ends");
      if (text[end] !== "\\") continue;
      hasEscape = true;
      end++;
    }
    this.moveTo(end + 1);
    try {
      return hasEscape ? JSON.parse(text.slice(offset, end + 1)) : text.slice(offset + 1, end);
    } catch {
      throw source.error(offset, "this string has an escape that JSON does not allow");
    }
  }

  /** Undefined for one that is written as a float. An integer past the safe ones is rounded. */
  number(what: string): number | undefined {
    NUMBER.lastIndex = this.offset;
    const literal = NUMBER.exec(this.source.text)?.[0];
    if (literal === undefined) throw this.expected(what);
    this.moveTo(this.offset + literal.length);
    return /[.eE]/.test(literal) ? undefined : Number(literal) + 0;
  }

  boolean(): boolean {
    if (this.accept("true")) return true;
    if (this.accept("false")) return false;
    throw this.expected("true or false");
  }

  skip(): void {
    const { next } = this;
    if (next === "{") this.members(() => this.skip());
    else if (next === "[") this.sequence("[", "]", () => this.skip());
    else if (next === '"') this.string("a string");
    else if (!["true", "false", "null", "infinity", "-infinity"].some((word) => this.accept(word)))
      this.number("a value");
  }

  expected(what: string): FanoError {
    TOKEN.lastIndex = this.offset;
    const token = TOKEN.exec(this.source.text)?.[0];
    const found =
      token === undefined ? "the end of the file" : token === '"' ? "a string" : JSON.stringify(token);
    return this.source.error(this.offset, `expected ${what}, but found ${found}`);
  }

  private sequence(open: string, close: string, read: () => void): void {
    if (this.depth > MAX_NESTING)
      throw this.source.error(
        this.offset,
        `this is nested past the limit of ${MAX_NESTING} levels`,
        "too-large",
      );
    if (!this.accept(open)) throw this.expected(open === "{" ? "an object" : "an array");
    if (this.accept(close)) return;
    this.depth++;
    do read();
    while (this.accept(","));
    this.depth--;
    if (!this.accept(close)) throw this.expected(`"," or "${close}"`);
  }
}
