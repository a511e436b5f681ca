import { QuickRandom } from "../../common/random.js";
import type { Value } from "../../model/terms/terms.js";
import type { Fact } from "../branching/choices.js";
import type { Goal } from "../run/goal.js";
import type { Run } from "../run/run.js";
import type { Search, Turn } from "../run/search.js";
import type { Task } from "../run/task.js";
import { RELAXATION, RELAXATION_PROMISE } from "../tuning.js";
import type { Decomposition } from "./decomposition.js";
import { Lagrangian } from "./lagrangian.js";
import { LinkedDomains } from "./linked-domains.js";

/**
 * Branch and bound on the Lagrangian bound. It removes values by their regrets, dives along the fractional optimum
 * and rounds it. It starts again from the root ever more rarely, each time with a better bound.
 */
export class RelaxationSearch implements Search {
  readonly name: string = "Lagrangian relaxation";
  lowerBound = -Infinity;
  private readonly lagrangian: Lagrangian;
  private readonly domains: LinkedDomains;
  private readonly random: QuickRandom;
  private readonly task: Task<void, Value[]>;
  private found: Value[] = [];
  private costLimit = Infinity;
  private firstBound = -Infinity;
  private isRising = true;
  private rounds = 0;
  private hasDived = false;
  /** The work from which a node may be rounded again, so that rounding takes a third of it at most. */
  private nextRounding = 0;
  private pendingFacts: Fact[] = [];

  constructor(
    private readonly run: Run,
    private readonly goal: Goal,
    private readonly parts: Decomposition,
  ) {
    this.lagrangian = new Lagrangian(parts, run.meter);
    this.domains = new LinkedDomains(run, goal, parts, this.lagrangian);
    this.random = new QuickRandom(run.seed);
    this.task = this.search();
  }

  /** By the share of the gap that the bound has left. */
  get promise(): number {
    const [[, eager]] = RELAXATION_PROMISE;
    if (this.isRising && this.run.meter.work < RELAXATION.trialWork) return eager;
    if (this.costLimit === Infinity) return this.hasDived ? 1 : eager;
    const best = this.costLimit + 1;
    // The distance from the first bound does not depend on an offset in the cost, but flatters a bound that is only trivial.
    const scale = Math.max(1, Math.abs(best), this.found.length > 0 ? best - this.firstBound : 0);
    const gap = (best - this.lowerBound) / scale;
    if ((this.isRising || !this.hasDived) && gap < RELAXATION.maxGapToTry) return eager;
    if (this.isRising) return 1;
    return RELAXATION_PROMISE.find(([most]) => gap < most)?.[1] ?? 0;
  }

  resume(work: number): Turn {
    for (const until = this.run.meter.work + work; this.run.meter.work <= until; ) {
      const step = this.task.next();
      if (step.done) return "exhausted";
      if (step.value === undefined) continue;
      this.found = step.value;
      return "solution";
    }
    return "paused";
  }

  solution(): Value[] {
    return this.found;
  }

  narrowCost(_min: number, max: number): void {
    this.costLimit = Math.min(this.costLimit, max);
  }

  newFacts(): Fact[] {
    return this.domains.newRootFacts();
  }

  adopt(facts: readonly Fact[]): void {
    this.pendingFacts = this.pendingFacts.concat(facts);
  }

  private *search(): Task<void, Value[]> {
    const { lagrangian, domains, run } = this;
    lagrangian.restart(RELAXATION.stepSize.atRoot);
    this.firstBound = lagrangian.bound;
    let treeWork = 0;
    for (
      let steps: number = RELAXATION.stepCount.firstAtRoot;
      ;
      steps = Math.min(RELAXATION.stepCount.mostAtRoot, RELAXATION.roundGrowth * steps)
    ) {
      const [started, before] = [run.meter.work, lagrangian.bound];
      for (const fact of this.pendingFacts.splice(0)) domains.assume(fact);
      const keepsStepSize = this.rounds > 0 && !lagrangian.hasConverged;
      if (!(yield* this.tighten(steps, keepsStepSize ? undefined : RELAXATION.stepSize.atRoot))) return;
      this.isRising =
        this.rounds === 0 ||
        lagrangian.bound - before >
          RELAXATION.rising * Math.min(this.costLimit + 1 - before, Math.abs(before) + 1);
      const root = lagrangian.save();
      this.rounds++;
      yield* this.round();
      if (this.isRising && this.rounds < RELAXATION.mostRoundsToWait) continue;
      yield* this.dive(Math.min(RELAXATION.stepCount.mostInDive, steps / 4));
      this.hasDived = true;
      lagrangian.restore(root);
      if (!(yield* this.tighten(0, undefined))) return;
      treeWork = Math.max(
        RELAXATION.roundGrowth * treeWork,
        RELAXATION.treeShare * (run.meter.work - started),
      );
      if (yield* this.explore(run.meter.work + treeWork)) return;
      lagrangian.restore(root);
    }
  }

  /** Sets the likeliest bits a batch at a time, and lets the multipliers adjust in between. It proves nothing. */
  private *dive(steps: number): Task<void, Value[]> {
    const { domains, random } = this;
    const { means } = this.lagrangian;
    for (let isAlive = true; isAlive; ) {
      const open = domains.openColumns().filter((column) => means[column] > RELAXATION.tolerance);
      const scores = new Map(
        open.map((column) => [column, means[column] * (1 + RELAXATION.noise.dive * random.fraction())]),
      );
      const fractional = open.filter((column) => means[column] < 1 - RELAXATION.tolerance).length;
      open.sort((a, b) => (scores.get(b) as number) - (scores.get(a) as number));
      this.run.meter.spend(8 * open.length);
      const batch = open.slice(
        0,
        Math.ceil(
          (open.length - fractional) * RELAXATION.batch.decided + fractional * RELAXATION.batch.fractional,
        ),
      );
      if (batch.length === 0) break;
      for (const column of batch)
        isAlive &&=
          !domains.isOpen(column) || (yield* this.tryEither((side) => domains.fix(column, 1 - side)));
      this.run.countNode();
      isAlive &&= yield* this.tighten(steps, RELAXATION.stepSize.atNode);
      if (isAlive && (fractional === 0 || this.run.meter.work >= this.nextRounding)) yield* this.round();
      if (fractional === 0) break;
    }
    while (!domains.isAtRoot) domains.pop();
  }

