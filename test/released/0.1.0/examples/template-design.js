// Template design (CSPLib problem 2): a printer's template has nine slots, each holding one design of
// carton, and each pressing prints all nine. Fill the orders in the fewest pressings, with one, two or three
// templates. A template is a multiset of designs.
import { Model, ordered, solve, sum } from "fano-solver";

const slots = 9;
// In thousands, as are the pressings.
const orders = { liver: 250, rabbit: 255, tuna: 260, twin: 500, pilchard: 500, chicken: 800, herring: 1100 };
const designs = Object.keys(orders);
const ordersInAll = Object.values(orders).reduce((a, b) => a + b);
const most = Math.max(...Object.values(orders)); // Enough for one slot each.

for (const count of [1, 2, 3]) {
  const model = new Model();
  const templates = model.multisetVars(count, { subsetOf: designs, maxCount: slots, size: slots });
  const pressings = model.intVars(count, { min: 1, max: most });
  const total = model.intVar({ min: Math.ceil(ordersInAll / slots), max: most });
  model.add(sum(pressings).equals(total));
  model.add(ordered(pressings, { orEqual: true })); // The templates are interchangeable.

  const waste = total.times(slots).minus(ordersInAll);
  for (const design of designs) {
    const printed = sum(templates.map((template, at) => template.count(design).times(pressings[at])));
    model.add(printed.atLeast(orders[design]));
    // Implied, but it shortens the search a great deal: no design wastes more than all do together.
    model.add(printed.minus(orders[design]).atMost(waste));
  }
  model.minimize(total);

  const { status, objective, solution } = solve(model, { timeLimitMs: 30_000 });
  console.log(`With ${count}: ${objective} pressings (${status === "optimal" ? status : "best found"})`);
  for (const [at, template] of solution.value(templates).entries()) {
    const layout = Array.from(template, ([design, copies]) => `${copies} ${design}`);
    console.log(`  ${solution.value(pressings[at])} of: ${layout.join(", ")}`);
  }
}
