import { expect, test } from "vitest";
import { allDisjoint, Model, partition, propagate, range } from "../../../src/index.js";
import { product } from "../../support/plain.js";
import { forRandomChoices } from "../../support/random-model.js";

test("a packing with sizes reaches bounds consistency without a template", () => {
  forRandomChoices(300, (pick) => {
    const elements = range(0, 3 + pick(3));
    const model = new Model();
    const sets = range(0, 1 + pick(3)).map(() => {
      const subsetOf = elements.filter(() => pick(4) < 3);
      const min = pick(3);
      const supersetOf = subsetOf.filter(() => pick(12) === 11);
      return {
        term: model.setVar({ subsetOf, supersetOf }),
        subsetOf,
        supersetOf,
        size: { min, max: min + pick(2) },
      };
    });
    const covers = pick(2) === 1;
    const [terms, options] = [sets.map(({ term }) => term), { sizes: sets.map(({ size }) => size) }];
    model.add(covers ? partition(terms, elements, options) : allDisjoint(terms, options));

    const places = elements.map((element) =>
      [...sets.keys()].filter((at) => sets[at].subsetOf.includes(element)).concat(covers ? [] : [-1]),
    );
    const assignments = product(places).filter((owners) =>
      sets.every(({ size, supersetOf }, at) => {
        const load = owners.filter((owner) => owner === at).length;
        return load >= size.min && load <= size.max && supersetOf.every((element) => owners[element] === at);
      }),
    );
    const result = propagate(model, { consistency: "bounds", testing: { budget: { base: -1, perBit: 0 } } });
    expect(result.status).toBe(assignments.length > 0 ? "consistent" : "unsatisfiable");
    for (const [at, term] of assignments.length > 0 ? terms.entries() : []) {
      const where = (quantifier) =>
        new Set(elements.filter((element) => assignments[quantifier]((owners) => owners[element] === at)));
      expect(result.domain(term).subsetBounds).toEqual({ min: where("every"), max: where("some") });
    }
  });
});
