// Warehouse location: decide which warehouses to open and which one supplies each shop, at the least
// cost of rent and deliveries. Each warehouse has a set of shops, and is open if that is not empty.
import { Model, partition, range, solve, sum } from "fano-solver";

const shops = range(0, 7);
// `capacity` counts shops, and `delivery` has a cost for each shop.
const warehouses = [
  { town: "Bath", rent: 40, capacity: 3, delivery: [12, 30, 55, 41, 68, 25, 74, 50] },
  { town: "Derby", rent: 55, capacity: 4, delivery: [45, 18, 22, 60, 35, 48, 29, 66] },
  { town: "Leeds", rent: 35, capacity: 2, delivery: [70, 52, 15, 33, 20, 64, 38, 27] },
  { town: "York", rent: 60, capacity: 4, delivery: [58, 63, 40, 14, 31, 19, 57, 23] },
];

const model = new Model();
const supplied = warehouses.map(({ capacity }) => model.setVar({ subsetOf: shops, size: { max: capacity } }));
model.add(partition(supplied, shops));

const rent = sum(
  supplied.map((set) => set.size.atLeast(1)),
  warehouses.map((warehouse) => warehouse.rent),
);
const deliveries = sum(supplied.map((set, at) => set.weight(warehouses[at].delivery)));
model.minimize(rent.plus(deliveries));

const { status, objective, solution } = solve(model);
console.log(`Cost ${objective} (${status})`);
for (const [at, set] of solution.value(supplied).entries()) {
  console.log(`  ${warehouses[at].town}: ${set.size > 0 ? `shops ${[...set].join(", ")}` : "closed"}`);
}
