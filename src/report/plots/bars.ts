import { barX, plot, ruleX, text } from "@observablehq/plot";
import { LIMIT_NAMES } from "../../common/figures.js";
import type { ComparisonRun } from "../../search/questions/compare.js";
import { LEVEL_COLOURS } from "../data/colours.js";
import { figureOf, type Measure, PLOT_STYLE } from "./measures.js";

const ROW_HEIGHT = 26;

/** A bar for each level, with its figure beside it in place of an axis. */
export function barPlot(runs: readonly ComparisonRun[], measure: Measure, width: number): Element {
  const rows = runs.map((run) => {
    const value = figureOf(run, measure) ?? 0;
    const label = run.stoppedBy ? LIMIT_NAMES[run.stoppedBy] : measure.format(value);
    return { level: run.consistency, colour: LEVEL_COLOURS[run.consistency], value, label, run };
  });
  const finished = rows.filter(({ run }) => !run.stoppedBy);
  const stopped = rows.filter(({ run }) => run.stoppedBy);
  const labels = { x: "value", y: "level", text: "label", textAnchor: "start", dx: 6 } as const;
  return plot({
    width,
    height: ROW_HEIGHT * rows.length + 8,
    margin: 4,
    marginLeft: 76,
    marginRight: 72,
    style: PLOT_STYLE,
    ariaLabel: `${measure.title}: ${rows.map(({ level, label }) => `${level} ${label}`).join(", ")}`,
    x: { axis: null, domain: [0, Math.max(1, ...rows.map(({ value }) => value))] },
    y: { type: "band", domain: rows.map(({ level }) => level), label: null, tickSize: 0, padding: 0.25 },
    color: { type: "identity" },
    marks: [
      barX(finished, { x: "value", y: "level", fill: "colour" }),
      ruleX([0], { strokeOpacity: 0.4 }),
      text(finished, labels),
      text(stopped, { ...labels, fontStyle: "italic", fillOpacity: 0.7 }),
    ],
  });
}
