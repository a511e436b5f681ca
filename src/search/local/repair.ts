import { REPAIR } from "../tuning.js";
import type { Assignment } from "./state/assignment.js";
import type { Heuristic, Walk } from "./state/walk.js";

/**
 * Mends one broken constraint at a time, by the best move that keeps the structure. Constraints that stay broken
 * gain weight. To cost less than the best solution is one more constraint.
 */
export class Repair implements Heuristic {
  private readonly assignment: Assignment;
  /** By thing to move: the step from which it may move again. */
  private readonly tabuUntil: Float64Array;
  private steps = 0;
  private restartedAt = 0;
  private patience: number;
  /** The best move of this step, as `Assignment.changes` has it but with the new options and values. */
  private readonly bestMove: number[] = [];
  private bestLength = 0;
  private leastChange = Infinity;

  constructor(private readonly walk: Walk) {
    const { assignment, model } = walk;
    this.assignment = assignment;
    this.patience = walk.size;
    this.tabuUntil = new Float64Array(walk.size);
    assignment.setPrice(model.objective, 0);
    assignment.setPrice(model.excess, 1 / model.usualStep);
    for (const constraint of model.graph.constraints) assignment.setPrice(constraint, 1);
  }

  wantsRestart(): boolean {
    return this.steps - this.restartedAt > this.patience;
  }

  restart(): void {
    this.restartedAt = this.steps;
    this.patience *= REPAIR.patienceGrowth;
  }

  step(): void {
    const { assignment, walk } = this;
    const { blame, random, model } = walk;
    const { broken } = assignment;
    if (assignment.highOf(model.excess) !== walk.costLimit) assignment.setHigh(model.excess, walk.costLimit);
    walk.meter.spend(16);
    this.leastChange = Infinity;
    this.bestLength = 0;
    if (broken.length === 0) this.consider(walk.moves.any());
    else {
      const constraint = broken[random.below(broken.length)];
      blame.collect(constraint, -1, 4 * REPAIR.maxCandidates, constraint !== model.excess);
      const { count } = blame;
      const shift = random.below(count);
      const tried = Math.min(count, REPAIR.maxCandidates);
      for (let at = 0; at < tried; at++) {
        const candidate = (shift + Math.floor((at * count) / tried)) % count;
        this.tryLeaf(blame.leaves[candidate], blame.steps[candidate]);
      }
      if (constraint === model.excess || count === 0)
        this.consider(count === 0 ? walk.moves.any() : walk.switchTerm());
    }
    this.commitBest();
    if (this.leastChange >= 0) this.raiseWeights();
    if (++this.steps % (REPAIR.stepsPerConstraintToFade * (model.graph.constraints.length + 1)) === 0)
      this.fadeWeights();
  }

  private tryLeaf(leaf: number, step: number): void {
    const { assignment, walk } = this;
    const { moves, random, diagramMoves } = walk;
    const { optionCount, items, firstOptions } = assignment.graph;
    if (this.tabuUntil[walk.slotOf(leaf)] > this.steps) return;
    if (leaf >= optionCount) {
      this.consider(moves.follow(leaf, step));
      if (Math.abs(step) > 1)
        this.consider(moves.follow(leaf, Math.sign(step) * (1 + random.below(Math.abs(step)))));
      return;
    }
    const item = items[leaf];
    if (diagramMoves.covers(item)) this.consider(diagramMoves.change(item));
    if (assignment.valueOf(leaf) === 0) {
      this.tryOption(leaf, REPAIR.maxMovesPerCandidate);
      return;
    }
    const count = firstOptions[item + 1] - firstOptions[item];
    const shift = random.below(count);
    for (let at = 0, left = REPAIR.maxMovesPerCandidate; at < count && left > 0; at++) {
      const option = firstOptions[item] + ((at + shift) % count);
      if (option !== leaf) left -= this.tryOption(option, left);
    }
  }

  /** Returns how many moves it tried. */
  private tryOption(option: number, most: number): number {
    const { moves, random } = this.walk;
    const { graph, loads } = this.assignment;
    const fits = moves.fitsAlone(option);
    if (fits) {
      moves.takeAlone(option);
      this.consider(true);
    }
    const label = graph.labels[option];
    // Among many members of a label with room, a random one is unlikely to be the right partner.
    const partners = fits && loads[label] > REPAIR.maxMovesPerCandidate ? 0 : Math.min(loads[label], most);
    const shift = random.below(loads[label]);
    for (let at = 0; at < partners; at++) {
      const place = (at + shift) % loads[label];
      const partner = graph.items[this.assignment.members[graph.labelStarts[label] + place]];
      if (this.tabuUntil[partner] <= this.steps) this.consider(moves.displace(option, place));
    }
    return partners + Number(fits);
  }

  /** Undoes the move under way, if there is one. */
  private consider(hasMoved: boolean): void {
    if (!hasMoved) return;
    const { assignment, bestMove } = this;
    const { change, changes } = assignment;
    // The fraction breaks ties.
    const score = change < this.leastChange ? change + 1e-3 * this.walk.random.fraction() : Infinity;
    if (score < this.leastChange) {
      this.leastChange = score;
      this.bestLength = assignment.changeCount;
      for (let at = 0; at < this.bestLength; at += 2) {
        bestMove[at] = changes[at];
        bestMove[at + 1] =
          changes[at] < 0 ? assignment.valueOf(~changes[at]) : assignment.chosen[changes[at]];
      }
    }
    assignment.undo();
  }

  private commitBest(): void {
    const { assignment, bestMove, walk } = this;
    for (let at = 0; at < this.bestLength; at += 2) {
      if (bestMove[at] < 0) assignment.setInteger(~bestMove[at], bestMove[at + 1]);
      else assignment.choose(bestMove[at], bestMove[at + 1]);
      this.tabuUntil[walk.slotChangedAt(at)] =
        this.steps + REPAIR.leastTabu + walk.random.below(REPAIR.tabuSpread);
    }
    assignment.settle();
    walk.commit();
  }

  private raiseWeights(): void {
    const { assignment } = this;
    const { excess, usualStep } = this.walk.model;
    this.walk.meter.work += assignment.broken.length >> 2;
    for (const constraint of assignment.broken)
      assignment.setPrice(
        constraint,
        assignment.priceOf(constraint) + (constraint === excess ? 1 / usualStep : 1),
      );
  }

  private fadeWeights(): void {
    const { assignment } = this;
    const { excess, usualStep, graph } = this.walk.model;
    for (const constraint of graph.constraints)
      assignment.setPrice(constraint, Math.ceil(assignment.priceOf(constraint) / 2));
    assignment.setPrice(excess, Math.max(1 / usualStep, assignment.priceOf(excess) / 2));
  }
}
