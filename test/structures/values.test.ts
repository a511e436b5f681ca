import { conceptVar, hierarchy, setOf, valueSetVar, valueVar } from "../../src/index.js";
import { subsetsOf, total } from "../support/plain.js";
import { lift } from "../support/terms.js";
import { atom, constant, show, testKinds } from "./world.js";

const GROUNDS = [1, 2, "1", [1, 2], [2, 1], [], new Set(), new Set([1]), new Set([2, 1]), [new Set([1]), 2]];
const holds = (values, value) => [...values].some((other) => show(other) === show(value));
const distinct = (values) => new Set(new Map(values.map((value) => [show(value), value])).values());
const grounds = (w, length) => [...distinct(Array.from({ length }, () => w.oneOf(GROUNDS)))];
const weigh = (value) => show(value).length - 4;

function value(w) {
  const oneOf = grounds(w, 3);
  return w.declare(valueVar(w.model, { oneOf }), oneOf);
}

function unknownSet(w) {
  const subsetOf = grounds(w, 3);
  const [supersetOf, max] = [subsetOf.slice(0, w.oneOf([0, 0, 1])), 1 + w.pick(3)];
  const allowed = subsetsOf(subsetOf).filter(
    (set) => set.length <= max && supersetOf.every((one) => holds(set, one)),
  );
  return w.declare(
    valueSetVar(w.model, { subsetOf, supersetOf, size: { max } }),
    allowed.map((set) => new Set(set)),
  );
}

function member(w, depth = 1) {
  const two = () => [member(w, depth - 1), member(w, depth - 1)];
  const leaves = [
    () => w.int([1, 2]),
    () => value(w),
    () => w.partialInt([1]),
    () => w.set([1, 2]),
    () => unknownSet(w),
  ];
  const nests = [
    () =>
      lift(
        two(),
        (...terms) => terms,
        (...values) => values,
      ),
    () =>
      lift(
        two(),
        (...terms) => new Set(terms),
        (...values) => distinct(values),
      ),
    () => lift(two(), setOf, (...values) => distinct(values)),
  ];
  const ground = () => constant(w.oneOf(GROUNDS));
  return w.tuples.length > 16 ? ground() : w.oneOf([ground, ...leaves, ...(depth > 0 ? nests : [])])();
}

const members = (w) => Array.from({ length: w.oneOf([2, 1, 2, 0]) }, () => member(w));
const built = (w) => lift(members(w), setOf, (...values) => distinct(values));
const set = (w) => (w.pick(2) ? built(w) : unknownSet(w));
const setLike = (w) =>
  w.oneOf([
    set,
    () => w.set([1, 2]),
    () =>
      lift(
        members(w),
        (...terms) => terms,
        (...values) => distinct(values),
      ),
  ])(w);
const common = (a, b) => [...a].filter((one) => holds(b, one));
const operation = (name, compute) => (w) =>
  w.pinned(
    lift(
      [set(w), setLike(w)],
      (a, b) => a[name](b),
      (a, b) => distinct(compute(a, b)),
    ),
  );
const relation = (name, compute) => (w) => atom([set(w), setLike(w)], (a, b) => a[name](b), compute);
const comparison = (name, wanted) => (w) =>
  atom(
    [value(w), w.pick(3) ? value(w) : constant(w.oneOf(GROUNDS))],
    (a, b) => a[name](b),
    (a, b) => (show(a) === show(b)) === wanted,
  );

