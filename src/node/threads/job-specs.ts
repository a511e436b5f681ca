// What a thread is asked to do, as data that can be sent to it.

import type { Meter } from "../../common/meter.js";
import type { DesignProblem } from "../../designs/definition/design.js";
import { DesignJob, type DesignMethod } from "../../designs/design-job.js";
import { problemFrom } from "../../designs/families/by-name.js";
import type { Approach } from "../../designs/finding/existence.js";
import { parseGroup } from "../../designs/groups/parse.js";
import { ImprovementJob } from "../../designs/improvement-job.js";
import type { Improving } from "../../designs/improving/improve.js";
import { solverFactoryFor } from "../../flatzinc/annotations/restarting-search.js";
import { load } from "../../flatzinc/reading/load.js";
import { Source } from "../../flatzinc/reading/source.js";
import { type Stage, translate } from "../../flatzinc/translate.js";
import { StampedConstraint } from "../../model/terms/stamp.js";
import type { Posted, Problem } from "../../model/terms/terms.js";
import { type BranchingPlan, strategyOf } from "../../search/branching/branchers.js";
import type { Strategy } from "../../search/branching/labelling.js";
import type { Job } from "../../search/dividing/job.js";
import { ModelJob, type Want } from "../../search/dividing/model-job.js";
import type { SharedState } from "../../search/run/shared-state.js";

export interface ModelSpec {
  readonly kind: "model";
  readonly want: Want;
  readonly problem: Problem;
  readonly shown: readonly number[] | undefined;
  readonly plans: readonly BranchingPlan[] | undefined;
}

/** Search annotations become functions, so each thread reads the file itself. */
export interface FileSpec {
  readonly kind: "file";
  readonly want: Want;
  readonly name: string;
  readonly text: string;
  readonly free: boolean;
  readonly stage: Stage;
  /** On the shared clock, because starting a thread and sending it the text take time too. */
  readonly deadline: number;
}

export interface DesignSpec {
  readonly kind: "design";
  readonly summary: DesignProblem["summary"];
  readonly method: DesignMethod;
  readonly approach: Approach;
  readonly group: string | undefined;
}

export interface ImprovementSpec {
  readonly kind: "improvement";
  readonly summary: DesignProblem["summary"];
  readonly improving: Omit<Improving, "rules">;
  /** This machine's number, from 0, and how many there are. */
  readonly shard: readonly [index: number, of: number];
}

export type JobSpec = ModelSpec | FileSpec | DesignSpec | ImprovementSpec;

/** In milliseconds, and the same on every thread. */
export function sharedClock(): number {
  return performance.timeOrigin + performance.now();
}

/** `meter` is for reading a file. */
export function jobOf(
  spec: JobSpec,
  shared: SharedState,
  meter: Meter,
): { job: Job<unknown>; strategies?: readonly Strategy[] } {
  if (spec.kind === "design") {
    const problem = problemFrom(spec.summary);
    const group = spec.group === undefined ? undefined : parseGroup(spec.group, problem.family.rules.v);
    return { job: new DesignJob(problem, spec.method, spec.approach, group, shared) };
  }
  if (spec.kind === "improvement") {
    const { rules } = problemFrom(spec.summary).family;
    return { job: new ImprovementJob({ ...spec.improving, rules }, ...spec.shard) };
  }
  if (spec.kind === "file") {
    meter.checkClock();
    const source = new Source(spec.name, spec.text);
    const { problem, shown, strategies, restarts } = translate(
      source,
      load(source, meter),
      spec.stage,
      spec.free,
      meter,
    );
    return { job: new ModelJob(problem, shown, spec.want, shared, solverFactoryFor(restarts)), strategies };
  }
  // A copy between threads loses a stamp's class.
  const revive = (constraint: Posted): Posted =>
    constraint.stamp ? new StampedConstraint(constraint.stamp, constraint.name) : constraint;
  const problem = { ...spec.problem, constraints: spec.problem.constraints.map(revive) };
  return {
    job: new ModelJob(problem, spec.shown, spec.want, shared),
    strategies: spec.plans?.map(strategyOf),
  };
}

/** Whether each solution must be handed on exactly once, so that a part cannot be run again after its first. */
export function isListing(spec: JobSpec): boolean {
  return spec.kind !== "improvement" && (spec.kind === "design" ? spec.method : spec.want) === "list";
}
