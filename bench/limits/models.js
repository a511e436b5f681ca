// Large and awkward models, made from a seed, and every question that can be asked of them.
import alea from "seedrandom/lib/alea.js";

const LEVELS = ["bounds", "card", "lex", "length-lex", "domain", "learning"];
const WIDE = 1_000_000_000;

/**
 * Each posts a model of about `n` elements, variables or constraints, and returns an objective for it.
 * `pick(...choices)` and `below(bound)` are seeded.
 */
const FAMILIES = {
  "one huge set"({ model, fano, n, pick }) {
    const set = model.setVar({ subsetOf: fano.range(1, n), size: pick(undefined, 3, n >> 1) });
    return pick(
      set.size,
      set.max(),
      set.weight((e) => (e * 37) % 101),
    );
  },
  "two huge sets"({ model, fano, n, pick }) {
    const [a, b] = model.setVars(2, { subsetOf: fano.range(1, n >> 1) });
    const order = pick("colex", "sorted", "length-lex");
    model.add(pick(a.isSubsetOf(b), a.precedes(b, { order }), a.intersection(b).size.equals(n >> 3)));
    return b.size.minus(a.size);
  },
  partition({ model, fano, n, pick }) {
    const side = Math.round(3 * Math.sqrt(n));
    const elements = fano.range(1, side);
    const sets = model.setVars(side, { subsetOf: elements, size: pick(undefined, 1) });
    model.add(fano.partition(sets, elements));
    return sets[0].weight((e) => e);
  },
  "many pairs"({ model, fano, n, pick }) {
    const sets = model.setVars(Math.round(Math.sqrt(n) / 2), {
      subsetOf: fano.range(1, pick(40, 2000)),
      size: 5,
    });
    const overlap = (a, b) => a.intersection(b).size.atMost(1);
    model.add(
      pick(
        () => fano.pairwise(sets, overlap),
        () => fano.atMostOneInCommon(sets),
        () => fano.allDifferent(sets),
      )(),
    );
    return fano.unionOf(sets).size;
  },
  "listed sets"({ model, fano, n, below }) {
    const oneOf = fano.range(1, n / 50).map(() => fano.range(1, 5).map(() => below(2000)));
    const sets = model.setVars(4, { oneOf });
    model.add(fano.allDisjoint(sets));
    return sets[0].weight((e) => e);
  },
  "long sum"({ model, fano, n, pick, below }) {
    const flags = model.boolVars(n);
    const most = pick(1, 1000);
    const total = fano.sum(
      flags,
      flags.map(() => 1 + below(most)),
    );
    model.add(total.equals((n * most) >> 2));
    return flags[0].toInt();
  },
  clauses({ model, fano, n, below }) {
    const flags = model.boolVars(n / 20);
    const literal = () => (below(2) ? flags[below(flags.length)] : flags[below(flags.length)].not());
    model.add(fano.range(1, n / 5).map(() => fano.or(literal(), literal(), literal())));
    return fano.sum(flags);
  },
  "independent parts"({ model, fano, n }) {
    const sets = model.setVars(n / 5, { subsetOf: [1, 2, 3, 4], size: 2 });
    return fano.sum(sets.map((set) => set.max()));
  },
  "chain or cycle"({ model, n, pick }) {
    const times = model.intVars(pick(3, n / 10), { min: 0, max: WIDE });
    model.add(times.slice(1).map((next, at) => times[at].lessThan(next)));
    if (pick(true, false)) model.add(times.at(-1).atMost(times[0]));
    return times.at(-1);
  },
  "arithmetic cycle"({ model, fano, pick }) {
    const [x, y, z] = model.intVars(3, { min: 0, max: WIDE });
    model.add(
      pick(
        [fano.max([x, y]).equals(z), x.lessThan(z), y.lessThan(z)],
        [x.minus(y).abs().greaterThan(z), x.atMost(z), y.atMost(z)],
        [x.equals(y.times(2)), x.equals(z.times(2).plus(1))],
        [x.times(y.mod(7)).equals(z), z.lessThan(x), y.mod(7).atLeast(1)],
      ),
    );
    return z;
  },
  tour({ model, fano, n, below }) {
    const cities = Math.round(Math.sqrt(n) / 10);
    const next = model.intVars(cities, { min: 0, max: cities - 1 });
    const times = model.intVars(cities, { min: 0, max: WIDE });
    model.add(fano.allDifferent(next));
    for (const [city, to] of next.entries())
      model.add(to.equals(0).or(fano.element(times, to).atLeast(times[city].plus(1 + below(9)))));
    return fano.max(times);
  },
  "all different"({ model, fano, n, pick }) {
    const count = Math.round(pick(1, 5) * Math.sqrt(n));
    const values = model.intVars(count, { min: 1, max: pick(count, WIDE) });
    model.add(fano.allDifferent(values));
    return fano.max(values);
  },
  "wide values"({ model, fano, n, pick }) {
    const values = model.intVars(50, { min: 1, max: n / 5 });
    const set = model.setVar({ subsetOf: fano.range(1, n / 5), size: 40 });
    model.add(
      pick(
        () => fano.valuesOf(values).equals(set),
        () => values.map((value) => value.isIn(set)),
      )(),
    );
    return fano.sum(values);
  },
  table({ model, fano, n, pick, below }) {
    const values = model.intVars(5, { min: 0, max: pick(30, n) });
    const entry = () => below(values.length * 1000);
    model.add(
      fano.table(
        values,
        fano.range(1, n / 5).map(() => values.map(entry)),
      ),
    );
    return fano.element(fano.range(0, n / 5).map(entry), values[0]);
  },
  multiset({ model, fano, n }) {
    const [a, b] = model.multisetVars(2, { subsetOf: fano.range(1, n / 20), maxCount: 1000, size: n });
    model.add(a.precedes(b));
    return a.intersection(b).size;
  },
  graph({ model, fano, n, pick, below }) {
    const nodes = n / 50;
    const arcs = fano.range(1, nodes - 1).map((node) => [node, node + 1]);
    for (let node = pick(3, nodes); node < nodes; node++) arcs.push([node, 1 + below(node - 1)]);
    const graph = fano.graphVar(model, { arcs, directed: pick(true, false) });
    model.add(
      pick(graph.isPath(1, nodes), graph.isConnected().not(), graph.isAcyclic()),
      graph.nodes.has(nodes),
    );
    return graph.weight((from, to) => 1 + ((from * to) % 9));
  },
  string({ model, fano, n, pick }) {
    const word = fano.stringVar(model, { alphabet: "abcdefgh", length: { max: n / 200 } });
    model.add(word.matches(pick(/.*a.{8}b.*/, /(ab|cd|efg)*h/)));
    return word.length;
  },
};

