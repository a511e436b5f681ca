import { element, mapVar, relationVar } from "../../src/index.js";
import { product, subsetsOf, total } from "../support/plain.js";
import { lift } from "../support/terms.js";
import { atom, constant, show, testKinds } from "./world.js";

const pairsOf = (map) =>
  [...map].flatMap(([a, row]) => (row instanceof Set ? [...row] : [row]).map((b) => [a, b]));
const holds = (pairs, a, b) => pairs.some(([x, y]) => x === a && y === b);
const within = (pairs, others) => pairs.every(([a, b]) => holds(others, a, b));
const firsts = (pairs) => new Set(pairs.map(([a]) => a));
const seconds = (pairs) => new Set(pairs.map(([, b]) => b));
const rowsOf = ({ from, pairs }) =>
  new Map([...from].map((a) => [a, seconds(pairs.filter(([x]) => x === a))]));
const weigh = (a, b) => 3 * a - 2 * b;

/** Its plain value is `{ from, to, pairs }`. */
function unknown(w, { isMap = w.pick(2) === 1, small = false } = {}) {
  const side = (elements) =>
    !small && w.pick(3) === 2
      ? w.set(elements.slice(0, 2))
      : constant(new Set(w.pick(3) ? elements : w.some(elements)));
  const [from, to] = [
    side(isMap && !small ? [1, 2, 3] : [1, 2]),
    side(
      small
        ? [2, 3]
        : w.oneOf([
            [1, 2],
            [1, 2, 3],
          ]),
    ),
  ];
  const valuesAt = (tuple) => {
    const rows = isMap ? [...to.at(tuple)] : subsetsOf([...to.at(tuple)]).map((row) => new Set(row));
    return product([...from.at(tuple)].map((a) => rows.map((row) => [a, row]))).map((all) => new Map(all));
  };
  const { term, at } = w.declare(
    (isMap ? mapVar : relationVar)(w.model, { from: from.term, to: to.term }),
    valuesAt,
  );
  return { term, at: (tuple) => ({ from: from.at(tuple), to: to.at(tuple), pairs: pairsOf(at(tuple)) }) };
}

function operand(w) {
  if (w.pick(2)) return unknown(w, { small: true });
  const pairs = w.some([
    [1, 1],
    [1, 2],
    [2, 2],
    [3, 1],
  ]);
  const value = { from: firsts(pairs), to: seconds(pairs), pairs };
  return constant(value, w.pick(2) ? pairs : rowsOf(value));
}

const inverse = (r) =>
  lift(
    [r],
    (term) => term.inverse(),
    ({ from, to, pairs }) => ({ from: to, to: from, pairs: pairs.map(([a, b]) => [b, a]) }),
  );
const composed = (w) =>
  lift(
    [unknown(w, { small: true }), operand(w)],
    (r, s) => r.compose(s),
    (r, s) => ({
      from: r.from,
      to: s.to,
      pairs: product([[...r.from], [...s.to]]).filter(([a, c]) =>
        r.pairs.some(([x, b]) => x === a && holds(s.pairs, b, c)),
      ),
    }),
  );
const relation = (w) => w.oneOf([unknown, unknown, () => inverse(unknown(w)), composed])(w);
const pinnedRelation = (w, r) =>
  w.pinned(
    lift([r], (term) => term, rowsOf),
    (map) => show(new Set(pairsOf(map))),
  );
const measure = (build, compute) => (w) =>
  w.pinned(lift([relation(w)], build, ({ pairs }) => compute(pairs)));
const property = (name, compute) => (w) => atom([relation(w)], (r) => r[name](), compute);

const isFunction = ({ from, pairs }) => pairs.length === from.size && firsts(pairs).size === from.size;
const isInjection = (r) => isFunction(r) && seconds(r.pairs).size === r.pairs.length;
const isSurjection = (r) => isFunction(r) && seconds(r.pairs).size === r.to.size;

testKinds(2, {
  size: measure(
    (r) => r.size,
    (pairs) => pairs.length,
  ),
  domain: measure((r) => r.domain, firsts),
  range: measure((r) => r.range, seconds),
  successors: measure(
    (r) => r.successors(2),
    (pairs) => seconds(pairs.filter(([a]) => a === 2)),
  ),
  predecessors: measure(
    (r) => r.predecessors(2),
    (pairs) => firsts(pairs.filter(([, b]) => b === 2)),
  ),
  weight: measure(
    (r) => r.weight(weigh),
    (pairs) => total(pairs.map(([a, b]) => weigh(a, b))),
  ),
  has: (w) => {
    const [a, b] = [1 + w.pick(3), 1 + w.pick(3)];
    return atom(
      [relation(w)],
      (r) => r.has(a, b),
      ({ pairs }) => holds(pairs, a, b),
    );
  },
  image: (w) => {
    const sets = [[1], [1, 2]];
    const chosen = () =>
      lift(
        [w.int([0, 1, 2])],
        (at) => element(sets, at),
        (at) => sets[at] && new Set(sets[at]),
      );
    const set = w.oneOf([chosen, () => w.set([1, 2, 4]), () => constant(new Set([2, 4]))])();
    const imageOf = ({ pairs }, held) => seconds(pairs.filter(([a]) => held.has(a)));
    return w.pinned(lift([unknown(w, { small: true }), set], (r, s) => r.image(s), imageOf));
  },
  inverse: (w) => pinnedRelation(w, inverse(unknown(w))),
  compose: (w) => pinnedRelation(w, composed(w)),
  isSubsetOf: (w) =>
    atom(
      [unknown(w, { small: true }), operand(w)],
      (r, s) => r.isSubsetOf(s),
      (r, s) => within(r.pairs, s.pairs),
    ),
  equals: (w) =>
    atom(
      [unknown(w, { small: true }), operand(w)],
      (r, s) => r.equals(s),
      (r, s) => within(r.pairs, s.pairs) && within(s.pairs, r.pairs),
    ),
  isFunction: property("isFunction", isFunction),
  isInjection: property("isInjection", isInjection),
  isSurjection: property("isSurjection", isSurjection),
  isBijection: property("isBijection", (r) => isInjection(r) && isSurjection(r)),
  get: (w) =>
    w.pinned(
      lift(
        [unknown(w, { isMap: true })],
        (f) => f.get(2),
        ({ pairs }) => new Map(pairs).get(2),
      ),
    ),
});
