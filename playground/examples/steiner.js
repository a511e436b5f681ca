// The Steiner system S(2,3,9), as in the
// textbook. The same search fails 325 times at
// bounds and 9 times at domain.
import { Model, pairs, range } from "fano-solver";

export const model = new Model();
const blocks = model.setVars(12, {
  name: "block",
  subsetOf: range(1, 9),
  size: 3,
});

for (const [a, b] of pairs(blocks)) {
  const apart = a.intersection(b).size.atMost(1);
  model.add(apart.and(a.precedes(b)));
}

export const show = blocks;
