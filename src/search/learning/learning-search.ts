import { BYTES } from "../../common/meter.js";
import { Random } from "../../common/random.js";
import type { Outcome } from "../../constraints/network/bit-network.js";
import { LearningPoster } from "../../constraints/posting/learning-poster.js";
import { type BitStore, GIVEN, type Literal, type NetworkKernel } from "../../domains/bit-store.js";
import { type Elements, rankOf } from "../../model/terms/elements.js";
import type { Value } from "../../model/terms/terms.js";
import type { Choice, Cube, Fact } from "../branching/choices.js";
import { Cursors } from "../branching/cursors.js";
import type { Strategy } from "../branching/labelling.js";
import {
  type Chooser,
  type ChooserContext,
  type Cursor,
  firstOpen,
  LEAST_FIRST,
  split,
  towards,
} from "../branching/labelling.js";
import { BitDomains } from "../engines/bit-domains.js";
import type { Goal } from "../run/goal.js";
import { isCostOnlyDefined } from "../run/goal.js";
import type { Run } from "../run/run.js";
import type { Search, Turn } from "../run/search.js";
import { LEARNING, LEARNING_PROMISE } from "../tuning.js";
import { Audit } from "./audit.js";
import { GuidingPath } from "./guiding-path.js";
import { ObjectiveProbing } from "./objective-probing.js";
import { Restarts } from "./restarts.js";

const NO_LITERAL = -1;

/** Conflict-driven search on subset bounds and intervals. With `strategies`, they make the decisions. */
export class LearningSearch extends BitDomains implements Search {
  lowerBound = -Infinity;

  private readonly store: BitStore;
  private readonly kernel: NetworkKernel;
  private readonly poster: LearningPoster;
  private posted = 0;
  private started = false;

  private readonly restarts: Restarts = new Restarts();
  private readonly audit: Audit | undefined;
  private failures = 0;
  private reductions = 0;
  private conflictsToReduction: number = LEARNING.conflictsPerReduction;
  private readonly tieBreaks: Random;
  /** Those of the problem's own variables come first. */
  private readonly ownBits: number;

  private readonly cursors: Cursors = new Cursors();
  private readonly cursorMarks: number[] = [];
  private readonly choosers: Chooser[];
  /** For the large integers that are still open when every bit has a value. */
  private readonly finishIntegers: Chooser;

  private readonly path: GuidingPath = new GuidingPath();
  private waitingCube: Cube | undefined;
  private atSolution = false;
  private costLimit = Infinity;
  private readonly probing: ObjectiveProbing;
  private pendingFacts: Fact[] = [];
  private factsReported = 0;
  /** By variable: a solution to keep close to, or a hint. */
  private guide: readonly (Value | undefined)[] | undefined;
  /** By bit: what its positive literal adds to the cost, as a share of the greatest weight. */
  private readonly costs: Map<number, number> = new Map();
  /** In a scope: how many more conflicts until `resume` pauses for good. */
  protected conflictsLeft = Infinity;

  constructor(
    run: Run,
    private readonly goal: Goal,
    strategies: readonly Strategy[],
    readonly name: string,
  ) {
    const { variables } = goal.problem;
    super(run, variables);
    const { network, bits } = this;
    for (const variable of variables) bits.handleOf(variable);
    this.store = network.store;
    this.kernel = network.kernel;
    network.backsOff = true;
    if (strategies.length === 0 && isCostOnlyDefined(goal, run.meter)) this.deferCost(goal.cost as number);
    this.poster = new LearningPoster(network, bits, run);
    this.probing = new ObjectiveProbing(goal.fromBelow ?? false);
    this.audit = run.settings.testing.audit ? new Audit(run, goal, this) : undefined;

    const random = new Random(run.seed);
    this.tieBreaks = random;
    this.ownBits = this.kernel.literalCount() >> 1;
    if (goal.varied)
      for (let bit = 1; bit < this.ownBits; bit++) this.kernel.savePhase(2 * bit + random.below(2));
    if (goal.hint) this.steerTo(goal.hint);
    const newCursor = (): Cursor => this.cursors.create();
    const failures = (): number => this.failures;
    const context: ChooserContext = {
      domains: this,
      variables,
      random,
      meter: run.meter,
      newCursor,
      failures,
    };
    this.choosers = strategies.map((strategy) => strategy(context));
    const integers = variables.filter(({ op }) => op === "intVar").map(({ index }) => index);
    const open = integers.filter((integer) => network.deferredCost === undefined || integer !== goal.cost);
    const find = firstOpen(context, open);
    this.finishIntegers = (): Choice | undefined => {
      const variable = open[find()];
      return variable === undefined
        ? undefined
        : (towards(context, variable, this.guide?.[variable]) ?? split(context, variable, LEAST_FIRST));
    };
  }

