import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { HUGE, LARGE, OTHERS } from "../everyday/more.js";
import problems from "../everyday/problems.js";
import { installPeers } from "../lib/peers.js";
import { execute, inProject, node } from "../lib/process.js";
import { duration, grouped, megabytes, table } from "../lib/report.js";

export const needs = [];

// A peer kills itself once it has printed its outcome, and so has no status.
const outcomeOf = (script, ...args) =>
  JSON.parse(
    execute(node(inProject(script), ...args), { status: [0, null] })
      .stdout.trim()
      .split("\n")
      .at(-1),
  );
const shown = (value) => (value === undefined ? "none" : grouped(value));
const valueAt = ({ trace }, ms) => trace.findLast(([at]) => at <= ms)?.[1];
const final = (run) =>
  `${shown(valueAt(run, Infinity))}${run.provedMs === undefined ? "" : `, proved in ${duration(run.provedMs)}`}`;

function references() {
  const lines = readFileSync(inProject("bench/everyday/references.tsv"), "utf8").split("\n");
  const rows = lines.filter((line) => line && !line.startsWith("#")).slice(1);
  return rows
    .map((row) => row.split("\t"))
    .map(([name, value, kind]) => ({
      name,
      reference: {
        value: Number(value),
        isOptimum: kind === "optimum",
        sign: problems[name]().sense === "min" ? 1 : -1,
      },
    }));
}

function isClose({ reference: { value, isOptimum, sign }, runs }, solver) {
  return sign * (valueAt(runs[solver], Infinity) - value) <= Math.max(isOptimum ? 0 : 1, value / 100);
}

export async function run({ quick, write = process.argv.includes("--write") }) {
  installPeers();
  const limits = quick ? [1] : [0.3, 1, 3, 10];
  const seconds = limits.at(-1);
  const some = (items) => (quick ? items.slice(0, 1) : items);
  const fano = (name, limit = seconds) => outcomeOf("bench/everyday/fano.js", name, limit);
  const rows = some(references()).map(({ name, reference }) => {
    const peer = (solver) => outcomeOf("bench/race/everyday-peer.js", solver, name, ...limits);
    const runs = { Fano: fano(name), HiGHS: peer("HiGHS"), "CP-SAT": peer("CP-SAT") };
    assert(
      reference.sign * (runs.Fano.bound - reference.value) <= 0,
      `${name}: the bound excludes a known solution`,
    );
    return { name, reference, runs };
  });
  if (write) {
    const { progressPlot } = await import("../race/everyday-plot.js");
    writeFileSync(inProject("docs/maintainers/everyday.svg"), await progressPlot(rows, 1000 * seconds));
  }
  const solvers = Object.keys(rows[0].runs);
  const tally = (solver) =>
    `${solver} is close on ${rows.filter((row) => isClose(row, solver)).length} and proves ${rows.filter(({ runs }) => runs[solver].provedMs !== undefined).length}`;
  const main = table(
    ["problem", "reference", "Fano after 1 s", "its bound", ...solvers],
    rows.map(({ name, reference, runs }) => [
      name,
      shown(reference.value),
      shown(valueAt(runs.Fano, 1000)),
      shown(runs.Fano.bound),
      ...solvers.map((solver) => final(runs[solver])),
    ]),
  );
  const more = table(
    ["Fano alone", "first solution", "after 5 s", "bound", "peak memory"],
    some(Object.keys({ ...OTHERS, ...LARGE, ...HUGE })).map((name) => {
      const outcome = fano(name, Math.min(seconds, 5));
      return [
        name,
        outcome.trace.length > 0 ? duration(outcome.trace[0][0]) : "none",
        final(outcome),
        shown(outcome.bound),
        megabytes(outcome.peakMb),
      ];
    }),
  );
  return `${main}\n\n${solvers.map(tally).join("; ")}.\n\n${more}`;
}
