import { ALWAYS, BY_LITERAL, type Literal } from "../../domains/bit-store.js";
import type { Integer, IntegerBounds } from "../../domains/integer-bounds.js";
import type { BitNetwork } from "../network/bit-network.js";
import { DEFERRED, type Supposition } from "../network/bit-network.js";
import { Propagator } from "../network/propagator.js";
import type { BoundCycles, LowerBoundRule, Minima, RuleSource } from "./bound-cycles.js";

/** A sum with positive weights, in which no bit or integer occurs twice. */
export interface WeightedSum {
  /** Heaviest first. Their weights add up to less than 2^31. */
  readonly literals: readonly Literal[];
  readonly weights: readonly number[];
  readonly integers: readonly Integer[];
  readonly coefficients: readonly number[];
}

/** Hints name a literal by its index, an integer by its index after the literals, or else the condition. */
const CONDITION = -2;

/**
 * "If `condition` then sum ≤ `limit`". With literals alone it is the counting propagator, and costs
 * constant time for each literal that becomes true.
 */
export class Linear extends Propagator implements RuleSource {
  private readonly literals: readonly Literal[];
  private readonly weights: readonly number[];
  private readonly integers: readonly Integer[];
  private readonly coefficients: readonly number[];
  private readonly bounds: IntegerBounds;
  /** Three cells: the weight of the true literals; how many of the heaviest are known to be assigned; and `counted`'s length. */
  private readonly cell: number;
  /** The true literals by index, as they were woken. With weights of 1, their weight is their number too. */
  private readonly counted: number[] = [];
  private readonly lengthCell: number;
  /** The place of the deferred cost among the integers, or -1. */
  private readonly costAt: number;

  constructor(
    network: BitNetwork,
    sum: WeightedSum,
    private readonly limit: number,
    private readonly condition: Literal,
    /** Only a sum of two or more integers can be on a cycle. */
    private readonly cycles?: BoundCycles,
  ) {
    super(network);
    cycles?.add(this);
    this.literals = sum.literals;
    this.weights = sum.weights;
    this.integers = sum.integers;
    this.coefficients = sum.coefficients;
    this.bounds = network.integers;
    this.costAt = sum.integers.findIndex((integer) => (integer & ~1) === network.deferredCost);
    if (this.costAt >= 0) network.costSums.push(this);
    this.cell = this.store.addCells(3);
    this.lengthCell = sum.weights[0] === 1 ? this.cell : this.cell + 2;
    network.meter.reserve(16 * (sum.literals.length + sum.integers.length));
    for (const [index, literal] of sum.literals.entries()) network.subscribe(literal, this, index);
    for (const integer of sum.integers) network.subscribe(this.bounds.anchor(integer), this, DEFERRED);
    if (condition !== ALWAYS) network.subscribe(condition, this, DEFERRED);
  }

  override wake(index: number): boolean {
    const { store, cell } = this;
    const load = store.cells[cell] + this.weights[index];
    const length = store.cells[this.lengthCell];
    this.counted[length] = index;
    store.setCell(cell, load);
    if (this.lengthCell !== cell) store.setCell(this.lengthCell, length + 1);
    if (this.integers.length === 0)
      return this.limit - load >= this.weights[0] || this.prune(this.limit - load, index);
    this.network.schedule(this);
    return true;
  }

  propagate(): boolean {
    const { integers, coefficients, bounds, store } = this;
    if (store.values[this.condition] < 0) return true;
    store.meter.spend(1 + (integers.length >> 1));
    let load = store.cells[this.cell];
    for (let at = 0; at < integers.length; at++) load += coefficients[at] * bounds.min(integers[at]);
    const slack = this.limit - load;
    if (!this.prune(slack, -1)) return false;
    if (slack < 0 || store.values[this.condition] <= 0) return true;
    for (let at = 0; at < integers.length; at++) {
      if (at === this.costAt && store.level > 0 && !this.network.isSettlingCost) continue;
      const min = bounds.min(integers[at]);
      if ((bounds.max(integers[at]) - min) * coefficients[at] <= slack) continue;
      const max = min + (slack - (slack % coefficients[at])) / coefficients[at];
      if (!bounds.raise(integers[at] ^ 1, 0 - max, this.reason, this.literals.length + at)) return false;
      this.cycles?.noteRaise(integers[at] ^ 1);
    }
    return true;
  }