  get isStarting(): boolean {
    return !this.started;
  }

  get promise(): number {
    if (this.goal.cost !== undefined || this.failures < LEARNING.conflictsToJudge) return 1;
    return LEARNING_PROMISE.find(([lbd]) => this.restarts.usualLbd < lbd)?.[1] ?? 1;
  }

  resume(work: number): Turn {
    const { run, network, store, path } = this;
    const until = run.meter.work + work;
    if (!this.started) {
      // Posting gets turns of its own, so that the portfolio can tell what it cost.
      this.start(until);
      return "paused";
    }
    if (this.waitingCube) {
      this.backtrack(0);
      path.restart(this.waitingCube.map((fact) => this.literalOf(fact)));
      this.waitingCube = undefined;
    }
    if (this.atSolution && !this.leaveSolution()) return "exhausted";
    for (;;) {
      const outcome = network.propagate(until);
      this.audit?.checkInferences(outcome === "failed");
      if (outcome === "paused") return "paused";
      if (outcome === "failed") {
        run.counters.failures++;
        this.failures++;
        network.refuted ||= !this.learn();
        if (network.refuted) return "exhausted";
        if (--this.conflictsLeft <= 0) return "paused";
      } else if (store.level === 0 && this.updateRoot()) continue;
      else if (store.level < path.literals.length) {
        if (!this.assume(path.literals[store.level])) return "exhausted";
      } else {
        const literal = this.choose();
        if (literal === NO_LITERAL) {
          if (this.kernel.settleCost()) continue;
          this.atSolution = true;
          return "solution";
        }
        run.countNode();
        this.decide(literal);
      }
      if (run.meter.work > until) return "paused";
    }
  }

  solution(): Value[] {
    return this.variables.map(({ index }) => this.value(index));
  }

  narrowCost(min: number, max: number): void {
    this.lowerBound = Math.max(this.lowerBound, min);
    if (max >= this.costLimit) return;
    this.costLimit = max;
    this.audit?.narrowCost(max);
    if (!this.atSolution) this.backtrack(0);
  }

  confine(cube: Cube): void {
    this.waitingCube = cube;
    this.atSolution = false;
  }

  newFacts(): Fact[] {
    const { rootSize } = this.store;
    if (!this.started || rootSize === this.factsReported) return [];
    const facts = this.factsAt(this.factsReported, rootSize);
    this.factsReported = rootSize;
    return facts;
  }

  adopt(facts: readonly Fact[]): void {
    this.pendingFacts = this.pendingFacts.concat(facts);
    this.audit?.dropPlantedSolution();
  }

  follow(solution: readonly Value[]): void {
    this.steerTo(solution);
  }

  /** Propagates the true root, with all that has been heard from other searches. */
  protected returnToRoot(until: number): Outcome {
    if (!this.started && !this.start(until)) return "paused";
    this.atSolution = false;
    this.backtrack(0);
    for (;;) {
      const outcome = this.network.propagate(until);
      if (outcome !== "stable" || !this.updateRoot()) return outcome;
    }
  }

  /** Straight after `returnToRoot`. Until `leaveScope`, whatever is assumed counts as the root, which keeps clauses short. */
  protected enterScope(conflicts: number): void {
    this.audit?.dropPlantedSolution();
    this.network.enterScope();
    this.conflictsLeft = conflicts;
  }

