import type { Value } from "../model/terms/terms.js";
import type { Statistics } from "../search/run/statistics.js";
import { type IntSet, isDeclared, isList, type Output, type Scalar } from "./reading/syntax.js";

export const MARKERS = {
  solution: "----------\n",
  complete: "==========\n",
  unsatisfiable: "=====UNSATISFIABLE=====\n",
  unknown: "=====UNKNOWN=====\n",
} as const;

export function solutionText(outputs: readonly Output[], values: readonly Value[]): string {
  const show = (scalar: Scalar, isInteger: boolean): string => {
    if (typeof scalar !== "object") return String(isInteger ? Number(scalar) : scalar);
    if (!isDeclared(scalar)) return scalar.min > scalar.max ? "{}" : setText(scalar);
    const value = values[scalar.index];
    return typeof value === "number"
      ? String(scalar.kind === "bool" && !isInteger ? value === 1 : value)
      : `{${value.join(",")}}`;
  };
  const lines = outputs.map(({ name, value, dimensions, isInteger = false }) => {
    if (!isList(value)) return `${name} = ${show(value, isInteger)};\n`;
    const list = `[${value.map((item) => show(item, isInteger)).join(", ")}]`;
    if (dimensions === undefined) return `${name} = ${list};\n`;
    return `${name} = array${dimensions.length}d(${dimensions.map(setText).join(", ")}, ${list});\n`;
  });
  return lines.join("") + MARKERS.solution;
}

/** MiniZinc spells infinity in lower case. */
function setText({ min, max, values }: IntSet): string {
  return values ? `{${values.join(",")}}` : `${min}..${max}`.toLowerCase();
}

/** Every value is a MiniZinc literal. Times are in seconds. */
export function statisticsText(
  stats: Statistics,
  more: Readonly<Record<string, number | undefined>>,
): string {
  const { nodes, failures, propagations, solutions, peakBddNodes, timeMs, split, engine } = stats;
  const all = {
    ...more,
    solveTime: Math.round(timeMs) / 1000,
    solutions,
    nodes,
    failures,
    propagations,
    peakBddNodes,
    splitConstraints: split.length,
    engine,
  };
  const lines = Object.entries(all).map(([name, value]) =>
    value === undefined ? "" : `%%%mzn-stat: ${name}=${JSON.stringify(value)}\n`,
  );
  return `${lines.join("")}%%%mzn-stat-end\n`;
}
