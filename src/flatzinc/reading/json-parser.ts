// JSON FlatZinc, as MiniZinc writes it with `--fzn-format json`.

import { tooMany } from "../../common/checks.js";
import type { Meter } from "../../common/meter.js";
import { MAX_UNIVERSE } from "../../model/terms/build.js";
import type { Interval } from "../../model/terms/terms.js";
import { dimensionsIn, NO_FLOATS, objectiveOf } from "./items.js";
import { JsonReader } from "./json-reader.js";
import { UNSAFE_INTEGER } from "./lexer.js";
import type { Source } from "./source.js";
import {
  type Call,
  type Declared,
  type Expr,
  hasSafeEnds,
  type IntSet,
  isCall,
  isList,
  MAX_VARIABLES,
  type Output,
  type Program,
  typeOf,
} from "./syntax.js";

const KINDS: ReadonlyMap<string, Declared["kind"]> = new Map([
  ["int", "int"],
  ["bool", "bool"],
  ["set of int", "set"],
]);
const SECTIONS = ["version", "variables", "arrays", "constraints", "output", "solve"];

export function parseJson(source: Source, meter: Meter): Program {
  return new JsonParser(source, meter).program();
}

class JsonParser {
  private readonly reader: JsonReader;
  private readonly names: Map<string, Expr> = new Map();
  private readonly variables: Declared[] = [];
  private readonly constraints: Call[] = [];
  private readonly otherAnnotations: Set<string> = new Set();
  /** By array: its `output_array` annotation. */
  private readonly shapes: Map<string, Call> = new Map();
  /** The place of each "rhs", which may name a later variable. */
  private readonly definitions: Map<Declared, number> = new Map();

  constructor(
    private readonly source: Source,
    private readonly meter: Meter,
  ) {
    this.reader = new JsonReader(source, meter);
  }

  program(): Program {
    const { reader, source, variables, constraints, otherAnnotations } = this;
    const start = reader.offset;
    // An object's keys come in any order, but names must be read before their uses.
    const sections = new Map<string, number>();
    reader.members((key, offset) => {
      if (sections.has(key)) throw source.error(offset, `"${key}" is given twice`);
      if (SECTIONS.includes(key)) sections.set(key, reader.offset);
      reader.skip();
    });
    if (reader.next !== "") throw reader.expected("nothing after the closing brace");
    const lacking = ["variables", "constraints", "output", "solve"].find((key) => !sections.has(key));
    if (lacking) throw source.error(start, `this is JSON, but not FlatZinc: it has no "${lacking}"`);
    const section = <T>(key: string, read: () => T): T | undefined => {
      if (!sections.has(key)) return undefined;
      reader.moveTo(sections.get(key) as number);
      return read();
    };
    section("version", () => this.version());
    section("variables", () => reader.members((name, offset) => this.variable(name, offset)));
    section("arrays", () => reader.members((name, offset) => this.array(name, offset)));
    for (const [variable, offset] of this.definitions) this.define(variable, offset);
    section("constraints", () => reader.list(() => constraints.push(this.constraint())));
    const outputs = section("output", () => reader.list(() => this.output())) ?? [];
    const { annotations = [], objective } = section("solve", () => this.solve()) ?? {};
    return { variables, constraints, outputs, annotations, otherAnnotations, objective };
  }

  private version(): void {
    const { offset } = this.reader;
    const version = this.reader.string("a version in double quotes");
    if (!/^1(\.|$)/.test(version))
      throw this.source.error(offset, `this is JSON FlatZinc ${version}, and Fano reads version 1`);
  }

