import { checkList, checkType } from "../common/checks.js";
import { describe, invalid } from "../common/errors.js";
import { Model } from "../model/model.js";
import { comparing } from "../search/compare.js";
import { type CompareOptions, type Contest, checkContest } from "../search/contest.js";
import { finishAsync } from "../search/task.js";
import { dissect } from "../search/tracing/anatomy.js";
import { pageOf } from "./html/page.js";
import type { DetailedStudy, Study } from "./study.js";
import { csvTable, latexTable } from "./tables.js";

/** The comparison of the levels on one or more models. */
export class Report {
  private readonly entries: { readonly study: Study; readonly contest: Contest }[] = [];

  /** @internal `plotScript` gives the code that draws the plots in the page. */
  constructor(private readonly plotScript: () => string) {}

  /** One for each model, in order. */
  get studies(): readonly Study[] {
    return this.entries.map(({ study }) => study);
  }

  /** @internal Runs the comparison. */
  async add(title: string, contest: Contest): Promise<Study> {
    const study = { title, ...(await finishAsync(comparing(contest))) };
    this.entries.push({ study, contest });
    return study;
  }

  /** @internal */
  async addModels(models: Models, options: CompareOptions): Promise<void> {
    // The same iterator cannot be read once for each model.
    const levels = options?.levels && checkList(options.levels, "compareReport: levels");
    const shared = levels ? { ...options, levels } : options;
    const contests = titled(models).map(([title, model]) => {
      checkType(title, "string", "compareReport: a title");
      return { title, contest: checkContest(model, shared, "compareReport") };
    });
    for (const { title, contest } of contests) await this.add(title, contest);
  }

  /** One page that needs no network. It searches again to record the trees, so that tracing is in none of the times. */
  async toHtml(): Promise<string> {
    const detailed: DetailedStudy[] = [];
    for (const { study, contest } of this.entries)
      detailed.push({ ...study, contest, anatomy: await finishAsync(dissect(contest)) });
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
