import { expect, test } from "vitest";
import { Meter } from "../../../src/common/meter.js";
import { Model, or, ordered, pairs, pairwise, partition, range, solve } from "../../../src/index.js";
import { Circuit } from "../../../src/search/local/circuit.js";
import { CircuitBuilder } from "../../../src/search/local/circuit-builder.js";
import { forRandomChoices, RandomModel } from "../../support/random-model.js";

const LOCAL_ALONE = { testing: { member: -1 }, timeLimitMs: 60_000 };

test("a circuit's cost is zero on exactly the solutions, however it got there", () => {
  let usable = 0;
  forRandomChoices(300, (pick) => {
    const g = new RandomModel(pick, { sets: 3, ints: 0, bools: 1 });
    g.intVars = g.setVars.map(({ term, at }) => ({ term: term.size, at: (values) => at(values).length }));
    g.postSome(1 + pick(3), 1);
    const { variables, constraints } = g.model.problem();
    const builder = new CircuitBuilder(new Meter(), variables);
    for (const { term } of constraints) builder.require(term);
    if (!builder.isUsable) return;
    usable++;
    const circuit = new Circuit(builder, new Meter());
    const solutions = new Set(g.bruteForce());
    for (const values of g.tuples.filter((tuple, at) => at % 17 === 0 || solutions.has(tuple))) {
      const wanted = variables.flatMap(
        ({ universe }, at) => universe?.map((element) => values[at].includes(element)) ?? [values[at] === 1],
      );
      for (const [at, value] of wanted.entries())
        if (circuit.valueOf(at + 1) !== Number(value)) circuit.commit(at + 1);
      expect([circuit.cost === 0, circuit.broken.length === 0]).toEqual([
        solutions.has(values),
        solutions.has(values),
      ]);
    }
  });
  expect(usable).toBeGreaterThan(150);
});

test("local search finds a covering, in the user's order and with no block twice", () => {
  const model = new Model();
  const points = range(1, 6);
  const blocks = model.setVars(14, { subsetOf: points, size: 3 });
  model.add(
    pairs(points).map((pair) => or(blocks.map((block) => block.isSupersetOf(pair)))),
    ordered(blocks),
  );
  const { solution, stats } = solve(model, LOCAL_ALONE);
  expect(stats.engine).toBe("local search");
  expect(new Set(solution.value(blocks).map((block) => [...block].join())).size).toBe(14);
});

test("local search exchanges players between the groups of a round", () => {
  const model = new Model();
  const players = range(1, 18);
  const rounds = range(1, 6).map(() => model.setVars(6, { subsetOf: players, size: 3 }));
  model.add(
    rounds.map((round) => partition(round, players)),
    pairwise(rounds.flat(), (a, b) => a.intersection(b).size.atMost(1)),
  );
  expect(solve(model, LOCAL_ALONE)).toMatchObject({
    status: "satisfiable",
    stats: { engine: "local search" },
  });
});
