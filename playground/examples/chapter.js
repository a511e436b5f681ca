// Example 17.14 of Gervet's chapter. Only two
// sets fit, but subset bounds describe four.
// Step through it with bounds beside lex.
import { Model, range } from "fano-solver";

export const model = new Model();
const x = model.setVar({
  name: "x",
  subsetOf: range(1, 4),
  supersetOf: [1, 2],
  size: 3,
});

export const show = { x };
