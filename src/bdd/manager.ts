import { checkInteger, checkNonNegative, checkOptions, checkType, tooMany } from "../common/checks.js";
import { FanoError, invalid, isTooLarge } from "../common/errors.js";
import { OUTGROWN } from "../common/kernel-instance.js";
import { LimitReached, Meter } from "../common/meter.js";
import { Bdd, type Claim } from "./bdd.js";
import { type Edge, FALSE, type Level, TRUE } from "./edge.js";
import { Kernel } from "./kernel.js";
import { sift } from "./sifting.js";
import { checkVariableOrder, VariableOrder } from "./variable-order.js";

const MAX_VARIABLES = 10_000_000;
const LEAST_NODES_TO_REORDER = 4096;

export interface BddManagerOptions {
  /** An operation that would take the tables past this throws a `too-large` error. Default: no limit. */
  readonly memoryLimitMb?: number;
  /** Every variable once, in the order in which diagrams test them. Default: ascending. */
  readonly order?: Iterable<number>;
  /** Whether to `reorder` each time the diagrams have doubled in size. Default: false. */
  readonly autoReorder?: boolean;
}

/**
 * Owns diagrams over variables 0..n-1. A diagram stays valid until it is released,
 * by `release`, by the end of a `scope`, or by becoming unreachable. Using a released one throws.
 */
export class BddManager {
  readonly variableCount: number;
  /** @internal */
  readonly kernel: Kernel;
  /** @internal */
  variableOrder: VariableOrder;

  /** How many nodes the live diagrams, and the table, may have before the next look at reordering. */
  private reorderAbove: number = LEAST_NODES_TO_REORDER;
  private checkAbove: number;
  private readonly claims: Set<Claim> = new Set();
  private readonly scopes: Claim[][] = [];
  private readonly forgotten: FinalizationRegistry<Claim> = new FinalizationRegistry((claim) =>
    this.drop(claim),
  );

  constructor(variableCount: number, options: BddManagerOptions = {}) {
    this.variableCount = checkInteger(variableCount, "BddManager: variableCount", 0);
    if (variableCount > MAX_VARIABLES) throw tooMany("BddManager: variableCount", MAX_VARIABLES, "variables");
    checkOptions(options, ["memoryLimitMb", "order", "autoReorder"], "BddManager");
    const { order, autoReorder = false } = options;
    checkType(autoReorder, "boolean", "BddManager: autoReorder");
    this.checkAbove = autoReorder ? LEAST_NODES_TO_REORDER : Infinity;
    this.variableOrder =
      order === undefined
        ? new VariableOrder()
        : checkVariableOrder(order, variableCount, "BddManager: order");
    const megabytes = checkNonNegative(options.memoryLimitMb ?? Infinity, "BddManager: memoryLimitMb");
    const meter = new Meter(Infinity, megabytes * 2 ** 20);
    this.kernel = withinMemory(() => new Kernel(meter, { isSmall: true, chargesScratch: false }));

    this.kernel.rootSources.add((keep) => {
      for (const claim of this.claims) keep(claim.edge);
    });
  }

  /** Nodes in the table, including those that the next collection will free. */
  get nodeCount(): number {
    return this.kernel.size;
  }

  /** The variables, in the order in which diagrams now test them. */
  get order(): number[] {
    return Array.from({ length: this.variableCount }, (_, level) => this.variableOrder.variableAt(level));
  }

  constant(value: boolean): Bdd {
    checkType(value, "boolean", "constant: value");
    return this.build(() => (value ? TRUE : FALSE));
  }

  /** The function that is true when variable `index` is. */
  variable(index: number): Bdd {
    const level = this.levelOf(index, "variable: index");
    return this.build(() => this.kernel.variable(level));
  }

  /** Runs `compute` and releases every diagram that it made, except the one or the array that it returns. */
  scope<T>(compute: () => T): T {
    checkType(compute, "function", "scope: compute");
    const made: Claim[] = [];
    const returned = new Set<Claim>();
    this.scopes.push(made);
    try {
      const result = compute();
      for (const item of Array.isArray(result) ? result : [result]) {
        if (item instanceof Bdd) returned.add(item.claim);
      }
      return result;
    } finally {
      this.scopes.pop();
      for (const claim of made) {
        if (returned.has(claim)) this.scopes.at(-1)?.push(claim);
        else this.drop(claim);
      }
    }
  }

  /** Frees the nodes of released diagrams now. It also happens by itself as the table fills. */
  collectGarbage(): void {
    this.kernel.collect();
  }

  /** Looks for an order in which the live diagrams are smaller, by sifting. Each stays the same function. */
  reorder(): void {
    const claims = [...this.claims];
    const { roots, moves } = this.guarded(() =>
      sift(
        this.kernel,
        claims.map(({ edge }) => edge),
      ),
    );
    for (const [at, claim] of claims.entries()) claim.edge = roots[at];
    this.variableOrder = this.variableOrder.moved(moves);
    this.kernel.collect();
  }

  /** @internal */
  build(compute: () => Edge): Bdd {
    this.kernel.collectIfDue();
    const claim: Claim = { edge: this.guarded(compute), released: false };
    const diagram = new Bdd(this, claim);
    this.claims.add(claim);
    this.scopes.at(-1)?.push(claim);
    this.forgotten.register(diagram, claim);
    if (this.checkAbove < Infinity && this.kernel.size > this.checkAbove) this.reorderIfGrown();
    return diagram;
  }

  private reorderIfGrown(): void {
    const { kernel } = this;
    kernel.collect();
    if (kernel.size > this.reorderAbove) {
      try {
        this.reorder();
      } catch (error) {
        // The operation itself has fitted.
        if (!isTooLarge(error)) throw error;
      }
      this.reorderAbove = Math.max(LEAST_NODES_TO_REORDER, 2 * kernel.size);
    }
    this.checkAbove = kernel.size + this.reorderAbove / 2;
  }

  /** @internal Garbage alone is never the reason for running out of memory. */
  guarded<T>(compute: () => T): T {
    const growing = (): T => {
      try {
        return compute();
      } catch (signal) {
        if (signal !== OUTGROWN) throw signal;
        this.kernel.instance.moveToWebAssembly();
        return compute();
      }
    };
    try {
      return growing();
    } catch (signal) {
      if (!(signal instanceof LimitReached)) throw signal;
      this.kernel.collect();
      return withinMemory(growing);
    }
  }

  /** @internal */
  drop(claim: Claim): void {
    claim.released = true;
    this.claims.delete(claim);
  }

  /** @internal */
  levelOf(index: number, argument: string): Level {
    if (checkInteger(index, argument, 0) < this.variableCount) return this.variableOrder.levelOf(index);
    throw invalid(argument, `must be below the variable count ${this.variableCount}, not ${index}`);
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return "BddManager";
  }
}

function withinMemory<T>(compute: () => T): T {
  try {
    return compute();
  } catch (signal) {
    if (!(signal instanceof LimitReached)) throw signal;
    throw new FanoError("too-large", "BddManager: memoryLimitMb", "leaves no room for this operation");
  }
}