  private variable(name: string, offset: number): void {
    const { reader, source } = this;
    const given: { type?: string; ranges?: Interval[] | "float"; rhs?: number } = {};
    reader.members((key) => {
      if (key === "type") given.type = reader.string("a type in double quotes");
      else if (key === "domain") given.ranges = this.ranges(true);
      else if (key === "ann") this.noteAnnotations();
      else {
        if (key === "rhs") given.rhs = reader.offset;
        reader.skip();
      }
    });
    const { type, ranges, rhs } = given;
    if (type === "float") throw source.error(offset, `${name} is a float variable. ${NO_FLOATS}`);
    const kind = KINDS.get(type ?? "");
    if (kind === undefined)
      throw source.error(offset, `${name} needs a "type" of "int", "bool" or "set of int"`);
    if (ranges === "float") throw source.error(offset, `the domain of ${name} must hold integers`);
    const index = this.variables.length;
    if (index === MAX_VARIABLES)
      throw source.error(offset, `the file is past the limit of ${MAX_VARIABLES} variables`, "too-large");
    // An integer with too many values to list gets their hull, and a constraint for each gap.
    const hasGaps = kind === "int" && ranges !== undefined && countOf(ranges) > MAX_UNIVERSE;
    const set = ranges && (hasGaps ? hullOf(ranges) : this.setOf(ranges, offset));
    const isEndless = set !== undefined && set.max - set.min === Infinity;
    const variable = { kind, name, index, domain: isEndless ? undefined : set, offset };
    this.declare(name, variable, offset);
    this.variables.push(variable);
    if (rhs !== undefined) this.definitions.set(variable, rhs);
    if (set && (isEndless || kind === "bool"))
      this.post(kind === "set" ? "set_subset" : "set_in", [variable, set], offset);
    for (let at = 1; hasGaps && at < ranges.length; at++) {
      const gap: IntSet = { kind: "values", min: ranges[at - 1].max + 1, max: ranges[at].min - 1 };
      this.post("set_in_reif", [variable, gap, false], offset);
    }
  }

  private define(variable: Declared, offset: number): void {
    const { kind, name } = variable;
    this.reader.moveTo(offset);
    const value = this.expression(false);
    const type = typeOf(value);
    if (type !== kind && !(kind === "int" && type === "bool"))
      throw this.source.error(offset, `${name} is of type ${kind}, but is given one of type ${type}`);
    this.post(`${kind}_eq`, [variable, value], offset);
  }

  private array(name: string, offset: number): void {
    const { reader } = this;
    let items: Expr[] | undefined;
    reader.members((key) => {
      if (key === "a") items = reader.list(() => this.expression(false));
      else if (key === "ann") {
        const shape = this.noteAnnotations().find((annotation) => annotation.name === "output_array");
        if (shape) this.shapes.set(name, shape);
      } else reader.skip();
    });
    if (items === undefined) throw this.source.error(offset, `the array ${name} needs its items as "a"`);
    this.declare(name, items, offset);
  }

  private declare(name: string, value: Expr, offset: number): void {
    if (this.names.has(name)) throw this.source.error(offset, `${name} is declared twice`);
    this.names.set(name, value);
  }

  private post(name: string, args: readonly Expr[], offset: number): void {
    this.constraints.push({ kind: "call", name, args, offset });
  }

  private constraint(): Call {
    const { reader } = this;
    const { offset } = reader;
    let name: string | undefined;
    let args: Expr[] | undefined;
    reader.members((key) => {
      if (key === "id") name = reader.string("a predicate's name");
      else if (key === "args") args = reader.list(() => this.expression(false));
      else if (key === "ann") this.noteAnnotations();
      else reader.skip();
    });
    if (name === undefined || args === undefined)
      throw this.source.error(offset, 'a constraint needs an "id" and "args"');
    return { kind: "call", name, args, offset };
  }

  private output(): Output {
    const { offset } = this.reader;
    const name = this.reader.string("a name");
    const named = this.lookUp(name, offset);
    const value = named as Output["value"];
    if (!isList(named)) return { name, value };
    this.meter.spend(named.length);
    const types = new Set(named.map(typeOf));
    const stray = [...types].find((type) => type !== "int" && type !== "bool" && type !== "set");
    if (stray)
      throw this.source.error(offset, `${name} cannot be printed: it holds an item of type ${stray}`);
    const shape = this.shapes.get(name);
    const dimensions = shape && dimensionsIn(this.source, shape, name, named.length);
    return { name, value, dimensions, isInteger: types.has("int") };
  }

  private solve(): Pick<Program, "annotations" | "objective"> {
    const { reader, source } = this;
    const start = reader.offset;
    const given: { method?: string; goal?: [offset: number, value: Expr]; annotations?: Call[] } = {};
    reader.members((key) => {
      if (key === "method") given.method = reader.string("a method in double quotes");
      else if (key === "objective") given.goal = [reader.offset, this.expression(false)];
      else if (key === "ann") given.annotations = this.annotations();
      else reader.skip();
    });
    const { method, goal, annotations = [] } = given;
    if (method === "satisfy") return { annotations };
    if (method !== "minimize" && method !== "maximize")
      throw source.error(start, '"solve" needs a "method" of "satisfy", "minimize" or "maximize"');
    if (goal === undefined) throw source.error(start, `"${method}" needs an "objective"`);
    return { annotations, objective: objectiveOf(source, method, goal[1], goal[0]) };
  }

