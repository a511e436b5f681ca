import assert from "node:assert/strict";
import { flattenInstance } from "../lib/flatzinc.js";
import { ratioOrBound, timeOf, timeOrLimit } from "../lib/limited.js";
import { execute, inProject, node } from "../lib/process.js";
import { table } from "../lib/report.js";
import { GECODE, MINIZINC } from "../lib/tools.js";
import { checkRoster, checkRoute, ROSTER_RULE, roster, route } from "../structures/instances.js";

const SHIFTS = "den-";

/** `decode` turns Gecode's array into an answer like Fano's. `check` returns an answer's cost, if it has one. */
function routeCase(kind, stops) {
  const instance = route(kind, stops, 0);
  const { nodes, arcs, from, to, required } = instance;
  return {
    title: `route, ${kind}, ${stops} required`,
    parameters: ["route", kind, stops, 0],
    data: {
      nodes,
      first: from + 1,
      last: to + 1,
      required: `{${required.map((stop) => stop + 1)}}`,
      tails: `[${arcs.map(([tail]) => tail + 1)}]`,
      heads: `[${arcs.map(([, head]) => head + 1)}]`,
      lengths: `[${arcs.map(([, , length]) => length)}]`,
    },
    lastLine: "==========",
    decode: (next) =>
      next.map((head, tail) => [tail, head - 1]).filter((ends) => ends.every((end) => end < nodes)),
    check: (used) => checkRoute(instance, used),
  };
}

function rosterCase(seed) {
  const instance = roster(seed);
  const { people, days, needs, leave, shifts } = instance;
  return {
    title: `roster, seed ${seed}`,
    parameters: ["roster", seed],
    data: {
      people,
      days,
      rule: `"${ROSTER_RULE.replace(/[den-]/g, (shift) => ` ${SHIFTS.indexOf(shift) + 1}`)}"`,
      least: shifts.min,
      most: shifts.max,
      needs: `[|${needs.map(({ d, e, n }) => [d, e, n]).join("|")}|]`,
      leave: `[${leave.map((own) => `{${own.map((day) => day + 1)}}`)}]`,
    },
    lastLine: "----------",
    decode: (cells) =>
      cells
        .map((shift) => SHIFTS[shift - 1])
        .join("")
        .match(new RegExp(`.{${days}}`, "g")),
    check: (rows) => checkRoster(instance, rows),
  };
}

function fanoAnswer(output) {
  const { status, answer, stoppedBy } = JSON.parse(output);
  assert.notEqual(status, "unsatisfiable");
  return { answer, finished: stoppedBy === undefined };
}

function gecodeAnswer({ decode, lastLine }, output) {
  if (output.includes("=====UNKNOWN=====")) return { finished: false };
  const list = /\[([^[]*)\]\);\s*-{10}/.exec(output);
  assert(list, `no solution in: ${output.slice(0, 200)}`);
  return { answer: decode(list[1].split(",").map(Number)), finished: output.includes(lastLine) };
}

function compare(problem, scratch, limitMs) {
  const [ours, peer] = [
    [node(inProject("bench/structures/fano.js"), limitMs, ...problem.parameters), fanoAnswer],
    [
      ["fzn-gecode", "-r", 1, "-t", limitMs, flattenInstance(problem.parameters[0], problem.data, scratch)],
      (output) => gecodeAnswer(problem, output),
    ],
  ].map(([command, read]) => {
    let cost;
    const isFinished = ({ stdout }) => {
      const { answer, finished } = read(stdout);
      cost = answer && problem.check(answer);
      return finished;
    };
    const ms = timeOf(() => execute(command), isFinished);
    return { ms, cost };
  });
  for (const [one, other] of [
    [ours, peer],
    [peer, ours],
  ])
    assert(one.ms === Infinity || !(other.cost < one.cost), `${problem.title}: a proved optimum was beaten`);
  return [
    problem.title,
    ours.cost ?? "",
    peer.cost ?? "",
    timeOrLimit(ours.ms, limitMs),
    timeOrLimit(peer.ms, limitMs),
    ratioOrBound(ours.ms, peer.ms, limitMs),
  ];
}

export const needs = [MINIZINC, GECODE];

export function run({ scratch, quick }) {
  const routes = ["random", "roads"].flatMap((kind) => [5, 10, 20].map((stops) => routeCase(kind, stops)));
  const problems = quick ? [routes[0], rosterCase(0)] : [...routes, rosterCase(0), rosterCase(1)];
  const rows = problems.map((problem) => compare(problem, scratch, quick ? 2000 : 10_000));
  return table(["instance", "Fano's length", "Gecode's length", "Fano", "Gecode", "Fano / Gecode"], rows);
}
