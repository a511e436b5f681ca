import { mkdirSync, writeFileSync } from "node:fs";
import { timeOrLimit } from "../lib/limited.js";
import { installPeers } from "../lib/peers.js";
import { inProject } from "../lib/process.js";
import { hardware } from "../lib/report.js";
import { GECODE, MINIZINC } from "../lib/tools.js";
import { checkOutcome } from "../race/check.js";
import { nameOf, readInstances } from "../race/instances.js";
import { details, summary, writePage } from "../race/report.js";
import { bestOf } from "../race/scores.js";
import { SOLVERS } from "../race/solvers.js";

const HOME = inProject("bench/race");
const QUICK_DATA = ["n=10;d=6;w=5;m=7", "v=10;k=4;lambda=2"];

export const needs = [MINIZINC, GECODE];
export const hasOwnPage = true;

function isFirstOnly() {
  const choice = process.env.RACE_VARIANTS || "both";
  if (choice !== "first" && choice !== "both") throw new Error("RACE_VARIANTS must be first or both.");
  return choice === "first";
}

/** One solver's checked attempts at one instance. A later variant gets only the time it has to beat. */
function attemptsOf(solver, instance, { limitMs, firstOnly }, scratch) {
  const attempts = [];
  for (const variant of firstOnly ? solver.variants.slice(0, 1) : solver.variants) {
    // Every variant loads the same model, so none can answer if that alone takes too long.
    if (attempts[0]?.loadMs > limitMs) break;
    const allowedMs = Math.max(1, Math.ceil(Math.min(limitMs, bestOf(attempts, limitMs))));
    const outcome = solver.attempt({ instance, variant, limitMs: allowedMs, scratch });
    try {
      checkOutcome(instance, outcome);
    } catch (error) {
      throw new Error(
        `WRONG ANSWER from ${solver.name} (${variant}) on ${nameOf(instance)}: ${error.message}`,
      );
    }
    attempts.push({ variant, allowedMs, ...outcome });
  }
  return attempts;
}

export async function run({ scratch, quick, write = process.argv.includes("--write") }) {
  const instances = readInstances().filter(({ data }) => !quick || QUICK_DATA.includes(data));
  const results = {
    quick,
    limitMs: quick ? 2000 : 10_000,
    firstOnly: isFirstOnly(),
    finished: false,
    hardware: hardware(),
    versions: {},
    rows: [],
  };
  installPeers();
  mkdirSync(`${HOME}/results`, { recursive: true });
  const file = `bench/race/results/${new Date().toISOString().replace(/[:.]/g, "-")}.json`;
  console.error(`Saving the results in ${file}.`);

  for (const instance of instances) {
    const attempts = {};
    for (const solver of SOLVERS) {
      attempts[solver.name] = attemptsOf(solver, instance, results, scratch);
      const sound = attempts[solver.name].find(({ failure }) => !failure);
      if (sound) results.versions[solver.name] ??= solver.describe(sound);
    }
    results.finished = results.rows.push({ ...instance, attempts }) === instances.length;
    writeFileSync(inProject(file), JSON.stringify(results));
    const times = Object.entries(attempts).map(
      ([name, made]) => `${name} ${timeOrLimit(bestOf(made, results.limitMs), results.limitMs)}`,
    );
    console.error(`${results.rows.length}/${instances.length} ${nameOf(instance)}: ${times.join(", ")}`);
  }

  console.log(`\n${details(results)}\n`);
  if (write) await writePage(results);
  return summary(results);
}