testKinds(2, {
  "a value's equals": comparison("equals", true),
  "a value's differsFrom": comparison("differsFrom", false),
  "a value's isIn": (w) => {
    const allowed = grounds(w, 6);
    return atom(
      [value(w)],
      (x) => x.isIn(allowed),
      (x) => holds(allowed, x),
    );
  },
  "a value's weight": (w) => w.pinned(lift([value(w)], (x) => x.weight(weigh), weigh)),
  setOf: (w) => w.pinned(built(w)),
  size: (w) =>
    w.pinned(
      lift(
        [set(w)],
        (s) => s.size,
        (s) => s.size,
      ),
    ),
  weight: (w) =>
    w.pinned(
      lift(
        [set(w)],
        (s) => s.weight(weigh),
        (s) => total([...s].map(weigh)),
      ),
    ),
  filter: (w) =>
    w.pinned(
      lift(
        [set(w)],
        (s) => s.filter(Array.isArray),
        (s) => new Set([...s].filter(Array.isArray)),
      ),
    ),
  with: (w) =>
    w.pinned(
      lift(
        [set(w), member(w)],
        (s, x) => s.with(x),
        (s, x) => distinct([...s, x]),
      ),
    ),
  has: (w) => atom([set(w), member(w)], (s, x) => s.has(x), holds),
  union: operation("union", (a, b) => [...a, ...b]),
  intersection: operation("intersection", common),
  difference: operation("difference", (a, b) => [...a].filter((one) => !holds(b, one))),
  isSubsetOf: relation("isSubsetOf", (a, b) => common(a, b).length === a.size),
  isSupersetOf: relation("isSupersetOf", (a, b) => common(a, b).length === b.size),
  isDisjointFrom: relation("isDisjointFrom", (a, b) => common(a, b).length === 0),
  equals: relation("equals", (a, b) => show(a) === show(b)),
  differsFrom: relation("differsFrom", (a, b) => show(a) !== show(b)),
});

/** `kind` gets makers of concepts in a random partial order, which is a forest one time in three. */
const inOrder = (kind) => (w) => {
  const names = w.oneOf([[..."dbeacf"], [4, -1, 7, 0, 2]]);
  const most = w.oneOf([1, 3, 3]);
  const parents = new Map(
    names.map((name, at) => [
      name,
      names
        .slice(0, at)
        .filter(() => w.pick(2))
        .slice(-most),
    ]),
  );
  const of = hierarchy([...parents].toReversed());
  const isA = (a, b) => a === b || parents.get(a).some((parent) => isA(parent, b));
  const bound = (name, a, b) => {
    const isInside = (x, y) => (name === "meet" ? isA(x, y) : isA(y, x));
    const best = (x, y) => {
      const shared = names.filter((one) => isInside(one, x) && isInside(one, y));
      return shared.find((one) => shared.every((other) => isInside(other, one)));
    };
    return lift([a, b], (x, y) => x[name](y), best);
  };
  const unknowns = [0, 1].map(() => w.declare(conceptVar(w.model, { of }), names));
  const operand = () => (w.pick(3) ? unknowns[1] : constant(w.oneOf(names)));
  const concept = () => (w.pick(2) ? unknowns[0] : bound(w.oneOf(["meet", "join"]), unknowns[0], operand()));
  return kind(w, { concept, operand, bound, isA, of, parents });
};

testKinds(3, {
  isA: inOrder((_, { concept, operand, isA }) => atom([concept(), operand()], (a, b) => a.isA(b), isA)),
  "isA, of a bound": inOrder((_, { concept, isA }) => atom([concept(), concept()], (a, b) => a.isA(b), isA)),
  meet: inOrder((w, { concept, operand, bound }) => w.pinned(bound("meet", concept(), operand()))),
  join: inOrder((w, { concept, operand, bound }) => w.pinned(bound("join", concept(), operand()))),
  "a concept's differsFrom": inOrder((_, { concept, operand }) =>
    atom(
      [concept(), operand()],
      (a, b) => a.differsFrom(b),
      (a, b) => a !== b,
    ),
  ),
  "a set of concepts": inOrder((w, { concept, operand }) =>
    w.pinned(lift([concept(), operand()], setOf, (...both) => new Set(both))),
  ),
  leaves: inOrder((_, { concept, of, parents }) =>
    atom(
      [concept()],
      (a) => a.isIn(of.leaves),
      (a) => ![...parents.values()].flat().includes(a),
    ),
  ),
});
