// Sets as sorted arrays, and their orders, straight from the definitions. It shares no code with the solver.
const byElement = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
export const asSet = (items) => [...new Set(items)].sort(byElement);
export const same = (a, b) => a.length === b.length && a.every((item, at) => item === b[at]);
export const meet = (a, b) => a.filter((item) => b.includes(item));
export const without = (a, b) => a.filter((item) => !b.includes(item));
export const inside = (a, b) => a.every((item) => b.includes(item));
export const total = (numbers) => numbers.reduce((a, b) => a + b, 0);
export const sortedKeys = (tuples) => tuples.map((tuple) => JSON.stringify(tuple)).sort();
export const everyPair = (items, test) =>
  items.every((a, at) => items.slice(at + 1).every((b) => test(a, b)));

export const subsetsOf = (universe) =>
  universe.reduce((sets, item) => sets.concat(sets.map((set) => [...set, item])), [[]]);

function compareLists(a, b) {
  const at = a.findIndex((item, index) => item !== b[index]);
  return at < 0 || at >= b.length ? a.length - b.length : byElement(a[at], b[at]);
}

export const ORDERS = {
  colex: (a, b) => {
    const largest = asSet([...without(a, b), ...without(b, a)]).at(-1);
    return largest === undefined ? 0 : b.includes(largest) ? -1 : 1;
  },
  sorted: compareLists,
  "length-lex": (a, b) => a.length - b.length || compareLists(a, b),
};

export function product(lists) {
  return lists.reduce(
    (tuples, list) => tuples.flatMap((tuple) => list.map((item) => [...tuple, item])),
    [[]],
  );
}

/** A value from a solution, in this file's terms. */
export const plain = (value) =>
  value instanceof Set ? [...value] : typeof value === "boolean" ? Number(value) : value;
