import { expect, test } from "vitest";
import { Model, or, ordered, pairs, pairwise, partition, range, solve } from "../../../src/index.js";

const LOCAL_ALONE = { testing: { member: -1 }, timeLimitMs: 60_000 };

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
