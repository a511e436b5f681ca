import type { Meter } from "../../common/meter.js";
import { dimensionsIn, MAX_NESTING, NO_FLOATS, objectiveOf } from "./items.js";
import { Lexer } from "./lexer.js";
import { Items, PlainItems } from "./plain-items.js";
import type { Source } from "./source.js";
import {
  type Call,
  type Declared,
  type Expr,
  type IntSet,
  intSetOf,
  isCall,
  isDeclared,
  isIntSet,
  isList,
  MAX_VARIABLES,
  type Output,
  type Program,
  type Scalar,
  sizeOf,
  typeOf,
} from "./syntax.js";

const ITEMS_BETWEEN_TRIES = 64;
interface Type {
  readonly isVariable: boolean;
  readonly base: "int" | "bool" | "set" | "float";
  readonly domain?: IntSet;
}

export function parse(source: Source, meter: Meter): Program {
  return new Parser(source, meter).program();
}

class Parser extends Items {
  private readonly lexer: Lexer;
  private readonly plain: PlainItems;
  private readonly outputs: Output[] = [];

  constructor(
    private readonly source: Source,
    private readonly meter: Meter,
  ) {
    super();
    this.lexer = new Lexer(source, meter);
    this.plain = new PlainItems(source.text, this, meter);
  }

  program(): Program {
    const { lexer, variables, constraints, outputs, otherAnnotations } = this;
    for (;;) {
      lexer.skipTo(this.plain.read(lexer.start));
      if (lexer.accept("solve")) break;
      if (lexer.kind === "end") throw lexer.expected("a solve item");
      if (lexer.text === "include")
        throw this.source.error(lexer.start, "this is a MiniZinc model, not FlatZinc; run it with minizinc");
      if (lexer.accept("predicate")) this.skipPredicate();
      else if (lexer.accept("constraint")) this.constraint();
      else this.declaration();
      lexer.expect(";");
    }
    const annotations = this.annotations();
    const objective = this.objective();
    lexer.expect(";");
    if (lexer.kind !== "end") throw lexer.expected("nothing after the solve item");
    return { variables, constraints, outputs, annotations, otherAnnotations, objective };
  }

  private skipPredicate(): void {
    const { lexer } = this;
    lexer.expectName("a predicate's name");
    lexer.expect("(");
    while (lexer.kind !== "end" && lexer.text !== ")" && lexer.text !== ";") lexer.advance();
    lexer.expect(")");
  }

  private constraint(): void {
    const { lexer } = this;
    const offset = lexer.start;
    const name = lexer.expectName("a predicate's name");
    lexer.expect("(");
    this.constraints.push({ kind: "call", name, args: this.list(")", 1, false), offset });
    this.noteAnnotations();
  }

  private objective(): Program["objective"] {
    const { lexer } = this;
    if (lexer.accept("satisfy")) return undefined;
    const sense = lexer.text;
    if (sense !== "minimize" && sense !== "maximize") throw lexer.expected("satisfy, minimize or maximize");
    lexer.advance();
    const offset = lexer.start;
    return objectiveOf(this.source, sense, this.expression(0, false), offset);
  }

