// Set unification. Sets have no order and no repeats, so an equation between two can have several solutions.
// This one matches a pattern against a network's links: {{X, Y}, {Y, Z} | Rest} = links, with X before Z.
import { Model, setOf, solutions, valueSetVar } from "fano-solver";

const links = [new Set([1, 2]), new Set([2, 3]), new Set([2, 4]), new Set([4, 5])];

const model = new Model();
const [x, y, z] = model.intVars(3, { min: 1, max: 5 });
const rest = valueSetVar(model, { subsetOf: links, size: links.length - 2 });
model.add(rest.with(setOf(x, y)).with(setOf(y, z)).equals(links), x.lessThan(z));

const written = (set) => (set instanceof Set ? `{${Array.from(set, written).join(", ")}}` : set);
const lines = Array.from(solutions(model), (solution) => {
  const [X, Y, Z, Rest] = solution.value([x, y, z, rest]);
  return `X = ${X}, Y = ${Y}, Z = ${Z}, Rest = ${written(Rest)}`;
});
for (const line of lines.sort()) console.log(line);
