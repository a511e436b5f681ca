// Every kind of expression and constraint, each as a Fano term beside a plain function of the variables'
// values. `g` is a RandomModel. A plain function returns undefined where its term is undefined.
import * as fano from "../../src/index.js";
import { asSet, everyPair, inside, meet, ORDERS, same, total, without } from "./plain.js";

/** Applies `build` to the terms and `compute` to the values. */
export const lift = (args, build, compute, ifUndefined = undefined) => ({
  term: build(...args.map(({ term }) => term)),
  at: (values) => {
    const operands = args.map((arg) => arg.at(values));
    return operands.includes(undefined) ? ifUndefined : compute(...operands);
  },
});
const atom = (args, build, compute) => lift(args, build, compute, false);
const overList = (args, build, compute) =>
  atom(
    args,
    (...terms) => build(terms),
    (...values) => compute(values),
  );

const chosen = (index, entries, term) => ({ term, at: (values) => entries[index.at(values)]?.at(values) });
const entryOf = (g, make) => {
  const [index, entries] = [g.int(), g.list(make, 1)];
  return chosen(
    index,
    entries,
    fano.element(
      entries.map(({ term }) => term),
      index.term,
    ),
  );
};
const branchOf = (g, make) => {
  const [condition, yes, no] = [g.constraint(), make(), make()];
  return {
    term: fano.ifThenElse(condition.term, yes.term, no.term),
    at: (values) => (condition.at(values) ? yes : no).at(values),
  };
};
const setMethod = (name, compute) => (g) => lift([g.set(), g.setLike()], (a, b) => a[name](b), compute);
const intMethod = (name, compute) => (g) => lift([g.int(), g.intLike()], (a, b) => a[name](b), compute);

export const SETS = {
  union: setMethod("union", (a, b) => asSet([...a, ...b])),
  with: (g) =>
    lift(
      [g.set(), g.constant(g.element())],
      (set, item) => set.with(item),
      (set, item) => asSet([...set, item]),
    ),
  intersection: setMethod("intersection", meet),
  difference: setMethod("difference", without),
  symmetricDifference: setMethod("symmetricDifference", (a, b) =>
    asSet([...without(a, b), ...without(b, a)]),
  ),
  complement: setMethod("complement", (a, universe) => without(universe, a)),
  unionOf: (g) =>
    lift(
      g.list(() => g.setLike()),
      (...sets) => fano.unionOf(sets),
      (...sets) => asSet(sets.flat()),
    ),
  setElement: (g) => entryOf(g, () => g.setLike()),
  setIfThenElse: (g) => branchOf(g, () => g.setLike()),
  setWhere: (g) => {
    const universe = g.universe();
    const build = (...conditions) => fano.setWhere(universe, (item) => conditions[universe.indexOf(item)]);
    return lift(
      universe.map(() => g.constraint()),
      build,
      (...truths) => universe.filter((_, at) => truths[at]),
    );
  },
};

export const INTEGER_SETS = {
  withInteger: (g) =>
    lift(
      [g.set(), g.int()],
      (set, item) => set.with(item),
      (set, item) => asSet([...set, item]),
    ),
  valuesOf: (g) =>
    lift(
      g.list(() => g.intLike()),
      (...ints) => fano.valuesOf(ints),
      (...ints) => asSet(ints),
    ),
};

export const INTS = {
  size: (g) =>
    lift(
      [g.set()],
      (set) => set.size,
      (set) => set.length,
    ),
  weight: (g) => {
    const salt = g.pick(7);
    const weigh = (item) =>
      (((typeof item === "string" ? item.charCodeAt(0) : Math.abs(item)) * 5 + salt) % 7) - 3;
    return lift(
      [g.set()],
      (set) => set.weight(weigh),
      (set) => total(set.map(weigh)),
    );
  },
  plus: intMethod("plus", (a, b) => a + b),
  minus: intMethod("minus", (a, b) => a - b),
  times: intMethod("times", (a, b) => a * b + 0),
  div: intMethod("div", (a, b) => (b === 0 ? undefined : Math.trunc(a / b) + 0)),
  mod: intMethod("mod", (a, b) => (b === 0 ? undefined : (a % b) + 0)),
  abs: (g) => lift([g.int()], (a) => a.abs(), Math.abs),
  min: (g) =>
    lift(
      g.list(() => g.intLike(), 1),
      (...ints) => fano.min(ints),
      Math.min,
    ),
  max: (g) =>
    lift(
      g.list(() => g.intLike(), 1),
      (...ints) => fano.max(ints),
      Math.max,
    ),
  sum: (g) => {
    const args = g.list(() => (g.pick(2) ? g.intLike() : g.constraint()));
    const scales = args.map(() => g.pick(7) - 3);
    return lift(
      args,
      (...terms) => fano.sum(terms, scales),
      (...values) => total(values.map((value, at) => value * scales[at])),
    );
  },
  toInt: (g) => lift([g.constraint()], (constraint) => constraint.toInt(), Number),
  intElement: (g) => entryOf(g, () => g.intLike()),
  intIfThenElse: (g) => branchOf(g, () => g.intLike()),
};

