import type { Address } from "../../common/kernel-instance.js";
import { type Literal, NEVER, type Reason } from "../../domains/bit-store.js";
import type { Integer } from "../../domains/integer-bounds.js";
import type { BitNetwork, Supposition } from "../network/bit-network.js";
import { Propagator } from "../network/propagator.js";

/** "scale × target ≥ constant + the sum of coefficient × integer", where `causes` hold. All factors are positive. */
export interface LowerBoundRule {
  readonly target: Integer;
  scale: bigint;
  constant: bigint;
  readonly terms: Map<Integer, bigint>;
  readonly causes: Literal[];
}

/** A propagator whose bounds follow from linear rules. */
export interface RuleSource {
  /** The rule behind the bound that it inferred with this hint, under the present values of its literals. */
  ruleFor(hint: number): LowerBoundRule;
  /** False for a bound that it inferred as a plain literal, such as its condition. */
  hasRule(hint: number): boolean;
  /** For the audit: raises a bound in `mins` that the others push up. Returns whether there was one. */
  tighten(supposition: Supposition, mins: Minima): boolean;
}

/** Lower bounds, apart from any store. */
export interface Minima {
  get(integer: Integer): number;
  set(integer: Integer, min: number): unknown;
}

const LEAST_STEPS = 12;
/** It looks often while it finds cycles, since each bound on the way is a literal that slows all later search. */
const RAISES_PER_STEP = { least: 1, most: 32 };
/** An integer that comes up this often is on a cycle that the target only follows. */
const VISITS_TO_RETARGET = 3;

/**
 * With x < y and y < x, bounds would creep up one step at a time across the whole range. Now and then this follows a
 * bound back through the inequalities that raised it, and adds them up (Fourier and Motzkin's elimination, with
 * Chvátal's rounding). Round a cycle, the sum gives at once the bound that creeping would end at, or a failure.
 */
export class BoundCycles extends Propagator {
  private readonly sources: Map<Reason, RuleSource> = new Map();
  private latest: Literal = NEVER;
  private steps = LEAST_STEPS;
  private raisesPerStep = 8;
  private raisesLeft: number = LEAST_STEPS * this.raisesPerStep;
  private attempts = 0;
  /** By hint. The cell holds how many are still on the trail. */
  private readonly explanations: Literal[][] = [];
  private readonly cell: Address;

  constructor(network: BitNetwork) {
    super(network);
    this.cell = this.store.addCell();
    network.onRaise = (integer: Integer): void => this.noteRaise(integer);
  }

  add(reason: Reason, source: RuleSource): void {
    this.sources.set(reason, source);
  }

  private noteRaise(integer: Integer): void {
    if (--this.raisesLeft > 0) return;
    this.latest = this.network.integers.minLiteral(integer);
    this.schedule();
  }

  propagate(): boolean {
    if (this.raisesLeft > 0) return true;
    const before = this.store.trailSize;
    const isConsistent = this.followBack();
    const hasFound = !isConsistent || this.store.trailSize > before;
    this.raisesPerStep = hasFound
      ? RAISES_PER_STEP.least
      : Math.min(RAISES_PER_STEP.most, 1.05 * this.raisesPerStep);
    // The period varies, so that it cannot keep meeting a cycle at the same place.
    this.raisesLeft = this.steps * this.raisesPerStep + (this.attempts++ % 7);
    return isConsistent;
  }

  explain(_literal: Literal, hint: number, _position: number, causes: Literal[]): void {
    for (const cause of this.explanations[hint]) causes.push(cause);
  }

  /** Lets the bounds creep. */
  rulesOut(supposition: Supposition): boolean {
    const raised = new Map<Integer, number>();
    const get = (integer: Integer): number => raised.get(integer) ?? supposition.min(integer);
    const mins = { get, set: raised.set.bind(raised) };
    while ([...this.sources.values()].some((source) => source.tighten(supposition, mins))) {
      if ([...raised.keys()].some((integer) => get(integer) + get(integer ^ 1) > 0)) return true;
    }
    return false;
  }

