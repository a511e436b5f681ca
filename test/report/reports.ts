import type { CompareOptions } from "../../src/index.js";
import { type Models, Report } from "../../src/report/report.js";

/** As `compareReport`, which needs the build for its plots. */
export async function reportOf(
  models: Models,
  options: CompareOptions = {},
  plotScript = "",
): Promise<Report> {
  const report = new Report(() => plotScript);
  await report.addModels(models, options);
  return report;
}