export const INTS_OF_INTEGER_SETS = {
  least: (g) =>
    lift(
      [g.set()],
      (set) => set.min(),
      (set) => set[0],
    ),
  greatest: (g) =>
    lift(
      [g.set()],
      (set) => set.max(),
      (set) => set.at(-1),
    ),
};

const setTest = (name, compute) => (g) => atom([g.set(), g.setLike()], (a, b) => a[name](b), compute);
const intTest = (name, compute) => (g) => atom([g.int(), g.intLike()], (a, b) => a[name](b), compute);
const logic = (name, compute) => (g) => atom([g.constraint(), g.constraint()], (a, b) => a[name](b), compute);
const sets = (g) => g.list(() => g.setLike(), 1);
const ints = (g) => g.list(() => g.intLike(), 1);
const disjoint = (list) => everyPair(list, (a, b) => meet(a, b).length === 0);
const allows = (amount, size) =>
  typeof amount === "number"
    ? size === amount
    : size >= (amount.min ?? 0) && size <= (amount.max ?? Infinity);
const inOrder =
  (compare, { orEqual }) =>
  (list) =>
    list.slice(1).every((next, at) => compare(list[at], next) < (orEqual ? 1 : 0));
const usedInOrder = (chain, holds) => (items) =>
  chain.slice(1).every((later, at) => {
    const first = items.find((item) => holds(item, chain[at]) !== holds(item, later));
    return first === undefined || holds(first, chain[at]);
  });
const precedes = (order) => (g) => {
  const options = { order, orEqual: g.pick(2) === 1 };
  return atom(
    [g.set(), g.setLike()],
    (a, b) => a.precedes(b, options),
    (...pair) => inOrder(ORDERS[order], options)(pair),
  );
};
const withSizes = (g, parts) => {
  const sizes = g.pick(3) ? parts.map(() => g.amount()) : undefined;
  return {
    options: { sizes },
    fit: (list) => disjoint(list) && list.every((set, at) => !sizes || allows(sizes[at], set.length)),
  };
};
const counted = (g, items, build, matches) => {
  const times = g.pick(3);
  return overList(
    items,
    (terms) => build(terms).equals(times),
    (values) => values.filter(matches).length === times,
  );
};