  private annotations(): Call[] {
    return this.reader.list(() => this.expression(true)).filter(isCall);
  }

  private noteAnnotations(): Call[] {
    const annotations = this.annotations();
    for (const { name } of annotations) this.otherAnnotations.add(name);
    return annotations;
  }

  private expression(inAnnotation: boolean): Expr {
    const { reader } = this;
    const { next, offset } = reader;
    if (next === "[") return reader.list(() => this.expression(inAnnotation));
    if (next === "{") return this.object(inAnnotation);
    if (next === "t" || next === "f") return reader.boolean();
    if (next === '"') {
      const name = reader.string("a name");
      if (inAnnotation && !this.names.has(name)) return { kind: "call", name, args: [], offset };
      return this.lookUp(name, offset);
    }
    const value = reader.number("a value");
    if (value === undefined)
      return { kind: "float", value: Number(this.source.text.slice(offset, reader.offset)) };
    if (!Number.isSafeInteger(value)) throw this.source.error(offset, UNSAFE_INTEGER, "too-large");
    return value;
  }

  private object(inAnnotation: boolean): Expr {
    const { reader } = this;
    const { offset } = reader;
    let literal: Expr | undefined;
    let name: string | undefined;
    let args: Expr[] = [];
    reader.members((key) => {
      if (key === "set") {
        const ranges = this.ranges(false);
        literal = ranges === "float" ? { kind: "float" } : this.setOf(ranges, offset);
      } else if (key === "id" && inAnnotation) name = reader.string("an annotation's name");
      else if (key === "args" && inAnnotation) args = reader.list(() => this.expression(true));
      else {
        if (key === "string") literal = { kind: "string" };
        reader.skip();
      }
    });
    if (name !== undefined) return { kind: "call", name, args, offset };
    if (literal !== undefined) return literal;
    throw this.source.error(
      offset,
      `this object needs a "set"${inAnnotation ? ', an "id"' : ""} or a "string"`,
    );
  }

  private lookUp(name: string, offset: number): Expr {
    const value = this.names.get(name);
    if (value === undefined) throw this.source.error(offset, `${name} is not declared`);
    return value;
  }

  /** Ascending, with gaps between them. Only a domain may reach past the safe integers. */
  private ranges(isDomain: boolean): Interval[] | "float" {
    const { reader, source } = this;
    const end = (): number | undefined => {
      if (reader.accept("infinity") || reader.accept('"infinity"')) return Infinity;
      if (reader.accept("-infinity") || reader.accept('"-infinity"')) return -Infinity;
      return reader.number("a number");
    };
    const listed = reader.list((): Interval | undefined => {
      const { offset } = reader;
      const ends = reader.list(end);
      const [min, max] = ends;
      if (ends.length !== 2) throw source.error(offset, "a range must be a pair [min, max]");
      if (min === undefined || max === undefined) return undefined;
      const fits = (value: number): boolean =>
        Number.isSafeInteger(value) || value === Infinity || (isDomain && value > 0);
      if (!fits(-min) || !fits(max)) throw source.error(offset, UNSAFE_INTEGER, "too-large");
      return { min, max };
    });
    if (!listed.every((range) => range !== undefined)) return "float";
    const merged: Interval[] = [];
    for (const range of listed.filter(({ min, max }) => min <= max).sort((a, b) => a.min - b.min || 0)) {
      const last = merged.at(-1);
      if (last === undefined || range.min > last.max + 1) merged.push(range);
      else merged[merged.length - 1] = { min: last.min, max: Math.max(last.max, range.max) };
    }
    return merged;
  }

  private setOf(ranges: readonly Interval[], offset: number): IntSet {
    if (ranges.length <= 1) return hullOf(ranges);
    const count = countOf(ranges);
    if (count > MAX_UNIVERSE)
      throw this.source.error(offset, tooMany("a set", MAX_UNIVERSE, "elements").message, "too-large");
    if (!hasSafeEnds(hullOf(ranges))) throw this.source.error(offset, UNSAFE_INTEGER, "too-large");
    this.meter.spend(count);
    const values: number[] = [];
    for (const { min, max } of ranges) for (let value = min; value <= max; value++) values.push(value);
    return { ...hullOf(ranges), values };
  }
}

function countOf(ranges: readonly Interval[]): number {
  return ranges.reduce((count, { min, max }) => count + (max - min + 1), 0);
}

function hullOf(ranges: readonly Interval[]): IntSet {
  return { kind: "values", min: ranges[0]?.min ?? 1, max: ranges.at(-1)?.max ?? 0 };
}