  /**
   * Follows the latest bound back through the inequalities that raised it, and combines them into one rule, which its
   * `causes` imply throughout. It starts afresh where the trail leaves that rule, or circles elsewhere. False on failure.
   */
  private followBack(): boolean {
    const { store } = this;
    const visits = new Map<Integer, number>();
    let rule: LowerBoundRule | undefined;
    let bound: Literal | undefined = this.latest;
    for (let step = 0; step < this.steps; step++) {
      const next = bound === undefined ? undefined : this.ruleBehind(bound);
      if (bound === undefined || next === undefined) {
        this.steps = Math.max(LEAST_STEPS, this.steps >> 1);
        return true;
      }
      const position = this.network.kernel.positionOf(bound);
      const count = (visits.get(next.target) ?? 0) + 1;
      visits.set(next.target, count);
      if (rule === undefined || count >= VISITS_TO_RETARGET || !rule.terms.has(next.target)) {
        if (rule !== undefined) visits.clear();
        rule = next;
      } else eliminate(rule, next);
      store.meter.spend(16 * (1 + rule.terms.size) + next.causes.length);
      this.keepMovingTerms(rule, position);
      roundUp(rule);
      const lap = rule.terms.get(rule.target);
      if (lap !== undefined) {
        const before = store.trailSize;
        if (!this.conclude(rule, lap)) return false;
        if (store.trailSize > before && rule.terms.size === 1) return true;
      }
      bound = this.latestBoundIn(rule, position);
    }
    this.steps *= 2;
    return true;
  }

  /** Undefined unless an inequality raised it at the present level. */
  private ruleBehind(bound: Literal): LowerBoundRule | undefined {
    return this.sourceOf(bound)?.ruleFor(this.network.kernel.hintOf(bound));
  }

  private sourceOf(bound: Literal): RuleSource | undefined {
    const { kernel, store } = this.network;
    const isRecent = store.value(bound) > 0 && kernel.levelOf(bound) === store.level;
    const source = isRecent ? this.sources.get(kernel.reasonOf(bound)) : undefined;
    return source?.hasRule(kernel.hintOf(bound)) ? source : undefined;
  }

  /** The other integers count at their present bounds. */
  private keepMovingTerms(rule: LowerBoundRule, position: number): void {
    const { integers } = this.network;
    for (const [integer, coefficient] of rule.terms) {
      if (integer === rule.target || this.sourceOf(integers.minLiteralBefore(integer, position))) continue;
      rule.constant += coefficient * BigInt(integers.min(integer));
      rule.causes.push(integers.minLiteral(integer));
      rule.terms.delete(integer);
    }
  }

  private latestBoundIn({ terms }: LowerBoundRule, position: number): Literal | undefined {
    const { kernel } = this.network;
    let latest: Literal | undefined;
    for (const integer of terms.keys()) {
      const bound = this.network.integers.minLiteralBefore(integer, position);
      if (latest === undefined || kernel.positionOf(bound) > kernel.positionOf(latest)) latest = bound;
    }
    return latest;
  }

  /** For a rule that has its target on both sides, `lap` times on the right. Returns false on failure. */
  private conclude({ target, scale, constant, terms, causes }: LowerBoundRule, lap: bigint): boolean {
    const { store } = this;
    const { integers } = this.network;
    const others = [...terms].filter(([integer]) => integer !== target);
    const least = others.reduce(
      (sum, [integer, factor]) => sum + factor * BigInt(integers.min(integer)),
      constant,
    );
    const gain = scale - lap;
    if (gain * BigInt(integers.min(target)) >= least) return true;

    const hint = store.cell(this.cell);
    const bounds = [...others.map(([integer]) => integer), ...(gain < 0n ? [target] : [])];
    this.explanations[hint] = [...causes, ...bounds.map((integer) => integers.minLiteral(integer))];
    store.setCell(this.cell, hint + 1);
    if (gain <= 0n) return store.infer(NEVER, this.reason, hint);
    return integers.raise(target, Number(ceilingOf(least, gain)), this.reason, hint);
  }
}

/** Replaces the target of `next` in `rule` by what it is at least. */
function eliminate(rule: LowerBoundRule, next: LowerBoundRule): void {
  const factor = rule.terms.get(next.target) as bigint;
  rule.terms.delete(next.target);
  rule.scale *= next.scale;
  rule.constant = rule.constant * next.scale + next.constant * factor;
  for (const [integer, coefficient] of rule.terms) rule.terms.set(integer, coefficient * next.scale);
  for (const [integer, coefficient] of next.terms)
    rule.terms.set(integer, (rule.terms.get(integer) ?? 0n) + coefficient * factor);
  for (const cause of next.causes) rule.causes.push(cause);
}

function roundUp(rule: LowerBoundRule): void {
  let divisor = rule.scale;
  for (let other of rule.terms.values()) while (other > 0n) [divisor, other] = [other, divisor % other];
  rule.scale /= divisor;
  rule.constant = ceilingOf(rule.constant, divisor);
  for (const [integer, coefficient] of rule.terms) rule.terms.set(integer, coefficient / divisor);
}

function ceilingOf(dividend: bigint, divisor: bigint): bigint {
  return dividend / divisor + (dividend % divisor > 0n ? 1n : 0n);
}
