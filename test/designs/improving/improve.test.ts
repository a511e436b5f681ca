import { expect, test } from "vitest";
import { Meter } from "../../../src/common/meter.js";
import { foundFrom } from "../../../src/designs/definition/found.js";
import { improve } from "../../../src/designs/improving/improve.js";
import { lexicographicCode } from "../../../src/designs/improving/lexicographic.js";
import { code, covering, findDesign, verifyDesign } from "../../../src/designs/index.js";
import { finish } from "../../../src/search/run/task.js";
import { points, subsets } from "../definitions.js";
import { newRun } from "../runs.js";

const SMALL = [4, 7, 10, 34].flatMap((v) =>
  (v > 32 ? [3, 4] : points(v)).flatMap((k) =>
    points(Math.min(k, v > 32 ? 2 : 4)).flatMap((t) => [code(v, 2 * (k - t + 1), k), covering(v, k, t)]),
  ),
);

test.each([true, false])(
  "every improvement is right and within the bound, constructions %s",
  (constructions) => {
    for (const [seed, problem] of SMALL.entries()) {
      const { rules, extremum } = problem.family;
      const sizes: number[] = [];
      const settings = {
        rules,
        constructions,
        goal: extremum.bound,
        patience: seed % 8 === 0 ? 1_500_000 : 100_000,
      };
      finish(
        improve(newRun(seed), settings, (made) => {
          expect(verifyDesign(problem, foundFrom(made, rules).design), problem.title).toEqual({
            valid: true,
          });
          sizes.push(extremum.direction * made.blocks.length);
        }),
      );
      expect(sizes, problem.title).toEqual([...new Set(sizes)].sort((a, b) => a - b));
      expect(sizes.at(-1), problem.title).toBeLessThanOrEqual(extremum.direction * extremum.bound);
    }
  },
);

test.each([
  [9, 4, 2],
  [10, 5, 3],
  [11, 4, 3],
  [8, 3, 1],
  [7, 3, 3],
])("the lexicographic code of %i points, weight %i and t = %i is the greedy one", (v, k, t) => {
  const expected: number[][] = [];
  for (const word of subsets(
    points(v).map((point) => point - 1),
    k,
  ))
    if (expected.every((other) => other.filter((point) => word.includes(point)).length < t))
      expected.push(word);
  const words: number[][] = [];
  finish(lexicographicCode({ v, k, t }, words, Infinity, new Meter()));
  expect(words).toEqual(expected);
});

// Brouwer's table of codes, and the La Jolla Covering Repository.
test.each([
  { problem: code(16, 2, 8), best: 12_870 },
  { problem: code(24, 8, 8), best: 759 },
  { problem: code(24, 8, 16), best: 759 },
  { problem: code(17, 6, 5), best: 68 },
  { problem: code(23, 14, 8), best: 3 },
  { problem: covering(57, 8, 2), best: 57 },
  { problem: covering(24, 20, 4), best: 5 },
  { problem: covering(1000, 900, 8), best: 9 },
])("$problem.title is settled at once", ({ problem, best }) => {
  expect(findDesign(problem, { nodeLimit: 100 })).toMatchObject({ status: "optimal", objective: best });
});

test.each([code(16, 6, 6, 112), code(14, 6, 6, 40), covering(24, 12, 4, 31), covering(15, 5, 3, 70)])(
  "$title is reached",
  (problem) => {
    expect(findDesign(problem).design.blocks).toHaveLength(problem.family.rules.blockCount);
  },
);

test("each improvement is reported, and a seed fixes them", () => {
  const sizesFor = (seed: number): number[] => {
    const sizes = new Set<number>();
    const onProgress = ({ objective }): void => void (objective && sizes.add(objective));
    const { objective } = findDesign(code(15, 6, 6), { seed, nodeLimit: 20, onProgress });
    expect([...sizes].at(-1)).toBe(objective);
    return [...sizes];
  };
  const first = sizesFor(1);
  expect(first.length).toBeGreaterThan(2);
  expect(sizesFor(1)).toEqual(first);
});
