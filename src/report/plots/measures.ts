import { duration, grouped } from "../../common/figures.js";
import type { ComparisonRun } from "../../search/questions/compare.js";

/** What one plot shows. */
export interface Measure {
  readonly title: string;
  readonly statistic: "failures" | "timeMs" | "peakBddNodes";
  readonly format: (value: number) => string;
}

export const MEASURES: readonly Measure[] = [
  { title: "Failures", statistic: "failures", format: grouped },
  {
    title: "Time",
    statistic: "timeMs",
    format: (ms: number): string => (ms < 10 ? `${ms} ms` : duration(ms)),
  },
  { title: "Peak BDD nodes", statistic: "peakBddNodes", format: grouped },
];

export const PLOT_STYLE = "font: inherit; font-size: 12px; overflow: visible";

/** A run that met a limit has none. */
export function figureOf({ stoppedBy, stats }: ComparisonRun, { statistic }: Measure): number | undefined {
  return stoppedBy ? undefined : stats[statistic];
}
