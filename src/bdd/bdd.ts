import {
  checkInteger,
  checkList,
  checkOptions,
  checkType,
  MAX_LIST_LENGTH,
  tooMany,
} from "../common/checks.js";
import { describe, FanoError, invalid } from "../common/errors.js";
import { Meter } from "../common/meter.js";
import { Random } from "../common/random.js";
import { Assignments } from "./assignments.js";
import { toDot } from "./dot.js";
import { type Edge, FALSE, type Level, TRUE } from "./edge.js";
import type { Flat } from "./flat.js";
import type { Kernel } from "./kernel.js";
import { lightestIn } from "./lightest.js";
import type { VariableOrder } from "./variable-order.js";

/** A Boolean function. It never changes: every operation returns a new diagram. */
export class Bdd {
  /** @internal */
  readonly claim: Claim;
  private readonly manager: Owner;

  /** @internal */
  constructor(manager: Owner, claim: Claim) {
    this.manager = manager;
    this.claim = claim;
  }

  get isTrue(): boolean {
    return this.edge("isTrue") === TRUE;
  }

  get isFalse(): boolean {
    return this.edge("isFalse") === FALSE;
  }

  /** Decision nodes, as `toDot` draws them. */
  get nodeCount(): number {
    return this.flat("nodeCount").levels.length - 2;
  }

  /** Whether both are the same function. Takes constant time. */
  equals(other: Bdd): boolean {
    return this.edge("equals") === this.operand(other, "equals: other");
  }

  not(): Bdd {
    return this.manager.build(() => this.edge("not") ^ 1);
  }

  and(other: Bdd): Bdd {
    return this.manager.build(() =>
      this.manager.kernel.and(this.edge("and"), this.operand(other, "and: other")),
    );
  }

  or(other: Bdd): Bdd {
    return this.manager.build(() =>
      this.manager.kernel.or(this.edge("or"), this.operand(other, "or: other")),
    );
  }

  xor(other: Bdd): Bdd {
    const second = this.operand(other, "xor: other");
    return this.manager.build(() => this.manager.kernel.ite(this.edge("xor"), second ^ 1, second));
  }

  /** If this then `whenTrue`, else `whenFalse`. */
  ite(whenTrue: Bdd, whenFalse: Bdd): Bdd {
    const high = this.operand(whenTrue, "ite: whenTrue");
    const low = this.operand(whenFalse, "ite: whenFalse");
    return this.manager.build(() => this.manager.kernel.ite(this.edge("ite"), high, low));
  }

  /** This function with one variable fixed. */
  restrict(variable: number, value: boolean): Bdd {
    checkType(value, "boolean", "restrict: value");
    const level = this.manager.levelOf(variable, "restrict: variable");
    return this.manager.build(() => this.cofactor(level, value, "restrict"));
  }

  /** This function with another in place of one variable. */
  compose(variable: number, replacement: Bdd): Bdd {
    const level = this.manager.levelOf(variable, "compose: variable");
    const condition = this.operand(replacement, "compose: replacement");
    return this.manager.build(() =>
      this.manager.kernel.ite(
        condition,
        this.cofactor(level, true, "compose"),
        this.cofactor(level, false, "compose"),
      ),
    );
  }

  /** The variables that it depends on, ascending. */
  support(): number[] {
    const levels = new Set(this.flat("support").levels.slice(2));
    return Array.from(levels, (level) => this.manager.variableOrder.variableAt(level)).sort((a, b) => a - b);
  }

  exists(variables: Iterable<number>): Bdd {
    const marks = this.marksOf(variables, "exists");
    return this.manager.build(() => this.manager.kernel.andExistsMarked(this.edge("exists"), TRUE, marks));
  }

  forAll(variables: Iterable<number>): Bdd {
    const marks = this.marksOf(variables, "forAll");
    return this.manager.build(
      () => this.manager.kernel.andExistsMarked(this.edge("forAll") ^ 1, TRUE, marks) ^ 1,
    );
  }

  /** `this.and(other).exists(variables)`, without building the conjunction. */
  andExists(other: Bdd, variables: Iterable<number>): Bdd {
    const marks = this.marksOf(variables, "andExists");
    const second = this.operand(other, "andExists: other");
    return this.manager.build(() =>
      this.manager.kernel.andExistsMarked(this.edge("andExists"), second, marks),
    );
  }

  /** The value under an assignment to all of the manager's variables. */
  evaluate(assignment: readonly boolean[]): boolean {
    const { kernel, variableCount, variableOrder } = this.manager;
    if (!Array.isArray(assignment) || assignment.length !== variableCount) {
      throw invalid("evaluate: assignment", `must be an array of ${variableCount} booleans`);
    }
    let edge = this.edge("evaluate");
    while (edge > TRUE) {
      const variable = variableOrder.variableAt(kernel.level(edge));
      checkType(assignment[variable], "boolean", `evaluate: assignment[${variable}]`);
      edge = assignment[variable] ? kernel.high(edge) : kernel.low(edge);
    }
    return edge === TRUE;
  }

