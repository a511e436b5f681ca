import { checkList, checkType } from "../common/checks.js";
import { describe, invalid } from "../common/errors.js";
import { Model } from "../model/model.js";
import { comparing } from "../search/questions/compare.js";
import {
  type CompareOptions,
  type ComparisonPlan,
  checkComparison,
} from "../search/questions/comparison-plan.js";
import { finishAsync } from "../search/run/task.js";
import { analyseLevels } from "../search/tracing/level-analysis.js";
import type { DetailedStudy, Study } from "./data/study.js";
import { csvTable, latexTable } from "./data/tables.js";
import { pageOf } from "./html/page.js";

/** The comparison of the levels on one or more models. */
export class Report {
  private readonly entries: { readonly study: Study; readonly plan: ComparisonPlan }[] = [];

  /** @internal `plotScript` gives the code that draws the plots in the page. */
  constructor(private readonly plotScript: () => string) {}

  /** One for each model, in order. */
  get studies(): readonly Study[] {
    return this.entries.map(({ study }) => study);
  }

  /** @internal Runs the comparison. */
  async add(title: string, plan: ComparisonPlan): Promise<Study> {
    const study = { title, ...(await finishAsync(comparing(plan))) };
    this.entries.push({ study, plan });
    return study;
  }

  /** @internal */
  async addModels(models: Models, options: CompareOptions): Promise<void> {
    // The same iterator cannot be read once for each model.
    const levels = options?.levels && checkList(options.levels, "compareReport: levels");
    const shared = levels ? { ...options, levels } : options;
    const plans = titled(models).map(([title, model]) => {
      checkType(title, "string", "compareReport: a title");
      return { title, plan: checkComparison(model, shared, "compareReport") };
    });
    for (const { title, plan } of plans) await this.add(title, plan);
  }

  /** One page that needs no network. It searches again to record the trees, so that tracing is in none of the times. */
  async toHtml(): Promise<string> {
    const detailed: DetailedStudy[] = [];
    for (const { study, plan } of this.entries)
      detailed.push({ ...study, plan, analysis: await finishAsync(analyseLevels(plan)) });
    return pageOf(detailed, this.plotScript());
  }

  /** A row for each model and level. */
  toCsv(): string {
    return csvTable(this.studies);
  }

  /** A `tabular` that needs no package. */
  toLatex(): string {
    return latexTable(this.studies);
  }
}

/** One model, or several by their titles. */
export type Models = Model | ReadonlyMap<string, Model> | Readonly<Record<string, Model>>;

function titled(models: Models): [string, Model][] {
  if (models instanceof Model) return [["Model", models]];
  const isTitled = typeof models === "object" && models !== null && !Array.isArray(models);
  const entries = models instanceof Map ? [...models] : isTitled ? Object.entries(models) : [];
  if (entries.length > 0) return entries;
  throw invalid(
    "compareReport: models",
    `must be a Model, or an object or Map from titles to at least one model, not ${describe(models)}`,
  );
}
