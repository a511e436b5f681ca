import assert from "node:assert/strict";
import seedrandom from "seedrandom";

const NODES = 200;
const ARCS = 1000;

function sourceOf(seed) {
  const next = seedrandom(seed);
  return (bound) => Math.floor(next() * bound);
}

/** One-way arcs of length 1 to 100: a ring through all nodes, and the rest at random. */
function randomArcs(below) {
  const ring = Array.from({ length: NODES }, (_, node) => [below(1e9), node]).sort(([a], [b]) => a - b);
  const arcs = new Map();
  const add = (from, to) => from !== to && arcs.set(`${from} ${to}`, [from, to, 1 + below(100)]);
  for (const [at, [, node]] of ring.entries()) add(node, ring[(at + 1) % NODES][1]);
  while (arcs.size < ARCS) add(below(NODES), below(NODES));
  return [...arcs.values()];
}

/** Two-way roads: a grid of 20 by 10 with its points shaken, and some diagonals. */
function roadArcs(below) {
  const points = Array.from({ length: NODES }, (_, node) => [
    40 * (node % 20) + below(30),
    40 * Math.floor(node / 20) + below(30),
  ]);
  const roads = new Map();
  const add = (a, b) => b < NODES && roads.set(`${a} ${b}`, [a, b]);
  for (let node = 0; node < NODES; node++) {
    add(node, node + 20);
    if (node % 20 < 19) add(node, node + 1);
  }
  while (roads.size < ARCS / 2) {
    const corner = 20 * below(9) + below(19);
    if (below(2)) add(corner, corner + 21);
    else add(corner + 1, corner + 20);
  }
  return [...roads.values()].flatMap(([a, b]) => {
    const length = Math.round(Math.hypot(points[a][0] - points[b][0], points[a][1] - points[b][1]));
    return [
      [a, b, length],
      [b, a, length],
    ];
  });
}

/** From the first node to the last, through `stops` others. */
export function route(kind, stops, seed) {
  const below = sourceOf(`${kind} ${seed}`);
  const arcs = (kind === "roads" ? roadArcs : randomArcs)(below);
  const required = new Set();
  while (required.size < stops) required.add(1 + below(NODES - 2));
  return { nodes: NODES, arcs, from: 0, to: NODES - 1, required: [...required] };
}

/** Returns the length. `used` lists pairs of nodes. */
export function checkRoute({ arcs, from, to, required }, used) {
  const successors = new Map(used);
  const visited = [from];
  let length = 0;
  for (let node = from; node !== to; ) {
    const arc = arcs.find(([tail, head]) => tail === node && head === successors.get(node));
    assert(arc && !visited.includes(arc[1]), `the route breaks at ${node}`);
    node = arc[1];
    length += arc[2];
    visited.push(node);
  }
  assert.equal(used.length, visited.length - 1);
  for (const node of required) assert(visited.includes(node), `the route misses ${node}`);
  return length;
}

/**
 * Two to five days, evenings or both in that order and then one to three days off; or two to four nights
 * and then two or three off. The first stretch and the last may be cut short by the ends of the month.
 */
export const ROSTER_RULE = [
  "((d{1,5}|e{1,5}|n{1,4}-)-{1,3}|-{0,3})",
  "((d{2,5}|e{2,5}|d{1,3}e{1,2})-{1,3}|n{2,4}-{2,3})*",
  "(d{0,5}|e{1,5}|n{1,4}-?)",
].join("");

/** `needs` gives for each day how many must be on each shift, exactly. */
export function roster(seed) {
  const below = sourceOf(`roster ${seed}`);
  const needs = Array.from({ length: 28 }, (_, day) => ({
    d: (day % 7 < 5 ? 5 : 4) + below(2),
    e: 4 + below(2),
    n: 3,
  }));
  const leave = Array.from({ length: 20 }, () => [below(28), below(28)]);
  return { people: 20, days: 28, needs, leave, shifts: { min: 16, max: 20 } };
}

export function checkRoster({ people, days, needs, leave, shifts }, rows) {
  assert.equal(rows.length, people);
  for (const [person, row] of rows.entries()) {
    const worked = row.replaceAll("-", "").length;
    assert(row.length === days && new RegExp(`^${ROSTER_RULE}$`).test(row), `${row} breaks the rule`);
    assert(worked >= shifts.min && worked <= shifts.max && leave[person].every((day) => row[day] === "-"));
  }
  for (const [day, need] of needs.entries()) {
    for (const [shift, count] of Object.entries(need))
      assert.equal(rows.filter((row) => row[day] === shift).length, count);
  }
}
