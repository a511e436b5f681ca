import type { Limit } from "../../common/meter.js";
import type { Problem, Value } from "../../model/terms/terms.js";
import { Cost } from "../run/cost.js";
import { bestOf, type Goal } from "../run/goal.js";
import type { Run } from "../run/run.js";
import type { Statistics, ValueAndBound } from "../run/statistics.js";
import type { Satisfiable, SolveResult } from "./results.js";
import { Solution } from "./solution.js";

/** The best solution and bound of a search on one thread or several, and when they are good enough. */
export class BestSolution {
  readonly goal: Goal;
  /** Without an objective, every solution costs 0. */
  cost = Infinity;
  private solution: Solution | undefined;
  private lowerBound: number;
  private acceptedBy: Satisfiable["acceptedBy"];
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

  /** Ends the search if the gap or the stall allows. Returns whether it did. */
  acceptIfGoodEnough(): boolean {
    this.acceptedBy = this.reasonToAccept;
    return this.acceptedBy !== undefined;
  }

  private get reasonToAccept(): Satisfiable["acceptedBy"] {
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

  valueAndBound(): ValueAndBound {
    const { costs, solution } = this;
    if (costs === undefined) return {};
    const [bound] = costs.valuesAt(Math.min(this.lowerBound, this.cost, costs.term.max));
    return solution ? { objective: solution.objective, bound } : { bound };
  }

  /** Unless it was stopped or accepted, the search has shown that nothing better is left. */
  result(stoppedBy: Limit | undefined, stats: Statistics): SolveResult {
    const { solution, acceptedBy } = this;
    if (solution === undefined)
      return stoppedBy ? { status: "unknown", stoppedBy, stats } : { status: "unsatisfiable", stats };
    const { objective } = solution;
    if (objective === undefined) return { status: "satisfiable", solution, stats };
    if (!(stoppedBy ?? acceptedBy) || this.isProved)
      return { status: "optimal", solution, objective, bound: objective, stats };
    return {
      status: "satisfiable",
      solution,
      ...this.valueAndBound(),
      ...(acceptedBy ? { acceptedBy } : { stoppedBy }),
      stats,
    };
  }
}