export const CONSTRAINTS = {
  has: (g) => {
    const item = g.element();
    return atom(
      [g.set()],
      (set) => set.has(item),
      (set) => set.includes(item),
    );
  },
  isSubsetOf: setTest("isSubsetOf", inside),
  isSupersetOf: setTest("isSupersetOf", (a, b) => inside(b, a)),
  isDisjointFrom: setTest("isDisjointFrom", (a, b) => disjoint([a, b])),
  setEquals: setTest("equals", same),
  setDiffersFrom: setTest("differsFrom", (a, b) => !same(a, b)),
  colex: precedes("colex"),
  sorted: precedes("sorted"),
  lengthLex: precedes("length-lex"),
  equals: intTest("equals", (a, b) => a === b),
  differsFrom: intTest("differsFrom", (a, b) => a !== b),
  atMost: intTest("atMost", (a, b) => a <= b),
  atLeast: intTest("atLeast", (a, b) => a >= b),
  lessThan: intTest("lessThan", (a, b) => a < b),
  greaterThan: intTest("greaterThan", (a, b) => a > b),
  and: logic("and", (a, b) => a && b),
  or: logic("or", (a, b) => a || b),
  implies: logic("implies", (a, b) => !a || b),
  iff: logic("iff", (a, b) => a === b),
  not: (g) => atom([g.constraint()], fano.not, (a) => !a),
  ifThenElse: (g) => branchOf(g, () => g.constraint()),
  allDisjoint: (g) => {
    const parts = sets(g);
    const { options, fit } = withSizes(g, parts);
    return overList(parts, (terms) => fano.allDisjoint(terms, options), fit);
  },
  partition: (g) => {
    const parts = sets(g);
    const { options, fit } = withSizes(g, parts);
    const build = (whole, ...terms) => fano.partition(terms, whole, options);
    return atom(
      [g.setLike(), ...parts],
      build,
      (whole, ...list) => fit(list) && same(asSet(list.flat()), whole),
    );
  },
  cover: (g) =>
    atom(
      [g.setLike(), ...sets(g)],
      (whole, ...terms) => fano.cover(terms, whole),
      (whole, ...list) => inside(whole, list.flat()),
    ),
  // Each pair is a constraint of its own inside these, so an undefined set matters only where there is a pair.
  allIntersect: (g) => {
    const amount = g.amount();
    const holds = (list) => everyPair(list, (a, b) => allows(amount, meet(a, b).length));
    return overList(
      g.list(() => g.setLike(), 2),
      (terms) => fano.allIntersect(terms, amount),
      holds,
    );
  },
  atMostOneInCommon: (g) =>
    overList(
      g.list(() => g.setLike(), 2),
      fano.atMostOneInCommon,
      (list) => everyPair(list, (a, b) => meet(a, b).length <= 1),
    ),
  distinctSets: (g) =>
    overList(
      g.list(() => g.setLike(), 2),
      fano.allDifferent,
      (list) => everyPair(list, (a, b) => !same(a, b)),
    ),
  allDifferent: (g) => overList(ints(g), fano.allDifferent, (list) => new Set(list).size === list.length),
  table: (g) => {
    const columns = ints(g);
    const rows = Array.from({ length: g.pick(6) }, () => columns.map(() => g.number()));
    return overList(
      columns,
      (terms) => fano.table(terms, rows),
      (list) => rows.some((row) => same(row, list)),
    );
  },
  orderedSets: (g) => {
    const options = { order: g.oneOf(Object.keys(ORDERS)), orEqual: g.pick(2) === 1 };
    return overList(
      g.list(() => g.setLike(), 2),
      (terms) => fano.ordered(terms, options),
      inOrder(ORDERS[options.order], options),
    );
  },
  orderedInts: (g) => {
    const options = { orEqual: g.pick(2) === 1 };
    return overList(
      g.list(() => g.intLike(), 2),
      (terms) => fano.ordered(terms, options),
      inOrder((a, b) => a - b, options),
    );
  },
  // These read each item inside a constraint of its own, so they take only items that are always defined.
  occurrencesOfElement: (g) => {
    const item = g.element();
    return counted(
      g,
      g.list(() => g.setLeaf(), 1),
      (terms) => fano.occurrences(terms, item),
      (set) => set.includes(item),
    );
  },
  occurrencesOfSet: (g) => {
    const target = g.universe();
    return counted(
      g,
      g.list(() => g.setLeaf(), 1),
      (terms) => fano.occurrences(terms, target),
      (set) => same(set, target),
    );
  },
  occurrencesOfValue: (g) => {
    const target = g.number();
    return counted(
      g,
      g.list(() => g.intLeaf(), 1),
      (terms) => fano.occurrences(terms, target),
      (value) => value === target,
    );
  },
  setPrecedence: (g) => {
    const chain = g.universe().toReversed();
    return overList(
      g.list(() => g.setLeaf(), 1),
      (terms) => fano.valuePrecedence(terms, chain),
      usedInOrder(chain, (set, item) => set.includes(item)),
    );
  },
  intPrecedence: (g) => {
    const chain = [...new Set(g.list(() => g.number(), 2))];
    return overList(
      g.list(() => g.intLeaf(), 1),
      (terms) => fano.valuePrecedence(terms, chain),
      usedInOrder(chain, (value, item) => value === item),
    );
  },
};

export const CONSTRAINTS_ON_INTEGER_SETS = {
  hasInteger: (g) =>
    atom(
      [g.set(), g.int()],
      (set, value) => set.has(value),
      (set, value) => set.includes(value),
    ),
  isIn: (g) =>
    atom(
      [g.int(), g.setLike()],
      (value, set) => value.isIn(set),
      (value, set) => set.includes(value),
    ),
  channel: (g) => {
    const [first, second] = [0, 1].map(() => g.list(g.pick(2) ? () => g.intLeaf() : () => g.setLeaf(), 1));
    const arcs = (list, flip) =>
      asSet(list.flatMap((item, at) => [item].flat().map((to) => (flip ? `${to} ${at}` : `${at} ${to}`))));
    const halves = (list) => [list.slice(0, first.length), list.slice(first.length)];
    return overList(
      [...first, ...second],
      (terms) => fano.channel(...halves(terms)),
      (list) => same(...halves(list).map(arcs)),
    );
  },
};
