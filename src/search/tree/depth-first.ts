import { indices } from "../../common/lists.js";
import { BYTES } from "../../common/meter.js";
import { Random } from "../../common/random.js";
import type { Outcome } from "../../constraints/network/bit-network.js";
import type { Value, Variable } from "../../model/terms/terms.js";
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
  splitByDefault,
  towards,
  undecidedRanks,
} from "../branching/labelling.js";
import { assume, type Engine } from "../engines/engine.js";
import { type Goal, keyOf } from "../run/goal.js";
import type { Run } from "../run/run.js";
import type { Search, Turn } from "../run/search.js";
import { TREE_PROMISE } from "../tuning.js";

/** A branch taken, whose alternative is still to come. */
export interface Frame extends Choice {
  /** For a stride: the ranks that were left out together, largest first. */
  readonly stride: readonly number[] | undefined;
  readonly cursorMark: number;
  /** The part of the whole tree that the alternative stands for, if every split is taken as even. */
  readonly share: number;
  /** Whether the shown variables were all fixed already, so that any one solution below will do. */
  readonly completing: boolean;
}

/** A set over this many elements is decided in strides. */
const MIN_ELEMENTS_TO_STRIDE = 256;
/** After this many solutions in a row that came without a struggle, the cost is halved instead of stepped. */
const EASY_STREAK = 16;
const MAX_FAILURES_WHEN_EASY = 4;

/**
 * Binary depth-first search on an explicit stack.
 *
 * One decision on a diagram costs time in proportion to the universe, so the default labelling leaves out
 * many elements of a large set at once. A stride that fails at once is halved, and one that must be undone
 * later is cut back into single decisions, so the solutions and their order are those of single steps.
 */
export class DepthFirst implements Search {
  lowerBound = -Infinity;
  /** The part of the tree that is finished, if every split is taken as even. */
  private progress = 0;
  /** Lopsided splits near the root make the first progress meaningless. */
  private earlyProgress = 0;
  private failures = 0;
  /** The work of recent propagations that did not finish within their turn. */
  private stall = 0;

  private readonly variables: readonly Variable[];
  private readonly frames: Frame[] = [];
  private state: "arrived" | "propagating" | "finished" = "arrived";
  private share = 1;

  private readonly cursors: Cursors = new Cursors();
  private readonly context: ChooserContext;
  private readonly choosers: Chooser[];
  /** The shown variables first. */
  private readonly defaultOrder: readonly number[];
  private readonly findOpen: () => number;
  protected minElementsToStride: number = MIN_ELEMENTS_TO_STRIDE;
  private strideLength = Infinity;
  private justStrode = false;

  private readonly shown: ReadonlySet<number> | undefined;
  /** Kept only once a brancher has split a hidden variable too early, which can bring a solution twice. */
  private seen: Set<string> | undefined;
  private skipCompletions = false;

  private readonly provedFacts: Fact[] = [];
  private readonly adoptedFacts: Fact[] = [];
  private readonly factsApplied: Cursor = this.cursors.create();

  /** A cube waits for the root's fixpoint, and then has a level of its own below all frames. */
  private waitingCube: Cube | undefined;
  private isInCube = false;
  private isRefuted = false;

  private costLimit = Infinity;
  private easySolutions = 0;
  private failuresSinceSolution = 0;

  constructor(
    protected readonly run: Run,
    readonly engine: Engine,
    readonly goal: Goal,
    strategies: readonly Strategy[],
    readonly name: string,
  ) {
    const { variables } = goal.problem;
    const newCursor = (): Cursor => this.cursors.create();
    this.variables = variables;
    this.context = {
      domains: engine,
      variables,
      shown: goal.shown,
      random: new Random(run.seed),
      meter: run.meter,
      newCursor,
      failures: (): number => this.failures,
    };
    this.choosers = strategies.map((strategy) => strategy(this.context));
    if (goal.hint) this.choosers.push(followingHint(this.context, goal.hint));
    run.meter.tick(variables.length);
    this.shown = goal.shown && new Set(goal.shown);
    run.meter.tick(variables.length);
    this.defaultOrder = [...(this.shown ?? [])].concat(
      indices(variables.length).filter((variable) => !this.shown?.has(variable)),
    );
    this.findOpen = firstOpen(this.context, this.defaultOrder);
  }

