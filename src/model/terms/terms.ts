// Expressions as inert data. A term may be undefined, like x / 0; the nearest constraint around it is
// then false. Terms may share subterms.

import type { Elements } from "./elements.js";
import type { SetOrder } from "./set-orders.js";

interface Node<Op extends string, Args extends readonly Term[] = readonly []> {
  readonly op: Op;
  readonly args: Args;
  /** Zero for a leaf. */
  readonly depth: number;
  /** Whether it can be undefined. Never true of a constraint. */
  readonly partial: boolean;
}

/** Both ends belong to it. */
export interface Interval {
  readonly min: number;
  readonly max: number;
}

interface SetNode<Op extends string, Args extends readonly Term[] = readonly []> extends Node<Op, Args> {
  /** Every element that it can hold. */
  readonly universe: Elements;
}

interface IntNode<Op extends string, Args extends readonly Term[] = readonly []>
  extends Node<Op, Args>,
    Interval {}

export interface SetVariable extends SetNode<"setVar"> {
  readonly index: number;
  readonly name: string;
}

export interface IntVariable extends IntNode<"intVar"> {
  readonly index: number;
  readonly name: string;
  /** Ascending. Present only if there are gaps between `min` and `max`. */
  readonly values?: readonly number[];
}

export type Variable = SetVariable | IntVariable;

export type SetOperator = "union" | "intersection" | "difference" | "symmetricDifference";

export type SetTerm =
  | SetVariable
  /** A constant: its universe. */
  | SetNode<"set">
  | SetNode<SetOperator, readonly SetTerm[]>
  /** The entry at an index that counts from 0. */
  | SetNode<"setAt", readonly [IntTerm, ...SetTerm[]]>
  | SetNode<"valuesOf", readonly IntTerm[]>
  /** Holds `universe[i]` when `args[i]` is true. */
  | SetNode<"setWhere", readonly BoolTerm[]>;

export type IntOperator = "times" | "div" | "mod" | "pow" | "abs" | "min" | "max";

export interface Sum extends IntNode<"sum", readonly IntTerm[]> {
  readonly coefficients: readonly number[];
  readonly offset: number;
}

export interface Weight extends IntNode<"weight", readonly [SetTerm]> {
  readonly elements: Elements;
  readonly weights: readonly number[];
}

export type IntTerm =
  | IntVariable
  /** A constant: its `min`. */
  | IntNode<"int">
  | Sum
  | Weight
  | IntNode<"size", readonly [SetTerm]>
  | IntNode<"least" | "greatest", readonly [SetTerm]>
  | IntNode<IntOperator, readonly IntTerm[]>
  | IntNode<"intAt", readonly [IntTerm, ...IntTerm[]]>
  | IntNode<"indicator", readonly [BoolTerm]>;

export type Relation = "<" | "<=" | "=" | "!=";

export interface Comparison extends Node<"compare", readonly [IntTerm, IntTerm]> {
  readonly relation: Relation;
}

export interface Precedence extends Node<"precedes", readonly [SetTerm, SetTerm]> {
  readonly order: SetOrder;
  readonly strict: boolean;
}

/** No element is in two of the sets. */
export interface Packing extends Node<"packing", readonly SetTerm[]> {
  /** The elements that must be in one of them. */
  readonly covers: Elements;
  readonly sizes: readonly Interval[];
}

export interface Table extends Node<"table", readonly IntTerm[]> {
  readonly rows: readonly (readonly number[])[];
}

/** A deterministic automaton that starts in state 0. Both lists go by state. */
export interface Dfa {
  readonly moves: readonly (readonly (readonly [symbol: number, to: number])[])[];
  readonly accepting: readonly boolean[];
}

/** The automaton accepts the integers, read in order. */
export interface Regular extends Node<"regular", readonly IntTerm[]> {
  readonly automaton: Dfa;
}

/** Nodes count from 0. No arc is a loop, and none occurs twice. */
export interface Topology {
  readonly nodeCount: number;
  /** By arc. */
  readonly tails: readonly number[];
  readonly heads: readonly number[];
  readonly directed: boolean;
}

/**
 * The arguments say which nodes, and then which arcs, are present. A route uses only those.
 * - `reaches`: there is a route from `from` to `to`.
 * - `rooted`: there is one from `from` to every present node, itself included.
 * - `connected`: there is one between any two present nodes, whatever the arcs' directions.
 * - `acyclic`: the present arcs hold no cycle.
 * - `path`: the present nodes and arcs are one simple path from `from` to `to`.
 */
export interface GraphProperty extends Node<"graph", readonly BoolTerm[]> {
  readonly property: "reaches" | "rooted" | "connected" | "acyclic" | "path";
  readonly topology: Topology;
  readonly from: number;
  readonly to: number;
}

export type BoolTerm =
  /** With no arguments, `and` is true and `or` is false. */
  | Node<"and" | "or", readonly BoolTerm[]>
  | Node<"not", readonly [BoolTerm]>
  | Node<"iff", readonly [BoolTerm, BoolTerm]>
  | (Node<"has", readonly [SetTerm]> & { readonly element: Elements[number] })
  | Node<"member", readonly [IntTerm, SetTerm]>
  | Node<"subset" | "equal" | "unequal" | "disjoint", readonly [SetTerm, SetTerm]>
  | Node<"allDifferent", readonly IntTerm[]>
  | Comparison
  | Precedence
  | Packing
  | Table
  | Regular
  | GraphProperty;

export type Term = SetTerm | IntTerm | BoolTerm;

/** A constraint as a shared pattern, whose variable of index i stands for `args[i]`. The arguments all differ. */
export interface Stamp {
  readonly pattern: BoolTerm;
  readonly args: readonly Variable[];
}

/** One argument of `model.add`, or part of a variable's declaration. */
export interface Posted {
  readonly term: BoolTerm;
  /** An unnamed constraint has its number among those added, from 1. */
  readonly name: string | number;
  readonly isDeclaration: boolean;
  /** If present, a cheaper way to the same constraint than `term`. */
  readonly stamp?: Stamp;
}

export function nameOf({ name }: Posted): string {
  return typeof name === "string" ? name : `constraint ${name}`;
}

export interface Criterion {
  readonly term: IntTerm;
  readonly sense: "minimize" | "maximize";
}

/** A soft constraint. */
export interface Preference extends Posted {
  readonly name: string;
  readonly weight: number;
  readonly priority: number;
}

/** The criterion of the highest priority, with the rest. */
export interface Objective extends Criterion {
  /** Those of the lower priorities, in order. */
  readonly tieBreakers?: readonly Criterion[];
  /** Only for reporting: the criteria already count their weights. */
  readonly preferences?: readonly Preference[];
}

export function criteriaOf(objective: Objective | undefined): Criterion[] {
  return objective ? [objective, ...(objective.tieBreakers ?? [])] : [];
}

/** All that a solver needs. Each variable stands at its own index. */
export interface Problem {
  readonly variables: readonly Variable[];
  readonly constraints: readonly Posted[];
  readonly objective?: Objective;
  /** By variable: values to start from, in the search for one solution or the best. They may lie outside the domains. */
  readonly hint?: readonly (Value | undefined)[];
}

/** A variable's value. */
export type Value = number | Elements;
