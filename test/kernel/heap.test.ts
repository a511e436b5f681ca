import { expect, test, vi } from "vitest";
import { Kernel } from "../../src/bdd/kernel.js";
import { KernelInstance } from "../../src/common/kernel-instance.js";
import { LimitReached, Meter } from "../../src/common/meter.js";
import { allDifferent, count, Model } from "../../src/index.js";
import { tripleSystem } from "../search/examples.js";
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

// The build in JavaScript would have to copy those gigabytes.
test.skipIf(typeof WebAssembly === "undefined")(
  "searches are as right with all their tables past 2 GB",
  () => {
    const { startTurn } = KernelInstance.prototype;
    const { Instance } = WebAssembly;
    const highest = new Set();
    vi.spyOn(KernelInstance.prototype, "startTurn").mockImplementation(function (until) {
      highest.add(this.ints.byteLength > 2 ** 31);
      return startTurn.call(this, until);
    });
    function shifted(module, imports) {
      const { exports } = new Instance(module, imports);
      const initialise = (...args) => {
        exports.allocate(2 ** 31);
        exports.initialise(...args);
      };
      return { exports: { ...exports, initialise } };
    }
    vi.stubGlobal("WebAssembly", {
      Module: WebAssembly.Module,
      Memory: WebAssembly.Memory,
      Instance: shifted,
    });
    for (const consistency of ["bounds", "lex", "domain", "learning"]) {
      const options = { consistency, branching: [], memoryLimitMb: 20_000, testing: { audit: true } };
      expect(count(tripleSystem(7).model, options).count).toBe(30n);
      const model = new Model();
      const columns = model.intVars(6, { values: [1, 2, 3, 4, 5, 6] });
      model.add(
        [-1, 0, 1].map((slope) => allDifferent(columns.map((column, row) => column.plus(slope * row)))),
      );
      expect(count(model, options).count).toBe(4n);
    }
    vi.unstubAllGlobals();
    vi.restoreAllMocks();
    expect([...highest]).toEqual([true]);
  },
);
