import { dot, line, type Markish, plot, type SymbolName, text } from "@observablehq/plot";
import { LIMIT_NAMES } from "../../common/figures.js";
import type { Consistency } from "../../search/run/settings.js";
import { LEVEL_COLOURS } from "../data/colours.js";
import type { Study } from "../data/study.js";
import { figureOf, type Measure, PLOT_STYLE } from "./measures.js";
import { shortTitles } from "./titles.js";

/** Shapes tell the levels apart where colours do not. */
const SYMBOLS: Readonly<Record<Consistency, SymbolName>> = {
  bounds: "circle",
  card: "square",
  lex: "triangle",
  "length-lex": "diamond",
  domain: "star",
  learning: "cross",
  auto: "wye",
};

const MARGIN_LEFT = 52;
const LETTER_WIDTH = 7;
const MIN_TICK_DISTANCE = 22;
const LIMIT_ROW = { frameAnchor: "top", dy: -22 } as const;

/** A line for each level across the instances. Runs that met a limit stand in a row above the scale. */
export function seriesPlot(studies: readonly Study[], measure: Measure, width: number): Element {
  const titles = shortTitles(studies.map(({ title }) => title));
  const points = studies.flatMap(({ title, runs }, at) =>
    runs.map((run) => {
      const value = figureOf(run, measure);
      const label = run.stoppedBy ? LIMIT_NAMES[run.stoppedBy] : measure.format(value ?? 0);
      return { at, level: run.consistency, value, tip: `${title}, ${run.consistency}: ${label}` };
    }),
  );
  const hasLimit = points.some(({ value }) => value === undefined);
  const ticks = powersUpTo(Math.max(...points.map(({ value }) => value ?? 0)));
  const step = (width - MARGIN_LEFT) / studies.length;
  const titleWidth = LETTER_WIDTH * Math.max(...titles.map(({ length }) => length));
  const isSlanted = titleWidth > step;
  const marginTop = hasLimit ? 34 : 12;
  const marginBottom = isSlanted ? 24 + 0.7 * titleWidth : 28;
  const marksOf = (level: Consistency, place: number, { length }: readonly Consistency[]): Markish => {
    const own = points.filter((point) => point.level === level);
    const stopped = own.filter(({ value }) => value === undefined);
    const stroke = LEVEL_COLOURS[level];
    // Levels often tie, so each is moved a little to one side.
    const shift = (most: number): number => (place - (length - 1) / 2) * Math.min(most, step / (length + 1));
    const marker = { x: "at", symbol: SYMBOLS[level], r: 3.5, title: "tip" };
    return [
      line(own, { x: "at", y: "value", stroke, dx: shift(4) }),
      dot(own, { ...marker, y: "value", fill: stroke, dx: shift(4) }),
      dot(stopped, { ...marker, ...LIMIT_ROW, stroke, dx: shift(11) }),
    ];
  };
  return plot({
    width,
    height: 210 + marginTop + marginBottom,
    marginTop,
    marginBottom,
    marginLeft: MARGIN_LEFT,
    marginRight: 4,
    style: PLOT_STYLE,
    ariaLabel: `${measure.title} for each instance and level`,
    x: {
      type: "point",
      domain: [...titles.keys()],
      ticks: [...titles.keys()].filter((at) => at % Math.ceil(MIN_TICK_DISTANCE / step) === 0),
      tickFormat: (at: number): string => titles[at],
      tickRotate: isSlanted ? -45 : 0,
      label: null,
    },
    y: {
      // Logarithmic, but with a place for zero.
      type: "symlog",
      domain: [0, ticks[ticks.length - 1]],
      ticks,
      tickFormat: (value: number): string => tickText(value, measure),
      tickSize: 0,
      grid: true,
      label: null,
      insetBottom: 8,
    },
    marks: [
      hasLimit
        ? text(["limit"], {
            frameAnchor: "top-left",
            dx: -8,
            dy: -27,
            textAnchor: "end",
            fontStyle: "italic",
          })
        : null,
      levelsOf(studies).map(marksOf),
    ],
  });
}

export function legendOf(studies: readonly Study[]): HTMLElement {
  const legend = document.createElement("div");
  legend.style.cssText =
    "display: flex; flex-wrap: wrap; gap: 2px 16px; font-size: 14px; margin-bottom: 12px";
  for (const level of levelsOf(studies)) {
    const entry = document.createElement("span");
    entry.style.cssText = "display: inline-flex; align-items: center; gap: 4px";
    const marker = dot([0], {
      frameAnchor: "middle",
      symbol: SYMBOLS[level],
      r: 4.5,
      fill: LEVEL_COLOURS[level],
    });
    entry.append(plot({ width: 18, height: 18, margin: 0, marks: [marker] }), level);
    legend.append(entry);
  }
  return legend;
}

function levelsOf(studies: readonly Study[]): Consistency[] {
  return [...new Set(studies.flatMap(({ runs }) => runs.map(({ consistency }) => consistency)))];
}

/** Zero, and the powers of ten as far as the first that is not below `most`. */
function powersUpTo(most: number): number[] {
  const ticks = [0, 1];
  for (let power = 1; power < most; power *= 10) ticks.push(10 * power);
  return ticks;
}

function tickText(value: number, { statistic }: Measure): string {
  if (statistic === "timeMs") return value < 1000 ? `${value} ms` : `${value / 1000} s`;
  return value < 1000 ? String(value) : value < 1e6 ? `${value / 1000}k` : `${value / 1e6}M`;
}
