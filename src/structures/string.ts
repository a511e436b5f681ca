import { checkList, checkType, tooMany } from "../common/checks.js";
import { describe, invalid } from "../common/errors.js";
import { indices, remember } from "../common/lists.js";
import { type Amount, checkAmount } from "../model/declarations.js";
import { Expression } from "../model/expressions/expression.js";
import { Constraint, IntExpression, type IntLike, intTerm } from "../model/expressions/plain-expressions.js";
import type { Model } from "../model/model.js";
import * as build from "../model/terms/build.js";
import { sortedSet, unionOf } from "../model/terms/elements.js";
import type { Evaluator } from "../model/terms/evaluate.js";
import type { BoolTerm, Dfa, IntTerm, SetTerm } from "../model/terms/terms.js";
import type { CompoundVar } from "../model/variables.js";
import { type Automaton, checkAutomaton } from "./automaton.js";
import { asVariable, checkDeclaration } from "./compound.js";
import { compileRegex } from "./regex.js";

export type StringLike = StringExpression | string;

export interface StringVarOptions {
  /** The letters, each one code point. */
  readonly alphabet: string | Iterable<string>;
  /** An exact length, or a range with a `max`. */
  readonly length: Amount;
  readonly name?: string;
}

/** Fills the cells past the end of a string. Any other cell holds a code point. */
const BLANK = -1;
const BLANK_CELL = build.setConstant([BLANK]);
const ZERO = build.intConstant(0);
const MAX_LENGTH = 10_000;
const MAX_CHOICES = 10_000_000;
const MAX_ALIGNMENTS = 1_000_000;

/** A string of bounded length. Lengths and positions count code points. */
export class StringExpression extends Expression<string> {
  /** Only for the type checker: see `ChoiceOf`. */
  declare readonly choiceType?: readonly [position: number, letter: string];
  readonly length: IntExpression;
  /** One for each position up to the greatest length. As sets of one element, they stay sparse when combined. */
  private readonly cells: readonly SetTerm[];

  /** @internal */
  constructor(cells: readonly SetTerm[], length: IntTerm) {
    super();
    this.cells = cells;
    this.length = new IntExpression(length);
  }

  /** @internal It mentions all of its variables. */
  get term(): BoolTerm {
    return build.member(this.length.term, build.setOperation("union", this.cells));
  }

  concat(...others: StringLike[]): StringExpression {
    return others.reduce<StringExpression>(
      (whole, other, at) => whole.followedBy(stringLike(other, `concat: argument ${at + 1}`)),
      this,
    );
  }

  /** As in JavaScript: both ends are brought into range, and put in order. */
  substring(start: IntLike, end: IntLike = this.length): StringExpression {
    const clamped = (term: IntTerm): IntTerm => extreme("min", extreme("max", term, ZERO), this.length.term);
    const [first, second] = [
      clamped(intTerm(start, "substring: start")),
      clamped(intTerm(end, "substring: end")),
    ];
    const offset = extreme("min", first, second);
    if (first.op === "int" && second.op === "int") {
      const cells = this.cells.slice(offset.min, Math.max(first.min, second.min));
      return new StringExpression(cells, build.intConstant(cells.length));
    }
    const length = extreme("max", build.sum([extreme("max", first, second), offset], [1, -1]), ZERO);
    const count = Math.min(this.cells.length, length.max);
    checkAlignments(count * (offset.max + 1), "substring");
    const cells = indices(count).map((at) => {
      const letter = build.setAt(
        offset,
        indices(offset.max + 1).map((skipped) => this.cellAt(skipped + at)),
      );
      return build.setAt(build.indicator(build.compare(build.intConstant(at), "<", length)), [
        BLANK_CELL,
        letter,
      ]);
    });
    return new StringExpression(cells, length);
  }

  /** The letter at a position that counts from 0, or the empty string if there is none. */
  at(position: IntLike): StringExpression {
    const start = new IntExpression(intTerm(position, "at: position"));
    if (start.term.op !== "int" || start.term.min < 0 || this.length.term.partial)
      return this.substring(start, start.plus(1));
    const cell = this.cellAt(start.term.min);
    const isUsed = cell.universe.includes(BLANK)
      ? build.indicator(build.not(build.has(cell, BLANK)))
      : build.intConstant(1);
    return new StringExpression([cell], isUsed);
  }

