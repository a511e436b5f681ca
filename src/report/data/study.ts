import type { ComparisonRun } from "../../search/questions/compare.js";
import type { ComparisonPlan } from "../../search/questions/comparison-plan.js";
import type { LevelAnalysis } from "../../search/tracing/level-analysis.js";

/** The comparison of the levels on one instance. */
export interface Study {
  readonly title: string;
  readonly runs: readonly ComparisonRun[];
}

/** With all that the page shows. */
export interface DetailedStudy extends Study {
  readonly plan: Pick<ComparisonPlan, "all" | "repeats">;
  readonly analysis: LevelAnalysis;
}
