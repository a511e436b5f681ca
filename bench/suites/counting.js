import assert from "node:assert/strict";
import { featureClauses, mayGive } from "../counting/models.js";
import { countPlainly } from "../counting/plain-counter.js";
import { executeWithPeak, inProject, node } from "../lib/process.js";
import { duration, megabytes, ratio, table } from "../lib/report.js";
import { GNU_TIME } from "../lib/tools.js";
import { buildRelease, RELEASE } from "../release/build.js";

function permanent(people) {
  const ways = [1n];
  for (let taken = 1; taken < 2 ** people; taken++) {
    const takers = Array.from({ length: people }, (_, at) => at).filter((at) => (taken >> at) & 1);
    ways[taken] = takers.reduce(
      (sum, at) => sum + (mayGive(takers.length - 1, at) ? ways[taken ^ (1 << at)] : 0n),
      0n,
    );
  }
  return ways.at(-1);
}

const plainly = (features, rules) => () => countPlainly(featureClauses(features, rules, 1));

/** `isNew` marks what the release cannot be asked. */
const TASKS = [
  {
    name: "count a catalogue of 500 features and 60 rules",
    args: ["features", 500, 60],
    expected: plainly(500, 60),
  },
  { name: "count one of 2,000 and 150", args: ["features", 2000, 150], expected: plainly(2000, 150) },
  { name: "count one of 5,000 and 1,500, unchecked", args: ["features", 5000, 1500] },
  { name: "a click on that of 2,000", args: ["clicks", 2000, 150], isNew: true },
  { name: "count the Secret Santas of 18", args: ["permutations", 18], expected: () => permanent(18) },
  { name: "draw one of 14, exactly", args: ["draw", 14] },
  { name: "draw one of 18, exactly", args: ["draw", 18] },
  { name: "draw one of 500, approximately", args: ["roughDraw", 500], isNew: true },
  { name: "tile 6 × 10 with pentominoes, as sets", args: ["tiling", 6, 10] },
  { name: "the same, as Booleans", args: ["tilingByFlags", 6, 10] },
  { name: "count the tilings of 3 × 20", args: ["tilings", 3, 20], expected: () => 8 },
  { name: "sift x1·y1 + ... + x16·y16 to 32 nodes", args: ["sift", 16], expected: () => 32, isNew: true },
];

function attempt(build, args, expected) {
  const { stdout, peakMb } = executeWithPeak(node(inProject("bench/counting/fano.js"), build, ...args));
  const { isDone, count, ms } = JSON.parse(stdout);
  if (isDone && expected !== undefined)
    assert.equal(count, String(expected), `${args.join(" ")} is miscounted`);
  return { ms: isDone ? ms : undefined, peakMb };
}

export const needs = [GNU_TIME];

export function run({ scratch, quick }) {
  const release = buildRelease(scratch);
  const rows = TASKS.slice(0, quick ? 1 : undefined).map(({ name, args, expected, isNew }) => {
    const answer = expected?.();
    const [now, before] = [
      attempt(inProject("."), args, answer),
      isNew ? undefined : attempt(release, args, answer),
    ];
    const timeOf = ({ ms }) => (ms === undefined ? "no answer" : duration(ms));
    return [
      name,
      timeOf(now),
      megabytes(now.peakMb),
      before ? timeOf(before) : "",
      now.ms && before?.ms ? ratio(now.ms / before.ms) : "",
    ];
  });
  return table(["task", "now", "peak", RELEASE, "ratio"], rows);
}
