import { expect, test } from "vitest";
import { range } from "../../../src/index.js";
import { enclose } from "../../../src/model/terms/arithmetic.js";
import { forRandomChoices } from "../../support/random-model.js";

test("the enclosure of powers holds each of them, also past an overflow", () => {
  forRandomChoices(150, (pick) => {
    const [low, first] = [pick(25) - 12, pick(3) * pick(400)];
    const [bases, exponents] = [range(low, low + pick(4)), range(first, first + pick(3) * pick(300))];
    const { min, max } = enclose(
      "pow",
      [bases, exponents].map((list) => ({ min: list[0], max: list.at(-1) })),
    );
    const powers = bases.flatMap((base) =>
      exponents.map((exponent) => Number(BigInt(base) ** BigInt(exponent))),
    );
    // Past the safe integers an end may be rounded.
    const clamped = (value: number): number => Math.max(-(2 ** 53), Math.min(value, 2 ** 53));
    expect([Math.min(...powers), Math.max(...powers)].map(clamped)).toEqual([min, max].map(clamped));
  });
});
