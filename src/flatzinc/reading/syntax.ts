// What the parser makes of a file. Names are already resolved, and aliases replaced by what they stand for.

import { sortedSet } from "../../model/terms/elements.js";

export const MAX_VARIABLES = 5_000_000;

/**
 * The integers from `min` to `max`, or only `values` if there are gaps. Empty if `max` is less than `min`.
 * The ends of a range may be infinite.
 */
export interface IntSet {
  readonly kind: "values";
  readonly min: number;
  readonly max: number;
  readonly values?: readonly number[];
}

export interface Declared {
  readonly kind: "int" | "bool" | "set";
  readonly name: string;
  /** Its position among the variables. */
  readonly index: number;
  /** An integer's values, or a set's universe. Undefined if the file gives none. Its ends may be unsafe integers. */
  readonly domain: IntSet | undefined;
  readonly offset: number;
}

/** A constraint, or an annotation with or without arguments. */
export interface Call {
  readonly kind: "call";
  readonly name: string;
  readonly args: readonly Expr[];
  readonly offset: number;
}

/** Floats and strings are allowed only in annotations, and where they are never read. */
export interface Opaque {
  readonly kind: "float" | "string";
  /** Of a single float. */
  readonly value?: number;
}

export type Scalar = number | boolean | IntSet | Declared;
export type Expr = Scalar | Call | Opaque | readonly Expr[];

export interface Output {
  readonly name: string;
  readonly value: Scalar | readonly Scalar[];
  /** For an array: its index sets, if the file gives them. */
  readonly dimensions?: readonly IntSet[];
  /** Whether it is of type int, so that a Boolean in it prints as 0 or 1. */
  readonly isInteger?: boolean;
}

export interface Program {
  readonly variables: readonly Declared[];
  readonly constraints: readonly Call[];
  readonly outputs: readonly Output[];
  /** Of the solve item. */
  readonly annotations: readonly Call[];
  /** The names of those on variables and constraints. */
  readonly otherAnnotations: ReadonlySet<string>;
  readonly objective?: {
    readonly sense: "minimize" | "maximize";
    readonly value: number | Declared;
    readonly offset: number;
  };
}

export function isList(expr: Expr): expr is readonly Expr[] {
  return Array.isArray(expr);
}

export function isDeclared(expr: Expr): expr is Declared {
  return typeof expr === "object" && "index" in expr;
}

export function isIntSet(expr: Expr): expr is IntSet {
  return typeof expr === "object" && "kind" in expr && expr.kind === "values";
}

export function isCall(expr: Expr): expr is Call {
  return typeof expr === "object" && "args" in expr;
}

/** Constants and variables of one type go by the same word. */
export function typeOf(expr: Expr): "int" | "bool" | "set" | "float" | "string" | "array" | "annotation" {
  if (typeof expr !== "object") return typeof expr === "number" ? "int" : "bool";
  if (isList(expr)) return "array";
  if (expr.kind === "values") return "set";
  return expr.kind === "call" ? "annotation" : expr.kind;
}

/** How many arguments it has, with each item of an array counted. */
export function itemCount({ args }: Call): number {
  return args.reduce<number>((count, arg) => count + (isList(arg) ? arg.length : 1), 0);
}

export function sizeOf({ min, max, values }: IntSet): number {
  return values?.length ?? Math.max(0, max - min + 1);
}

export function intSetOf(listed: readonly number[]): IntSet {
  // MiniZinc writes them in order, and sorting cannot stop for the time limit.
  const values = listed.every((value, at) => at === 0 || listed[at - 1] < value) ? listed : sortedSet(listed);
  const [min = 1, max = 0] = [values[0], values.at(-1)];
  return { kind: "values", min, max, values: values.length === max - min + 1 ? undefined : values };
}

export function hasSafeEnds({ min, max }: Pick<IntSet, "min" | "max">): boolean {
  return Number.isSafeInteger(min) && Number.isSafeInteger(max);
}
