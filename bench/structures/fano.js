// node bench/structures/fano.js LIMIT_MS route random|roads STOPS SEED
// node bench/structures/fano.js LIMIT_MS roster SEED
import { graphVar, Model, range, solve, stringVar, sum } from "fano-solver";
import { ROSTER_RULE, roster, route } from "./instances.js";

/** Each returns a way to read the answer from a solution. */
const MODELS = {
  route(model, kind, stops, seed) {
    const { arcs, from, to, required } = route(kind, Number(stops), seed);
    const lengths = new Map(arcs.map(([a, b, length]) => [`${a} ${b}`, length]));
    const path = graphVar(model, { arcs: arcs.map(([a, b]) => [a, b]), directed: true });
    model.add(path.isPath(from, to), path.nodes.isSupersetOf(required));
    model.minimize(path.weight((a, b) => lengths.get(`${a} ${b}`)));
    return (solution) => solution.value(path).arcs;
  },

  roster(model, seed) {
    const { people, days, needs, leave, shifts } = roster(seed);
    const rows = range(1, people).map(() => stringVar(model, { alphabet: "den-", length: days }));
    const has = (row, day, shift) => row.at(day).equals(shift);
    for (const [person, row] of rows.entries()) {
      const worked = sum(range(0, days - 1).map((day) => has(row, day, "-").not()));
      model.add(row.matches(ROSTER_RULE), worked.atLeast(shifts.min), worked.atMost(shifts.max));
      model.add(leave[person].map((day) => has(row, day, "-")));
    }
    for (const [day, need] of needs.entries()) {
      for (const [shift, count] of Object.entries(need))
        model.add(sum(rows.map((row) => has(row, day, shift))).equals(count));
    }
    return (solution) => solution.value(rows);
  },
};

const [limitMs, name, ...parameters] = process.argv.slice(2);
const model = new Model();
const read = MODELS[name](model, ...parameters);
const { status, stoppedBy, objective, bound, solution, stats } = solve(model, {
  timeLimitMs: Number(limitMs),
});
console.log(
  JSON.stringify({ status, stoppedBy, objective, bound, stats, answer: solution && read(solution) }),
);