  protected leaveScope(): void {
    this.backtrack(0);
    this.kernel.savePhasesFrom(this.store.rootSize);
    this.network.leaveScope();
    this.cursors.restore(0);
    this.audit?.noteBacktrack();
    this.atSolution = false;
    this.conflictsLeft = Infinity;
  }

  private steerTo(values: readonly (Value | undefined)[]): void {
    this.guide = values;
    for (const variable of this.variables) {
      const value = values[variable.index];
      if (variable.op !== "setVar" || value === undefined) continue;
      this.run.meter.spend(variable.universe.length >> 1);
      for (const [rank, element] of variable.universe.entries())
        this.kernel.aimAt(this.bits.element(variable, rank) ^ Number(rankOf(value as Elements, element) < 0));
    }
  }

  private start(until: number): boolean {
    const { constraints } = this.goal.problem;
    for (; this.posted < constraints.length; this.posted++) {
      if (this.run.meter.work > until) return false;
      this.poster.post(constraints[this.posted].term);
    }
    this.orderBits();
    this.run.countNode();
    this.started = true;
    return true;
  }

  /** The dearest bits first, to be cleared; then the problem's own, roughly in order. */
  private orderBits(): void {
    const { kernel, costs, ownBits, tieBreaks } = this;
    const weighted = this.network.costlyLiterals;
    this.run.meter.hold(BYTES.entry * weighted.length);
    for (const [literal, weight] of weighted) {
      costs.set(literal >> 1, ((literal & 1 ? -1 : 1) * weight) / weighted[0][1]);
      kernel.savePhase(literal ^ 1);
    }
    for (let bit = 0; bit < ownBits; bit++) {
      const place = 1 - (bit + 4 * tieBreaks.fraction()) / (ownBits + 4);
      kernel.addScore(place * 1e-6 + Math.abs(costs.get(bit) ?? 0) * 1e-3);
    }
  }

  /** Does what has to wait for the root. Returns whether there is more to propagate. */
  private updateRoot(): boolean {
    const { network, store } = this;
    const { cost } = this.goal;
    this.audit?.plantSolution();
    const before = store.trailSize;
    const isTrueRoot = !this.kernel.isInScope();
    for (const fact of isTrueRoot ? this.pendingFacts.splice(0) : []) network.refuted ||= !this.tryFact(fact);
    if (cost !== undefined) {
      network.refuted ||= !this.tryRange(cost, this.lowerBound, this.costLimit);
      if (isTrueRoot) this.lowerBound = Math.max(this.lowerBound, this.min(cost));
    }
    if (network.refuted || store.trailSize > before) return true;
    if (this.conflictsToReduction <= 0) {
      this.kernel.reduce();
      this.conflictsToReduction = Math.ceil(
        LEARNING.conflictsPerReduction * Math.sqrt(++this.reductions + 1),
      );
    }
    return false;
  }

  /** Returns false if the conflict ends the search. */
  private learn(): boolean {
    const { kernel, restarts } = this;
    const { level } = this.store;
    const lbd = level === 0 ? 0 : kernel.analyse();
    if (lbd === 0) return false;
    this.audit?.checkLearned();
    if (restarts.mode === "stable") kernel.offerTarget(kernel.startAfter(level - 1));
    kernel.decay(restarts.mode === "stable" ? LEARNING.stableDecay : LEARNING.focusedDecay);
    this.backtrack(kernel.backjumpLevel());
    kernel.assertLearned(lbd);

    const probeFailed = this.probing.noteConflict();
    if (!kernel.isInScope()) this.conflictsToReduction--;
    if (this.conflictsToReduction <= 0 || probeFailed) this.backtrack(0);
    else if (restarts.isDueAfter(lbd) && this.choosers.length === 0) {
      kernel.loosenTarget();
      this.backtrack(this.path.literals.length);
    }
    return true;
  }

