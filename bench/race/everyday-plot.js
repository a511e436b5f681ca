import { parse, View } from "vega";
import { compile } from "vega-lite";
import { COLOURS } from "./plot.js";

/** As SVG: for each problem, how far each solver's best value is from the reference as time goes on. */
export function progressPlot(rows, limitMs) {
  const values = rows.flatMap(({ name, reference, runs }) =>
    Object.entries(runs).flatMap(([solver, { trace }]) =>
      [...trace, ...trace.slice(-1).map(([, value]) => [limitMs, value])].map(([ms, value]) => ({
        name,
        solver,
        seconds: Math.max(ms, 30) / 1000,
        behind: Math.max(0, reference.sign * (value - reference.value)),
      })),
    ),
  );
  const { spec } = compile({
    background: "white",
    data: { values },
    columns: 4,
    facet: { field: "name", title: null, sort: rows.map(({ name }) => name) },
    resolve: { scale: { y: "independent" } },
    spec: {
      width: 170,
      height: 120,
      mark: { type: "line", interpolate: "step-after", point: { size: 12 } },
      encoding: {
        x: {
          field: "seconds",
          type: "quantitative",
          scale: { type: "log" },
          axis: { values: [0.1, 1, 10], format: "~g" },
        },
        y: {
          field: "behind",
          type: "quantitative",
          title: "behind the reference",
          scale: { type: "symlog" },
          axis: { values: [0, 10, 100, 1000, 10_000] },
        },
        color: {
          field: "solver",
          title: null,
          scale: { domain: Object.keys(rows[0].runs), range: COLOURS },
          legend: { orient: "bottom" },
        },
      },
    },
  });
  return new View(parse(spec), { renderer: "none" }).toSVG();
}
