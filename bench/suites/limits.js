import { execute, inProject, node } from "../lib/process.js";
import { megabytes, table } from "../lib/report.js";
import { CASES } from "../limits/models.js";

export const needs = [];

const ALLOWED_LATE_MS = 200;
const allowedMb = (limitMb) => 2 * limitMb + 100;

/** Milliseconds and megabytes. Each has a seed of its own. */
const LIMITS = [
  [300, 2048],
  [1000, 50],
  [2000, 200],
];

export function run({ quick }) {
  const indices = [...CASES.keys()].filter((index) => !quick || index % 45 === 0);
  const rows = LIMITS.map(([ms, mb], seed) => {
    const runs = indices.map((index) => ({
      ...CASES[index],
      ...JSON.parse(
        execute(node("--expose-gc", inProject("bench/limits/run.js"), index, 101 + seed, ms, mb)).stdout,
      ),
    }));
    const worst = (measure) => runs.reduce((a, b) => (b[measure] > a[measure] ? b : a));
    const [latest, largest] = [worst("lateMs"), worst("growthMb")];
    const stopped = (limit) => runs.filter(({ stoppedBy }) => stoppedBy === limit).length;
    return [
      `${ms} ms, ${mb} MB`,
      `${runs.length} (${stopped("time")}, ${stopped("memory")})`,
      `${Math.round(latest.lateMs)} ms (${latest.family}, ${latest.question})`,
      `${megabytes(largest.growthMb)} (${largest.family}, ${largest.question})`,
      runs.filter(({ lateMs, growthMb }) => lateMs > ALLOWED_LATE_MS || growthMb > allowedMb(mb)).length,
    ];
  });
  return table(
    ["limits", "runs (stopped by time, by memory)", "latest", "most growth", "past the allowance"],
    rows,
  );
}
