import { dot, line, plot } from "@observablehq/plot";
import { duration, grouped } from "../../../src/common/figures.js";
import { PLOT_STYLE } from "../../../src/report/plots/measures.js";
import { h } from "./dom.js";

export interface Point {
  readonly timeMs: number;
  readonly value: number;
}

/** Each list is in order of time. */
export interface History {
  readonly best: Point[];
  readonly bound: Point[];
}

const HEIGHT = 170;
const MIN_WIDTH = 260;
const COLOURS: Readonly<Record<keyof History, string>> = { best: "var(--accent)", bound: "var(--change)" };

/** The best value and the bound as steps over time, both drawn on to `nowMs`. */
export function progressPlot(history: History, nowMs: number, width: number): HTMLElement {
  const series = (["best", "bound"] as const).flatMap((name) => {
    const last = history[name].at(-1);
    return last
      ? [{ name, last, points: [...history[name], { ...last, timeMs: Math.max(nowMs, last.timeMs) }] }]
      : [];
  });
  const channels = { x: "timeMs", y: "value" } as const;
  const drawing = plot({
    width: Math.max(MIN_WIDTH, width),
    height: HEIGHT,
    marginLeft: 56,
    style: PLOT_STYLE,
    ariaLabel: `Over time, ending at ${series.map(({ name, last }) => `${name} ${grouped(last.value)}`).join(" and ")}`,
    x: { label: null, zero: true, ticks: 4, tickFormat: duration },
    y: {
      label: null,
      grid: true,
      nice: true,
      ticks: 4,
      tickFormat: (value: number): string => (Number.isInteger(value) ? grouped(value) : ""),
    },
    marks: series.flatMap(({ name, last, points }) => [
      line(points, {
        ...channels,
        curve: "step-after",
        stroke: COLOURS[name],
        strokeWidth: 2,
        strokeDasharray: name === "bound" ? "5 3" : undefined,
      }),
      dot([last], { ...channels, fill: COLOURS[name] }),
    ]),
  });
  const keys = series.map(({ name }) => h("span", { class: `key ${name}` }, name));
  return h("figure", {}, h("figcaption", {}, keys), drawing);
}
