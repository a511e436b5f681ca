import type { ComparisonRun } from "../search/compare.js";
import type { Contest } from "../search/contest.js";
import type { Anatomy } from "../search/tracing/anatomy.js";

/** The comparison of the levels on one instance. */
export interface Study {
  readonly title: string;
  readonly runs: readonly ComparisonRun[];
}

/** With all that the page shows. */
export interface DetailedStudy extends Study {
  readonly contest: Pick<Contest, "all" | "repeats">;
  readonly anatomy: Anatomy;
}
