import type { CompareOptions } from "../search/questions/comparison-plan.js";
import { type Models, Report } from "./report.js";

export type { Study } from "./data/study.js";
export type { Report } from "./report.js";

/** Set by the build. */
declare const PLOT_SCRIPT: string;

/** Runs `compare` on each model, for a page, a CSV file or a LaTeX table. */
export async function compareReport(models: Models, options: CompareOptions = {}): Promise<Report> {
  const report = new Report(() => PLOT_SCRIPT);
  await report.addModels(models, options);
  return report;
}
