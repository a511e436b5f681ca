import { BYTES } from "../../common/meter.js";
import { BY_PROPAGATOR, type Literal } from "../../domains/bit-store.js";
import type { Integer } from "../../domains/integer-bounds.js";
import type { BitNetwork, Definition, Supposition } from "../network/bit-network.js";
import type { BoundCycles, LowerBoundRule, Minima, RuleSource } from "./bound-cycles.js";

/** A sum with positive weights, in which no bit or integer occurs twice. */
export interface WeightedSum {
  /** Heaviest first. Their weights add up to less than 2^31. */
  readonly literals: readonly Literal[];
  readonly weights: readonly number[];
  readonly integers: readonly Integer[];
  readonly coefficients: readonly number[];
}

/** Posts "if `condition` then sum ≤ `limit`", for `kernel/network/linear.ts`. Only a sum of several integers can be on a cycle. */
export function postLinear(
  network: BitNetwork,
  sum: WeightedSum,
  limit: number,
  condition: Literal,
  cycles: BoundCycles | undefined,
): void {
  const { literals, weights, integers, coefficients } = sum;
  const { instance } = network.store;
  const costAt = integers.findIndex((integer) => (integer & ~1) === network.deferredCost);
  const address = network.kernel.addLinear(
    instance.table(([] as number[]).concat(literals, weights, integers)),
    literals.length,
    instance.floatTable(coefficients),
    integers.length,
    limit,
    condition,
    costAt,
  );
  if (costAt >= 0 && integers[costAt] & 1) {
    network.meter.hold(BYTES.object * literals.length);
    for (const [at, literal] of literals.entries()) network.costlyLiterals.push([literal, weights[at]]);
  }
  if (cycles) network.meter.hold(5 * BYTES.object + BYTES.item * (literals.length + integers.length));
  const linear = new Linear(network, sum, limit, condition);
  cycles?.add(address | BY_PROPAGATOR, linear);
  network.define(address, linear);
}

/** The inequality as data. In the kernel's hints, an integer goes by its index after the literals. */
class Linear implements Definition, RuleSource {
  constructor(
    private readonly network: BitNetwork,
    private readonly sum: WeightedSum,
    private readonly limit: number,
    private readonly condition: Literal,
  ) {}

  hasRule(hint: number): boolean {
    return hint >= this.sum.literals.length;
  }

  ruleFor(hint: number): LowerBoundRule {
    const { literals, weights, integers, coefficients } = this.sum;
    const { store } = this.network;
    store.meter.spend(literals.length >> 1);
    const target = hint - literals.length;
    const causes = [this.condition];
    let load = 0;
    for (let at = 0; at < literals.length; at++) {
      if (store.value(literals[at]) <= 0) continue;
      causes.push(literals[at]);
      load += weights[at];
    }
    const terms = new Map(integers.map((integer, at) => [integer, BigInt(coefficients[at])]));
    terms.delete(integers[target]);
    const constant = BigInt(load) - BigInt(this.limit);
    return { target: integers[target] ^ 1, scale: BigInt(coefficients[target]), constant, terms, causes };
  }

  tighten({ holds }: Supposition, mins: Minima): boolean {
    const slack = this.limit - this.leastLoad({ holds, min: mins.get });
    const pushes = (integer: Integer, at: number): boolean => {
      const max = mins.get(integer) + Math.floor(slack / this.sum.coefficients[at]);
      if (-max <= mins.get(integer ^ 1)) return false;
      mins.set(integer ^ 1, -max);
      return true;
    };
    return holds(this.condition) && this.sum.integers.some(pushes);
  }

  rulesOut(supposition: Supposition): boolean {
    return supposition.holds(this.condition) && this.leastLoad(supposition) > this.limit;
  }

  private leastLoad({ holds, min }: Supposition): number {
    const ofLiterals = this.sum.literals.reduce(
      (load, literal, at) => load + (holds(literal) ? this.sum.weights[at] : 0),
      0,
    );
    return this.sum.integers.reduce(
      (sum, integer, at) => sum + this.sum.coefficients[at] * min(integer),
      ofLiterals,
    );
  }
}
