import { describe, expect, test } from "vitest";
import { type Bdd, BddManager } from "../../src/bdd/index.js";

const fanoError = (code: string, argument: unknown = expect.any(String)) =>
  expect.objectContaining({ name: "FanoError", code, argument });

/** Two words, one above the other, are equal: 3 × 2^bits - 3 nodes. */
function equalWords(manager: BddManager, bits: number, first = 0): Bdd {
  return manager.scope(() => {
    let result = manager.constant(true);
    for (let bit = first; bit < first + bits; bit++) {
      result = result.and(
        manager
          .variable(bit)
          .xor(manager.variable(bits + bit))
          .not(),
      );
    }
    return result;
  });
}

describe("a released diagram", () => {
  const uses: Record<string, (gone: Bdd, live: Bdd) => unknown> = {
    isTrue: (gone) => gone.isTrue,
    isFalse: (gone) => gone.isFalse,
    nodeCount: (gone) => gone.nodeCount,
    not: (gone) => gone.not(),
    ite: (gone, live) => gone.ite(live, live),
    "ite: whenTrue": (gone, live) => live.ite(gone, live),
    "ite: whenFalse": (gone, live) => live.ite(live, gone),
    restrict: (gone) => gone.restrict(0, true),
    exists: (gone) => gone.exists([0]),
    forAll: (gone) => gone.forAll([0]),
    andExists: (gone, live) => gone.andExists(live, [0]),
    "andExists: other": (gone, live) => live.andExists(gone, [0]),
    evaluate: (gone) => gone.evaluate([true]),
    count: (gone) => gone.count(),
    assignments: (gone) => gone.assignments(),
    sample: (gone) => gone.sample(),
    toDot: (gone) => gone.toDot(),
  };
  for (const name of ["equals", "and", "or", "xor"] as const) {
    uses[name] = (gone, live) => gone[name](live);
    uses[`${name}: other`] = (gone, live) => live[name](gone);
  }

  test.each(Object.entries(uses))("is refused by %s", (argument, use) => {
    const manager = new BddManager(1);
    const [gone, live] = [manager.variable(0), manager.variable(0)];
    gone.release();
    expect(() => use(gone, live)).toThrow(fanoError("released", argument));
  });

  test("keeps its nodes while an equal one lives, however often it is released", () => {
    const manager = new BddManager(8);
    const [first, second] = [equalWords(manager, 4), equalWords(manager, 4)];
    first.release();
    first.release();
    manager.collectGarbage();
    expect(manager.nodeCount).toBeGreaterThan(0);
    expect(second.count()).toBe(16n);
    second.release();
    manager.collectGarbage();
    expect(manager.nodeCount).toBe(0);
  });
});

describe("a scope", () => {
  test("releases what it made, except what it returns", () => {
    const manager = new BddManager(2);
    const older = manager.variable(0);
    const leaked: Bdd[] = [];
    const kept = manager.scope(() => {
      leaked.push(manager.variable(1));
      return [older.and(leaked[0]), older.or(leaked[0])];
    });
    manager.collectGarbage();
    expect([older, ...kept].map((diagram) => diagram.count())).toEqual([2n, 1n, 3n]);
    expect(() => leaked[0].count()).toThrow(fanoError("released"));
  });

  test("takes over what an inner scope returns", () => {
    const manager = new BddManager(1);
    const { inner, count } = manager.scope(() => {
      const inner = manager.scope(() => manager.variable(0));
      return { inner, count: inner.count() };
    });
    expect(count).toBe(1n);
    expect(() => inner.count()).toThrow(fanoError("released"));
  });

  test("releases everything when it throws", () => {
    const manager = new BddManager(1);
    const failing = (): never => {
      manager.variable(0);
      throw new Error("mine");
    };
    expect(() => manager.scope(failing)).toThrow("mine");
    manager.collectGarbage();
    expect(manager.nodeCount).toBe(0);
  });
});

