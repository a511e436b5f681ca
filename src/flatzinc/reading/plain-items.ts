// Nearly all of a file from MiniZinc is in a few forms, spaced in one way. Regular expressions read those many
// times faster than a token at a time, above all before the code is warm. Whatever they do not match, and so
// every error, is left to the parser.
import type { Meter } from "../../common/meter.js";
import { type Call, type Declared, type Expr, type IntSet, intSetOf, MAX_VARIABLES } from "./syntax.js";

const NAME = String.raw`(?!infinity\b)[A-Za-z_]\w*`;
/** Longer ones may be unsafe. */
const INTEGER = String.raw`-?\d{1,15}`;
/** Every repeat has a bound, so that one match never takes long. */
const ATOM = String.raw`(?:${NAME}|${INTEGER}(?:\.\.${INTEGER})?|\{${INTEGER}(?:,${INTEGER}){0,99}\})`;
const ARGUMENT = String.raw`(?:${ATOM}|\[(?:${ATOM}(?:,${ATOM}){0,499})?\])`;
const ANNOTATION = String.raw`(?::: (${NAME})(?:\(${NAME}\))?)?`;

const CONSTRAINT = new RegExp(
  String.raw`constraint (${NAME})\((${ARGUMENT}(?:,${ARGUMENT}){0,9})\)${ANNOTATION}${ANNOTATION};\r?\n`,
  "y",
);
const VARIABLE = new RegExp(
  String.raw`(var (?:set of )?(?:${ATOM}): )(?!true\b|false\b)(${NAME})((?: ?:: ?${NAME}){0,9} ?;)\r?\n`,
  "y",
);
const ATOMS = new RegExp(`(?:${ATOM},){1,500}`, "y");
const PIECES = /[[\]]|\{[^}]*\}|[^,[\]]+/g;
const MAX_REMEMBERED = 10_000;

/** What a file has said so far. */
export class Items {
  readonly names: Map<string, Expr> = new Map();
  readonly variables: Declared[] = [];
  readonly constraints: Call[] = [];
  readonly otherAnnotations: Set<string> = new Set();
}

export class PlainItems {
  /** By their text, so that equal ones are one object. */
  private readonly constants: Map<string, Expr> = new Map([
    ["true", true],
    ["false", false],
  ]);
  private readonly predicates: Map<string, string> = new Map();
  /** By the text before the name, and then that after it: a variable that the parser made of such a declaration. */
  private readonly precedents: Map<string, Map<string, Declared>> = new Map();
  /** The declaration at which `read` last stopped for want of a precedent. */
  private unfamiliar: RegExpExecArray | undefined;

  constructor(
    private readonly text: string,
    private readonly items: Items,
    private readonly meter: Meter,
  ) {}

  /** Reads as many items as it can. Returns where it stopped. */
  read(from: number): number {
    this.unfamiliar = undefined;
    for (let at = from; ; ) {
      const end = this.text[at] === "c" ? this.constraint(at) : this.variable(at);
      if (end === at) return at;
      this.meter.spend(8 + ((end - at) >> 3));
      at = end;
    }
  }

  /** Call if the parser has made this variable, and nothing else, of the item at which `read` stopped. */
  notePrecedent(variable: Declared): void {
    if (this.unfamiliar === undefined || this.precedents.size >= MAX_REMEMBERED) return;
    const [, before, , after] = this.unfamiliar;

    this.precedents.set(before, (this.precedents.get(before) ?? new Map()).set(after, variable));
  }

  /** Within a list, reads values that are each followed by a comma. Returns where it stopped. */
  readValues(from: number, values: Expr[]): number {
    ATOMS.lastIndex = from;
    const run = ATOMS.exec(this.text)?.[0];
    const found = run && this.valuesIn(run.slice(0, -1));
    if (!run || !found) return from;
    this.meter.spend(found.length);
    values.push(...found);
    return from + run.length;
  }

  private constraint(start: number): number {
    CONSTRAINT.lastIndex = start;
    const match = CONSTRAINT.exec(this.text);
    const args = match && this.valuesIn(match[2]);
    if (!args) return start;
    const { constraints, otherAnnotations } = this.items;
    if (match[3] !== undefined) otherAnnotations.add(match[3]);
    if (match[4] !== undefined) otherAnnotations.add(match[4]);
    let name = this.predicates.get(match[1]);
    if (name === undefined) {
      name = match[1];
      this.predicates.set(name, name);
    }
    constraints.push({ kind: "call", name, args, offset: start + "constraint ".length });
    return CONSTRAINT.lastIndex;
  }

  private variable(start: number): number {
    VARIABLE.lastIndex = start;
    const match = VARIABLE.exec(this.text);
    if (match === null) return start;
    const { names, variables } = this.items;
    const like = this.precedents.get(match[1])?.get(match[3]);
    const name = match[2];
    if (like === undefined) this.unfamiliar = match;
    if (like === undefined || variables.length >= MAX_VARIABLES || names.has(name)) return start;
    const { kind, domain } = like;
    const variable = {
      kind,
      name,
      index: variables.length,
      domain,
      offset: start + match[1].length,
    };
    variables.push(variable);
    names.set(name, variable);
    return VARIABLE.lastIndex;
  }

  /** Undefined if a name is not declared. */
  private valuesIn(text: string): Expr[] | undefined {
    if (!text.includes("[") && !text.includes("{")) {
      const pieces: (string | Expr | undefined)[] = text.split(",");
      for (let at = 0; at < pieces.length; at++) pieces[at] = this.valueOf(pieces[at] as string);
      return pieces.includes(undefined) ? undefined : (pieces as Expr[]);
    }
    const values: Expr[] = [];
    let listStart = 0;
    for (const piece of text.match(PIECES) as string[]) {
      if (piece === "[") listStart = values.length;
      else {
        const value = piece === "]" ? values.splice(listStart) : this.valueOf(piece);
        if (value === undefined) return undefined;
        values.push(value);
      }
    }
    // An array that was pushed to keeps spare room, which millions of short ones cannot afford.
    return values.slice();
  }

  private valueOf(atom: string): Expr | undefined {
    const isName = atom[0] > "9" && atom[0] !== "{";
    if (isName) return this.items.names.get(atom) ?? this.constants.get(atom);
    if (atom[0] !== "{" && !atom.includes(".")) return Number(atom) + 0;
    const set = this.constants.get(atom) ?? setIn(atom);
    if (this.constants.size < MAX_REMEMBERED) this.constants.set(atom, set);
    return set;
  }
}

function setIn(atom: string): IntSet {
  const [min, ...rest] = (atom.match(/-?\d+/g) as string[]).map((digits) => Number(digits) + 0);
  return atom[0] === "{" ? intSetOf([min, ...rest]) : { kind: "values", min, max: rest[0] };
}
