import { parse, View } from "vega";
import { compile } from "vega-lite";
import { scoresOf } from "./scores.js";

// From Okabe and Ito's palette, which colour-blind readers can tell apart.
export const COLOURS = ["#d55e00", "#0072b2", "#009e73", "#cc79a7", "#777777"];

/** A cactus plot as SVG: for each solver, the times of the instances it answered, in rising order. */
export function cactusPlot(results) {
  const { ours, peers, best } = scoresOf(results);
  const lines = [ours, ...peers, best];
  const values = lines.flatMap(({ name, times }) =>
    times
      .filter(Number.isFinite)
      .sort((a, b) => a - b)
      // A logarithmic axis has no place for 0.
      .map((ms, at) => ({ name, answered: at + 1, seconds: Math.max(ms, 1) / 1000 })),
  );
  const legend = { title: null, orient: "bottom", labelLimit: 0 };
  const bySolver = { field: "name", type: "nominal", legend };
  const domain = lines.map(({ name }) => name);
  const { spec } = compile({
    width: 640,
    height: 360,
    background: "white",
    config: { axis: { labelFontSize: 12, titleFontSize: 13 }, legend: { labelFontSize: 13 } },
    data: { values },
    mark: { type: "line", point: { size: 45 } },
    encoding: {
      x: {
        field: "answered",
        type: "quantitative",
        title: "instances answered",
        scale: { domain: [0, results.rows.length] },
        axis: { tickMinStep: 1 },
      },
      y: {
        field: "seconds",
        type: "quantitative",
        title: "seconds allowed for each",
        scale: { type: "log", domainMax: results.limitMs / 1000 },
        axis: { values: [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10], format: "~g" },
      },
      color: { ...bySolver, scale: { domain, range: COLOURS } },
      shape: { ...bySolver, scale: { domain } },
    },
  });
  return new View(parse(spec), { renderer: "none" }).toSVG();
}