describe("the tables", () => {
  test("start small and grow without disturbing a diagram", () => {
    expect(new BddManager(30, { memoryLimitMb: 0.1 }).variable(29).count()).toBe(2n ** 29n);
    const manager = new BddManager(30);
    const early = equalWords(manager, 3);
    const large = equalWords(manager, 15);
    expect([large.nodeCount, large.count()]).toEqual([3 * 2 ** 15 - 3, 2n ** 15n]);
    expect(early.equals(equalWords(manager, 3))).toBe(true);
  });

  test("refuse an operation past the memory limit, and stay usable", () => {
    const manager = new BddManager(40, { memoryLimitMb: 1 });
    const early = equalWords(manager, 5);
    expect(() => equalWords(manager, 20)).toThrow(fanoError("too-large", "BddManager: memoryLimitMb"));
    expect(early.count()).toBe(2n ** 35n);
    expect(equalWords(manager, 8).count()).toBe(2n ** 32n);
  });

  test("never run out because of garbage", () => {
    const manager = new BddManager(200, { memoryLimitMb: 1 });
    for (let first = 0; first < 100; first++) {
      expect(manager.scope(() => equalWords(manager, 10, first).count())).toBe(2n ** 190n);
    }
  });
});

test("every operation handles a diagram 50,000 levels deep", () => {
  const depth = 50_000;
  const manager = new BddManager(depth);
  let [all, none] = [manager.constant(true), manager.constant(true)];
  for (let level = depth - 1; level >= 0; level--) {
    const variable = manager.variable(level);
    [all, none] = [variable.and(all), variable.not().and(none)];
  }
  const last = manager.variable(depth - 1);
  const upper = Array.from({ length: depth - 1 }, (_, level) => level);
  const same = all.or(none);
  manager.collectGarbage();
  expect(same.and(last).equals(all)).toBe(true);
  expect(same.xor(all).equals(none)).toBe(true);
  expect(last.ite(all, none).equals(same)).toBe(true);
  expect(same.restrict(depth - 1, true).equals(all.exists([depth - 1]))).toBe(true);
  expect(all.not().forAll(upper).equals(last.not())).toBe(true);
  expect(same.andExists(last, upper).equals(last)).toBe(true);
  expect([same.count(), same.nodeCount]).toEqual([2n, 2 * depth - 1]);
  expect(Array.from(same.assignments(), (row) => row.filter(Boolean).length)).toEqual([0, depth]);
  expect(same.evaluate(same.sample()[0])).toBe(true);
  expect(all.toDot().match(/->/g)?.length).toBe(2 * depth);
});

describe("bad input names the argument", () => {
  const manager = new BddManager(2);
  const x = manager.variable(0);
  test.each<[string, () => unknown]>([
    ["BddManager: variableCount", () => new BddManager(-1)],
    ["BddManager: memoryLimitMb", () => new BddManager(1, { memoryLimitMb: Number.NaN })],
    ["BddManager: memory", () => new BddManager(1, { memory: 1 } as never)],
    ["variable: index", () => manager.variable(2)],
    ["constant: value", () => manager.constant(1 as never)],
    ["scope: compute", () => manager.scope(x as never)],
    ["and: other", () => x.and(new BddManager(2).variable(0))],
    ["or: other", () => x.or(true as never)],
    ["restrict: variable", () => x.restrict(0.5, true)],
    ["restrict: value", () => x.restrict(0, 0 as never)],
    ["exists: variables[1]", () => x.exists([0, 2])],
    ["forAll: variables", () => x.forAll(0 as never)],
    ["evaluate: assignment", () => x.evaluate([true])],
    ["evaluate: assignment[0]", () => x.evaluate([1, 0] as never)],
    ["sample: count", () => x.sample({ count: -1 })],
    ["sample: seed", () => x.sample({ seed: 0.5 })],
    ["toDot: names", () => x.toDot({ names: "ab" as never })],
  ])("%s", (argument, call) => {
    expect(call).toThrow(fanoError("invalid-argument", argument));
  });

  test.each<[string, () => unknown]>([
    ["BddManager: variableCount", () => new BddManager(2 ** 40)],
    ["sample: count", () => x.sample({ count: 2 ** 40 })],
  ])("%s, when too large", (argument, call) => {
    expect(call).toThrow(fanoError("too-large", argument));
  });
});

test("the counts for a sample are held to the memory limit", () => {
  const manager = new BddManager(20_000, { memoryLimitMb: 8 });
  let any = manager.constant(false);
  for (let variable = 19_999; variable >= 0; variable--) any = manager.variable(variable).or(any);
  expect(() => any.sample()).toThrow(fanoError("too-large"));
});