const QUESTIONS = {
  solve: (fano, model, options) => fano.solve(model, options),
  optimise: (fano, model, options) => fano.solve(model, options),
  count: (fano, model, options) => fano.count(model, options),
  sample: (fano, model, options) => fano.sample(model, { ...options, count: 3 }),
  roughSample: (fano, model, options) => fano.sample(model, { ...options, approximate: true }),
  compile: (fano, model, { consistency, ...limits }) => fano.compile(model, limits),
  backbone: (fano, model, options) => fano.backbone(model, options),
  explain: (fano, model, options) => fano.explain(model, options),
  propagate: (fano, model, options) => fano.propagate(model, options),
  solutions(fano, model, options) {
    const stream = fano.solutions(model, options);
    for (const _ of stream);
    return stream.result;
  },
};

/** Every question on every family. */
export const CASES = Object.keys(FAMILIES).flatMap((family) =>
  Object.keys(QUESTIONS).map((question) => ({ family, question })),
);

/** Builds the model. `ask(limits)` then runs the question, mostly with the default search. */
export function prepare(fano, { family, question }, seed, largest) {
  const fraction = alea(`${family} ${question} ${seed}`);
  const below = (bound) => Math.floor(fraction() * bound);
  const pick = (...choices) => choices[below(choices.length)];
  const [model, n] = [new fano.Model(), largest / pick(1, 1, 5, 25)];
  const objective = FAMILIES[family]({ model, fano, n, pick, below });
  if (question === "optimise") model[pick("minimize", "maximize")](objective);
  const consistency = below(3) > 0 ? "auto" : pick(...LEVELS);
  return { n, consistency, ask: (limits) => QUESTIONS[question](fano, model, { consistency, ...limits }) };
}
