// Runs models as parts of one run, so that all of a design search shares its limits and statistics.
import type { Model } from "../../model/model.js";
import { type Branching, checkBranching } from "../../search/branching/branchers.js";
import { enumerate } from "../../search/pipeline.js";
import { Solution } from "../../search/results/solution.js";
import { bestOf } from "../../search/run/goal.js";
import type { Run } from "../../search/run/run.js";
import type { Consistency } from "../../search/run/settings.js";
import type { Task } from "../../search/run/task.js";

export interface Method {
  readonly consistency: Consistency;
  readonly branching?: Branching;
}

/** For choosing among columns, of which no two are alike: presolve would find nothing, and diagrams explode. */
export const SELECTING: Method = { consistency: "learning" };

export function partFor(run: Run, model: Model, { consistency, branching }: Method): Run {
  const strategies = branching && checkBranching(branching, model.problem().variables, "branching");
  return run.part(Infinity, { ...run.settings, consistency, strategies });
}

/** Yields every solution, or with `wanted` "best" each improvement, or just the first if there is no objective. */
export function* solutionsOf(
  run: Run,
  model: Model,
  method: Method,
  wanted: "all" | "best",
): Task<void, Solution> {
  const part = partFor(run, model, method);
  const goal = wanted === "all" ? { problem: model.problem(), exhaustive: true } : bestOf(model.problem());
  try {
    for (const solver of enumerate(part, goal)) {
      const values = solver?.solution();
      yield values && new Solution(goal.problem, values);
      if (values === undefined || wanted === "all") continue;
      if (goal.cost === undefined) return;
      solver?.narrowCost(-Infinity, (values[goal.cost] as number) - 1);
    }
  } finally {
    part.close();
  }
}

export function* firstOf<Item>(task: Task<void, Item>): Task<Item | undefined> {
  for (const item of task) {
    if (item !== undefined) return item;
    yield;
  }
  return undefined;
}

export function* allOf<Item>(task: Task<void, Item>): Task<Item[]> {
  const items: Item[] = [];
  for (const item of task) {
    if (item !== undefined) items.push(item);
    yield;
  }
  return items;
}
