import { expect, test } from "vitest";
import { Meter } from "../../../src/common/meter.js";
import { Model, ordered, pairwise, range, solve, sum } from "../../../src/index.js";
import { normalise } from "../../../src/search/presolve/presolve.js";
import { findSwaps, takeOutChains } from "../../../src/search/presolve/symmetry.js";
import { finish } from "../../../src/search/run/task.js";
import { forRandomChoices } from "../../support/random-model.js";
import { nearlySymmetric } from "../../support/symmetric-model.js";

const symmetryOf = (model) => {
  const { variables, constraints } = model.problem();
  const meter = new Meter();
  const chains = finish(takeOutChains(meter, { variables, constraints: normalise(constraints, meter) }));
  return finish(findSwaps(meter, variables, chains, undefined));
};

test("every search of the portfolio agrees with plain search on nearly symmetric models", () => {
  let broken = 0;
  forRandomChoices(100, (pick) => {
    const model = nearlySymmetric(pick);
    const { status, objective } = solve(model, { consistency: "bounds" });
    for (const member of [0, 1, 2, 3, 5, undefined]) {
      const result = solve(model, {
        testing: { member, audit: true, turn: member === undefined ? 30 : undefined },
      });
      expect([result.status, result.objective], `member ${member}`).toEqual([status, objective]);
      if (result.stats.engine === "learning, symmetry broken") broken++;
    }
  });
  expect(broken).toBeGreaterThan(80);
});

test("finds interchangeable elements and sets behind the user's ordering", () => {
  const model = new Model();
  const blocks = model.setVars(5, { subsetOf: range(1, 7), size: 3 });
  model.add(
    pairwise(blocks, (a, b) => a.intersection(b).size.atMost(1)),
    ordered(blocks),
  );
  expect(symmetryOf(model)).toMatchObject({
    elementClasses: [range(1, 7)],
    chains: [{ variables: { length: 5 } }],
  });
  model.add(blocks[2].has(4));
  expect(symmetryOf(model)).toMatchObject({ elementClasses: [], chains: [], variableClasses: [] });
});

test("finds interchangeable rows of variables", () => {
  const model = new Model();
  const rows = range(0, 2).map(() => model.boolVars(4));
  model.add(
    rows.map((row) => sum(row).equals(2)),
    range(0, 3).map((column) => sum(rows.map((row) => row[column])).atMost(2)),
  );
  expect(
    symmetryOf(model)
      .rowSwaps.map((swap) => swap.size)
      .sort(),
  ).toEqual([6, 6, 6, 8, 8]);
});
