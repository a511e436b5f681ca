// The Fano plane: seven lines of three points,
// any two of which share at most one point.
import { Model, pairs, range } from "fano-solver";

export const model = new Model();
const lines = model.setVars(7, {
  name: "line",
  subsetOf: range(1, 7),
  size: 3,
});

for (const [a, b] of pairs(lines)) {
  const meet = a.intersection(b).size.atMost(1);
  const rule = meet.and(a.precedes(b));
  model.add(rule.named(`${a} meets ${b}`));
}

export const show = lines;
