// SONET ring design (CSPLib problem 56, without traffic limits): two nodes can talk only if they share a
// ring, and a node needs a multiplexer for each ring that it is on. Use the fewest multiplexers.
// Each ring is a set of nodes.
import { Model, or, range, solve, sum } from "fano-solver";

const nodes = range(1, 7);
// The nodes that each node must talk to.
const demands = { 1: [2, 3, 6], 2: [3, 5], 3: [4, 7], 4: [5, 7], 5: [6], 6: [7] };

const model = new Model();
const rings = model.setVars(4, { subsetOf: nodes, size: { max: 4 } });
for (const a of nodes) {
  for (const b of demands[a] ?? []) model.add(or(rings.map((ring) => ring.isSupersetOf([a, b]))));
}
model.minimize(sum(rings.map((ring) => ring.size)));

const { status, objective, solution } = solve(model);
console.log(`${objective} multiplexers (${status})`);
for (const ring of solution.value(rings)) {
  if (ring.size > 0) console.log(`  ring: ${[...ring].join(", ")}`);
}
