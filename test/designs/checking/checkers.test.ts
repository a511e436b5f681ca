import fc from "fast-check";
import { expect, test } from "vitest";
import { faultIn, verifyDesign } from "../../../src/designs/checking/checkers.js";
import { bibd } from "../../../src/designs/families/bibd.js";
import { code } from "../../../src/designs/families/code.js";
import { covering } from "../../../src/designs/families/covering.js";
import { golfers, kirkman } from "../../../src/designs/families/golfers.js";
import { steiner } from "../../../src/designs/families/steiner.js";
import { isSchedule, isSteiner, points, subsets } from "../definitions.js";

const blocksOf = (text: string): number[][] => text.split(" ").map((block) => Array.from(block, Number));
const roundsOf = (text: string): number[][][] => text.split(" / ").map(blocksOf);

const PLANE = "123 145 167 246 257 347 356";
const SCHEDULE = "123 456 789 / 147 258 369 / 159 267 348 / 168 249 357";

test.each([
  [steiner(2, 3, 7), "321 415 167 246 257 347 356", undefined],
  [steiner(2, 3, 7), "123 145 167 246 257 347", "points 3 and 5 are in no block"],
  [steiner(2, 3, 7), "123 145 358", "block 3 holds 8, which is not one of the 7 points"],
  [steiner(2, 3, 7), "023", "block 1 holds 0, which is not one of the 7 points"],
  [steiner(2, 3, 7), "123 535", "block 2 holds point 5 twice"],
  [steiner(2, 3, 7), "123 35", "block 2 has 2 points, not 3"],
  [
    steiner(2, 3, 7),
    "123 145 167 257 356 457",
    expect.stringMatching(/^points . and . are together in blocks . and 6$/),
  ],
  [steiner(2, 3, 7), `${PLANE} 321`, "blocks 1 and 8 are the same"],
  [steiner(2, 3, 8), PLANE, "points 4 and 8 are in no block"],
  [steiner(1, 2, 4), "12 23", "point 2 is in blocks 1 and 2"],
  [bibd(7, 3, 2), `${PLANE} ${PLANE}`, undefined],
  [bibd(3, 2, 2), "12 12 13 13 23", "points 2 and 3 are together in block 5, but must be in 2 blocks"],
  [code(7, 4, 3), "123 145 124", "words 1 and 3 are at distance 2, less than 4"],
  [code(7, 8, 3), "123 456", "words 1 and 2 are at distance 6, less than 8"],
  [code(7, 4, 3), "1234", "word 1 has weight 4, not 3"],
  [code(7, 4, 3, 6), PLANE, "there are 7 words, not 6"],
  [covering(7, 3, 2), `${PLANE} 124`, undefined],
  [kirkman(9), "123", "the blocks are not divided into rounds"],
])("blocks, case %#", (problem, text, fault) => {
  expect(faultIn(problem, { blocks: blocksOf(text) })).toEqual(fault);
});

test.each([
  ["12 34 / 13 24", undefined],
  ["12 34", "there is 1 round, not 2"],
  ["12 34 / 13", "point 2 is in no group of round 2"],
  ["12 34 / 13 25", "group 2 of round 2 holds 5, which is not one of the 4 points"],
  ["12 34 / 13 14", "point 1 is in group 1 of round 2 and group 2 of round 2"],
  ["12 34 / 34 12", "group 2 of round 1 and group 1 of round 2 are the same"],
])("the schedule %s", (text, fault) => {
  expect(faultIn(golfers(2, 2, 2), { rounds: roundsOf(text) })).toBe(fault);
});

test("impossible parameters have no valid design", () => {
  for (const v of [4, 6]) expect(faultIn(kirkman(v), { rounds: [] })).toMatch(/in no block/);
});

test("sets of t points are not listed when there are too many", () => {
  const allBut = points(51).map((absent) => points(100).filter((point) => point !== absent));
  expect(faultIn(covering(100, 99, 50), { blocks: allBut })).toBeUndefined();
  expect(faultIn(covering(100, 99, 50), { blocks: allBut.slice(1) })).toMatch(/50 and 51 are in no block$/);
  expect(faultIn(code(100, 2, 99), { blocks: allBut })).toBeUndefined();
  expect(faultIn(steiner(2, 3, 999_999_999), { blocks: [[1, 2, 3]] })).toBe("points 1 and 4 are in no block");
});

/** The text with a few digits swapped or overwritten, which sometimes leaves a right design. */
function damaged(text: string): fc.Arbitrary<string> {
  const place = fc.constantFrom(...Array.from(text.matchAll(/\d/g), ({ index }) => index));
  return fc.array(fc.tuple(place, place, fc.boolean()), { maxLength: 2 }).map((changes) => {
    const letters = [...text];
    for (const [a, b, swap] of changes) [letters[a], letters[b]] = [letters[b], letters[swap ? a : b]];
    return letters.join("");
  });
}

test("the checker agrees with the definitions on damaged designs", () => {
  fc.assert(
    fc.property(damaged(PLANE).map(blocksOf), damaged(SCHEDULE).map(roundsOf), (blocks, rounds) => {
      expect(verifyDesign(steiner(2, 3, 7), { blocks }).valid).toBe(isSteiner(blocks, 2, 3, 7));
      expect(verifyDesign(kirkman(9), { rounds }).valid).toBe(isSchedule(rounds, 3, 3, 4));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("the checker agrees with brute force on any choice of blocks", () => {
  const cases = fc
    .tuple(fc.integer({ min: 2, max: 5 }), fc.integer({ min: 1, max: 5 }))
    .chain(([k, t]) =>
      fc.tuple(fc.constant(k), fc.constant(Math.min(t, k)), fc.shuffledSubarray(subsets(points(6), k))),
    );
  fc.assert(
    fc.property(cases, ([k, t, blocks]) => {
      const times = (size: number): number[] =>
        subsets(points(6), size).map(
          (some) => blocks.filter((block) => some.every((point) => block.includes(point))).length,
        );
      const lambda = Math.max(1, ...times(2));
      expect(verifyDesign(covering(6, k, t), { blocks }).valid).toBe(times(t).every((n) => n >= 1));
      expect(verifyDesign(code(6, 2 * (k - t + 1), k), { blocks }).valid).toBe(times(t).every((n) => n <= 1));
      expect(verifyDesign(bibd(6, k, lambda), { blocks }).valid).toBe(times(2).every((n) => n === lambda));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test.each([
  ["steiner", { blocks: [] }, /problem must be a problem/],
  [kirkman(), [[1, 2, 3]], /design must be an object with either blocks or rounds/],
  [kirkman(), { rounds: [[1]] }, /rounds\[0\]\[0\] must be an array/],
  [kirkman(), { blocks: [["1"]] }, /blocks\[0\]\[0\] must be a number/],
])("verifyDesign refuses bad arguments, case %#", (problem, design, message) => {
  expect(() => verifyDesign(problem as never, design as never)).toThrow(message);
});
