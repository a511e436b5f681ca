import { Random } from "../../common/random.js";
import { type Elements, rankOf } from "../../model/terms/elements.js";
import type { Value } from "../../model/terms/terms.js";
import type { Fact } from "../../search/branching/choices.js";
import { newEngine } from "../../search/engines/new-engine.js";
import { LearningSearch } from "../../search/learning/learning-search.js";
import { newSolver, type SolverFactory } from "../../search/pipeline.js";
import type { Goal } from "../../search/run/goal.js";
import type { Run } from "../../search/run/run.js";
import type { Solver, Turn } from "../../search/run/search.js";
import { isLevel } from "../../search/run/settings.js";
import { atOnce, type Task } from "../../search/run/task.js";
import { DepthFirst } from "../../search/tree/depth-first.js";
import type { RestartPolicy } from "./restart-annotations.js";

/** A failure rarely takes less, so a slice of this much for each failure that is left does not overshoot. */
const LEAST_WORK_PER_FAILURE = 16;
const FIRST_PROOF_CUTOFF = 100;
/** The policy's runs have this many times the failures of a proving run before it starts. */
const POLICY_SHARE = 8;

export function solverFactoryFor(policy: RestartPolicy | undefined): SolverFactory {
  return policy
    ? (run: Run, goal: Goal): Task<Solver> => atOnce(() => new RestartingSearch(run, goal, policy))
    : newSolver;
}

/**
 * Starts a search again whenever it has used up its failures, with some variables fixed as in the last solution.
 * Only a run that fixes nothing can end the search. The policy may never allow one that is long enough, so now and
 * then a proving run comes between, each twice as long as the one before.
 */
class RestartingSearch implements Solver {
  private readonly search: LearningSearch | DepthFirst;
  private readonly random: Random;
  private last: readonly Value[] | undefined;
  private runs = 1;
  private failuresLeft: number;
  private isProving = false;
  private hasFixed = false;
  private proofCutoff = FIRST_PROOF_CUTOFF;
  /** The failures of the policy's runs, and one for each run. */
  private spent = 0;

  constructor(
    private readonly run: Run,
    private readonly goal: Goal,
    private readonly policy: RestartPolicy,
  ) {
    const { consistency, strategies = [] } = run.settings;
    this.search = isLevel(consistency)
      ? new DepthFirst(run, newEngine(run, goal.problem, consistency), goal, strategies, consistency)
      : new LearningSearch(run, goal, strategies, "learning");
    this.random = new Random(`${run.seed} fixing`);
    this.failuresLeft = policy.cutoffs(1);
    if (goal.isHintSolution) this.last = goal.hint as readonly Value[];
  }

  get name(): string {
    return `${this.search.name}, with restarts`;
  }

  /** A search takes its bound from the root, above all that is fixed. */
  get lowerBound(): number {
    return this.search.lowerBound;
  }

  resume(work: number): Turn {
    const { meter, counters } = this.run;
    for (const until = meter.work + work; meter.work <= until; meter.spend(1)) {
      if (this.failuresLeft <= 0) this.restart();
      const before = counters.failures;
      const turn = this.search.resume(
        Math.min(until - meter.work + 1, LEAST_WORK_PER_FAILURE * this.failuresLeft),
      );
      this.failuresLeft -= counters.failures - before;
      if (!this.isProving) this.spent += counters.failures - before;
      if (turn === "solution") this.last = this.search.solution();
      if (turn === "exhausted" && this.hasFixed) this.failuresLeft = 0;
      else if (turn !== "paused") return turn;
    }
    return "paused";
  }

  solution(): Value[] {
    return this.search.solution();
  }

  narrowCost(min: number, max: number): void {
    this.search.narrowCost(min, max);
  }

  private restart(): void {
    this.isProving = ++this.spent >= POLICY_SHARE * this.proofCutoff;
    this.failuresLeft = this.isProving ? this.proofCutoff : this.policy.cutoffs(++this.runs);
    if (this.isProving) this.proofCutoff *= 2;
    const cube = this.last && !this.isProving ? this.fixSome(this.last) : [];
    this.hasFixed = cube.length > 0;
    this.search.confine(cube);
  }

  private fixSome(solution: readonly Value[]): Fact[] {
    const { goal, random, run } = this;
    const cube: Fact[] = [];
    for (const { variables, percent } of this.policy.fixings) {
      for (const variable of variables) {
        run.meter.spend(4);
        // With its cost fixed, no solution could be better.
        if (variable === goal.cost || random.below(100) >= percent) continue;
        const [term, value] = [goal.problem.variables[variable], solution[variable]];
        if (term.op === "setVar") {
          run.meter.spend(term.universe.length);
          for (const [point, element] of term.universe.entries())
            cube.push({ variable, point, first: rankOf(value as Elements, element) >= 0 });
        } else if (typeof value === "number") {
          if (value > term.min) cube.push({ variable, point: value, first: true });
          if (value < term.max) cube.push({ variable, point: value + 1, first: false });
        }
      }
    }
    return cube;
  }
}