  /** Depth first, from a root that has been tightened, until the work passes `until`. Returns whether it saw the whole tree. */
  private *explore(until: number): Task<boolean, Value[]> {
    const { domains, run } = this;
    const alternatives: (() => void)[] = [];
    for (
      let isOpen = true;
      run.meter.work < until;
      isOpen = yield* this.tighten(RELAXATION.stepCount.atNode, RELAXATION.stepSize.atNode)
    ) {
      run.countNode();
      if (isOpen && run.meter.work >= this.nextRounding) yield* this.round();
      const branches = isOpen ? this.branches() : undefined;
      if (branches) {
        domains.push();
        branches[0]();
        alternatives.push(branches[1]);
        continue;
      }
      if (isOpen) yield* this.offer();
      run.counters.failures++;
      const alternative = alternatives.pop();
      if (alternative === undefined) return true;
      domains.pop();
      alternative();
    }
    while (!domains.isAtRoot) domains.pop();
    return false;
  }

  /** Propagates, raises the bound, and removes what it rules out. Returns false if no better solution is left here. */
  private *tighten(steps: number, stepSize: number | undefined): Task<boolean> {
    const { lagrangian, domains } = this;
    // On a large model the first bound should not wait for the constraints to be posted.
    if (this.rounds > 0 && !(yield* domains.propagate(this.costLimit))) return false;
    lagrangian.restart(stepSize);
    for (
      let step = 0;
      step < steps && !lagrangian.hasConverged && lagrangian.bound <= this.costLimit;
      step++
    ) {
      lagrangian.step(this.costLimit + 1);
      if (domains.isAtRoot) this.lowerBound = Math.max(this.lowerBound, Math.ceil(lagrangian.bound) + 0);
      yield;
    }
    lagrangian.findRegrets();
    if (lagrangian.bound > this.costLimit || lagrangian.bound === Infinity) return false;
    const { regrets, values, bound } = lagrangian;
    if (!(yield* domains.propagate(this.costLimit))) return false;
    if (bound === -Infinity) return true;
    for (let column = 0; column < values.length; column++) {
      const isRuledOut = regrets[column] === Infinity || bound + regrets[column] > this.costLimit;
      if (isRuledOut && this.parts.isDecision[column] === 1) domains.fix(column, values[column]);
    }
    return yield* domains.propagate(this.costLimit);
  }

  /** The branch to try first, and the other. Undefined if every variable is fixed. */
  private branches(): [() => void, () => void] | undefined {
    const { domains, random } = this;
    const { means } = this.lagrangian;
    let [best, highest] = [-1, -Infinity];
    for (const column of domains.openColumns()) {
      const mean = means[column];
      const isFractional = mean > RELAXATION.tolerance && mean < 1 - RELAXATION.tolerance;
      const score = isFractional ? 1 + mean * (1 + RELAXATION.noise.tree * random.fraction()) : mean;
      if (score > highest) [best, highest] = [column, score];
    }
    if (best >= 0) {
      const first = means[best] > RELAXATION.tolerance ? 1 : 0;
      return [(): void => domains.fix(best, first), (): void => domains.fix(best, 1 - first)];
    }
    const choice = domains.nextChoice();
    return (
      choice && [
        (): void => domains.assume(choice),
        (): void => domains.assume({ ...choice, first: !choice.first }),
      ]
    );
  }

  /** Follows the means with propagation alone: first the likeliest bits are set, and then the least likely cleared. */
  private *round(): Task<void, Value[]> {
    const { domains, run } = this;
    const { means, prices } = this.lagrangian;
    const started = run.meter.work;
    const open = domains.openColumns().sort((a, b) => means[b] - means[a] || prices[a] - prices[b]);
    run.meter.spend(4 * open.length);
    const likely = open.filter((column) => means[column] > 0.5);
    const order = [...likely, ...open.slice(likely.length).reverse()];
    const { depth } = domains;
    let isAlive = true;
    for (const [at, column] of order.entries()) {
      const value = Number(at < likely.length);
      isAlive &&=
        !domains.isOpen(column) || (yield* this.tryEither((side) => domains.fix(column, value ^ side)));
    }
    for (let choice = domains.nextChoice(); isAlive && choice; choice = domains.nextChoice()) {
      const { variable, point, first } = choice;
      isAlive = yield* this.tryEither((side) =>
        domains.assume({ variable, point, first: first === (side === 0) }),
      );
    }
    if (isAlive) yield* this.offer();
    while (domains.depth > depth) domains.pop();
    this.nextRounding = run.meter.work + 2 * (run.meter.work - started);
  }

  private *tryEither(decide: (side: number) => void): Task<boolean> {
    const { domains } = this;
    for (const side of [0, 1]) {
      yield;
      domains.push();
      decide(side);
      if (yield* domains.propagate(this.costLimit)) return true;
      domains.pop();
    }
    return false;
  }

  /** With every variable fixed. */
  private *offer(): Task<void, Value[]> {
    const values = this.domains.solution();
    const cost = values[this.goal.cost as number] as number;
    if (cost > this.costLimit) return;
    this.costLimit = cost - 1;
    yield values;
  }
}