  /** How many assignments to all of the manager's variables make this true. */
  count(): bigint {
    return new Assignments(this.flat("count")).count;
  }

  /** Those assignments, lazily, ascending in the manager's order. They stay readable after a release. */
  assignments(): IterableIterator<boolean[]> {
    const [all, order] = [this.numbered("assignments"), this.manager.variableOrder];
    return (function* (): Generator<boolean[], void> {
      for (const values of all) yield order.byVariable(values);
    })();
  }

  /** One of them whose true variables weigh least, given a weight for each variable. Undefined if there is none. */
  lightest(weights: readonly number[]): boolean[] | undefined {
    const { variableCount, variableOrder } = this.manager;
    if (!Array.isArray(weights) || weights.length !== variableCount)
      throw invalid("lightest: weights", `must be an array of ${variableCount} numbers`);
    const wrong = weights.findIndex((weight) => !Number.isFinite(weight));
    if (wrong >= 0)
      throw invalid(
        `lightest: weights[${wrong}]`,
        `must be a finite number, not ${describe(weights[wrong])}`,
      );
    const flat = this.flat("lightest");
    const byLevel = weights.map((_, level) => weights[variableOrder.variableAt(level)]);
    return flat.root === FALSE ? undefined : variableOrder.byVariable(lightestIn(flat, byLevel));
  }

  /** `count` independent, exactly uniform draws from those assignments; none if there is none to draw. */
  sample(options: { readonly count?: number; readonly seed?: number } = {}): boolean[][] {
    checkOptions(options, ["count", "seed"], "sample");
    const length = checkInteger(options.count ?? 1, "sample: count", 0);
    if (length > MAX_LIST_LENGTH) throw tooMany("sample: count", MAX_LIST_LENGTH, "draws");
    const random = new Random(checkInteger(options.seed ?? 0, "sample: seed"));
    const all = this.numbered("sample");
    const draw = (): boolean[] => this.manager.variableOrder.byVariable(all.at(random.bigBelow(all.count)));
    return all.count === 0n ? [] : Array.from({ length }, draw);
  }

  /** Graphviz source. Variables are called x0, x1 and so on unless `names` says otherwise. */
  toDot(options: { readonly names?: readonly string[] } = {}): string {
    checkOptions(options, ["names"], "toDot");
    const names = checkList(options.names ?? [], "toDot: names");
    return toDot(this.flat("toDot"), (level) => {
      const variable = this.manager.variableOrder.variableAt(level);
      return String(names[variable] ?? `x${variable}`);
    });
  }

  /** Lets the manager reuse this diagram's nodes. Other diagrams are unaffected. */
  release(): void {
    this.manager.drop(this.claim);
  }

  private edge(argument: string): Edge {
    if (!this.claim.released) return this.claim.edge;
    throw new FanoError("released", argument, "uses a diagram that was released, or whose scope has ended");
  }

  private operand(other: Bdd, argument: string): Edge {
    if (!(other instanceof Bdd)) throw invalid(argument, `must be a Bdd, not ${describe(other)}`);
    if (other.manager !== this.manager) throw invalid(argument, "belongs to another BddManager");
    return other.edge(argument);
  }

  private cofactor(level: Level, value: boolean, caller: string): Edge {
    const { kernel, variableCount } = this.manager;
    const marks = new Int32Array(variableCount);
    marks[level] = 1;
    return kernel.andExistsMarked(this.edge(caller), kernel.variable(level) ^ Number(!value), marks);
  }

  /** With the count of every node, which for a deep diagram takes far more room than the diagram. */
  private numbered(caller: string): Assignments {
    const [flat, { maxBytes }] = [this.flat(caller), this.manager.kernel.meter];
    return this.manager.guarded(() => new Assignments(flat, new Meter(Infinity, maxBytes), true));
  }

  private flat(caller: string): Flat {
    const { kernel, variableCount } = this.manager;
    return this.manager.guarded(() => kernel.flatten(this.edge(caller), variableCount));
  }

  private marksOf(variables: Iterable<number>, caller: string): Int32Array {
    const marks = new Int32Array(this.manager.variableCount);
    for (const [position, variable] of checkList(variables, `${caller}: variables`).entries()) {
      marks[this.manager.levelOf(variable, `${caller}: variables[${position}]`)] = 1;
    }
    return marks;
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return "Bdd";
  }
}

/** @internal A claim on a node, kept apart from its `Bdd` so that JavaScript can collect the `Bdd`. */
export interface Claim {
  edge: Edge;
  released: boolean;
}

/** What a diagram needs of its `BddManager`. */
interface Owner {
  readonly kernel: Kernel;
  readonly variableOrder: VariableOrder;
  readonly variableCount: number;
  build(compute: () => Edge): Bdd;
  guarded<T>(compute: () => T): T;
  drop(claim: Claim): void;
  levelOf(index: number, argument: string): Level;
}
