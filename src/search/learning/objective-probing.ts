import { LEARNING } from "../tuning.js";

/** The cost that an optimisation tries for next: in steps down from the best solution, or in strides up from the bound. */
export class ObjectiveProbing {
  private step = 1;
  private conflictsSinceSolution = 0;
  private costLimit = Infinity;
  private stride = 0;
  private target = -Infinity;

  constructor(private readonly fromBelow: boolean) {}

  /** For a cost that is known to lie in this range. `max` or more asks for nothing special. */
  next(min: number, max: number): number {
    if (!this.fromBelow)
      return this.step > 1 ? Math.max(this.costLimit - this.step, min + Math.floor((max - min) / 2)) : max;
    if (this.target < min) {
      this.target = min + this.stride;
      this.stride = Math.ceil(LEARNING.strideGrowth * this.stride + 1);
    }
    return this.target;
  }

  /** Returns whether a step has turned out too hard, and is to be taken back. */
  noteConflict(): boolean {
    const isTooHard = ++this.conflictsSinceSolution > LEARNING.maxConflictsWhenEasy && this.step > 1;
    if (isTooHard) this.step = 1;
    return isTooHard;
  }

  noteSolution(costLimit: number): void {
    this.step = this.conflictsSinceSolution <= LEARNING.maxConflictsWhenEasy ? 2 * this.step : 1;
    this.conflictsSinceSolution = 0;
    this.costLimit = costLimit;
  }
}
