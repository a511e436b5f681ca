// Bin packing: put items of known weight into as few bins as possible, without overloading any.
// Each bin is a set of items, and the bins partition the items.
import { Model, partition, solve, sum } from "fano-solver";

const capacity = 100;
const weights = {
  anvil: 62,
  books: 48,
  clock: 44,
  drum: 37,
  easel: 35,
  fan: 33,
  globe: 31,
  harp: 29,
  iron: 26,
  jug: 21,
  kettle: 18,
  lamp: 14,
};
const items = Object.keys(weights);

const model = new Model();
const bins = model.setVars(6, { subsetOf: items }); // Some may stay empty.
model.add(partition(bins, items));
for (const bin of bins) model.add(bin.weight(weights).atMost(capacity));
model.minimize(sum(bins.map((bin) => bin.size.atLeast(1))));

const { status, objective, solution } = solve(model);
console.log(`${objective} bins (${status})`);
for (const bin of bins) {
  const [contents, load] = solution.value([bin, bin.weight(weights)]);
  if (contents.size > 0) console.log(`  ${load} kg: ${[...contents].join(", ")}`);
}
