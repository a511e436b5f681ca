import { allDisjoint, Model, or, ordered, pairs, pairwise, partition, range, sum } from "../../src/index.js";
import { ORDERS } from "./plain.js";

/** Mostly symmetric constraints, with the user's own orderings and small flaws that must limit what is broken. */
export function nearlySymmetric(pick) {
  const oneOf = (items) => items[pick(items.length)];
  const model = new Model();
  const points = range(1, 3 + pick(2));
  const size = oneOf([1, 2, 2, { min: 1, max: 2 }, undefined]);
  const sets = model.setVars(2 + pick(3), { subsetOf: points, size });
  const ints = model.intVars(oneOf([0, 0, 2, 6]), { min: 0, max: 1 + pick(2) });
  const [bound, point, set, other] = [pick(3), oneOf(points), oneOf(sets), oneOf(sets)];
  const order = () => ({ order: oneOf(Object.keys(ORDERS)), orEqual: pick(2) === 1 });
  const rows = [ints.slice(0, 3), ints.slice(3)];
  const symmetric = [
    () => pairwise(sets, (a, b) => a.intersection(b).size.atMost(bound)),
    () => pairs(sets).map(([a, b]) => a.intersection(b).size.equals(bound)),
    () => pairs(sets).map(([a, b]) => a.differsFrom(b)),
    () => points.map((element) => sum(sets.map((block) => block.has(element))).atMost(1 + bound)),
    () => pairs(points).map((two) => or(sets.map((block) => block.isSupersetOf(two)))),
    () => [oneOf([allDisjoint(sets), partition(sets, points)])],
    () => [
      ...rows.map((row) => sum(row).equals(1 + bound)),
      ...rows[1].map((cell, at) => cell.plus(rows[0][at]).atMost(2)),
    ],
    () => [sum(ints).atLeast(sum(sets.map((block) => block.size)))],
  ];
  const orderings = [
    () => [ordered(sets, order())],
    () => [ordered(sets.toReversed(), order())],
    () => [ordered(sets.slice(1), order())],
    () => [sets[0].equals(points.slice(0, 1 + pick(2))), ordered(sets, order())],
    () => [sets[0].equals(points.slice(1, 3)), ordered(sets, order())],
    () => pairwise(sets, (a, b) => a.precedes(b)),
    () => [set.precedes(other, order()), oneOf(sets).precedes(oneOf(sets), order())],
    () => [ordered(ints.toReversed(), { orEqual: true })],
  ];
  const flaws = [
    () => [set.has(point)],
    () => [set.has(point).not(), other.has(oneOf(points))],
    () => [set.isSubsetOf(other)],
    () => [set.difference(other).size.equals(1)],
    () => [set.min().equals(point)],
    () => [set.weight((element) => element % 2).equals(bound)],
    () => sets.map((block) => block.differsFrom(points.slice(0, 2))),
    () => sets.map((block) => block.has(oneOf([...ints, 0]))),
    () => ints.slice(0, 1).map((int) => int.isIn([1, 2])),
    () => ints.slice(0, 1).map((int) => int.equals(set.size)),
  ];
  for (const [kinds, count] of [
    [symmetric, 1 + pick(2)],
    [orderings, pick(3) > 0 ? 1 : 0],
    [flaws, pick(3)],
  ]) {
    for (let left = count; left > 0; left--) model.add(oneOf(kinds)());
  }
  const objectives = [
    undefined,
    sum(sets.map((block) => block.size)),
    sum(sets.map((block) => block.weight((element) => element >> 1))),
    other.weight((element) => element),
    ints[0],
  ];
  const objective = oneOf(objectives);
  if (objective) model[oneOf(["minimize", "maximize"])](objective);
  return model;
}
