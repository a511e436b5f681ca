import { ANNEALING, SHARES } from "../tuning.js";
import { NONE } from "./graph/items.js";
import type { Assignment } from "./state/assignment.js";
import type { Heuristic, Walk } from "./state/walk.js";

/** So that a weight neither overflows nor vanishes for good. */
const [LEAST_WEIGHT, MAX_WEIGHT] = [1e-9, 1e15];

/**
 * Simulated annealing on the cost plus the weighted distances of the constraints. It cools again and again, each time
 * more slowly, and steers the temperature by the share of uphill moves that it takes, so it needs no scale or deadline.
 */
export class Annealing implements Heuristic {
  private readonly assignment: Assignment;
  private temperature: number;
  private epoch = 0;
  private epochs: number;
  private heat = 0;
  /** By heat: the temperature that last gave it. */
  private readonly temperatures: number[] = [];

  private hasImproved = false;
  private hasRestarted = true;
  /** In this epoch. */
  private tried = 0;
  private uphill = 0;
  private chances = 0;
  private wasFeasible = false;
  private epochsSinceFeasible = 0;

  constructor(private readonly walk: Walk) {
    const { assignment, model } = walk;
    this.assignment = assignment;
    this.temperature = model.usualStep / 100;
    this.epochs = Math.max(
      ANNEALING.leastEpochs,
      Math.ceil((ANNEALING.firstMovesPerSlot * walk.size) / this.epochLength),
    );
  }

  private get epochLength(): number {
    return Math.max(ANNEALING.movesPerEpoch, this.assignment.graph.constraints.length >> 1);
  }

  get promise(): number {
    return this.epochsSinceFeasible < ANNEALING.epochsToBeStuck ? 1 : SHARES.annealingWhenStuck;
  }

  wantsRestart(): boolean {
    return !this.hasRestarted;
  }

  restart(): void {
    this.hasRestarted = true;
  }

  step(): void {
    const { assignment, walk } = this;
    const { random, blame, moves, model } = walk;
    const { broken } = assignment;
    const draw = random.fraction();
    if (draw < ANNEALING.switches) this.judge(walk.switchTerm());
    else if (draw < ANNEALING.focus) {
      const node =
        broken.length > 0 && random.below(2) === 0 ? broken[random.below(broken.length)] : model.objective;
      blame.collect(node, -1, 1, false);
      const leaf = blame.leaves[0];
      const step = blame.steps[0];
      const tries = blame.count === 0 ? 0 : Math.min(ANNEALING.movesPerStep, moves.variety(leaf));
      for (let at = 0; at < tries && !this.judge(moves.follow(leaf, step)); at++);
      this.tried++;
    } else for (let at = 0; at < ANNEALING.movesPerStep; at++) this.judge(moves.any());
    if (this.tried >= this.epochLength) this.endEpoch();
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
    const { costLimit } = walk;
    walk.commit();
    this.hasImproved ||= walk.costLimit < costLimit;
    this.wasFeasible ||= assignment.broken.length === 0;
    return true;
  }

  private isChaining(): boolean {
    return this.assignment.graph.constraints.length > 0 && this.walk.random.fraction() < ANNEALING.chains;
  }

  /** Follows a move with others that mend what it broke: an ejection chain. */
  private mend(): void {
    const { assignment, walk } = this;
    const { blame, moves, random, diagramMoves } = walk;
    const { items, optionCount } = assignment.graph;
    for (let link = 0; link < ANNEALING.maxLinks && assignment.change > 0; link++) {
      const constraint = assignment.worsened(random.fraction());
      if (constraint === NONE) return;
      blame.collect(constraint, -1, ANNEALING.candidatesPerLink, false);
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
    const hot = ANNEALING.heats[this.heat];
    const target = hot * (ANNEALING.cold / hot) ** (this.epoch / this.epochs);
    this.hasRestarted = true;
    if (this.epoch === this.epochs >> 3) this.temperatures[this.heat] = this.temperature;
    if (this.uphill > 0) {
      const miss = 1 - this.chances / this.uphill / target;
      // A long cooling can afford to average over more epochs.
      const gain = Math.min(0.3, 0.75 / Math.sqrt(this.epochs));
      this.temperature *= Math.exp(gain * Math.max(-3, miss));
    }
    for (const constraint of assignment.broken)
      assignment.setPrice(
        constraint,
        Math.min(MAX_WEIGHT, assignment.priceOf(constraint) * ANNEALING.weightUp),
      );
    if (this.wasFeasible) {
      for (const constraint of constraints)
        assignment.setPrice(
          constraint,
          Math.max(LEAST_WEIGHT, assignment.priceOf(constraint) * ANNEALING.weightDown),
        );
      walk.meter.spend(constraints.length >> 3);
    }
    this.tried = this.uphill = this.chances = 0;
    this.epochsSinceFeasible = this.wasFeasible ? 0 : this.epochsSinceFeasible + 1;
    this.wasFeasible = false;
    if (++this.epoch < this.epochs) return;
    this.epoch = 0;
    this.epochs = Math.ceil(this.epochs * ANNEALING.growth);
    if (!this.hasImproved) this.heat = (this.heat + 1) % ANNEALING.heats.length;
    this.temperature = this.temperatures[this.heat] ?? 2 * this.temperature;
    this.hasImproved = this.hasRestarted = false;
  }
}
