import { QuickRandom } from "../../common/random.js";
import type { Value } from "../../model/terms/terms.js";
import type { Fact } from "../branching/choices.js";
import type { Run } from "../run/run.js";
import type { Search, Turn } from "../run/search.js";
import type { Task } from "../run/task.js";
import { SHARES } from "../tuning.js";
import type { LocalModel } from "./graph/local-model.js";
import { Assignment } from "./state/assignment.js";
import { adopt, complete } from "./state/construction.js";
import { type Heuristic, Walk } from "./state/walk.js";

/** Checking a solution takes a pass over the model, so improvements are handed over in batches this much longer. */
const WORK_PER_NODE_BETWEEN_REPORTS = 2;

/** Improves a complete assignment. It can prove nothing, but finds solutions that systematic search does not. */
export class LocalSearch implements Search {
  readonly lowerBound: number = -Infinity;

  private costLimit = Infinity;
  private incumbent: readonly Value[] | undefined;
  private found: Value[] = [];
  private nextReport = 0;

  /** `accepts` has the last word on a solution. */
  constructor(
    private readonly run: Run,
    private readonly walk: Walk,
    private readonly heuristic: Heuristic,
    private readonly accepts: (values: readonly Value[]) => boolean,
    readonly name: string,
  ) {}

  /** Single steps of wide integers, such as times, seldom keep their constraints. */
  get promise(): number {
    const { itemCount } = this.walk.assignment.graph;
    return (
      (this.heuristic.promise ?? 1) * (2 * itemCount >= this.walk.size ? 1 : SHARES.localSearchOnWideIntegers)
    );
  }

  resume(work: number): Turn {
    const { walk, heuristic } = this;
    const { meter } = this.run;
    const until = meter.work + work;
    walk.limitCost(this.costLimit);
    while (meter.work <= until) {
      if (
        walk.hasNewBest &&
        (meter.work >= this.nextReport || walk.cost === walk.leastCost) &&
        this.report(walk)
      )
        return "solution";
      if (this.incumbent && !walk.hasNewBest && heuristic.wantsRestart()) {
        walk.jumpTo(this.incumbent);
        heuristic.restart();
      }
      meter.spend(1);
      heuristic.step();
    }
    return "paused";
  }

  solution(): Value[] {
    return this.found;
  }

  narrowCost(_min: number, max: number): void {
    this.costLimit = Math.min(this.costLimit, max);
  }

  follow(solution: readonly Value[]): void {
    this.incumbent = solution;
  }

  newFacts(): Fact[] {
    return [];
  }

  adopt(): void {}

  private report(walk: Walk): boolean {
    this.found = walk.takeBest();
    if (!this.accepts(this.found)) {
      walk.forgetBest(this.costLimit);
      return false;
    }
    this.incumbent = this.found;
    this.nextReport =
      this.run.meter.work + Math.max(this.run.turn / 2, WORK_PER_NODE_BETWEEN_REPORTS * walk.model.weight);
    return true;
  }
}

/** From the values given, completed greedily. Undefined if the sizes cannot all be met. */
export function* startWalk(
  run: Run,
  model: LocalModel,
  values: readonly (Value | undefined)[] | undefined,
): Task<Walk | undefined> {
  const random = new QuickRandom(`${run.seed} ${run.meter.work}`);
  const assignment = new Assignment(model.graph, run.meter);
  if (values) adopt(assignment, model, values);
  assignment.setPrice(model.objective, 1);
  for (const constraint of model.graph.constraints) assignment.setPrice(constraint, model.dearestStep);
  return (yield* complete(assignment, random, run.meter))
    ? new Walk(model, assignment, random, run.meter)
    : undefined;
}
