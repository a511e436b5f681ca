import { expect, test } from "vitest";
import { problemFrom } from "../../../src/designs/families/by-name.js";
import {
  bibd,
  code,
  covering,
  findDesign,
  golfers,
  kirkman,
  mols,
  resolvable,
  steiner,
  tDesign,
} from "../../../src/designs/index.js";

test.each([
  { problem: bibd(8, 3, 1), nearest: [bibd(8, 3, 6), bibd(7, 3, 1), bibd(9, 3, 1)] },
  { problem: bibd(15, 5, 2), nearest: [bibd(15, 5, 4), bibd(11, 5, 2), bibd(21, 5, 2)] },
  { problem: steiner(2, 3, 11), nearest: [steiner(2, 3, 9), steiner(2, 3, 13), bibd(11, 3, 3)] },
  { problem: steiner(3, 4, 9), nearest: [steiner(3, 4, 8), steiner(3, 4, 10), tDesign(3, 9, 4, 6)] },
  { problem: kirkman(12), nearest: [kirkman(9), kirkman(15)] },
  { problem: golfers(5, 3, 1000), nearest: [golfers(5, 3, 7), golfers(667, 3, 1000)] },
  { problem: golfers(3, 4, 2), nearest: [golfers(3, 4, 1), golfers(4, 4, 2)] },
  {
    problem: resolvable(12, 3, 1),
    nearest: [resolvable(12, 3, 2), resolvable(9, 3, 1), resolvable(15, 3, 1)],
  },
  { problem: mols(4, 4), nearest: [mols(4, 3), mols(5, 4)] },
  { problem: code(11, 4, 3, 99), nearest: [code(11, 4, 3, 17)] },
  { problem: covering(8, 3, 2, 2), nearest: [covering(8, 3, 2, 11)] },
  { problem: covering(5, 3, 2, 99), nearest: [covering(5, 3, 2, 10)] },
])("the nearest to $problem.title", ({ problem, nearest }) => {
  const result = findDesign(problem);
  expect(result).toMatchObject({ status: "unsatisfiable", nearest: nearest.map(({ summary }) => summary) });
  expect(result.nearest.map((summary) => problemFrom(summary).family.obstruction)).toEqual(
    nearest.map(() => undefined),
  );
});
