// Small optimisation problems of the shapes that the optimiser looks for, and their optima by enumeration.
import * as fano from "../../src/index.js";
import { Evaluator } from "../../src/model/terms/evaluate.js";
import { product } from "./plain.js";

const { Model, range, sum, or, max, min, partition, allDisjoint, occurrences, allDifferent, element, table } =
  fano;

export function smallPlan(pick) {
  const model = new Model();
  const oneOf = (...choices) => choices[pick(choices.length)];
  const scale = oneOf(1, 1, 1, 1_000_000_007);
  const weights = (count, least = 0) => range(1, count).map(() => least + pick(12));
  const elements = range(0, 2 + pick(2));
  const some = () => elements.filter(() => pick(2) === 0);
  const size = () => oneOf(undefined, undefined, 1, 2, { min: 1, max: 2 });
  const asSets = () => {
    const sets = range(1, elements.length > 3 ? 2 : 3).map(() =>
      model.setVar({
        subsetOf: elements,
        size: size(),
        oneOf: pick(6) === 0 ? [some(), some(), some()] : undefined,
      }),
    );
    model.add(oneOf([], partition(sets, elements), partition(sets, elements), allDisjoint(sets)));
    return sets;
  };
  const asIntegers = () => {
    const places = elements.map(() =>
      model.intVar(oneOf({ min: 0, max: 3 }, { values: [0, 2, 3] }, { values: [1, 3] })),
    );
    model.add(
      oneOf(
        [],
        allDifferent(places),
        table(places.slice(0, 2), [
          [0, 2],
          [3, 3],
          [2, 1],
          [1, 0],
        ]),
      ),
    );
    return range(0, 3).map((place) => fano.setWhere(elements, (e) => places[e].equals(place)));
  };
  const asFlags = () => {
    const rows = range(0, 1).map(() => model.boolVars(elements.length));
    if (pick(2)) model.add(elements.map((e) => sum(rows.map((row) => row[e])).equals(1)));
    return rows.map((row) => fano.setWhere(elements, (e) => row[e]));
  };
  const sets = oneOf(asSets, asSets, asIntegers, asFlags)();
  const [set, e] = [() => oneOf(...sets), () => oneOf(...elements)];
  const load = (own = set()) => own.weight(weights(elements.length, oneOf(0, 0, -5)));
  const meet = (a = e(), b = e()) => or(sets.map((own) => own.has(a).and(own.has(b))));
  for (let left = pick(4); left > 0; left--) {
    const own = set();
    model.add(
      oneOf(
        () => load().atMost(5 + pick(15)),
        () => occurrences(sets, e())[oneOf("atMost", "atLeast", "equals")](1),
        () => own.intersection(some()).size[oneOf("atMost", "atLeast")](1),
        () => own.has(e()).implies(oneOf(own, set()).has(e())),
        () => meet().not(),
        () => load().differsFrom(load()),
      )(),
    );
  }
  let slacks = 0;
  const term = () =>
    oneOf(
      load,
      load,
      () =>
        sum(
          sets.map((own) => own.size.atLeast(1)),
          weights(sets.length),
        ),
      () => sum([meet(), meet()], weights(2, -6)),
      () => oneOf(max, min)([load(), oneOf(load(), 6)]),
      () => load().minus(7).abs(),
      () => set().size.times(set().size),
      () => element(weights(5), set().size),
      () => {
        if (slacks++ > 0) return load();
        const slack = model.intVar({ min: 0, max: oneOf(1, 4) });
        const sense = oneOf("atLeast", "atLeast", "atMost", "equals");
        model.add(sets.slice(0, 1 + pick(2)).map((own) => slack.times(1 + pick(3))[sense](own.size)));
        return slack;
      },
    )();
  const terms = range(0, pick(3)).map(term);
  model[oneOf("minimize", "minimize", "maximize")](
    sum(
      terms,
      terms.map(() => oneOf(1, 2, 3, -1) * oneOf(1, scale)),
    ),
  );
  return model;
}

/** The least cost, which is the objective negated if that is maximised. Infinite if there is no solution. */
export function leastCostOf({ variables, constraints, objective }) {
  const domains = variables.map(({ universe, values, min, max }) =>
    universe
      ? range(0, 2 ** universe.length - 1).map((mask) => universe.filter((_, at) => (mask >> at) & 1))
      : (values ?? range(min, max)),
  );
  let least = Infinity;
  for (const values of product(domains)) {
    const evaluator = new Evaluator(values);
    if (!constraints.every((constraint) => evaluator.satisfies(constraint))) continue;
    const value = evaluator.int(objective.term);
    if (value !== undefined) least = Math.min(least, objective.sense === "minimize" ? value : 0 - value);
  }
  return least;
}
