import type { Limit } from "../../common/meter.js";
import type { Problem, Value } from "../../model/terms/terms.js";
import { Cost } from "../run/cost.js";
import { bestOf, type Goal } from "../run/goal.js";
import type { Run } from "../run/run.js";
import type { Standing, Statistics } from "../run/statistics.js";
import type { SolveResult } from "./results.js";
import { Solution } from "./solution.js";

/** The best solution and bound of a search on one thread or several, and when they are good enough. */
export class BestSolution {
  readonly goal: Goal;
  /** Without an objective, every solution costs 0. */
  cost = Infinity;
  private solution: Solution | undefined;
  private lowerBound: number;
  private improvedAt = Infinity;
  private readonly costs: Cost | undefined;

  constructor(
    private readonly run: Run,
    private readonly problem: Problem,
  ) {
    this.goal = bestOf(problem);
    this.costs = problem.objective && new Cost(problem.objective);
    this.lowerBound = this.costs?.term.min ?? 0;
  }

  get isProved(): boolean {
    return this.lowerBound >= this.cost;
  }

  /** The limit on the gap or on stalling, if one has been reached. */
  get limitReached(): Limit | undefined {
    const { gapLimit, stallLimitMs = Infinity } = this.run.settings;
    if (this.solution === undefined) return undefined;
    if (gapLimit !== undefined) {
      const gap = this.costs?.gapBetween(this.cost, Math.min(this.cost, this.lowerBound));
      if (!gap || Math.abs(gap.value - gap.bound) / Math.abs(gap.value) <= gapLimit) return "gap";
    }
    return stallLimitMs < Infinity && performance.now() - this.improvedAt >= stallLimitMs
      ? "stall"
      : undefined;
  }

  /** Returns the hint if it is a solution, which is then the first. */
  takeHint(): Solution | undefined {
    if (!this.goal.isHintSolution) return undefined;
    this.run.counters.solutions++;
    this.run.noteEngine("hint");
    return this.offer(this.goal.hint as readonly Value[]);
  }

  /** Checks and returns a solution that is better than all before. */
  offer(values: readonly Value[]): Solution | undefined {
    const { goal } = this;
    const cost = goal.cost === undefined ? 0 : (values[goal.cost] as number);
    if (cost >= this.cost) return undefined;
    this.solution = new Solution(goal.problem, values, this.problem.objective);
    this.cost = cost;
    this.improvedAt = performance.now();
    return this.solution;
  }

  /** No solution that has yet to be offered costs less than this. */
  raiseBound(lowerBound: number): void {
    if (this.costs) this.lowerBound = Math.max(this.lowerBound, Math.ceil(lowerBound));
  }

  standing(): Standing {
    const { costs, solution } = this;
    if (costs === undefined) return {};
    const [bound] = costs.valuesAt(Math.min(this.lowerBound, this.cost, costs.term.max));
    return solution ? { objective: solution.objective, bound } : { bound };
  }

  /** Without `stoppedBy`, the search has shown that nothing better is left. */
  result(stoppedBy: Limit | undefined, stats: Statistics): SolveResult {
    const { solution } = this;
    if (solution === undefined)
      return stoppedBy ? { status: "unknown", stoppedBy, stats } : { status: "unsatisfiable", stats };
    const { objective } = solution;
    if (objective === undefined) return { status: "satisfiable", solution, stats };
    if (stoppedBy === undefined || this.isProved)
      return { status: "optimal", solution, objective, bound: objective, stats };
    return { status: "satisfiable", solution, ...this.standing(), stoppedBy, stats };
  }
}