  /** The whole string matches a regular expression, or an automaton over letters accepts it. */
  matches(pattern: string | RegExp | Automaton<string>): Constraint {
    const { cells } = this;
    const place = "matches: pattern";
    const alphabet = (unionOf(cells.map(({ universe }) => universe)) as number[]).filter(
      (code) => code !== BLANK,
    );
    const isRegex = typeof pattern === "string" || pattern instanceof RegExp;
    if (!isRegex && (typeof pattern !== "object" || pattern === null || pattern instanceof Expression))
      throw invalid(place, `must be a string, a RegExp or an automaton, not ${describe(pattern)}`);
    const automaton = isRegex
      ? automatonFor(pattern, alphabet, cells.length, place)
      : padded(checkAutomaton(pattern, codeOf, place).determinise(cells.length));
    return this.whereDefined(build.regular(cells.map(letterIn), automaton), this);
  }

  /** The other string is a substring of this one. */
  includes(other: StringLike): Constraint {
    const part = stringLike(other, "includes: other");
    checkAlignments(this.cells.length * part.cells.length, "includes");
    const agrees = (cell: SetTerm, at: number): BoolTerm =>
      build.any([build.has(cell, BLANK), sameCell(cell, this.cellAt(at))]);
    const places = indices(this.cells.length + 1).map((start) =>
      build.all(part.cells.map((cell, at) => agrees(cell, start + at))),
    );
    return this.whereDefined(build.any(places), part);
  }

  equals(other: StringLike): Constraint {
    const twin = stringLike(other, "equals: other");
    return this.whereDefined(this.sameAs(twin), twin);
  }

  differsFrom(other: StringLike): Constraint {
    const twin = stringLike(other, "differsFrom: other");
    return this.whereDefined(build.not(this.sameAs(twin)), twin);
  }

  /** @internal */
  valueIn(evaluator: Evaluator): string | undefined {
    const length = evaluator.int(this.length.term);
    if (length === undefined) return undefined;
    return this.cells
      .slice(0, length)
      .map((cell) => String.fromCodePoint(evaluator.set(cell)?.[0] as number))
      .join("");
  }

  private cellAt(position: number): SetTerm {
    return this.cells[position] ?? BLANK_CELL;
  }

  private followedBy(next: StringExpression): StringExpression {
    const offset = this.length.term;
    const length = build.sum([offset, next.length.term], [1, 1]);
    if (offset.op === "int")
      return new StringExpression([...this.cells.slice(0, offset.min), ...next.cells], length);
    const count = this.cells.length + next.cells.length;
    checkAlignments(count * (offset.max + 1), "concat");
    const cellAt = (at: number): SetTerm =>
      build.setAt(
        offset,
        indices(offset.max + 1).map((before) => (at < before ? this.cellAt(at) : next.cellAt(at - before))),
      );
    return new StringExpression(indices(count).map(cellAt), length);
  }

  /** The lengths follow from the cells, but prune sooner. */
  private sameAs(other: StringExpression): BoolTerm {
    const positions = indices(Math.max(this.cells.length, other.cells.length));
    const sameCells = positions.map((at) => sameCell(this.cellAt(at), other.cellAt(at)));
    const [own, others] = [this.length.term, other.length.term];
    if (own.op === "int" && others.op === "int" && own.min === others.min) return build.all(sameCells);
    return build.all([...sameCells, this.length.equals(other.length).term]);
  }

  /** A string is undefined exactly where its length is. */
  private whereDefined(condition: BoolTerm, other: StringExpression): Constraint {
    const doubtful = [...new Set([this.length, other.length])].filter(({ term }) => term.partial);
    return new Constraint(build.all([condition, ...doubtful.map((length) => length.atLeast(0).term)]));
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return "StringExpression";
  }
}

/** The strings, one after another. */
export function stringOf(...parts: StringLike[]): StringExpression {
  return parts.reduce<StringExpression>(
    (whole, part, at) => whole.concat(stringLike(part, `stringOf: argument ${at + 1}`)),
    stringLike("", ""),
  );
}

