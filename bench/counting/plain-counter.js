/** The solutions of DIMACS clauses over 1..count, by branching on the commonest variable and caching independent parts. */
export function countPlainly({ count, clauses }) {
  const known = new Map();
  const variablesIn = (some) => new Set(some.flat().map(Math.abs));

  /** Over `size` variables, which include those of the clauses. */
  function countOver(given, size) {
    let [left, free] = [given, size];
    for (let unit = left.find(isShort); unit; unit = left.find(isShort), free--) {
      if (unit.length === 0) return 0n;
      const [literal] = unit;
      left = left
        .filter((clause) => !clause.includes(literal))
        .map((clause) => clause.filter((n) => n !== -literal));
    }
    return partsOf(left).reduce(
      (product, part) => product && product * countPart(part),
      2n ** BigInt(free - variablesIn(left).size),
    );
  }

  function countPart(part) {
    const key = part.map(String).sort().join(" ");
    if (!known.has(key)) {
      const uses = new Map();
      for (const n of part.flat()) uses.set(Math.abs(n), (uses.get(Math.abs(n)) ?? 0) + 1);
      const [[busiest]] = [...uses].sort((a, b) => b[1] - a[1]);
      known.set(
        key,
        countOver([[busiest], ...part], uses.size) + countOver([[-busiest], ...part], uses.size),
      );
    }
    return known.get(key);
  }

  return countOver(clauses, count);
}

const isShort = ({ length }) => length < 2;

function partsOf(clauses) {
  const links = new Map();
  const rootOf = (n) => (links.has(n) ? rootOf(links.get(n)) : n);
  for (const [first, ...others] of clauses)
    for (const other of others) {
      const [a, b] = [first, other].map((n) => rootOf(Math.abs(n)));
      if (a !== b) links.set(b, a);
    }
  const parts = new Map();
  for (const clause of clauses) {
    const root = rootOf(Math.abs(clause[0]));
    (parts.get(root) ?? parts.set(root, []).get(root)).push(clause);
  }
  return [...parts.values()];
}
