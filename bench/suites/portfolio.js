import assert from "node:assert/strict";
import { checkDesign, designIn } from "../lib/answers.js";
import { ratioOrBound, timeOf, timeOrLimit } from "../lib/limited.js";
import { median } from "../lib/measure.js";
import { CUT_SHORT, execute, executeWithPeak, fano } from "../lib/process.js";
import { grouped, megabytes, table } from "../lib/report.js";
import { GNU_TIME } from "../lib/tools.js";

const COMMANDS = [
  "kirkman",
  "golfers 8 4 7",
  "golfers 6 5 4",
  "golfers 5 3 6",
  "steiner 2 3 13",
  "steiner 2 4 16",
  "steiner 3 4 10",
  "golfers 4 3 5",
];

function checkAnswer(line, output) {
  const [family, ...sizes] = line.split(" ");
  // Four groups of three can play for only four weeks: OEIS A107431.
  if (line === "golfers 4 3 5") assert.equal(JSON.parse(output).status, "unsatisfiable");
  else checkDesign(designIn(output), family, sizes.map(Number));
}

/** The output, or undefined if a limit ended the run. */
function attempt(command) {
  try {
    return execute(command).stdout;
  } catch (error) {
    if (error.message.includes(` ended with ${CUT_SHORT}\n`)) return undefined;
    throw error;
  }
}

function timeOnce(line, options, limitMs) {
  const command = fano(
    ...line.split(" "),
    ...options,
    "--no-constructions",
    "--time-limit",
    limitMs / 1000,
    "--json",
  );
  const isComplete = (output) => {
    if (output !== undefined) checkAnswer(line, output);
    return output !== undefined;
  };
  return timeOf(() => attempt(command), isComplete);
}

function longRun(seconds) {
  const command = fano("golfers", 8, 4, 10, "--consistency", "learning", "--time-limit", seconds, "--json");
  const { stdout, peakMb } = executeWithPeak(command, { status: CUT_SHORT });
  const { stoppedBy, stats } = JSON.parse(stdout);
  assert.equal(stoppedBy, "time");
  const row = ["`golfers 8 4 10`", `${seconds} s`, grouped(stats.failures), megabytes(peakMb)];
  return table(["`learning` on", "after", "failures", "peak memory"], [row]);
}

export const needs = [GNU_TIME];

export function run({ quick }) {
  const [seeds, limitMs] = quick ? [[0], 500] : [[0, 1, 2, 3, 4], 10_000];
  const rows = COMMANDS.map((line) => {
    const turns = seeds.map((seed) =>
      [[], ["--consistency", "learning"]].map((level) => timeOnce(line, [...level, "--seed", seed], limitMs)),
    );
    const [auto, learning] = [0, 1].map((at) => median(turns.map((turn) => turn[at])));
    const domain = timeOnce(line, ["--consistency", "domain", "--seed", 0], limitMs);
    return [
      `\`${line}\``,
      ...[auto, learning, domain].map((ms) => timeOrLimit(ms, limitMs)),
      ratioOrBound(auto, Math.min(learning, domain), limitMs),
    ];
  });
  const times = table(["command", "`auto`", "`learning`", "`domain`", "`auto` / best"], rows);
  return `${times}\n\n${longRun(quick ? 1 : 60)}`;
}
