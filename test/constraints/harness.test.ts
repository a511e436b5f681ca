import { describe, expect, test } from "vitest";
import { count, propagate } from "../../src/index.js";
import { plain } from "../support/plain.js";
import { forRandomChoices, RandomModel } from "../support/random-model.js";
import { fixpoint, LEVELS, search } from "../support/reference.js";
import {
  CONSTRAINTS,
  CONSTRAINTS_ON_INTEGER_SETS,
  INTEGER_SETS,
  INTS,
  INTS_OF_INTEGER_SETS,
  lift,
  SETS,
} from "../support/terms.js";

const mapKinds = (kinds, wrap) =>
  Object.fromEntries(Object.entries(kinds).map(([name, kind]) => [name, wrap(kind)]));
const comparedWithSet = (kind) => (g) =>
  CONSTRAINTS[g.oneOf(["setEquals", "isSubsetOf", "colex"])]({ ...g, set: () => kind(g) });
const comparedWithInt = (kind) => (g) =>
  CONSTRAINTS[g.oneOf(["equals", "differsFrom", "atMost"])]({ ...g, int: () => kind(g) });

const ANY_ELEMENTS = {
  ...CONSTRAINTS,
  ...mapKinds(SETS, comparedWithSet),
  ...mapKinds(INTS, comparedWithInt),
};
const INTEGER_ELEMENTS = {
  ...CONSTRAINTS_ON_INTEGER_SETS,
  ...mapKinds(INTEGER_SETS, comparedWithSet),
  ...mapKinds(INTS_OF_INTEGER_SETS, comparedWithInt),
};

/** The constraint as it is, negated, or tied to the truth of something else. */
function inSomeForm(g, constraint) {
  const form = g.pick(4);
  if (form === 2)
    return lift(
      [constraint],
      (term) => term.not(),
      (holds) => !holds,
    );
  if (form === 3)
    return lift(
      [constraint, g.make(CONSTRAINTS.has, 0)],
      (a, b) => a.iff(b),
      (a, b) => a === b,
    );
  return constraint;
}

function modelWith(pick, name, kind) {
  const g = new RandomModel(pick, { sets: 2, ints: 1 + pick(2), strings: name in ANY_ELEMENTS });
  g.post(inSomeForm(g, g.make(kind, 0)));
  return g;
}

const NO_TEMPLATES = { budget: { base: -1, perBit: 0 } };

describe.each(Object.entries({ ...ANY_ELEMENTS, ...INTEGER_ELEMENTS }))("%s", (name, kind) => {
  test("prunes exactly what each level promises, at the root and in search", () => {
    forRandomChoices(4, (pick) => {
      const g = modelWith(pick, name, kind);
      const start = g.variables.map(({ values }) => values);
      const scope = [...start.keys()];
      const constraints = g.predicates.map((holds, at) =>
        at < g.setVars.length ? { scope: [at], holds: ([set]) => holds({ [at]: set }) } : { scope, holds },
      );
      for (const consistency of LEVELS) {
        const result = propagate(g.model, { consistency });
        expect(result.stats.split).toEqual([]);
        const domains =
          result.status === "consistent"
            ? g.variables.map(({ term }) => Array.from(result.domain(term).values(), plain))
            : null;
        expect(domains, consistency).toEqual(fixpoint(consistency, start, constraints));
        const { stats } = count(g.model, { consistency, branching: [] });
        expect(stats, consistency).toMatchObject(search(consistency, start, constraints, true));
      }
    });
  });

  test("keeps its solutions when it is split, with learning, and under auto", () => {
    forRandomChoices(4, (pick) => {
      const g = modelWith(pick, name, kind);
      const expected = g.expected();
      for (const consistency of ["bounds", "lex", "domain"]) {
        expect(g.found({ consistency, testing: NO_TEMPLATES }), consistency).toEqual(expected);
      }
      for (const consistency of ["learning", "auto"])
        expect(g.found({ consistency, testing: { audit: true } }), consistency).toEqual(expected);
    });
  });
});
