import { median } from "../lib/measure.js";
import { execute, inProject, node } from "../lib/process.js";
import { duration, table } from "../lib/report.js";

const ask = (...args) => JSON.parse(execute(node(inProject("bench/limits/pauses.js"), ...args)).stdout);

export const needs = [];

export function run({ quick }) {
  const rows = ask()
    .slice(0, quick ? 1 : undefined)
    .map((name) => {
      const gaps = ask(name);
      return [
        name,
        duration(median(gaps)),
        duration(Math.max(...gaps)),
        `${gaps.filter((ms) => ms > 100).length} of ${gaps.length}`,
      ];
    });
  return table(["call", "median", "longest", "over 100 ms"], rows);
}
