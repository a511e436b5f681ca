// A few structured unknowns, each beside a plain list of its values, and the comparison with brute force.
// As in support/terms.ts, an expression is `{ term, at }`, and `at` gives undefined where the term is.
import { expect, test } from "vitest";
import { count, Model, solutions, solve } from "../../src/index.js";
import { product, subsetsOf } from "../support/plain.js";
import { forRandomChoices } from "../support/random-model.js";
import { CONSISTENCIES } from "../support/reference.js";
import { lift } from "../support/terms.js";

export const NO_TEMPLATES = { base: -1, perBit: 0 };

/** Equal for values that are equal, whatever the order of their sets and maps. */
export function show(value) {
  if (value instanceof Set || value instanceof Map)
    return `{${[...new Set(Array.from(value, show))].sort()}}`;
  if (Array.isArray(value)) return `[${value.map(show)}]`;
  return typeof value === "object" ? show([value.nodes, new Set(value.arcs)]) : JSON.stringify(value);
}

export const atom = (args, build, compute) => lift(args, build, compute, false);
export const constant = (value, term = value) => ({ term, at: () => value });

class World {
  model = new Model();
  variables = [];
  tuples = [[]];

  constructor(pick) {
    this.pick = pick;
  }

  oneOf = (items) => items[this.pick(items.length)];
  some = (items) => items.filter(() => this.pick(3) < 2);

  /** `values` is a list, or a function of the earlier unknowns' values. */
  declare(term, values) {
    const index = this.variables.push(term) - 1;
    this.tuples = this.tuples.flatMap((tuple) =>
      (Array.isArray(values) ? values : values(tuple)).map((value) => [...tuple, value]),
    );
    return { term, at: (tuple) => tuple[index] };
  }

  int = (values) => this.declare(this.model.intVar({ values }), values);

  set = (subsetOf) =>
    this.declare(
      this.model.setVar({ subsetOf }),
      subsetsOf(subsetOf).map((items) => new Set(items)),
    );

  /** An integer that is undefined where it would be zero. */
  partialInt = (values) =>
    lift(
      [this.int([0, ...values])],
      (x) => x.times(x).div(x),
      (x) => (x === 0 ? undefined : x),
    );

  /** A constraint that the expression equals one of its possible values. Its value in solutions is checked too. */
  pinned(expression, keyOf = show) {
    this.watched = expression;
    const values = this.tuples.map(expression.at).filter((value) => value !== undefined);
    if (values.length === 0) return { term: expression.term.equals(expression.term), at: () => false };
    const target = this.oneOf(values);
    return atom(
      [expression],
      (term) => term.equals(target),
      (value) => keyOf(value) === keyOf(target),
    );
  }

  /** At every level, with templates and without: in turn posted, negated and reified. */
  check({ term, at }) {
    const flag = this.model.boolVar();
    const modes = [
      { name: "posted", assuming: [term, flag], tuples: this.tuples.filter(at) },
      { name: "negated", assuming: [term.not(), flag.not()], tuples: this.tuples.filter((t) => !at(t)) },
      { name: "reified", assuming: flag.iff(term), tuples: this.tuples },
    ];
    let turn = this.pick(3);
    for (const [consistency, budget] of product([CONSISTENCIES, [undefined, NO_TEMPLATES]])) {
      const { name, assuming, tuples } = modes[turn++ % 3];
      const options = { consistency, assuming, seed: this.pick(9), testing: { budget, audit: true } };
      const place = `${name} at ${consistency}${budget ? " without templates" : ""}`;
      const found = Array.from(solutions(this.model, options), (one) => one.value([flag, ...this.variables]));
      const expected = tuples.map((tuple) => [Boolean(at(tuple)), ...tuple]);
      expect(found.map(show).sort(), place).toEqual(expected.map(show).sort());
      if (consistency !== "auto") continue;
      expect(count(this.model, options).count, place).toBe(BigInt(tuples.length));
      expect(solve(this.model, options).status, place).toBe(tuples[0] ? "satisfiable" : "unsatisfiable");
    }
    if (this.watched) this.checkValues(this.watched, flag);
  }

  checkValues({ term, at }, assuming) {
    const byShown = new Map(this.tuples.map((tuple) => [show(tuple), tuple]));
    for (const solution of solutions(this.model, { assuming, consistency: "bounds" })) {
      const expected = at(byShown.get(show(solution.value(this.variables))));
      if (expected === undefined) expect(() => solution.value(term)).toThrow(/is undefined/);
      else expect(show(solution.value(term))).toBe(show(expected));
    }
  }
}

/** Each kind declares what it needs in a new world, and returns a constraint. */
export function testKinds(runs, kinds) {
  for (const [position, [name, kind]] of Object.entries(kinds).entries()) {
    test(`${name} agrees with brute force`, () => {
      forRandomChoices(runs, (pick) => {
        // All properties start from one seed, and would otherwise meet the same few worlds.
        for (let skipped = 0; skipped < 7 * position; skipped++) pick(2);
        const world = new World(pick);
        world.check(kind(world));
      });
    });
  }
}