/** An unknown string. */
export function stringVar(model: Model, options: StringVarOptions): StringExpression & CompoundVar {
  const name = checkDeclaration(model, options, ["alphabet", "length"], "stringVar");
  const letters = checkList(
    typeof options.alphabet === "string" ? [...options.alphabet] : options.alphabet,
    "stringVar: alphabet",
  );
  const alphabet = sortedSet(letters.map((letter, at) => codeOf(letter, `stringVar: alphabet[${at}]`)));
  if (alphabet.length === 0) throw invalid("stringVar: alphabet", "must hold at least one letter");
  const { min, max } = checkAmount(options.length, "stringVar: length");
  if (max === Number.MAX_SAFE_INTEGER)
    throw invalid("stringVar: length", "needs a max, since unbounded strings are not supported");
  if (max > MAX_LENGTH) throw tooMany("stringVar: length", MAX_LENGTH, "letters");
  if (max * alphabet.length > MAX_CHOICES)
    throw tooMany("stringVar: length × alphabet", MAX_CHOICES, "choices");
  const parts = indices(max).map((at) =>
    model.intVar({ values: at < min ? alphabet : [BLANK, ...alphabet], name: `${name}[${at}]` }),
  );
  const isUsed = parts.slice(min).map((part) => part.greaterThan(BLANK));
  for (const [at, later] of isUsed.slice(1).entries()) model.declare(name, [later.implies(isUsed[at]).term]);
  const length = build.plainSum(
    isUsed.map((used) => used.toInt().term),
    min,
  );
  return asVariable(
    model,
    new StringExpression(
      parts.map(({ term }) => build.valuesOf([term])),
      length,
    ),
    name,
    parts,
    (value, argument) => {
      checkType(value, "string", argument);
      const codes = Array.from(value as string, (letter) => letter.codePointAt(0));
      return parts.map((_, at) => codes[at] ?? BLANK);
    },
    (code, at) => [at, code === BLANK ? "" : String.fromCodePoint(code as number)],
  );
}

function stringLike(value: unknown, argument: string): StringExpression {
  if (value instanceof StringExpression) return value;
  if (typeof value !== "string")
    throw invalid(argument, `must be a string or a string expression, not ${describe(value)}`);
  const cells = Array.from(value, (letter) => build.setConstant([codeOf(letter, argument)]));
  return new StringExpression(cells, build.intConstant(cells.length));
}

function codeOf(letter: unknown, argument: string): number {
  // Two halves of a surrogate pair would come back as one letter.
  if (typeof letter === "string" && /^\P{Surrogate}$/u.test(letter)) return letter.codePointAt(0) as number;
  throw invalid(argument, `must be one whole code point, not ${describe(letter)}`);
}

function sameCell(a: SetTerm, b: SetTerm): BoolTerm {
  if (a.op === "set") return build.has(b, a.universe[0]);
  return b.op === "set" ? build.has(a, b.universe[0]) : build.relate("equal", a, b);
}

function letterIn(cell: SetTerm): IntTerm {
  if (cell.op === "set") return build.intConstant(cell.universe[0] as number);
  return cell.op === "valuesOf" ? cell.args[0] : build.extreme("least", cell);
}

/** The last that was compiled, since one pattern is mostly matched by many rows in turn. */
const LATEST: Map<string, Dfa> = new Map();

function automatonFor(
  pattern: string | RegExp,
  alphabet: readonly number[],
  length: number,
  place: string,
): Dfa {
  const key = `${length} ${alphabet} ${typeof pattern} ${pattern}`;
  if (!LATEST.has(key)) LATEST.clear();
  return remember(LATEST, key, () =>
    padded(compileRegex(pattern, alphabet, length, place).determinise(length)),
  );
}

/** Also accepts any number of blanks after a word. */
function padded({ moves, accepting }: Dfa): Dfa {
  const finish = [BLANK, moves.length] as const;
  return {
    moves: [...moves.map((own, state) => (accepting[state] ? [finish, ...own] : own)), [finish]],
    accepting: [...accepting, true],
  };
}

/** Leaves out the operation where the ranges decide it. */
function extreme(op: "min" | "max", a: IntTerm, b: IntTerm): IntTerm {
  const [lesser, greater] = a.max <= b.min ? [a, b] : [b, a];
  if (lesser.max > greater.min || a.partial || b.partial) return build.intOperation(op, [a, b]);
  return op === "min" ? lesser : greater;
}

function checkAlignments(count: number, caller: string): void {
  if (count > MAX_ALIGNMENTS) throw tooMany(`${caller}: the work`, MAX_ALIGNMENTS, "pairs of positions");
}
