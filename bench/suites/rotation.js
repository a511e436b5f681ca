import assert from "node:assert/strict";
import { execute, executeWithPeak, fano, inProject, node } from "../lib/process.js";
import { duration, grouped, megabytes, table } from "../lib/report.js";
import { GNU_TIME } from "../lib/tools.js";

/** People, size and rounds. */
const REQUESTS = [
  [8, 4, 5],
  [12, 4, 7],
  [14, 3, 8],
  [18, 4, 5],
  [22, 4, 8],
  [30, 4, 8],
  [35, 5, 6],
  [40, 8, 6],
  [50, 5, 12],
  [60, 6, 10],
  [100, 10, 8],
  [120, 8, 12],
  [200, 10, 15],
  [500, 20, 10],
  [2000, 10, 10],
  [2000, 50, 10],
];

/** The sum over pairs of C(meetings, 2), of rounds that must seat everybody in groups of the right sizes. */
function repeatsIn(rounds, [people, size, roundCount]) {
  const met = new Uint16Array((people + 1) ** 2);
  const groups = Math.ceil(people / size);
  let repeats = 0;
  assert.equal(rounds.length, roundCount);
  for (const round of rounds) {
    assert.deepEqual(
      round.flat().sort((a, b) => a - b),
      Array.from({ length: people }, (_, at) => at + 1),
    );
    assert(round.length === groups && round.every(({ length }) => Math.abs(length - people / groups) < 1));
    for (const group of round)
      for (const a of group) for (const b of group) if (a < b) repeats += met[a * (people + 1) + b]++;
  }
  return repeats;
}

function rowFor(request, flags) {
  const [people, size, rounds] = request;
  const started = performance.now();
  const { stdout, peakMb } = executeWithPeak(
    fano("rotate", people, "--size", size, "--rounds", rounds, "--json", ...flags),
  );
  const ms = performance.now() - started;
  const { solutions, objective, bound, status } = JSON.parse(stdout);
  assert.equal(repeatsIn(solutions[0].rounds, request), objective, `${request} miscounts its repeats`);
  const peer = repeatsIn(
    JSON.parse(execute(node(inProject("bench/rotation/annealer.js"), ...request, ms)).stdout),
    request,
  );
  assert(bound <= Math.min(objective, peer), `${request} has the bound ${bound}, which a schedule beats`);
  const own = `${grouped(objective)}${status === "optimal" ? ", proved" : ""}`;
  return [
    request.join(", "),
    objective > peer ? `**${own}**` : own,
    grouped(peer),
    grouped(bound),
    duration(ms),
    megabytes(peakMb),
  ];
}

export const needs = [GNU_TIME];

export function run({ quick }) {
  const rows = quick
    ? REQUESTS.slice(0, 3).map((request) => rowFor(request, ["--time-limit", 0.3]))
    : REQUESTS.map((request) => rowFor(request, []));
  return table(["people, size, rounds", "Fano", "plain annealer", "bound", "time", "Fano's peak"], rows);
}
