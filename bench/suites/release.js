import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { join } from "node:path";
import { flattenForFano } from "../lib/flatzinc.js";
import { geometricMean, median } from "../lib/measure.js";
import { execute, executeWithPeak, inProject, node } from "../lib/process.js";
import { duration, ratio, table } from "../lib/report.js";
import { GIT, GNU_TIME, MINIZINC } from "../lib/tools.js";
import { checkOutcome } from "../race/check.js";
import { readInstances } from "../race/instances.js";
import { runFlatZinc } from "../race/solvers.js";
import { buildRelease, RELEASE } from "../release/build.js";

export const needs = [GIT, GNU_TIME, MINIZINC];

const DESIGNS = ["steiner 2 3 13", "steiner 3 4 10", "golfers 5 3 7"];
/** For each design, so that the release takes a few seconds. */
const NODES = {
  bounds: [80_000, 40_000, 400_000],
  card: [20_000, 12_000, 15_000],
  lex: [10_000, 10_000, 6000],
  "length-lex": [16_000, 10_000, 12_000],
  domain: [49_000, 278_000, 2000],
};
const LIMIT_MS = 10_000;

const NOW = { root: inProject("."), flags: [] };
const FALLBACK = { ...NOW, flags: ["--require", inProject("bench/release/no-webassembly.cjs")] };
const program = ({ root, flags }, script) => node(...flags, join(root, "dist", script));

/** For each build, its median over the rounds. They take turns. */
function medians(builds, rounds, measure) {
  const taken = Array.from({ length: rounds }, (_, round) => builds.map((build) => measure(build, round)));
  return builds.map((_, at) => median(taken.map((row) => row[at])));
}

/** `times` has a row for each instance, with the release first. */
function row(name, times) {
  const [before, now, fallback] = [0, 1, 2].map((at) => geometricMean(times.map((each) => each[at])));
  const worst = Math.max(...times.map((each) => each[1] / each[0]));
  return [name, duration(before), duration(now), ratio(now / before), ratio(worst), ratio(fallback / before)];
}

function levelTimes(builds, level, quick) {
  return DESIGNS.map((design, at) => {
    let expected;
    return medians(builds, quick ? 1 : 3, ({ root, flags }) => {
      const args = [root, level, quick ? 100 : NODES[level][at], ...design.split(" ")];
      const stats = JSON.parse(execute(node(...flags, inProject("bench/release/levels.js"), ...args)).stdout);
      const counts = [stats.nodes, stats.failures, stats.solutions];
      expected ??= counts;
      assert.deepEqual(counts, expected, `the counts differ on ${design} at ${level}`);
      return stats.timeMs;
    });
  });
}

function raceTimes(builds, scratch, quick) {
  return readInstances()
    .slice(0, quick ? 1 : undefined)
    .map((instance) => {
      const files = builds.map(({ root }, at) => flattenForFano(instance, root, join(scratch, `${at}.fzn`)));
      return medians(builds, quick ? 1 : 3, (build, seed) => {
        const flags = ["-f", "-r", seed, "-t", LIMIT_MS, files[builds.indexOf(build)]];
        const outcome = runFlatZinc([...program(build, "fzn-fano.cjs"), ...flags], LIMIT_MS);
        assert.equal(outcome.failure, undefined);
        checkOutcome(instance, outcome);
        return Math.min(outcome.ms, LIMIT_MS);
      });
    });
}

/** Reading, building terms and putting expressions together again: the statistic `initTime`. */
function loading(builds, scratch, quick) {
  const instance = { model: "steiner", data: `t=2;k=3;n=${quick ? 15 : 51}` };
  const file = flattenForFano(instance, NOW.root, join(scratch, "large.fzn"));
  const megabytes = statSync(file).size / 1e6;
  const bare = executeWithPeak(node("-e", "0")).peakMb;
  const rows = builds.map((build) => {
    // So small a limit ends the search as it starts.
    const command = [...program(build, "fzn-fano.cjs"), "-f", "-s", "--memory-limit", "0.01", file];
    const runs = Array.from({ length: quick ? 1 : 3 }, () => executeWithPeak(command));
    const seconds = median(runs.map(({ stdout }) => Number(/initTime=(\S+)/.exec(stdout)[1])));
    const peak = median(runs.map(({ peakMb }) => peakMb)) - bare;
    return [build === NOW ? "now" : RELEASE, (megabytes / seconds).toFixed(1), (peak / megabytes).toFixed(1)];
  });
  return table(
    [`loading ${megabytes.toFixed(0)} MB of FlatZinc`, "MB a second", "memory, MB for each MB"],
    rows,
  );
}

export function run({ scratch, quick }) {
  const builds = [{ root: buildRelease(scratch), flags: [] }, NOW, FALLBACK];
  const rows = [
    row("the race", raceTimes(builds, scratch, quick)),
    ...Object.keys(NODES).map((level) => row(`\`${level}\``, levelTimes(builds, level, quick))),
  ];
  const header = ["search", RELEASE, "now", "ratio", "worst instance", "ratio without WebAssembly"];
  return `${table(header, rows)}\n\n${loading(builds.slice(0, 2), scratch, quick)}`;
}
