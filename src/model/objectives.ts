import { exact } from "../common/checks.js";
import { remember } from "../common/lists.js";
import { magnitude } from "./terms/arithmetic.js";
import * as build from "./terms/build.js";
import type { Criterion, IntTerm, Objective, Posted, Preference } from "./terms/terms.js";

export interface ObjectiveOptions {
  /** An integer. No gain at a lower priority makes up for a loss at a higher one. Default: 0. */
  readonly priority?: number;
}

export interface PreferOptions extends ObjectiveOptions {
  /** What it costs to break each constraint: an integer, zero or more. Default: 1. */
  readonly weight?: number;
}

/** What is asked for at one priority. */
interface Priority {
  criterion?: Criterion;
  /** For each soft constraint: 1 if it is broken, and its weight. */
  readonly violations: IntTerm[];
  readonly weights: number[];
  totalWeight: number;
}

/** @internal A model's objectives and soft constraints, by priority. */
export class Objectives {
  private readonly levels: Map<number, Priority> = new Map();
  private readonly preferences: Preference[] = [];

  get preferenceCount(): number {
    return this.preferences.length;
  }

  set(criterion: Criterion, priority: number): void {
    const totalWeight = this.levels.get(priority)?.totalWeight ?? 0;
    exact(2 * (magnitude(criterion.term) + totalWeight), `${criterion.sense}: twice the objective`);
    this.levelAt(priority).criterion = criterion;
  }

  prefer(constraints: readonly Posted[], weight: number, priority: number): void {
    const violations = constraints.map(({ term }) => build.indicator(build.not(term)));
    const { criterion, totalWeight = 0 } = this.levels.get(priority) ?? {};
    const newTotal = totalWeight + weight * constraints.length;
    exact(2 * (newTotal + (criterion ? magnitude(criterion.term) : 0)), "prefer: twice the total weight");
    // An empty list makes its priority too, so that the positions in `objectives` do not depend on the data.
    const level = this.levelAt(priority);
    level.totalWeight = newTotal;
    for (const [at, { term, name }] of constraints.entries()) {
      const label = typeof name === "string" ? name : `preference ${name}`;
      this.preferences.push({ term, name: label, isDeclaration: false, weight, priority });
      level.violations.push(violations[at]);
      level.weights.push(weight);
    }
  }

  /** Later changes do not touch it. */
  snapshot(): Objective | undefined {
    const [first, ...tieBreakers] = [...this.levels]
      .sort(([a], [b]) => b - a)
      .map(([, level]) => criterionOf(level));
    return first && { ...first, tieBreakers, preferences: [...this.preferences] };
  }

  private levelAt(priority: number): Priority {
    return remember(this.levels, priority, () => ({ violations: [], weights: [], totalWeight: 0 }));
  }
}

/** A broken constraint makes the objective worse by its weight. */
function criterionOf({ criterion, violations, weights }: Priority): Criterion {
  if (criterion === undefined) return { term: build.sum(violations, weights), sense: "minimize" };
  if (violations.length === 0) return criterion;
  const { term, sense } = criterion;
  const penalties = sense === "minimize" ? weights : weights.map((weight) => 0 - weight);
  return { term: build.sum([term, ...violations], [1, ...penalties]), sense };
}
