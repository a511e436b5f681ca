import { expect, test } from "vitest";
import { BlockByBlock } from "../../../src/designs/classifying/by-blocks.js";
import { PointByPoint } from "../../../src/designs/classifying/by-points.js";
import { canonicalForm } from "../../../src/designs/classifying/canonical-form.js";
import { bibd, countDesigns, steiner, tDesign } from "../../../src/designs/index.js";
import { finish } from "../../../src/search/run/task.js";
import { points } from "../definitions.js";
import { newRun } from "../runs.js";

function classesIn(structures): string[] {
  const { meter } = newRun();
  return [
    ...new Set([...structures].flatMap((found) => (found ? canonicalForm(found, meter).certificate : []))),
  ].sort();
}

test.each(
  [
    bibd(7, 3, 3),
    bibd(6, 3, 4),
    bibd(8, 4, 3),
    bibd(9, 3, 2),
    bibd(5, 2, 2),
    bibd(4, 4, 3),
    bibd(15, 5, 2),
    steiner(2, 3, 13),
    tDesign(3, 8, 4, 2),
    tDesign(3, 10, 4, 1),
  ].filter(({ family }) => !family.obstruction),
)("points and blocks give the same classes of $title, whole and in parts", ({ family: { rules } }) => {
  const expected = classesIn(new BlockByBlock(newRun(), rules).designs());
  expect(classesIn(new PointByPoint(newRun(), rules).designs())).toEqual(expected);
  const { size } = finish(new PointByPoint(newRun(), rules).divide(4));
  const parts = points(size).flatMap((part) => [
    ...finish(new PointByPoint(newRun(), rules).divide(4)).explore(part - 1),
  ]);
  expect(classesIn(parts)).toEqual(expected);
});

// From the tables of the Handbook of Combinatorial Designs.
test.each([
  { problem: bibd(10, 5, 4), classes: 21n },
  { problem: bibd(9, 4, 3), classes: 11n },
  { problem: bibd(15, 7, 3), classes: 5n },
  { problem: bibd(19, 9, 4), classes: 6n },
  { problem: tDesign(3, 10, 5, 3), classes: 7n },
  { problem: tDesign(3, 16, 8, 3), classes: 5n },
])("the published classes: $problem.title", ({ problem, classes }) => {
  expect(countDesigns(problem, { upToIsomorphism: true }).count).toBe(classes);
});