  /** A dive that hardly fails, or a tree that is well under way, deserves more time. One that thrashes deep down does not. */
  get promise(): number {
    if (this.stall > TREE_PROMISE.maxStall) return TREE_PROMISE.stalled;
    // In an optimisation, a dive gives only a first solution.
    if (this.failures < TREE_PROMISE.fewFailures)
      return this.goal.cost === undefined ? TREE_PROMISE.diving : 1;
    if (this.progress - this.earlyProgress > TREE_PROMISE.wellUnderWay) return TREE_PROMISE.advancing;
    return this.progress - this.earlyProgress < TREE_PROMISE.barelyBegun ? TREE_PROMISE.thrashing : 1;
  }

  resume(work: number): Turn {
    const { meter } = this.run;
    const until = meter.work + work;
    for (;;) {
      if (!this.enterNode()) return "exhausted";
      const outcome = this.settle(until);
      if (outcome === "paused") return "paused";
      if (this.leaveNode(outcome)) return "solution";
      // The end of a dive changes its promise, so the portfolio should look again.
      if (meter.work > until || (outcome === "failed" && this.failures === TREE_PROMISE.fewFailures))
        return "paused";
    }
  }

  solution(): Value[] {
    this.run.meter.tick(this.variables.length);
    return this.variables.map(({ index }) => this.engine.value(index));
  }

  narrowCost(min: number, max: number): void {
    this.lowerBound = Math.max(this.lowerBound, min);
    this.costLimit = Math.min(this.costLimit, max);
  }

  confine(cube: Cube): void {
    while (this.frames.length > 0) this.undo();
    if (this.isInCube) this.engine.pop();
    this.cursors.restore(0);
    this.isInCube = this.skipCompletions = this.justStrode = false;
    this.progress = this.earlyProgress = 0;
    this.share = 1;
    this.seen?.clear();
    this.waitingCube = cube;
    this.state = this.isRefuted ? "finished" : "arrived";
  }

  newFacts(): Fact[] {
    return this.provedFacts.splice(0);
  }

  adopt(facts: readonly Fact[]): void {
    for (const fact of facts) this.adoptedFacts.push(fact);
  }

  /** Goes to the next node, unless one is still propagating. Returns false if there is none. */
  protected enterNode(): boolean {
    if (this.state === "finished" && !this.backtrack()) return false;
    if (this.state !== "propagating") this.run.countNode();
    this.state = "propagating";
    return true;
  }

  protected settle(until: number): Outcome {
    const { meter } = this.run;
    for (;;) {
      const before = meter.work;
      const outcome = this.engine.propagate(until);
      this.stall = outcome === "paused" ? this.stall + meter.work - before : this.stall / 2;
      if (outcome === "failed" && (this.waitingCube || this.isAtRoot)) this.isRefuted = true;
      if (outcome !== "stable" || !(this.enterCube() || this.applyFacts() || this.applyCostLimit()))
        return outcome;
    }
  }

  /** Branches if it can. Returns whether the node is a new solution. */
  protected leaveNode(outcome: "stable" | "failed"): boolean {
    this.state = "finished";
    if (outcome === "failed") {
      this.run.counters.failures++;
      if (++this.failures <= TREE_PROMISE.fewFailures) this.earlyProgress = this.progress;
      this.failuresSinceSolution++;
    } else if (this.branch()) this.state = "arrived";
    else if (this.acceptSolution()) return true;
    this.run.meter.spend(24);
    return false;
  }

  /** Whether what holds here holds for the whole problem. */
  private get isAtRoot(): boolean {
    return this.frames.length === 0 && !this.isInCube;
  }

  /** Returns whether there is more to propagate. */
  private enterCube(): boolean {
    if (this.waitingCube === undefined) return false;
    this.engine.push();
    for (const fact of this.waitingCube) assume(this.engine, this.variables, fact);
    this.waitingCube = undefined;
    this.isInCube = true;
    return true;
  }

  /** Backtracking undoes adopted facts, so they are applied again. Returns whether there is more to propagate. */
  private applyFacts(): boolean {
    const { adoptedFacts, factsApplied } = this;
    if (factsApplied.position() === adoptedFacts.length) return false;
    for (const fact of adoptedFacts.slice(factsApplied.position())) assume(this.engine, this.variables, fact);
    factsApplied.moveTo(adoptedFacts.length);
    return true;
  }

  /** Returns whether there is more to propagate. */
  private applyCostLimit(): boolean {
    const { cost } = this.goal;
    if (cost === undefined) return false;
    const least = this.engine.min(cost);
    if (this.isAtRoot) this.lowerBound = Math.max(this.lowerBound, least);
    if (least >= this.lowerBound && this.engine.max(cost) <= this.costLimit) return false;
    this.engine.setRange(cost, this.lowerBound, this.costLimit);
    return true;
  }

