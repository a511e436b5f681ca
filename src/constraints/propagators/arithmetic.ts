import { ALWAYS, type Literal, NEVER } from "../../domains/bit-store.js";
import type { Integer, IntegerBounds } from "../../domains/integer-bounds.js";
import { enclose } from "../../model/terms/arithmetic.js";
import type { Interval, IntOperator } from "../../model/terms/terms.js";
import type { BitNetwork, Supposition } from "../network/bit-network.js";
import { DEFERRED, Propagator } from "../network/propagator.js";

/** With more operands than this, only the result is narrowed. */
const MAX_OPERANDS_TO_NARROW = 4;
/** More runs than this without a decision mean that bounds are creeping round a cycle, which search ends sooner. */
const MAX_RUNS_PER_DECISION = 64;
const RESULT = -1;

/**
 * "If `condition` then result = op(operands)", for any operator that `enclose` knows. An operand is
 * narrowed by cutting off the longest stretch at either end whose results all miss the result's bounds.
 */
export class Arithmetic extends Propagator {
  private readonly bounds: IntegerBounds;
  private runs = 0;
  private runsSince = 0;

  constructor(
    network: BitNetwork,
    private readonly op: IntOperator,
    private readonly operands: readonly Integer[],
    private readonly result: Integer,
    private readonly condition: Literal,
  ) {
    super(network);
    this.bounds = network.integers;
    for (const integer of [...operands, result]) {
      this.subscribe(this.bounds.anchor(integer), DEFERRED);
      this.subscribe(this.bounds.anchor(integer ^ 1), DEFERRED);
    }
    if (condition !== ALWAYS) this.subscribe(condition, DEFERRED);
  }

  propagate(): boolean {
    const { bounds, operands, result, store } = this;
    if (store.value(this.condition) <= 0) return true;
    store.meter.spend(16 + operands.length);
    const ranges = operands.map((operand) => ({ min: bounds.min(operand), max: bounds.max(operand) }));
    const results = enclose(this.op, ranges);
    if (results === undefined) return store.infer(NEVER, this.reason, RESULT);
    if (this.isCreeping() && results.min < results.max) return true;
    if (!bounds.raise(result, results.min, this.reason, RESULT)) return false;
    if (!bounds.raise(result ^ 1, 0 - results.max, this.reason, RESULT)) return false;
    if (operands.length > MAX_OPERANDS_TO_NARROW) return true;
    for (const [at, { min, max }] of ranges.entries()) {
      const fromBelow = this.hopelessStretch(max - min, (length) =>
        ranges.with(at, { min, max: min + length - 1 }),
      );
      if (!bounds.raise(operands[at], min + fromBelow, this.reason, at)) return false;
      const fromAbove = this.hopelessStretch(max - min, (length) =>
        ranges.with(at, { min: max - length + 1, max }),
      );
      if (!bounds.raise(operands[at] ^ 1, fromAbove - max, this.reason, at)) return false;
    }
    return true;
  }

  private isCreeping(): boolean {
    const decisions = this.network.kernel.decisionCount();
    this.runs = this.runsSince === decisions ? this.runs + 1 : 0;
    this.runsSince = decisions;
    return this.runs > MAX_RUNS_PER_DECISION;
  }

  private hopelessStretch(longest: number, rangesFor: (length: number) => Interval[]): number {
    let hopeless = 0;
    for (
      let upper = longest, length = 1;
      hopeless < upper;
      length = upper - Math.floor((upper - hopeless) / 2)
    ) {
      this.store.meter.work += 8;
      const results = enclose(this.op, rangesFor(length));
      const misses =
        !results || results.max < this.bounds.min(this.result) || results.min > this.bounds.max(this.result);
      if (misses) hopeless = length;
      else upper = length - 1;
    }
    return hopeless;
  }

  explain(_literal: Literal, hint: number, position: number, causes: Literal[]): void {
    causes.push(this.condition);
    for (const integer of hint === RESULT ? this.operands : [...this.operands, this.result]) {
      causes.push(
        this.bounds.minLiteralBefore(integer, position),
        this.bounds.minLiteralBefore(integer ^ 1, position),
      );
    }
  }

  rulesOut({ holds, min }: Supposition): boolean {
    const rangeOf = (integer: Integer): Interval => ({ min: min(integer), max: 0 - min(integer ^ 1) });
    const [result, ...ranges] = [this.result, ...this.operands].map(rangeOf);
    if ([result, ...ranges].some((range) => range.min > range.max)) return true;
    const results = enclose(this.op, ranges);
    return holds(this.condition) && (!results || results.max < result.min || results.min > result.max);
  }
}
