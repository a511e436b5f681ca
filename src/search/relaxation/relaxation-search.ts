import { QuickRandom } from "../../common/random.js";
import type { Value } from "../../model/terms/terms.js";
import type { Fact } from "../branching/choices.js";
import type { Goal } from "../run/goal.js";
import type { Run } from "../run/run.js";
import type { Search, Turn } from "../run/search.js";
import type { Task } from "../run/task.js";
import type { Decomposition } from "./decomposition.js";
import { Lagrangian } from "./lagrangian.js";
import { LinkedDomains } from "./linked-domains.js";

const FIRST_ROOT_STEPS = 150;
const MAX_ROOT_STEPS = 20_000;
const NODE_STEPS = 30;
const NODE_STEP_SIZE = 0.2;
const FIRST_FAILURES = 20;
/** A mean this near to 0 or 1 counts as decided. */
const TOLERANCE = 0.02;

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
  private failuresLeft = 0;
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
    if (this.costLimit === Infinity || (this.failuresLeft === 0 && this.rounds < 2)) return 1;
    const gap =
      (this.costLimit + 1 - this.lowerBound) /
      Math.max(1, Math.abs(this.costLimit + 1), this.costLimit + 1 - this.firstBound);
    return gap < 0.03 ? 3 : gap < 0.1 ? 1 : gap < 0.3 ? 0.3 : 0.03;
  }
  private rounds = 0;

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
    const { lagrangian, domains } = this;
    lagrangian.restart(0.1);
    this.firstBound = lagrangian.bound;
    for (
      let steps = FIRST_ROOT_STEPS, failures = FIRST_FAILURES;
      ;
      steps = Math.min(MAX_ROOT_STEPS, 2 * steps), failures *= 2
    ) {
      for (const fact of this.pendingFacts.splice(0)) domains.assume(fact);
      this.failuresLeft = 0;
      if (!(yield* this.tighten(steps, true))) return;
      const root = [lagrangian.multipliers.slice(), lagrangian.means.slice()];
      this.rounds++;
      this.failuresLeft = failures;
      this.nextRounding = 0;
      if (yield* this.explore()) return;
      lagrangian.multipliers.set(root[0]);
      lagrangian.means.set(root[1]);
    }
  }

  /** Depth first, from a node that has been tightened. Returns whether it saw the whole tree. */
  private *explore(): Task<boolean, Value[]> {
    const { domains, run } = this;
    const alternatives: (() => void)[] = [];
    for (let isOpen = true; ; isOpen = yield* this.tighten(NODE_STEPS, false)) {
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
      // The first level keeps what follows from here apart from the root.
      alternative();
      if (--this.failuresLeft > 0) continue;
      while (alternatives.pop()) domains.pop();
      return false;
    }
  }

  /** Propagates, raises the bound, and removes what it rules out. Returns false if no better solution is left here. */
  private *tighten(steps: number, isRoot: boolean): Task<boolean> {
    const { lagrangian, domains } = this;
    // On a large model the first bound should not wait for the constraints to be posted.
    if (this.rounds > 0 && !(yield* domains.propagate(this.costLimit))) return false;
    lagrangian.restart(isRoot ? 0.1 : NODE_STEP_SIZE);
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
      const isFractional = mean > TOLERANCE && mean < 1 - TOLERANCE;
      const score = isFractional ? 1 + mean * (1 + 0.2 * random.fraction()) : mean;
      if (score > highest) [best, highest] = [column, score];
    }
    if (best >= 0) {
      const first = means[best] > TOLERANCE ? 1 : 0;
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
