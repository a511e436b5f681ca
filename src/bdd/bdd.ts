import {
  checkInteger,
  checkList,
  checkOptions,
  checkType,
  MAX_LIST_LENGTH,
  tooMany,
} from "../common/checks.js";
import { describe, FanoError, invalid } from "../common/errors.js";
import { Random } from "../common/random.js";
import { Assignments } from "./assignments.js";
import { toDot } from "./dot.js";
import { type Edge, FALSE, TRUE } from "./edge.js";
import type { Flat } from "./flat.js";
import type { Kernel } from "./kernel.js";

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
    const { kernel, variableCount } = this.manager;
    const values = new Int8Array(variableCount);
    checkType(value, "boolean", "restrict: value");
    values[this.manager.checkVariable(variable, "restrict: variable")] = value ? 1 : -1;
    const marks = this.marksOf([variable], "restrict");
    return this.manager.build(() =>
      kernel.andExistsMarked(this.edge("restrict"), kernel.cube(values), marks),
    );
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
    const { kernel, variableCount } = this.manager;
    if (!Array.isArray(assignment) || assignment.length !== variableCount) {
      throw invalid("evaluate: assignment", `must be an array of ${variableCount} booleans`);
    }
    let edge = this.edge("evaluate");
    while (edge > TRUE) {
      const level = kernel.level(edge);
      checkType(assignment[level], "boolean", `evaluate: assignment[${level}]`);
      edge = assignment[level] ? kernel.high(edge) : kernel.low(edge);
    }
    return edge === TRUE;
  }

  /** How many assignments to all of the manager's variables make this true. */
  count(): bigint {
    return new Assignments(this.flat("count")).count;
  }

  /** Those assignments, lazily, in ascending order. They stay readable after a release. */
  assignments(): IterableIterator<boolean[]> {
    return new Assignments(this.flat("assignments"))[Symbol.iterator]();
  }

  /** `count` independent, exactly uniform draws from those assignments; none if there is none to draw. */
  sample(options: { readonly count?: number; readonly seed?: number } = {}): boolean[][] {
    checkOptions(options, ["count", "seed"], "sample");
    const length = checkInteger(options.count ?? 1, "sample: count", 0);
    if (length > MAX_LIST_LENGTH) throw tooMany("sample: count", MAX_LIST_LENGTH, "draws");
    const random = new Random(checkInteger(options.seed ?? 0, "sample: seed"));
    const all = new Assignments(this.flat("sample"));
    return all.count === 0n ? [] : Array.from({ length }, () => all.at(random.bigBelow(all.count)));
  }

  /** Graphviz source. Variables are called x0, x1 and so on unless `names` says otherwise. */
  toDot(options: { readonly names?: readonly string[] } = {}): string {
    checkOptions(options, ["names"], "toDot");
    const names = checkList(options.names ?? [], "toDot: names");
    return toDot(this.flat("toDot"), (level) => String(names[level] ?? `x${level}`));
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

  private flat(caller: string): Flat {
    const { kernel, variableCount } = this.manager;
    return this.manager.guarded(() => kernel.flatten(this.edge(caller), variableCount));
  }

  private marksOf(variables: Iterable<number>, caller: string): Int32Array {
    const marks = new Int32Array(this.manager.variableCount);
    for (const [position, variable] of checkList(variables, `${caller}: variables`).entries()) {
      marks[this.manager.checkVariable(variable, `${caller}: variables[${position}]`)] = 1;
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
  readonly edge: Edge;
  released: boolean;
}

/** What a diagram needs of its `BddManager`. */
interface Owner {
  readonly kernel: Kernel;

  readonly variableCount: number;
  build(compute: () => Edge): Bdd;
  guarded<T>(compute: () => T): T;
  drop(claim: Claim): void;
  checkVariable(index: number, argument: string): number;
}