  /** Returns false for a repeat. */
  private acceptSolution(): boolean {
    this.easySolutions = this.failuresSinceSolution <= MAX_FAILURES_WHEN_EASY ? this.easySolutions + 1 : 0;
    this.failuresSinceSolution = 0;
    this.justStrode = false;
    if (this.shown === undefined) return true;
    this.skipCompletions = true;
    if (this.seen === undefined) return true;
    const key = keyOf(this.goal, this.solution());
    if (this.seen.has(key)) return false;
    this.run.meter.reserve(64 + key.length);
    this.seen.add(key);
    return true;
  }

  /** Returns false if every variable is fixed. */
  private branch(): boolean {
    const { engine, context } = this;
    const { cost, varied } = this.goal;
    if (this.justStrode) this.strideLength *= 2;
    this.justStrode = false;
    const easy = this.easySolutions >= EASY_STREAK && this.failuresSinceSolution <= MAX_FAILURES_WHEN_EASY;
    if (cost !== undefined && easy && !engine.isFixed(cost))
      return this.take(split(context, cost, LEAST_FIRST));
    for (const chooser of this.choosers) {
      const choice = chooser();
      if (choice) return this.take(choice);
    }
    const variable = this.defaultOrder[this.findOpen()];
    if (variable === undefined) return false;
    const term = this.variables[variable];
    const choice = splitByDefault(context, variable);
    if (varied) return this.take({ ...choice, first: context.random.below(2) === 1 });
    if (term.op === "intVar" || term.universe.length < this.minElementsToStride) return this.take(choice);
    const ranks = undecidedRanks(context, variable).reverse();
    this.justStrode = true;
    return this.take(
      choice,
      ranks.slice(0, Math.min(this.strideLength, engine.canLeaveOut(variable, ranks))),
    );
  }

  protected take({ variable, point, first }: Choice, stride?: readonly number[]): true {
    const { shown } = this;
    let completing = false;
    if (shown && !shown.has(variable)) {
      completing = this.findOpen() >= shown.size;
      if (!completing) this.seen ??= new Set();
    }
    this.share /= 2;
    this.run.meter.hold(frameBytes(stride));
    this.frames.push({
      variable,
      point,
      first,
      stride,
      cursorMark: this.cursors.mark,
      share: this.share,
      completing,
    });
    this.engine.push();
    if (stride) this.engine.setElements(variable, stride, false);
    else this.apply(variable, point, first);
    return true;
  }

  private apply(variable: number, point: number, answer: boolean): void {
    assume(this.engine, this.variables, { variable, point, first: answer });
  }

  protected undo(): Frame | undefined {
    const frame = this.frames.pop();
    this.progress += this.share;
    if (frame === undefined) return undefined;
    this.run.meter.release(frameBytes(frame.stride));
    this.engine.pop();
    this.cursors.restore(frame.cursorMark);
    this.share = frame.share;
    return frame;
  }

  /** Moves to the next alternative. Returns false if there is none. */
  private backtrack(): boolean {
    let frame = this.undo();
    while (frame?.completing && this.skipCompletions) frame = this.undo();
    this.skipCompletions = false;
    if (frame === undefined) return false;
    const { variable, point, first, stride } = frame;
    if (this.isAtRoot && stride === undefined && !this.goal.exhaustive)
      this.provedFacts.push({ variable, point, first: !first });
    if (stride === undefined || stride.length === 1) this.apply(variable, stride?.[0] ?? point, !first);
    else if (this.justStrode) {
      this.strideLength = stride.length >> 1;
      return this.take(frame, stride.slice(0, this.strideLength));
    } else {
      // All but the last decision stand, in frames that halve, and the last is reversed.
      let rest = stride;
      for (; rest.length > 1; rest = rest.slice(rest.length >> 1)) {
        this.take(frame, rest.slice(0, rest.length >> 1));
        // Each is weaker than the stride that held, so none can fail.
        while (this.engine.propagate(Infinity) === "paused");
      }
      this.apply(variable, rest[0], true);
    }
    this.justStrode = false;
    return true;
  }
}

function frameBytes(stride: Frame["stride"]): number {
  return BYTES.object + BYTES.item * (stride?.length ?? 0);
}

function followingHint(context: ChooserContext, hint: readonly (Value | undefined)[]): Chooser {
  const hinted = [...hint.keys()].filter((variable) => hint[variable] !== undefined);
  const find = firstOpen(context, hinted);
  return (): Choice | undefined => {
    const variable = hinted[find()];
    return variable === undefined ? undefined : towards(context, variable, hint[variable]);
  };
}
