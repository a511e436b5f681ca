import assert from "node:assert/strict";
import { CUT_SHORT, executeWithPeak, fano } from "../lib/process.js";
import { grouped, megabytes, table } from "../lib/report.js";
import { GNU_TIME } from "../lib/tools.js";

export const needs = [GNU_TIME];

export function run({ quick }) {
  // The search is deterministic, so the shorter run is the start of the longer one.
  const rows = (quick ? [0.5, 2] : [10, 100]).map((seconds) => {
    const command = fano("steiner", 2, 3, 13, "--textbook", "--count", "--time-limit", seconds, "--json");
    const { stdout, peakMb } = executeWithPeak(command, { status: CUT_SHORT });
    const { stoppedBy, stats } = JSON.parse(stdout);
    assert.equal(stoppedBy, "time");
    return [
      `${seconds} s`,
      ...[stats.nodes, stats.solutions, stats.peakBddNodes].map(grouped),
      megabytes(peakMb),
    ];
  });
  return table(["after", "search nodes", "solutions", "peak BDD nodes", "peak memory"], rows);
}
