// Set partitioning: choose the cheapest crew duties such that every flight is in exactly one of them.
// The one variable is the set of chosen duties.
import { Model, range, solve } from "fano-solver";

const flights = range(1, 8);
const duties = {
  A: { cost: 50, flights: [1, 2] },
  B: { cost: 65, flights: [1, 3, 5] },
  C: { cost: 90, flights: [1, 4, 6, 8] },
  D: { cost: 40, flights: [2, 4] },
  E: { cost: 85, flights: [2, 3, 7] },
  F: { cost: 45, flights: [3, 4] },
  G: { cost: 70, flights: [3, 6, 8] },
  H: { cost: 35, flights: [5] },
  I: { cost: 55, flights: [5, 6] },
  J: { cost: 80, flights: [4, 5, 7] },
  K: { cost: 30, flights: [6] },
  L: { cost: 60, flights: [7, 8] },
};
const names = Object.keys(duties);

const model = new Model();
const chosen = model.setVar({ subsetOf: names });
for (const flight of flights) {
  const candidates = names.filter((name) => duties[name].flights.includes(flight));
  model.add(chosen.intersection(candidates).size.equals(1));
}
model.minimize(chosen.weight((name) => duties[name].cost));

const { status, objective, solution } = solve(model);
console.log(`Cost ${objective} (${status})`);
for (const name of solution.value(chosen)) {
  console.log(`  duty ${name}: flights ${duties[name].flights.join(", ")}`);
}
