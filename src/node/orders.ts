// What a thread is asked to do, as data that can be sent to it.
import type { Meter } from "../common/meter.js";
import type { DesignProblem } from "../designs/design.js";
import { DesignJob, type DesignMethod } from "../designs/design-job.js";
import { problemFrom } from "../designs/families.js";
import { parseGroup } from "../designs/groups/parse.js";
import { load } from "../flatzinc/load.js";
import { Source } from "../flatzinc/source.js";
import { type Stage, translate } from "../flatzinc/translate.js";
import { StampedConstraint } from "../model/stamp.js";
import type { Posted, Problem } from "../model/terms.js";
import { type BranchingPlan, type Strategy, strategyOf } from "../search/branchers.js";
import type { Job } from "../search/dividing/job.js";
import { ModelJob, type Want } from "../search/dividing/model-job.js";
import type { Team } from "../search/team.js";

export interface ModelOrder {
  readonly kind: "model";
  readonly want: Want;
  readonly problem: Problem;
  readonly shown: readonly number[] | undefined;
  readonly plans: readonly BranchingPlan[] | undefined;
}

/** Search annotations become functions, so each thread reads the file itself. */
export interface FileOrder {
  readonly kind: "file";
  readonly want: Want;
  readonly name: string;
  readonly text: string;
  readonly free: boolean;
  readonly stage: Stage;
  /** On the shared clock, because starting a thread and sending it the text take time too. */
  readonly deadline: number;
}

export interface DesignOrder {
  readonly kind: "design";
  readonly summary: DesignProblem["summary"];
  readonly method: DesignMethod;
  readonly textbook: boolean;
  readonly group: string | undefined;
}

export type Order = ModelOrder | FileOrder | DesignOrder;

/** In milliseconds, and the same on every thread. */
export function sharedClock(): number {
  return performance.timeOrigin + performance.now();
}

/** `meter` is for reading a file. */
export function jobOf(
  order: Order,
  team: Team,
  meter: Meter,
): { job: Job<unknown>; strategies?: readonly Strategy[] } {
  if (order.kind === "design") {
    const problem = problemFrom(order.summary);
    const group = order.group === undefined ? undefined : parseGroup(order.group, problem.family.rules.v);
    return { job: new DesignJob(problem, order.method, order.textbook, group, team) };
  }
  if (order.kind === "file") {
    const source = new Source(order.name, order.text);
    const { problem, shown, strategies } = translate(
      source,
      load(source, meter),
      order.stage,
      order.free,
      meter,
    );
    return { job: new ModelJob(problem, shown, order.want, team), strategies };
  }
  // A copy between threads loses a stamp's class.
  const revive = (constraint: Posted): Posted =>
    constraint.stamp ? new StampedConstraint(constraint.stamp, constraint.name) : constraint;
  const problem = { ...order.problem, constraints: order.problem.constraints.map(revive) };
  return {
    job: new ModelJob(problem, order.shown, order.want, team),
    strategies: order.plans?.map(strategyOf),
  };
}

/** Whether each solution must be handed on exactly once, so that a part cannot be run again after its first. */
export function isListing(order: Order): boolean {
  return (order.kind === "design" ? order.method : order.want) === "list";
}