  private choose(): Literal {
    const { cost } = this.goal;
    if (cost !== undefined && this.store.level === this.path.literals.length) {
      const target = this.probing.next(this.min(cost), this.max(cost));
      if (target < this.max(cost)) return this.literalOf({ variable: cost, point: target + 1, first: false });
    }
    for (const chooser of this.choosers) {
      const choice = chooser();
      if (choice) return this.literalOf(choice);
    }
    const bit = this.kernel.mostActiveBit();
    if (bit >= 0) return this.literalFor(bit);
    const choice = this.finishIntegers();
    return choice ? this.literalOf(choice) : NO_LITERAL;
  }

  private literalFor(bit: number): Literal {
    const { mode } = this.restarts;
    const owner = this.bits.ownerOf(2 * bit);
    const { guide, goal } = this;
    const isGuided =
      this.kernel.isInScope() === 1 ||
      (goal.hint !== undefined && this.failures < LEARNING.conflictsToTrustHint);
    const isCostly = this.costs.size > 0 && this.costLimit === Infinity && (this.costs.get(bit) ?? 0) > 0;
    if (mode === "positive" && owner?.op === "setVar" && !goal.varied && !isGuided && !isCostly)
      return 2 * bit;
    const towardsTarget = mode === "stable" || this.costLimit < Infinity || isGuided;
    const value =
      towardsTarget && owner?.op === "intVar" && owner.index !== goal.cost ? guide?.[owner.index] : undefined;
    if (value !== undefined)
      return 2 * bit + Number((value as number) < this.network.integers.boundOf(2 * bit));
    return this.kernel.preferredLiteral(bit, towardsTarget);
  }

  private literalOf({ variable, point, first }: Choice): Literal {
    const term = this.variables[variable];
    const literal =
      term.op === "setVar"
        ? this.bits.element(term, point)
        : this.network.integers.atLeast(this.bits.integer(term), point);
    return first ? literal : literal ^ 1;
  }

  /** A literal that is already true still gets its level, so that levels and the path stay in step. */
  private decide(literal: Literal): void {
    this.cursorMarks[this.store.level] = this.cursors.mark;
    this.kernel.pushLevel();
    if (this.store.value(literal) === 0) this.kernel.assign(literal, GIVEN, 0);
    this.run.meter.spend(4);
  }

  /** Returns false if the enumeration is over. */
  private assume(literal: Literal): boolean {
    if (this.store.value(literal) < 0) return this.advancePath(this.store.level + 1);
    this.decide(literal);
    return true;
  }

  private advancePath(length: number): boolean {
    if (!this.path.advanceFrom(length)) return false;
    this.backtrack(this.path.literals.length - 1);
    return true;
  }

  private backtrack(level: number): void {
    if (level >= this.store.level) return;
    this.kernel.savePhasesFrom(this.kernel.startAfter(level));
    this.cursors.restore(this.cursorMarks[level]);
    this.network.backtrack(level);
    this.audit?.noteBacktrack();
  }

  /** Returns false if there is nowhere else to look. */
  private leaveSolution(): boolean {
    const { store, path, goal } = this;
    this.atSolution = false;
    if (goal.cost !== undefined) {
      this.probing.noteSolution(this.costLimit);
      this.kernel.targetSolution();
      this.guide = undefined;
      this.backtrack(0);
      return true;
    }
    if (goal.shown === undefined) {
      for (let level = path.literals.length; level < store.level; level++)
        path.extend(this.kernel.literalAt(this.kernel.startAfter(level)));
    } else {
      // The path may only split on shown variables, so it is led to this solution again by them alone.
      const literals = goal.shown.flatMap((variable) => this.literalsFixing(variable));
      this.backtrack(path.literals.length);
      for (const literal of literals) {
        if (store.value(literal) !== 0) continue;
        path.extend(literal);
        this.decide(literal);
        this.network.propagate(Infinity);
      }
    }
    return this.advancePath(path.literals.length);
  }

  private literalsFixing(variable: number): Literal[] {
    const term = this.variables[variable];
    const handle = this.bits.handleOf(term);
    if (term.op === "intVar")
      return [handle, handle ^ 1].map((side) => this.network.integers.minLiteral(side));
    return term.universe.map(
      (_, rank) => (handle + 2 * rank) ^ (this.membership(variable, rank) > 0 ? 0 : 1),
    );
  }
}
