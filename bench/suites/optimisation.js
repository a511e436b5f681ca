import assert from "node:assert/strict";
import { flattenInstance, setsIn } from "../lib/flatzinc.js";
import { ratioOrBound, timeOf, timeOrLimit } from "../lib/limited.js";
import { median } from "../lib/measure.js";
import { execute, inProject, node } from "../lib/process.js";
import { table } from "../lib/report.js";
import { GECODE, MINIZINC } from "../lib/tools.js";
import { checkPacking, checkPartition, GENERATORS } from "../optimisation/instances.js";

// The seeds are the first three for which Gecode proves the optimum in 10 s.
const PROBLEMS = [
  { name: "binPacking", model: "bin-packing", seeds: [0, 2, 3], check: checkPacking },
  { name: "setPartitioning", model: "set-partitioning", seeds: [0, 1, 2], check: checkPartition },
];

function dataOf(instance) {
  const literal = (value) =>
    Array.isArray(value) ? `[${value.map((item) => (Array.isArray(item) ? `{${item}}` : item))}]` : value;
  return Object.fromEntries(Object.entries(instance).map(([name, value]) => [name, literal(value)]));
}

function fanoAnswer(output) {
  const { status, sets } = JSON.parse(output);
  assert.notEqual(status, "unsatisfiable");
  return { sets, proved: status === "optimal" };
}

function gecodeAnswer(output) {
  if (output.includes("=====UNKNOWN=====")) return { proved: false };
  return { sets: setsIn(output), proved: output.includes("==========") };
}

function compare({ name, model, check }, seed, scratch, rounds, limitMs) {
  const instance = GENERATORS[name](seed);
  const solvers = [
    { command: node(inProject("bench/optimisation/fano.js"), name, seed, limitMs), read: fanoAnswer },
    {
      command: ["fzn-gecode", "-t", limitMs, flattenInstance(model, dataOf(instance), scratch)],
      read: gecodeAnswer,
    },
  ].map((solver) => ({ ...solver, times: [] }));
  const [found, optima] = [[], []];
  for (let round = 0; round < rounds; round++) {
    for (const { command, read, times } of solvers) {
      const isProved = ({ stdout }) => {
        const { sets, proved } = read(stdout);
        if (sets) (proved ? optima : found).push(check(instance, sets));
        return proved;
      };
      times.push(timeOf(() => execute(command), isProved));
    }
  }
  const best = Math.min(...found, ...optima);
  for (const optimum of optima) assert.equal(optimum, best, `${model} ${seed}: a proved optimum was beaten`);
  const [ours, peer] = solvers.map(({ times }) => median(times));
  return [
    `${model.replace("-", " ")}, seed ${seed}`,
    optima[0] ?? "",
    timeOrLimit(ours, limitMs),
    timeOrLimit(peer, limitMs),
    ratioOrBound(ours, peer, limitMs),
  ];
}

export const needs = [MINIZINC, GECODE];

export function run({ scratch, quick }) {
  const rows = PROBLEMS.flatMap((problem) =>
    problem.seeds
      .slice(0, quick ? 1 : undefined)
      .map((seed) => compare(problem, seed, scratch, quick ? 1 : 3, quick ? 2000 : 10_000)),
  );
  return table(["instance", "optimum", "Fano", "Gecode", "Fano / Gecode"], rows);
}