  private declaration(): void {
    const { lexer, source } = this;
    const before = this.constraints.length + this.outputs.length;
    const length = lexer.accept("array") ? this.arrayLength() : undefined;
    const type = this.type();
    lexer.expect(":");
    const offset = lexer.start;
    const name = lexer.expectName("a name");
    if (name === "true" || name === "false") throw source.error(offset, `${name} is a value, not a name`);
    if (this.names.has(name)) throw source.error(offset, `${name} is declared twice`);
    if (type.base === "float" && type.isVariable)
      throw source.error(offset, `${name} is a float variable. ${NO_FLOATS}`);
    const annotations = this.noteAnnotations();

    let value: Expr;
    if (lexer.accept("=")) value = this.assigned(name, type, length);
    else if (!type.isVariable) throw lexer.expected(`"=" and a value for ${name}`);
    else if (this.variables.length + (length ?? 1) > MAX_VARIABLES) {
      throw source.error(offset, `the file is past the limit of ${MAX_VARIABLES} variables`, "too-large");
    } else {
      const isEndless = type.domain !== undefined && sizeOf(type.domain) === Infinity;
      const declare = (own: string): Declared => {
        this.meter.spend(4);
        const variable = {
          kind: type.base as Declared["kind"],
          name: own,
          index: this.variables.length,
          domain: isEndless ? undefined : type.domain,
          offset,
        };
        this.variables.push(variable);
        if (isEndless) this.confine(variable, type, offset);
        return variable;
      };
      value =
        length === undefined
          ? declare(name)
          : Array.from({ length }, (_, at) => declare(`${name}[${at + 1}]`));
    }
    this.names.set(name, value);
    if (type.base !== "float")
      this.noteOutput(name, value as Output["value"], type.base === "int", annotations);
    if (isDeclared(value) && this.constraints.length + this.outputs.length === before)
      this.plain.notePrecedent(value);
  }

  private arrayLength(): number {
    const { lexer } = this;
    lexer.expect("[");
    const offset = lexer.start;
    if (lexer.expectInteger() !== 1) throw this.source.error(offset, "an array's indices must start at 1");
    lexer.expect("..");
    const length = Math.max(0, lexer.expectInteger());
    lexer.expect("]");
    lexer.expect("of");
    return length;
  }

  private type(): Type {
    const { lexer } = this;
    const isVariable = lexer.accept("var");
    const isSet = lexer.accept("set");
    if (isSet) lexer.expect("of");
    if (lexer.accept("int")) return { isVariable, base: isSet ? "set" : "int" };
    if (lexer.accept("float")) return { isVariable, base: "float" };
    if (!isSet && lexer.accept("bool")) return { isVariable, base: "bool" };
    const offset = lexer.start;
    const isDomain =
      lexer.kind === "integer" ||
      lexer.kind === "infinity" ||
      lexer.kind === "float" ||
      lexer.text === "{" ||
      (isVariable && this.names.has(lexer.text));
    if (!isDomain)
      throw lexer.expected(isVariable || isSet ? "a type" : "a declaration, a constraint or a solve item");
    const domain = this.expression(0, false, true);
    if (isIntSet(domain)) return { isVariable, base: isSet ? "set" : "int", domain };
    if (typeOf(domain) === "float") return { isVariable, base: "float" };
    throw this.source.error(offset, "a domain must be a range or a set of integers");
  }

  /** The declared domain still applies to what a name stands for, so it becomes a constraint. */
  private assigned(name: string, type: Type, length: number | undefined): Expr {
    const { base, isVariable } = type;
    const offset = this.lexer.start;
    const value = this.expression(0, false);
    if (base === "float") return value;
    if (length !== undefined && !(isList(value) && value.length === length)) {
      throw this.source.error(offset, `${name} must be an array of ${length} items`);
    }
    for (const item of length === undefined ? [value] : (value as readonly Expr[])) {
      this.meter.spend(1);
      if (typeOf(item) !== base && !(base === "int" && typeOf(item) === "bool"))
        throw this.source.error(
          offset,
          `${name} is of type ${base}, but is given one of type ${typeOf(item)}`,
        );
      if (!isVariable && isDeclared(item))
        throw this.source.error(offset, `${name} is a parameter, but is given the variable ${item.name}`);
      this.confine(item, type, offset);
    }
    return value;
  }

  private confine(item: Expr, { base, domain }: Type, offset: number): void {
    const name = base === "set" ? "set_subset" : "set_in";
    if (domain) this.constraints.push({ kind: "call", name, args: [item, domain], offset });
  }

  private noteOutput(
    name: string,
    value: Scalar | readonly Scalar[],
    isInteger: boolean,
    annotations: readonly Call[],
  ): void {
    const wanted = annotations.find(
      (annotation) => annotation.name === (isList(value) ? "output_array" : "output_var"),
    );
    if (wanted === undefined) return;
    const dimensions = isList(value) ? dimensionsIn(this.source, wanted, name, value.length) : undefined;
    this.outputs.push({ name, value, dimensions, isInteger });
  }

