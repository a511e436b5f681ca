import type { FanoError } from "../../common/errors.js";
import type { Meter } from "../../common/meter.js";
import type { Source } from "./source.js";

export type TokenKind = "name" | "integer" | "infinity" | "float" | "string" | "symbol" | "end";

const NUMBER = /[-+]?(?:0x[0-9a-fA-F]+|0o[0-7]+|\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)/y;
const INFINITY = /[-+]?infinity\b/y;
export const UNSAFE_INTEGER = "this integer is past the limit of ±(2^53 - 1)";
const SYMBOLS = "()[]{},;=:";
/** Up to this many decimal digits cannot pass the safe integers. */
const SAFE_DIGITS = 15;

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function isNameStart(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
}

/** Holds one token at a time, so that a large file never becomes a list of tokens. */
export class Lexer {
  kind: TokenKind = "end";
  /** Of a name or a symbol. */
  text = "";
  /** Of a number or an infinity. An integer past the safe ones is rounded. */
  value = 0;
  start = 0;
  private end = 0;

  constructor(
    private readonly source: Source,
    private readonly meter: Meter,
  ) {
    this.advance();
  }

  advance(): void {
    const { text } = this.source;
    const start = this.skipBlanks(this.end);
    const code = text.charCodeAt(start);
    let end = start + 1;
    this.start = start;
    this.text = "";
    if (start >= text.length) this.kind = "end";
    else if (isNameStart(code)) {
      while (isNameStart(text.charCodeAt(end)) || isDigit(text.charCodeAt(end))) end++;
      this.kind = "name";
      this.text = text.slice(start, end);
      if (this.text === "infinity") this.readInfinity(start);
    } else if (isDigit(code) || text[start] === "-" || text[start] === "+") end = this.readNumber(start);
    else if (text[start] === '"') end = this.readString(start);
    else {
      if ((text[start] === ":" || text[start] === ".") && text[end] === text[start]) end++;
      else if (!SYMBOLS.includes(text[start])) throw this.unexpectedCharacter(start);
      this.kind = "symbol";
      this.text = text.slice(start, end);
    }
    this.meter.spend(1 + ((end - this.end) >> 4));
    this.end = end;
  }

  /** Goes on from this offset, unless the token starts there. */
  skipTo(offset: number): void {
    if (offset === this.start) return;
    this.end = offset;
    this.advance();
  }

  /** Moves on if the token is this name or symbol. */
  accept(text: string): boolean {
    if (this.text !== text) return false;
    this.advance();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.expected(`"${text}"`);
  }

  expectName(what: string): string {
    const { kind, text } = this;
    if (kind !== "name") throw this.expected(what);
    this.advance();
    return text;
  }

  expectInteger(): number {
    const { kind, value } = this;
    if (kind !== "integer") throw this.expected("an integer");
    this.checkSafe();
    this.advance();
    return value;
  }

  checkSafe(): void {
    if (this.kind === "integer" && !Number.isSafeInteger(this.value))
      throw this.source.error(this.start, UNSAFE_INTEGER, "too-large");
  }

  expected(what: string): FanoError {
    const token = this.source.text.slice(this.start, Math.min(this.end, this.start + 40));
    return this.source.error(
      this.start,
      `expected ${what}, but found ${this.kind === "end" ? "the end of the file" : JSON.stringify(token)}`,
    );
  }

  private skipBlanks(from: number): number {
    const { text } = this.source;
    for (let at = from; ; ) {
      const code = text.charCodeAt(at);
      // Among them the no-break space and the byte-order mark, which editors slip in.
      if (code === 32 || (code >= 9 && code <= 13) || code === 0xa0 || code === 0xfeff) at++;
      else if (text[at] === "%") while (at < text.length && text[at] !== "\n" && text[at] !== "\r") at++;
      else if (text[at] === "/" && text[at + 1] === "*") {
        const close = text.indexOf("*/", at + 2);
        if (close < 0) throw this.source.error(at, "this comment never ends");
        at = close + 2;
      } else return at;
    }
  }

  private readNumber(start: number): number {
    const { text } = this.source;
    this.kind = "integer";
    let end = start;
    for (this.value = 0; isDigit(text.charCodeAt(end)); end++)
      this.value = 10 * this.value + text.charCodeAt(end) - 48;
    if (end > start && end - start <= SAFE_DIGITS && text[end] !== "." && !isNameStart(text.charCodeAt(end)))
      return end;

    NUMBER.lastIndex = start;
    const literal = NUMBER.exec(text)?.[0];
    if (literal === undefined) return this.readInfinity(start);
    const size = Number(literal.replace(/^[-+]/, ""));
    this.value = literal[0] === "-" ? 0 - size : size;
    if (/^[-+]?\d+[.eE]/.test(literal)) this.kind = "float";
    return start + literal.length;
  }

  private readInfinity(start: number): number {
    INFINITY.lastIndex = start;
    if (!INFINITY.test(this.source.text)) throw this.unexpectedCharacter(start);
    this.kind = "infinity";
    this.value = this.source.text[start] === "-" ? -Infinity : Infinity;
    return INFINITY.lastIndex;
  }

  private readString(start: number): number {
    const { text } = this.source;
    this.kind = "string";
    for (
      let at = start + 1;
      at < text.length && !"\r\n".includes(text[at]);
      at += text[at] === "\\" ? 2 : 1
    ) {
      if (text[at] === '"') return at + 1;
    }
    throw this.source.error(start, "this string never ends");
  }

  private unexpectedCharacter(at: number): FanoError {
    const character = String.fromCodePoint(this.source.text.codePointAt(at) as number);
    return this.source.error(at, `unexpected character ${JSON.stringify(character)}`);
  }
}
