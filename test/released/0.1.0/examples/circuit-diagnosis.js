// Circuit diagnosis: a full adder gives wrong answers. Which gates, as few as possible, are stuck at 0 or 1?
// A wire is the set of the tests in which it carries 1, so gates are set operations. A stuck wire is empty
// or full: a domain of two sets, which subset bounds cannot tell from the domain of all sets.
import { ifThenElse, Model, range, solutions, solve } from "fano-solver";

const tests = range(0, 7);
const inputs = { a: [1, 3, 5, 7], b: [2, 3, 6, 7], carryIn: [4, 5, 6, 7] };
const observed = { sum: [4, 5, 6, 7], carryOut: tests };

const model = new Model();
const faulty = model.setVar({ subsetOf: ["xor1", "xor2", "and1", "and2", "or"] });
const stuck = {};

function gate(name, healthy) {
  stuck[name] = model.setVar({ oneOf: [[], tests] });
  model.add(faulty.has(name).or(stuck[name].equals([]))); // Or each diagnosis would be listed many times.
  return ifThenElse(faulty.has(name), stuck[name], healthy);
}

const [a, b, carryIn] = Object.values(inputs).map((ones) => model.setVar({ oneOf: [ones] }));
const half = gate("xor1", a.symmetricDifference(b));
const sum = gate("xor2", half.symmetricDifference(carryIn));
const carryOut = gate("or", gate("and1", a.intersection(b)).union(gate("and2", half.intersection(carryIn))));
model.add(sum.equals(observed.sum), carryOut.equals(observed.carryOut));
model.minimize(faulty.size);

const { status, objective } = solve(model);
console.log(`${objective} faults (${status}), in one of these ways:`);
for (const solution of solutions(model, { assuming: faulty.size.equals(objective) })) {
  const describe = (name) => `${name} stuck at ${solution.value(stuck[name]).size > 0 ? 1 : 0}`;
  console.log(`  ${Array.from(solution.value(faulty), describe).join(", ")}`);
}