  /** `woken` is the literal that has just been counted, or -1. */
  private prune(slack: number, woken: number): boolean {
    const { store, literals, weights } = this;
    if (slack < 0) return store.infer(this.condition ^ 1, this.reason, CONDITION);
    if (store.values[this.condition] <= 0) return true;
    // What one literal excludes by itself needs no explaining later.
    const alone = woken >= 0 && this.condition === ALWAYS ? this.limit - weights[woken] : Infinity;
    const first = store.cells[this.cell + 1];
    let at = first;
    for (; at < literals.length && weights[at] > slack; at++) {
      if (store.values[literals[at]] !== 0) continue;
      store.assign(
        literals[at] ^ 1,
        weights[at] > alone ? (literals[woken] << 2) | BY_LITERAL : this.reason,
        at,
      );
    }
    if (at > first) store.setCell(this.cell + 1, at);
    return true;
  }

  explain(literal: Literal, hint: number, position: number, causes: Literal[]): void {
    const { store, literals, weights, integers, coefficients, bounds } = this;
    const earlier: number[] = [];
    for (let at = 0; at < store.cells[this.lengthCell]; at++) {
      if (store.positions[literals[this.counted[at]] >> 1] < position) earlier.push(this.counted[at]);
    }
    store.meter.spend((earlier.length >> 1) + integers.length);
    if (hint !== CONDITION && this.condition !== ALWAYS) causes.push(this.condition);
    const target = hint - literals.length;
    // Suppose that the inference is false, and see by how much the sum then passes the limit.
    let load = hint >= 0 && target < 0 ? weights[hint] : 0;
    for (let at = 0; at < integers.length; at++) {
      const bound = at === target ? literal ^ 1 : bounds.minLiteralBefore(integers[at], position);
      load += coefficients[at] * bounds.boundOf(bound);
    }
    for (const at of earlier) load += weights[at];
    let spare = load - this.limit - 1;

    // Spend that margin on leaving causes out, lightest first, and then on weaker bounds.
    if (spare > 0 && this.lengthCell !== this.cell) earlier.sort((a, b) => b - a);
    else earlier.reverse();
    for (const at of earlier) {
      if (store.levels[literals[at] >> 1] === 0) continue;
      if (weights[at] <= spare) spare -= weights[at];
      else causes.push(literals[at]);
    }
    for (let at = 0; at < integers.length; at++) {
      if (at === target) continue;
      let bound = bounds.minLiteralBefore(integers[at], position);
      while (store.levels[bound >> 1] > 0) {
        const loss = coefficients[at] * (bounds.boundOf(bound) - bounds.boundOf(store.weaker[bound]));
        if (loss > spare || !store.wasTrue(store.weaker[bound], position)) break;
        spare -= loss;
        store.meter.work++;
        bound = store.weaker[bound];
      }
      causes.push(bound);
    }
  }

  /** If this is the sum that bounds the cost from below: its literals with their weights. */
  costlyLiterals(): (readonly [Literal, number])[] {
    return this.integers[this.costAt] & 1
      ? this.literals.map((literal, at) => [literal, this.weights[at]])
      : [];
  }

  hasRule(hint: number): boolean {
    return hint >= this.literals.length;
  }

  ruleFor(hint: number): LowerBoundRule {
    const { literals, weights, integers, coefficients, store } = this;
    const target = hint - literals.length;
    const causes = [this.condition];
    let load = 0;
    for (let at = 0; at < store.cells[this.lengthCell]; at++) {
      causes.push(literals[this.counted[at]]);
      load += weights[this.counted[at]];
    }
    const terms = new Map(integers.map((integer, at) => [integer, BigInt(coefficients[at])]));
    terms.delete(integers[target]);
    const constant = BigInt(load) - BigInt(this.limit);
    return { target: integers[target] ^ 1, scale: BigInt(coefficients[target]), constant, terms, causes };
  }

  tighten({ holds }: Supposition, mins: Minima): boolean {
    const slack = this.limit - this.leastLoad({ holds, min: mins.get });
    const pushes = (integer: Integer, at: number): boolean => {
      const max = mins.get(integer) + Math.floor(slack / this.coefficients[at]);
      if (-max <= mins.get(integer ^ 1)) return false;
      mins.set(integer ^ 1, -max);
      return true;
    };
    return holds(this.condition) && this.integers.some(pushes);
  }

  rulesOut(supposition: Supposition): boolean {
    return supposition.holds(this.condition) && this.leastLoad(supposition) > this.limit;
  }

  private leastLoad({ holds, min }: Supposition): number {
    const ofLiterals = this.literals.reduce(
      (load, literal, at) => load + (holds(literal) ? this.weights[at] : 0),
      0,
    );
    return this.integers.reduce((sum, integer, at) => sum + this.coefficients[at] * min(integer), ofLiterals);
  }
}
