import type { Meter } from "../../../common/meter.js";
import type { QuickRandom } from "../../../common/random.js";
import type { Value } from "../../../model/terms/terms.js";
import type { LocalModel } from "../graph/local-model.js";
import type { Assignment } from "./assignment.js";
import { Blame } from "./blame.js";
import { adopt } from "./construction.js";
import { DiagramMoves } from "./diagram-moves.js";
import { Moves } from "./moves.js";

const MAX_MOVES_TO_SWITCH = 64;

/** An assignment as it moves, with its means of moving and the best solution that it has passed. */
export class Walk {
  readonly moves: Moves;
  readonly diagramMoves: DiagramMoves;
  readonly blame: Blame;
  /** Whether it has passed a solution within the cost limit since the last `takeBest`. */
  hasNewBest = false;
  /** The greatest cost of a solution that would be new. */
  costLimit = Infinity;
  /** By item, and then by integer: its option or value in that solution. Only the `stale` entries differ from the present. */
  private readonly best: Float64Array;
  private readonly isStale: Uint8Array;
  private readonly stale: number[] = [];

  constructor(
    readonly model: LocalModel,
    readonly assignment: Assignment,
    readonly random: QuickRandom,
    readonly meter: Meter,
  ) {
    const { itemCount, leafCount, optionCount } = assignment.graph;
    this.moves = new Moves(assignment, random);
    this.diagramMoves = new DiagramMoves(model.diagrams, assignment, this.moves, random, meter);
    this.blame = new Blame(assignment, random, meter);
    this.best = meter.grown(new Float64Array(0), itemCount + leafCount - optionCount);
    this.isStale = new Uint8Array(this.best.length);
    this.commit();
  }

  get cost(): number {
    return this.assignment.valueOf(this.model.objective);
  }

  get leastCost(): number {
    return this.assignment.graph.mins[this.model.objective];
  }

  /** How many things there are to move. */
  get size(): number {
    return this.best.length;
  }

  /** The place of an option's item, or of an integer, among the things to move. */
  slotOf(leaf: number): number {
    const { optionCount, itemCount, items } = this.assignment.graph;
    return leaf < optionCount ? items[leaf] : itemCount + leaf - optionCount;
  }

  /** The place of what the change at this position of `assignment.changes` moved. */
  slotChangedAt(at: number): number {
    const item = this.assignment.changes[at];
    return item >= 0 ? item : this.slotOf(~item);
  }

  /** Whether the changes under way have touched the leaf's item. */
  isMoving(leaf: number): boolean {
    const slot = this.slotOf(leaf);
    for (let at = 0; at < this.assignment.changeCount; at += 2)
      if (this.slotChangedAt(at) === slot) return true;
    return false;
  }

  /**
   * Goes after a fixed charge in the objective that no one move can save, such as that for a set being in use: makes
   * the best move towards it again and again. Returns false, having changed nothing, if it does not get there.
   */
  switchTerm(): boolean {
    const { assignment, blame, moves, random } = this;
    const { charges } = this.model;
    if (charges.length === 0) return false;
    const [node, weight] = charges[random.below(charges.length)];
    const step = weight > 0 ? -1 : 1;
    const before = assignment.valueOf(node);
    if (before === (step > 0 ? 1 : 0)) return false;
    for (let made = 0; made < MAX_MOVES_TO_SWITCH && assignment.valueOf(node) === before; made++) {
      blame.collect(node, step, 1, false);
      if (blame.count === 0 || !moves.followAtBest(blame.leaves[0], blame.steps[0])) break;
    }
    if (assignment.valueOf(node) === before) assignment.undo();
    return assignment.changeCount > 0;
  }

  limitCost(limit: number): void {
    if (limit > this.costLimit) return;
    this.costLimit = limit;
    this.hasNewBest = false;
  }

  commit(): void {
    const { assignment, best, isStale, stale } = this;
    for (let at = 0; at < assignment.changeCount && this.hasNewBest; at += 2) {
      const slot = this.slotChangedAt(at);
      if (isStale[slot] === 1) continue;
      isStale[slot] = 1;
      stale.push(slot);
      best[slot] = assignment.changes[at + 1];
    }
    assignment.commit();
    if (this.cost > this.costLimit || assignment.violations(this.model.excess) > 0) return;
    this.costLimit = this.cost - 1;
    this.hasNewBest = true;
    while (stale.length > 0) isStale[stale.pop() as number] = 0;
  }

  takeBest(): Value[] {
    const { assignment, best } = this;
    const { itemCount, optionCount } = assignment.graph;
    for (const slot of this.stale) {
      if (slot < itemCount) assignment.choose(slot, best[slot]);
      else assignment.setInteger(optionCount + slot - itemCount, best[slot]);
    }
    assignment.settle();
    const values = this.model.solutionOf((node) => assignment.valueOf(node));
    assignment.undo();
    this.meter.spend(this.model.weight >> 2);
    this.hasNewBest = false;
    return values;
  }

  /** For a best solution that was refused. It moves on, so as not to offer the same again. */
  forgetBest(costLimit: number): void {
    this.costLimit = costLimit;
    if (this.moves.any()) this.commit();
  }

  /** The solution must be better than any of its own. */
  jumpTo(solution: readonly Value[]): void {
    this.meter.spend(this.assignment.graph.leafCount);
    this.hasNewBest = false;
    adopt(this.assignment, this.model, solution);
  }
}

/** One way to go from assignment to assignment. */
export interface Heuristic {
  /** A factor on its share of the work. */
  readonly promise?: number;

  /** Commits a few moves. */
  step(): void;
  /** Whether it would now go on from another search's better solution. */
  wantsRestart(): boolean;
  restart(): void;
}
