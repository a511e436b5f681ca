import { expect, test } from "vitest";
import { Kernel } from "../../src/bdd/kernel.js";
import { LimitReached, Meter } from "../../src/common/meter.js";
import { forRandomChoices } from "../support/random-model.js";

test("blocks come zero, never overlap, and survive growth", () => {
  forRandomChoices(40, (pick) => {
    const { instance, exports } = new Kernel(new Meter());
    const view = ({ start, bytes }) => instance.ints.subarray(start >> 2, (start + bytes) >> 2);
    const blocks = [];
    for (let step = 1; step <= 120; step++) {
      if (pick(3) === 0 && blocks.length > 0) {
        const [{ start, bytes }] = blocks.splice(pick(blocks.length), 1);
        exports.free(start, bytes);
        continue;
      }
      const bytes = 4 * (1 + pick(2 ** pick(17)));
      const block = { start: exports.allocate(bytes), bytes, mark: step };
      expect([block.start % 16, view(block).some(Boolean)]).toEqual([0, false]);
      view(block).fill(step);
      blocks.push(block);
    }
    expect(blocks.filter((block) => view(block).some((item) => item !== block.mark))).toEqual([]);
  });
});

test("a freed block is used again, and the meter knows the rest", () => {
  const meter = new Meter();
  const { exports } = new Kernel(meter);
  for (let left = 100; left > 0; left--) exports.free(exports.allocate(2 ** 20), 2 ** 20);
  expect(meter.bytes).toBeGreaterThan(2 ** 20);
  expect(meter.bytes).toBeLessThan(1.2 * 2 ** 20);
});

test.each([
  [2 ** 20, 2 ** 21],
  [Infinity, 0xffffff00],
])("with a limit of %d bytes, %d are refused, and the kernel goes on", (limit, bytes) => {
  const kernel = new Kernel(new Meter(Infinity, limit));
  expect(() => kernel.exports.allocate(bytes)).toThrow(
    expect.toSatisfy((signal) => signal instanceof LimitReached),
  );
  expect(kernel.level(kernel.variable(3))).toBe(3);
});
