import { expect, test } from "vitest";
import { lengthLexBound } from "../../src/domains/length-lex-bounds.js";
import { Model, propagate, range } from "../../src/index.js";
import { forRandomChoices } from "../support/random-model.js";

const inOrder = (a: number[], b: number[]): number =>
  a.length - b.length || (a.map((element, at) => element - b[at]).find(Boolean) ?? 0);

test("the length-lex bounds are the first and the last of the listed sets", () => {
  forRandomChoices(200, (pick) => {
    const sets = range(0, pick(12)).map(() => range(1, 6).filter(() => pick(2) === 0));
    const model = new Model();
    const set = model.setVar({ oneOf: sets });
    const { min, max } = propagate(model, { consistency: "domain" }).domain(set).lengthLexBounds;
    sets.sort(inOrder);
    expect([[...min], [...max]]).toEqual([sets[0], sets.at(-1)]);
  });
});

test("they take linear room", () => {
  // Any set but the empty one: a node for each level, from the bottom up.
  const width = 200_000;
  const levels = [width, width, ...range(1, width).map((at) => width - at)];
  const lows = levels.map((_, node) => (node <= 2 ? 0 : node - 1));
  const flat = { width, root: width + 1, levels, lows, highs: levels.map(() => 1) };
  expect(lengthLexBound(flat, "min").indexOf(1)).toBe(width - 1);
});
