import { remember } from "../../common/lists.js";
import { Random } from "../../common/random.js";
import { LearningPoster } from "../../constraints/posting/learning-poster.js";
import type { Value } from "../../model/terms/terms.js";
import type { Choice, Fact } from "../branching/choices.js";
import { Cursors } from "../branching/cursors.js";
import { type Chooser, type Cursor, firstOpen, splitByDefault } from "../branching/labelling.js";
import { BoundsEngine } from "../engines/bounds-engine.js";
import { assume } from "../engines/engine.js";
import { type Goal, isCostOnlyDefined } from "../run/goal.js";
import type { Run } from "../run/run.js";
import type { Task } from "../run/task.js";
import type { Columns } from "./blocks.js";
import type { Decomposition } from "./decomposition.js";

/** The ends of a relaxation's columns, kept in step with an engine that propagates all of the constraints. */
export class LinkedDomains {
  private readonly engine: BoundsEngine;
  private readonly cursors: Cursors = new Cursors();
  private readonly choose: Chooser;
  /** By variable: the columns that stand for it. A set's go by rank. */
  private readonly columnsOf: Map<number, number[]> = new Map();
  /** Three numbers for each change: the column, and its ends before. */
  private readonly trail: number[] = [];
  private readonly levels: { readonly trail: number; readonly cursors: number }[] = [];
  /** How much of the engine's trail the columns have taken in. */
  private seen = 0;
  private reported = 0;
  private hasFailed = false;

  constructor(
    private readonly run: Run,
    private readonly goal: Goal,
    private readonly parts: Decomposition,
    private readonly columns: Columns,
  ) {
    const { variables } = goal.problem;
    const cost = goal.cost as number;
    this.engine = new BoundsEngine(run, goal.problem, LearningPoster);
    if (isCostOnlyDefined(goal, run.meter)) this.engine.deferCost(cost);
    const newCursor = (): Cursor => this.cursors.create();
    const context = {
      domains: this.engine,
      variables,
      random: new Random(run.seed),
      meter: run.meter,
      newCursor,
    };
    const order = [...variables.keys()].filter((variable) => variable !== cost);
    const find = firstOpen(context, order);
    this.choose = (): Choice | undefined => {
      const variable = order[find()];
      if (variable === undefined && this.engine.network.kernel.settleCost()) this.engine.propagate(Infinity);
      return variable === undefined && this.engine.isFixed(cost)
        ? undefined
        : splitByDefault(context, variable ?? cost);
    };
    for (const [column, meaning] of parts.meanings.entries()) {
      if (meaning === undefined) continue;
      const [{ variable, point }] = meaning;
      const own = remember(this.columnsOf, variable, () => []);
      own[variables[variable].op === "setVar" ? point : own.length] = column;
    }
    for (const [column, variable] of parts.integers) this.columnsOf.set(variable, [column]);
  }

  get depth(): number {
    return this.levels.length;
  }

  get isAtRoot(): boolean {
    return this.levels.length === 0;
  }

  isOpen(column: number): boolean {
    return this.columns.mins[column] < this.columns.maxes[column];
  }

  /** The bits that are left to branch on. */
  openColumns(): number[] {
    const { isDecision } = this.parts;
    const open: number[] = [];
    for (let column = 0; column < isDecision.length; column++)
      if (isDecision[column] === 1 && this.isOpen(column)) open.push(column);
    this.run.meter.spend(isDecision.length >> 3);
    return open;
  }

  /** A split of some variable that is still open. */
  nextChoice(): Choice | undefined {
    return this.choose();
  }

  solution(): Value[] {
    return this.goal.problem.variables.map(({ index }) => this.engine.value(index));
  }

  newRootFacts(): Fact[] {
    const from = this.reported;
    this.reported = this.engine.network.store.rootSize;
    return this.engine.factsAt(from, this.reported);
  }

  /** Only at a fixpoint. */
  push(): void {
    this.levels.push({ trail: this.trail.length, cursors: this.cursors.mark });
    this.engine.push();
  }

  pop(): void {
    const { trail, columns } = this;
    const level = this.levels.pop() as (typeof this.levels)[number];
    while (trail.length > level.trail) {
      const [max, min, column] = [trail.pop(), trail.pop(), trail.pop()] as number[];
      columns.mins[column] = min;
      columns.maxes[column] = max;
    }
    this.cursors.restore(level.cursors);
    this.engine.pop();
    this.seen = this.engine.network.store.trailSize;
    this.hasFailed = false;
  }

  assume(fact: Fact): void {
    assume(this.engine, this.goal.problem.variables, fact);
  }

  /** A value inside an integer's range leaves only its column, since the engine holds intervals. */
  fix(column: number, value: number): void {
    if (!this.narrow(column, value, value)) return;
    const meaning = this.parts.meanings[column] ?? [];
    if (value === 1) for (const fact of meaning) this.assume(fact);
    else if (meaning.length === 1) this.assume({ ...meaning[0], first: false });
  }

  /** Returns false on failure. */
  *propagate(costLimit: number): Task<boolean> {
    const { engine, run } = this;
    engine.setRange(this.goal.cost as number, -Infinity, costLimit);
    for (;;) {
      const outcome = this.hasFailed ? "failed" : engine.propagate(run.meter.work + run.turn);
      if (outcome === "failed") return false;
      if (outcome === "stable") break;
      yield;
    }
    const { trailSize } = engine.network.store;
    run.meter.spend(4 + trailSize - this.seen);
    for (const fact of engine.factsAt(this.seen, trailSize)) this.takeIn(fact);
    this.seen = trailSize;
    return !this.hasFailed;
  }

  private takeIn({ variable, point, first }: Fact): void {
    const own = this.columnsOf.get(variable) ?? [];
    if (this.goal.problem.variables[variable].op === "setVar") {
      if (own[point] !== undefined) this.narrow(own[point], Number(first), Number(first));
      return;
    }
    const [min, max] = [this.engine.min(variable), this.engine.max(variable)];
    this.run.meter.spend(own.length >> 2);
    for (const column of own) {
      const value = this.parts.meanings[column]?.[0].point;
      if (value === undefined) this.narrow(column, min, max);
      else this.narrow(column, Number(min === value && max === value), Number(min <= value && value <= max));
    }
  }

  /** Returns whether that changed anything. */
  private narrow(column: number, min: number, max: number): boolean {
    const { mins, maxes } = this.columns;
    if (min <= mins[column] && max >= maxes[column]) return false;
    this.hasFailed ||= min > maxes[column] || max < mins[column];
    if (this.hasFailed) return false;
    this.trail.push(column, mins[column], maxes[column]);
    mins[column] = Math.max(min, mins[column]);
    maxes[column] = Math.min(max, maxes[column]);
    return true;
  }
}
