// Zarankiewicz's problem: fill as many cells of
// a grid as you can, with no four at the corners
// of a rectangle. Good answers come at once, but
// not the proof. Stop keeps the best so far.
import {
  Model,
  pairs,
  range,
  sum,
} from "fano-solver";

export const model = new Model();
const rows = model.setVars(18, {
  name: "row",
  subsetOf: range(1, 18),
});

for (const [a, b] of pairs(rows))
  model.add(a.intersection(b).size.atMost(1));
model.maximize(sum(rows.map((row) => row.size)));

export const show = rows;
