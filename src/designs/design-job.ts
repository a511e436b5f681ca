import type { Value } from "../model/terms/terms.js";
import { type Division, type Job, mapItems, undivided } from "../search/dividing/job.js";
import { ModelJob } from "../search/dividing/model-job.js";
import { Solution } from "../search/results/solution.js";
import type { Run } from "../search/run/run.js";
import { isLevel } from "../search/run/settings.js";
import type { SharedState } from "../search/run/shared-state.js";
import type { Task } from "../search/run/task.js";
import { Classifier } from "./classifying/classify.js";
import { type DesignClass, IsomorphFilter } from "./classifying/isomorph-filter.js";
import { type CountingMethod, labelledModel, type ModelAndMethod } from "./counting/counting-methods.js";
import { type Design, type DesignProblem, modelSizeError } from "./definition/design.js";
import type { Found } from "./definition/found.js";
import { type Approach, findAny } from "./finding/existence.js";
import { optimiseBlockCount } from "./finding/extremum.js";
import { fullModel } from "./finding/full-model.js";
import type { Group } from "./groups/group.js";
import { findWithGroup, hasModelForGroup, modelForGroup } from "./orbits/group-search.js";
import { partFor, SELECTING } from "./solving/solving.js";

/** `find` looks for one design, or under a group for better and better ones. */
export type DesignMethod = "find" | CountingMethod;

export type DesignItem = Found | DesignClass | bigint;

/** One search for designs with a given number of blocks, or under a group. */
export class DesignJob implements Job<DesignItem> {
  constructor(
    private readonly problem: DesignProblem,
    private readonly method: DesignMethod,
    private readonly approach: Approach,
    private readonly group: Group | undefined,
    private readonly shared: SharedState,
  ) {}

  *divide(run: Run, wanted: number): Task<Division<DesignItem>> {
    const { problem, method, group } = this;
    const { rules } = problem.family;
    if (method === "classes") return yield* new Classifier(run, rules).divide(wanted);
    // These have no single model to divide.
    if (method === "find" && (group ? !hasModelForGroup(rules) : modelSizeError(problem)))
      return undivided(() => this.searchWhole(run));
    const built = yield* this.build(run);
    if (built === undefined) return undivided(function* (): Task<void> {});
    const division = yield* this.jobFor(built).divide(partFor(run, built.model, built.method), wanted);
    const read = this.reader(built, run);
    return {
      ...division,
      explore: (part: number): Task<void, DesignItem> => mapItems(division.explore(part), read),
    };
  }

  *race(run: Run): Task<boolean, DesignItem> {
    const { problem, method, approach, group } = this;
    if (
      method !== "find" ||
      approach.textbook ||
      (group ? !hasModelForGroup(problem.family.rules) : isLevel(run.settings.consistency))
    )
      return false;
    if (group === undefined) {
      const outcome = yield* findAny(run, problem, approach);
      if (typeof outcome === "object") yield outcome;
      return outcome !== "beyond";
    }
    const built = yield* this.build(run);
    return (
      built === undefined ||
      (yield* mapItems(
        this.jobFor(built).raceForBest(partFor(run, built.model, built.method)),
        this.reader(built, run),
      ))
    );
  }

  private *searchWhole(run: Run): Task<void, DesignItem> {
    const { problem, approach, group } = this;
    const outcome = yield* group ? findWithGroup(run, problem, group) : findAny(run, problem, approach);
    if (typeof outcome === "object") yield outcome;
  }

  private *build(run: Run): Task<ModelAndMethod | undefined> {
    const { problem, method, group } = this;
    const { textbook } = this.approach;
    if (method !== "find") return yield* labelledModel(problem, { run, textbook, group });
    if (group === undefined) return yield* fullModel(run, problem, textbook ? "textbook" : "one");
    const built = yield* modelForGroup(run, problem, group);
    if (built && problem.family.extremum) optimiseBlockCount(built, problem.family.extremum);
    return built && { ...built, method: SELECTING };
  }

  private jobFor({ model }: ModelAndMethod): ModelJob {
    const want = this.method === "find" ? "best" : this.method === "count" ? "count" : "list";
    return new ModelJob(model.problem(), undefined, want, this.shared);
  }

  private reader(
    { model, read }: ModelAndMethod,
    run: Run,
  ): (item: Value[] | bigint) => DesignItem | undefined {
    const problem = model.problem();
    const filter = new IsomorphFilter(this.problem.family.rules, run.meter);
    return (item: Value[] | bigint): DesignItem | undefined => {
      if (typeof item === "bigint") return item;
      const design: Design = read(new Solution(problem, item));
      return this.method === "sift" ? filter.classOfDesign(design) : { design, group: this.group?.name };
    };
  }
}