  private noteAnnotations(): Call[] {
    const annotations = this.annotations();
    for (const { name } of annotations) this.otherAnnotations.add(name);
    return annotations;
  }

  private annotations(): Call[] {
    const found: Call[] = [];
    while (this.lexer.accept("::")) {
      const annotation = this.expression(0, true);
      if (isCall(annotation)) found.push(annotation);
    }
    return found;
  }

  /** A domain may reach past the safe integers, since its constraints may narrow it. */
  private expression(depth: number, inAnnotation: boolean, isDomain: boolean = false): Expr {
    const { lexer } = this;
    const { kind, value, start } = lexer;
    this.meter.spend(2);
    if (depth > MAX_NESTING)
      throw this.source.error(start, `this is nested past the limit of ${MAX_NESTING} levels`, "too-large");
    if (kind === "name") return this.named(depth, inAnnotation);
    if (lexer.accept("[")) return this.list("]", depth + 1, inAnnotation);
    if (lexer.accept("{")) return this.setLiteral(start, depth + 1);
    if (kind === "symbol" || kind === "end") throw lexer.expected("a value");
    if (!(isDomain && value < 0)) lexer.checkSafe();
    lexer.advance();
    if (kind === "string") return { kind };
    const mayStartRange = kind !== "infinity" || value < 0;
    if (mayStartRange && lexer.accept("..")) return this.rangeFrom(value, kind === "float", isDomain);
    if (kind === "infinity") throw this.source.error(start, "infinity can only be the open end of a range");
    return kind === "float" ? { kind, value } : value;
  }

  private rangeFrom(min: number, isFloat: boolean, isDomain: boolean): Expr {
    const { lexer } = this;
    const { kind, value: max } = lexer;
    if (kind !== "integer" && kind !== "float" && !(kind === "infinity" && max > 0))
      throw lexer.expected("a number");
    if (!(isDomain && max > 0)) lexer.checkSafe();
    lexer.advance();
    return isFloat || kind === "float" ? { kind: "float" } : { kind: "values", min, max };
  }

  private named(depth: number, inAnnotation: boolean): Expr {
    const { lexer } = this;
    const offset = lexer.start;
    const name = lexer.expectName("a name");
    if (name === "true" || name === "false") return name === "true";
    if (inAnnotation && lexer.accept("("))
      return { kind: "call", name, args: this.list(")", depth + 1, true), offset };
    const value = this.names.get(name);
    if (value === undefined) {
      if (inAnnotation) return { kind: "call", name, args: [], offset };
      throw this.source.error(offset, `${name} is not declared`);
    }
    if (!lexer.accept("[")) return value;
    const index = lexer.expectInteger();
    lexer.expect("]");
    if (isList(value) && index >= 1 && index <= value.length) return value[index - 1];
    throw this.source.error(offset, `${name} has no item ${index}`);
  }

  private setLiteral(offset: number, depth: number): Expr {
    const items = this.list("}", depth, false);
    if (items.some((item) => typeOf(item) === "float")) return { kind: "float" };
    if (!items.every((item) => typeof item !== "object"))
      throw this.source.error(offset, "a set must hold integers");
    return intSetOf(items.map(Number));
  }

  private list(close: string, depth: number, inAnnotation: boolean): Expr[] {
    const { lexer } = this;
    const items: Expr[] = [];
    let nextTry = 0;
    while (!lexer.accept(close)) {
      // Now and then, since a list that is spaced in another way would fail it at every item.
      if (close === "]" && depth <= MAX_NESTING && items.length >= nextTry) {
        const { start } = lexer;
        lexer.skipTo(this.plain.readValues(start, items));
        if (lexer.start > start) continue;
        nextTry = items.length + ITEMS_BETWEEN_TRIES;
      }
      items.push(this.expression(depth, inAnnotation));
      if (!lexer.accept(",") && lexer.text !== close) throw lexer.expected(`"," or "${close}"`);
    }
    // An array that was pushed to keeps spare room, which millions of short ones cannot afford.
    return items.slice();
  }
}
