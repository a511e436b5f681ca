import { expect, test } from "vitest";
import { code, countDesigns, findDesign, kirkman, resolvable, steiner } from "../../../src/designs/index.js";

test("a memory limit ends the search for a code that nothing else would end", () => {
  expect(findDesign(code(12, 6, 5), { memoryLimitMb: 0.01 }).stoppedBy).toBe("memory");
});

test("the stabilisers under a group count as memory", () => {
  const options = { group: "(1,2,3,4,5,6,7,8),(1,2)", memoryLimitMb: 100 };
  expect(findDesign(steiner(2, 4, 256), options).stoppedBy).toBe("memory");
});

test.each([0.005, 0.01, 0.02, 0.05, 0.1, 0.2])(
  "under a group, %f MB either do or are named as the limit",
  (memoryLimitMb) => {
    const { status, stoppedBy } = findDesign(kirkman(15), { group: "2xcyclic(7)+1", memoryLimitMb });
    expect(stoppedBy ?? status).toMatch(/^(memory|satisfiable)$/);
  },
);

test("too many orbits are refused before all are generated", () => {
  expect(() => countDesigns(steiner(2, 5, 85), { group: "cyclic(5)", memoryLimitMb: 400 })).toThrow(
    "too many orbits",
  );
});

test("copies of a block are not resolved in every order", () => {
  expect(countDesigns(resolvable(6, 3, 12), { upToIsomorphism: true, nodeLimit: 1_000_000 }).count).toBe(1n);
});

test("a design of one block is counted, however many t-sets it has", () => {
  expect(countDesigns(steiner(10, 100, 100)).count).toBe(1n);
});
