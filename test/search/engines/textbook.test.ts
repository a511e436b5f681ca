// The fixture was computed on explicit lists of sets by a program that shares nothing with Fano.
// It propagates every constraint again whenever any of its variables changes, the changed one included.
// A schedule that revises only the neighbours of a changed variable agrees at the `domain` level alone.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { countDesigns, findDesign, steiner } from "../../../src/designs/index.js";
import { compare, range } from "../../../src/index.js";
import { meet, ORDERS, subsetsOf } from "../../support/plain.js";
import { search } from "../../support/reference.js";

/** ALL_ROWS=1 adds the rows that take seconds. */
const MAX_NODES = process.env.ALL_ROWS ? Infinity : 40_000;

const rows = readFileSync(new URL("../../fixtures/textbook-steiner.tsv", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split("\t").map((cell) => (/^\d/.test(cell) ? Number(cell) : cell)));

test.each(rows.filter((row) => row[6] <= MAX_NODES))(
  "S(%i,%i,%i) at %s, %s",
  (t, k, n, consistency, goal, solutions, nodes, failures) => {
    const { stats } = (goal === "all" ? countDesigns : findDesign)(steiner(t, k, n), {
      consistency,
      textbook: true,
    });
    expect(stats).toMatchObject({ solutions, nodes, failures, split: [] });
  },
);

test("the counts for S(2,3,6) follow from the definitions of the levels", () => {
  const blocks = range(0, 4);
  const constraints = blocks.flatMap((i) => [
    { scope: [i], holds: ([set]) => set.length === 3 },
    ...range(i + 1, 4).map((j) => ({
      scope: [i, j],
      holds: ([a, b]) => meet(a, b).length < 2 && ORDERS.colex(a, b) < 0,
    })),
  ]);
  const { runs } = compare(steiner(2, 3, 6).model({ textbook: true }).model);
  expect(runs).toHaveLength(5);
  for (const { consistency, stats } of runs) {
    expect(stats).toMatchObject(
      search(
        consistency,
        blocks.map(() => subsetsOf(range(1, 6))),
        constraints,
        false,
      ),
    );
  }
});
