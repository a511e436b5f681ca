// npm run bench -- [--write | --quick] [SUITE...]
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { hardware, writeSection } from "./lib/report.js";

/**
 * Each names a file in suites/ that exports `needs`, a list of tools from lib/tools.js, and
 * `run({ scratch, quick })`, which returns Markdown.
 */
const SUITES = [
  "release", // this build against the last release
  "textbook", // Steiner systems against Gecode
  "queens", // the BDD core against BuDDy
  "startup", // short commands against a bare Node
  "memory", // a long search
  "limits", // how far large and awkward models pass their limits
  "pauses", // how long asynchronous calls block the event loop
  "scaling", // large universes
  "optimisation", // bin packing and set partitioning against Gecode
  "everyday", // everyday optimisation against HiGHS and CP-SAT
  "structures", // routes and rosters against Gecode
  "growth", // building and loading a model ten times the size
  "designs", // hard designs, classes, and optimal codes and coverings
  "tables", // samples of the published tables, against plain greedy
  "rotation", // schedules with the fewest repeats, against a plain annealer
  "counting", // counts, draws, tilings and what-if answers, against the last release
  "portfolio", // the default search against each engine alone
  "tracing", // the cost of tracing, and the size of the browser bundle
  "parallel", // a long count on two threads and in 64 shards
  "race", // 30 instances against Gecode, Chuffed and CP-SAT
];

function refuse(problem) {
  console.error(`${problem}\nUsage: npm run bench -- [--write | --quick] [${SUITES.join(" | ")}]...`);
  process.exit(2);
}

function readArguments() {
  try {
    return parseArgs({
      allowPositionals: true,
      options: { write: { type: "boolean" }, quick: { type: "boolean" } },
    });
  } catch (error) {
    return refuse(error.message);
  }
}

async function runSuite(name, { write, quick = false }) {
  console.log(`\n## ${name}\n`);
  const suite = await import(`./suites/${name}.js`);
  const missing = suite.needs.filter((tool) => !tool.isPresent());
  for (const tool of missing)
    console.log(`Skipped: ${tool.name} is missing. Install the Debian package ${tool.debian}.`);
  if (missing.length > 0) return;
  const scratch = mkdtempSync(join(tmpdir(), "fano-bench-"));
  try {
    const text = await suite.run({ scratch, quick });
    console.log(text);
    if (!write || suite.hasOwnPage) return;
    writeSection(name, text);
    writeSection("hardware", hardware());
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

const { values: flags, positionals: names } = readArguments();
for (const name of names) if (!SUITES.includes(name)) refuse(`There is no suite called ${name}.`);
if (flags.write && flags.quick) refuse("--quick gives no figures worth writing.");
console.log(hardware());
const failed = [];
for (const name of names.length > 0 ? names : SUITES) {
  try {
    await runSuite(name, flags);
  } catch (error) {
    console.error(`Failed: ${error.message}`);
    failed.push(name);
  }
}
if (failed.length > 0) {
  console.error(`\nFailed suites: ${failed.join(", ")}.`);
  process.exitCode = 1;
}
