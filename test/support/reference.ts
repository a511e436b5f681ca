// The consistency levels and the default search on explicit lists of values.
import { asSet, inside, meet, ORDERS, product } from "./plain.js";

export const LEVELS = ["bounds", "card", "lex", "length-lex", "domain"];
export const CONSISTENCIES = [...LEVELS, "learning", "auto"];

/** The smallest domain of the level that holds `values`, drawn from `all`. */
function widen(level, values, all) {
  if (level === "domain") return values;
  const between = (compare) => {
    const sorted = values.toSorted(compare);
    return (value) => compare(sorted[0], value) <= 0 && compare(value, sorted.at(-1)) <= 0;
  };
  if (typeof values[0] === "number") return all.filter(between((a, b) => a - b));
  const lower = values.reduce(meet);
  const upper = asSet(values.flat());
  const tests = [(set) => inside(lower, set) && inside(set, upper)];
  if (level === "card" || level === "lex") tests.push(between((a, b) => a.length - b.length));
  if (level === "lex") tests.push(between(ORDERS.colex));
  if (level === "length-lex") tests.push(between(ORDERS["length-lex"]));
  return all.filter((set) => tests.every((test) => test(set)));
}

/** Each constraint is `{ scope, holds }`, where `holds` takes the values of its scope. Null on failure. */
export function fixpoint(level, start, constraints) {
  const domains = [...start];
  for (let changed = true; changed; ) {
    changed = false;
    for (const { scope, holds } of constraints) {
      const tuples = product(scope.map((variable) => domains[variable])).filter(holds);
      if (tuples.length === 0) return null;
      for (const [column, variable] of scope.entries()) {
        const supported = new Set(tuples.map((tuple) => tuple[column]));
        const before = domains[variable];
        domains[variable] = widen(
          level,
          before.filter((value) => supported.has(value)),
          before,
        );
        changed ||= domains[variable].length < before.length;
      }
    }
  }
  return domains;
}

/** First open variable; its largest undecided element, left out first; or its least value first. */
export function search(level, start, constraints, all) {
  const counts = { nodes: 0, failures: 0, solutions: 0 };
  const visit = (given) => {
    counts.nodes++;
    const domains = fixpoint(level, given, constraints);
    const open = domains?.findIndex((domain) => domain.length > 1);
    if (domains === null) counts.failures++;
    else if (open < 0) counts.solutions++;
    else {
      const domain = domains[open];
      const isInteger = typeof domain[0] === "number";
      const element = isInteger
        ? undefined
        : asSet(domain.flat()).findLast((item) => !domain.every((set) => set.includes(item)));
      const goesFirst = (value) => (isInteger ? value === domain[0] : !value.includes(element));
      for (const first of [true, false]) {
        if (all || counts.solutions === 0)
          visit(
            domains.with(
              open,
              domain.filter((value) => goesFirst(value) === first),
            ),
          );
      }
    }
  };
  visit(start);
  return counts;
}
