import { NONE } from "./graph/items.js";
import type { Assignment } from "./state/assignment.js";
import type { Heuristic, Walk } from "./state/walk.js";

/** The share of uphill moves that are taken, at the start and the end of a cooling. */
const HOT = 0.05;
const COLD = 0.0002;
const MOVES_PER_EPOCH = 512;
const FIRST_EPOCHS = 16;
const GROWTH = 1.6;
const FOCUS = 0.5;
const MOVES_PER_FOCUS = 16;
const MAX_REPAIRS = 4;
const WEIGHT_UP = 1.1;
const WEIGHT_DOWN = 0.97;
const CHAINS = 0.05;

/**
 * Simulated annealing on the cost plus the weighted distances of the constraints. It cools again and again, each time
 * more slowly, and steers the temperature by the share of uphill moves that it takes, so it needs no scale or deadline.
 */
export class Annealing implements Heuristic {
  private readonly assignment: Assignment;
  private temperature: number;
  private epoch = 0;
  private epochs = FIRST_EPOCHS;
  /** In this epoch. */
  private tried = 0;
  private uphill = 0;
  private chances = 0;
  private wasFeasible = false;

  constructor(private readonly walk: Walk) {
    const { assignment, model } = walk;
    this.assignment = assignment;
    this.temperature = model.usualStep / 100;
  }

  wantsRestart(): boolean {
    return this.epoch === 0;
  }

  restart(): void {}

  step(): void {
    const { assignment, walk } = this;
    const { random, blame, moves, model } = walk;
    const { broken } = assignment;
    const draw = random.fraction();
    if (draw < 0.002) this.judge(walk.switchTerm());
    else if (draw < FOCUS) {
      const node =
        broken.length > 0 && random.below(2) === 0 ? broken[random.below(broken.length)] : model.objective;
      blame.collect(node, -1, 1, false);
      const leaf = blame.leaves[0];
      const step = blame.steps[0];
      const tries = blame.count === 0 ? 0 : Math.min(MOVES_PER_FOCUS, moves.variety(leaf));
      for (let at = 0; at < tries && !this.judge(moves.follow(leaf, step)); at++);
      this.tried++;
    } else for (let at = 0; at < MOVES_PER_FOCUS; at++) this.judge(moves.any());
    if (this.tried >= Math.max(MOVES_PER_EPOCH, model.graph.constraints.length >> 1)) this.endEpoch();
  }

  /** Commits or undoes the move under way, if there is one. Returns whether it was taken. */
  private judge(hasMoved: boolean): boolean {
    const { assignment, walk } = this;
    this.tried++;
    if (!hasMoved) return false;
    if (assignment.change > 0 && this.isChaining()) this.mend();
    const rise = assignment.change / this.temperature;
    if (rise > 0) {
      const chance = rise < 20 ? Math.exp(-rise) : 0;
      this.uphill++;
      this.chances += chance;
      if (chance === 0 || walk.random.fraction() >= chance) {
        assignment.undo();
        return false;
      }
    }
    walk.commit();
    this.wasFeasible ||= assignment.broken.length === 0;
    return true;
  }

  private isChaining(): boolean {
    return this.assignment.graph.constraints.length > 0 && this.walk.random.fraction() < CHAINS;
  }

  /** Follows a move with others that mend what it broke: an ejection chain. */
  private mend(): void {
    const { assignment, walk } = this;
    const { blame, moves, random, diagramMoves } = walk;
    const { items, optionCount } = assignment.graph;
    for (let link = 0; link < MAX_REPAIRS && assignment.change > 0; link++) {
      const constraint = assignment.worsened(random.fraction());
      if (constraint === NONE) return;
      blame.collect(constraint, -1, 6, false);
      const mark = assignment.mark();
      let at = 0;
      for (; at < blame.count; at++) {
        const leaf = blame.leaves[at];
        if (walk.isMoving(leaf)) continue;
        const byDiagram = leaf < optionCount && diagramMoves.covers(items[leaf]) && random.below(4) === 0;
        if (byDiagram ? !diagramMoves.change(items[leaf]) : !moves.follow(leaf, blame.steps[at])) continue;
        if (assignment.change < mark.change + this.temperature) break;
        assignment.undo(mark);
      }
      if (at === blame.count) return;
    }
  }

  private endEpoch(): void {
    const { assignment, walk } = this;
    const { constraints } = assignment.graph;
    const target = HOT * (COLD / HOT) ** (this.epoch / this.epochs);
    if (this.uphill > 0) {
      const miss = 1 - this.chances / this.uphill / target;
      const gain = Math.min(0.3, 3 / Math.sqrt(this.epochs) / 4);
      this.temperature *= Math.exp(gain * Math.max(-3, miss));
    }
    for (const constraint of assignment.broken)
      assignment.setPrice(constraint, Math.min(1e15, assignment.priceOf(constraint) * WEIGHT_UP));
    if (this.wasFeasible) {
      for (const constraint of constraints)
        assignment.setPrice(constraint, Math.max(1e-9, assignment.priceOf(constraint) * WEIGHT_DOWN));
      walk.meter.spend(constraints.length >> 3);
    }
    this.tried = this.uphill = this.chances = 0;
    this.wasFeasible = false;
    if (++this.epoch < this.epochs) return;
    this.epoch = 0;
    this.epochs = Math.ceil(this.epochs * GROWTH);
  }
}
