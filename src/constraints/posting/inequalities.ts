import { exact } from "../../common/checks.js";
import { BYTES } from "../../common/meter.js";
import { ALWAYS, type Literal, NEVER } from "../../domains/bit-store.js";
import type { Integer } from "../../domains/integer-bounds.js";
import type { BitNetwork } from "../network/bit-network.js";
import { BoundCycles } from "../propagators/bound-cycles.js";
import { postLinear } from "../propagators/linear.js";
import { A_SUM } from "../translation/linear-form.js";
import type { Gates } from "./gates.js";

/** A linear form over a network's bits and integers, each at most once. */
export interface BitSum {
  readonly constant: number;
  readonly literals: readonly (readonly [Literal, number])[];
  readonly integers: readonly (readonly [Integer, number])[];
}

/** "sum ≤ limit" with positive weights and nothing that the root has fixed. */
interface Inequality {
  readonly literals: [Literal, number][];
  readonly integers: [Integer, number][];
  readonly limit: number;
}

/** Up to this many literals, "at most one" is cheaper as clauses. */
const MAX_PAIRWISE = 5;
const MAX_CELL = 2 ** 31 - 1;

export function negated({ constant, literals, integers }: BitSum): BitSum {
  return {
    constant: 0 - constant,
    literals: literals.map((term) => [term[0], -term[1]]),
    integers: integers.map(([integer, weight]) => [integer, -weight]),
  };
}

/** Posts linear inequalities as whatever is cheapest: a bound, clauses or a propagator. At the root only. */
export class Inequalities {
  private cycles: BoundCycles | undefined;

  constructor(
    private readonly network: BitNetwork,
    private readonly gates: Gates,
  ) {}

  /** If `condition` then sum ≤ limit. */
  require(sum: BitSum, limit: number, condition: Literal): void {
    const network = this.network;
    if (network.store.value(condition) < 0) return;
    const inequality = this.normalise(sum, limit);
    const clause = typeof inequality === "number" ? [inequality] : this.asClause(inequality);
    if (clause) network.addClause([condition ^ 1, ...clause]);
    else this.post(inequality as Inequality, network.store.value(condition) > 0 ? ALWAYS : condition);
  }

  /** A literal for "sum ≤ limit". */
  literalFor(sum: BitSum, limit: number): Literal {
    const inequality = this.normalise(sum, limit);
    if (typeof inequality === "number") return inequality;
    const clause = this.asClause(inequality);
    if (clause) return this.gates.all(clause.map((literal) => literal ^ 1)) ^ 1;
    const opposite = this.normalise(negated(sum), -limit - 1) as Inequality;
    const oppositeClause = this.asClause(opposite);
    if (oppositeClause) return this.gates.all(oppositeClause.map((literal) => literal ^ 1));
    const [key, oppositeKey] = [inequality, opposite].map(
      (side) => `${side.literals}|${side.integers}≤${side.limit}`,
    );
    const flip = key < oppositeKey ? 0 : 1;
    const output = this.gates.define(flip ? oppositeKey : key, (bit) => {
      this.post(inequality, bit ^ flip);
      this.post(opposite, bit ^ flip ^ 1);
    });
    return output ^ flip;
  }

  /** A constant literal if the bounds decide it. */
  private normalise(sum: BitSum, limit: number): Inequality | Literal {
    if (limit === Infinity) return ALWAYS;
    const { store, integers: bounds, meter } = this.network;
    meter.spend(4 + sum.literals.length + sum.integers.length);
    const literals: [Literal, number][] = [];
    const integers: [Integer, number][] = [];
    let constant = sum.constant;
    let least = 0;
    let most = 0;
    let reach = 0;
    meter.borrow(BYTES.object * sum.literals.length);
    for (let at = 0; at < sum.literals.length; at++) {
      // Not destructured, which is slow in code that is not yet optimised.
      const literal = sum.literals[at][0];
      const weight = sum.literals[at][1];
      meter.tick();
      const value = store.value(literal);
      if (value > 0 || (value === 0 && weight < 0)) constant = exact(constant + weight, A_SUM);
      if (value !== 0) continue;
      literals.push(weight > 0 ? [literal, weight] : [literal ^ 1, -weight]);
      most += Math.abs(weight);
      reach += Math.abs(weight);
    }
    for (const [signed, signedWeight] of sum.integers) {
      const [integer, weight] = signedWeight > 0 ? [signed, signedWeight] : [signed ^ 1, -signedWeight];
      meter.borrow(BYTES.object);
      const min = bounds.min(integer);
      const max = bounds.max(integer);
      if (min === max) {
        constant = exact(constant + exact(weight * min, A_SUM), A_SUM);
        continue;
      }
      integers.push([integer, weight]);
      least += weight * min;
      most += weight * max;
      reach += weight * Math.max(-min, max);
    }
    exact(Math.max(reach, most - least), A_SUM);
    // Rounding here can only happen far outside least..most, where it changes nothing.
    const rest = limit - constant;
    if (most <= rest) return ALWAYS;
    if (least > rest) return NEVER;
    return {
      literals: literals.sort((a, b) => {
        meter.tick();
        return b[1] - a[1] || a[0] - b[0];
      }),
      integers: integers.sort((a, b) => a[0] - b[0]),
      limit: rest,
    };
  }

  private asClause({ literals, integers, limit }: Inequality): Literal[] | undefined {
    if (integers.length === 0) {
      const allButLightest = weightOf(literals) - literals[literals.length - 1][1];
      return allButLightest <= limit ? literals.map(([literal]) => literal ^ 1) : undefined;
    }
    if (integers.length > 1 || literals.length > 0) return undefined;
    const [[integer, weight]] = integers;
    const remainder = limit % weight;
    const max = (limit - remainder) / weight - (remainder < 0 ? 1 : 0);
    return [this.network.integers.atLeast(integer, max + 1) ^ 1];
  }

  private post(inequality: Inequality, condition: Literal): void {
    const network = this.network;
    let { literals, integers, limit } = inequality;
    if (integers.length === 0 && literals.length <= MAX_PAIRWISE && isAtMostOne(inequality)) {
      for (const [at, [first]] of literals.entries()) {
        for (const [second] of literals.slice(at + 1))
          network.addClause([condition ^ 1, first ^ 1, second ^ 1]);
      }
      return;
    }
    if (weightOf(literals) > MAX_CELL) {
      integers = [
        ...integers,
        ...literals.map(([literal, weight]): [Integer, number] => [this.zeroOrOne(literal), weight]),
      ];
      literals = [];
    }
    const sum = {
      literals: literals.map((term) => term[0]),
      weights: literals.map((term) => term[1]),
      integers: integers.map(([integer]) => integer),
      coefficients: integers.map(([, weight]) => weight),
    };
    if (integers.length > 1) this.cycles ??= new BoundCycles(network);
    postLinear(network, sum, limit, condition, integers.length > 1 ? this.cycles : undefined);
  }

  private zeroOrOne(literal: Literal): Integer {
    const { integers } = this.network;
    const integer = integers.add({ min: 0, max: 1 });
    const one = integers.atLeast(integer, 1);
    this.network.addClause([literal ^ 1, one]);
    this.network.addClause([literal, one ^ 1]);
    return integer;
  }
}

function isAtMostOne({ literals, limit }: Inequality): boolean {
  const [[, second], [, lightest]] = literals.slice(-2);
  return literals[0][1] <= limit && second + lightest > limit;
}

function weightOf(literals: Inequality["literals"]): number {
  return literals.reduce((sum, term) => sum + term[1], 0);
}
