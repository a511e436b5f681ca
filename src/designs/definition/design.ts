import { checkOptions } from "../../common/checks.js";
import { describeSize, FanoError, invalid } from "../../common/errors.js";
import type { Branching, Constraint, Model, SetExpression, Solution } from "../../index.js";
import { finish, type Task } from "../../search/run/task.js";
import { choose } from "./subsets.js";

/** Points count from 1, ascending. */
export type Block = readonly number[];

export type Design =
  { readonly blocks: readonly Block[] } | { readonly rounds: readonly (readonly Block[])[] };

type Blocks = readonly Block[];
type Rounds = readonly Blocks[];

// The second member of each union never occurs. It lets a program that tests `"blocks" in design` or
// `"rounds" in design` compile on both branches: `in` cannot rule out a key that only an index signature gives.

/** A `Design` that is known to have `blocks`. */
export type DesignInBlocks =
  { readonly blocks: Blocks } | { readonly rounds: Rounds; readonly [blocks: `blocks${string}`]: Blocks };

/** A `Design` that is known to have `rounds`. */
export type DesignInRounds =
  { readonly rounds: Rounds } | { readonly blocks: Blocks; readonly [rounds: `rounds${string}`]: Rounds };

/** The type of a problem's designs. For a union of problems it is a union, where inference would pick one. */
export type DesignOf<P extends DesignProblem> = NonNullable<P["designType"]>;

/**
 * - `one` may break any symmetry;
 * - `all` has one solution for each labelled design;
 * - `textbook` does too, and is fixed, so that runs can be compared.
 */
export type Purpose = "one" | "all" | "textbook";

export interface DesignModel<D extends Design = Design> {
  readonly model: Model;
  /** Round by round, if there are rounds. The model keeps them in an order of its own. */
  readonly blocks: readonly SetExpression[];
  /** @internal A labelling that suits the model at a named consistency level. */
  readonly branching?: Branching;
  read(solution: Solution): D;
}

/** Blocks of `k` out of `v` points, with every `t` points together in at least `least` and at most `most` of them. */
export interface Rules {
  readonly v: number;
  readonly k: number;
  readonly t: number;
  readonly least: number;
  readonly most: number;
  /** Undefined if it is to be optimised. Not a whole number if divisibility leaves no model at all. */
  readonly blockCount: number | undefined;
  /** Whether a block may occur twice. */
  readonly repeats: boolean;
  /** If given, the blocks form this many partitions of the points. */
  readonly rounds?: number;
  /** If given, the points fall into consecutive classes of this size, and a block has one point of each. */
  readonly classSize?: number;
}

/** For a family whose number of blocks is to be as large, or as small, as possible. */
export interface Extremum {
  /** 1 for the most blocks, -1 for the fewest. */
  readonly direction: 1 | -1;
  /** No design is better than this, by the named argument. */
  readonly bound: number;
  readonly boundName: string;
  withBlocks(count: number): DesignProblem;
}

/** What makes one family differ from another. */
export interface Family {
  readonly summary: DesignProblem["summary"];
  readonly title: string;
  readonly rules: Rules;
  /** A classical reason why there is no such design, if one is known. */
  readonly obstruction: string | undefined;
  readonly extremum?: Extremum;
  /** Pauses now and then, so that a limit can end the building of a large model. */
  build(purpose: Purpose): Task<DesignModel>;
}

/** A family of designs with its parameters. */
export class DesignProblem<D extends Design = Design> {
  /** Only for the type checker: it has no value at run time. */
  declare readonly designType?: D;
  /** The name and the parameters, as JSON output gives them. */
  readonly summary: { readonly name: string } & Readonly<Record<string, string | number | undefined>>;
  readonly title: string;
  /** @internal */
  readonly family: Family;

  /** @internal */
  constructor(family: Family) {
    this.summary = family.summary;
    this.title = family.title;
    this.family = family;
  }

  /** A model with one solution for each labelled design, to which constraints of your own can be added. */
  model(options: { readonly textbook?: boolean } = {}): DesignModel<D> {
    checkOptions(options, ["textbook"], "model");
    const { rules, obstruction } = this.family;
    if (rules.blockCount === undefined)
      throw invalid(this.title, "has a model only for a given number of blocks");
    if (!Number.isInteger(rules.blockCount))
      throw invalid(this.title, `has no model, because ${obstruction}`);
    checkModelSize(this);
    return finish(this.family.build(options.textbook ? "textbook" : "all")) as DesignModel<D>;
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return "DesignProblem";
  }
}

/** A model has a constraint for each pair of blocks, or for each set of t points. */
const MAX_BLOCKS = 1000;
export const MAX_POINTS = 1000;
/** Of a design that is constructed, or developed under a group. */
export const MAX_MADE_BLOCKS = 1_000_000;
const MAX_MEMBERSHIP_TESTS = 1_000_000;
const CONSTRAINTS_PER_STEP = 20_000;

/** Why the problem is too large for a model with a variable for each block, if it is. */
export function modelSizeError(problem: DesignProblem): FanoError | undefined {
  const { title, family } = problem;
  const { v, t, blockCount = 0, least, most } = family.rules;
  const tests = most > 1 && least > 0 ? choose(v, t) * blockCount : 0;
  const limits = [
    [v, MAX_POINTS, "points"],
    [blockCount, MAX_BLOCKS, "blocks"],
    [tests, MAX_MEMBERSHIP_TESTS, `pairs of a block and ${t} points`],
  ] as const;
  return firstExcess(title, limits);
}

export function firstExcess(
  title: string,
  limits: readonly (readonly [amount: number, limit: number, things: string])[],
): FanoError | undefined {
  const [amount, limit, things] = limits.find(([size, allowed]) => size > allowed) ?? [];
  if (amount === undefined) return undefined;
  return new FanoError(
    "too-large",
    title,
    `has ${describeSize(amount)} ${things}; the limit is ${limit?.toLocaleString("en")}`,
  );
}

export function checkModelSize(problem: DesignProblem): void {
  const error = modelSizeError(problem);
  if (error) throw error;
}

export function* addInSteps(model: Model, constraints: readonly Constraint[]): Task<void> {
  for (let at = 0; at < constraints.length; at += CONSTRAINTS_PER_STEP) {
    yield;
    model.add(constraints.slice(at, at + CONSTRAINTS_PER_STEP));
  }
}

/** With rounds of `perRound` blocks, if that is given. */
export function modelOfBlocks(
  model: Model,
  blocks: readonly SetExpression[],
  perRound?: number,
): DesignModel {
  return {
    model,
    blocks,
    read: (solution: Solution): Design =>
      designOf(
        solution.value(blocks).map((block) => [...block]),
        perRound,
      ),
  };
}

export function blocksOf(design: Design): readonly Block[] {
  return "blocks" in design ? design.blocks : design.rounds.flat();
}

/** Sorted, and cut into rounds of `perRound` blocks if that is given. */
export function designOf(blocks: readonly Block[], perRound?: number): Design {
  if (perRound === undefined) return { blocks: blocks.toSorted(compareBlocks) };
  const round = (_: unknown, at: number): Block[] =>
    blocks.slice(at * perRound, (at + 1) * perRound).sort(compareBlocks);
  return {
    rounds: Array.from({ length: blocks.length / perRound }, round).sort((a, b) => compareBlocks(a[0], b[0])),
  };
}

export function compareBlocks(a: Block, b: Block): number {
  for (let at = 0; at < a.length && at < b.length; at++) if (a[at] !== b[at]) return a[at] - b[at];
  return a.length - b.length;
}
