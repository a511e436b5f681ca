import { expect, test } from "vitest";
import { Random } from "../../../src/common/random.js";
import { allDifferent, count, element, Model, max, range, sample, solve, sum } from "../../../src/index.js";

const WIDE = { min: 0, max: 1_000_000_000 };
/** Creeping across that range would take gigabytes, and millions of nodes. */
const FRUGAL = { memoryLimitMb: 32, nodeLimit: 100_000 };

test.each([
  ["differences", (x, y, z) => [x.lessThan(y), y.lessThan(z), z.atMost(x)]],
  ["a mean", (x, y, z) => [x.times(2).greaterThan(y.plus(z)), y.atMost(x).not(), z.greaterThan(x)]],
  ["parities", (x, y, z) => [x.equals(y.times(2)), x.equals(z.times(2).plus(1))]],
  ["a maximum", (x, y, z) => [max([x, y]).equals(z), x.lessThan(z), y.lessThan(z)]],
  ["a distance", (x, y, z) => [x.minus(y).abs().greaterThan(z), x.atMost(z), y.atMost(z)]],
  ["a product", (x, y, z) => [x.times(y.mod(7)).equals(z), z.lessThan(x), y.mod(7).atLeast(1)]],
  ["a quotient", (x, y) => [x.div(3).equals(y), x.lessThan(y.times(3))]],
  ["a remainder", (x, y) => [x.mod(3).equals(1), x.equals(y.times(3))]],
])("a cycle through %s is refuted without creeping", (_name, state) => {
  const model = new Model();
  model.add(state(...model.intVars(3, WIDE)));
  expect(solve(model, { ...FRUGAL, consistency: "learning" }).status).toBe("unsatisfiable");
});

test("a cycle that converges jumps to its fixpoint", () => {
  const model = new Model();
  const [x, y] = model.intVars(2, WIDE);
  model.add(x.times(1_000_001).atLeast(y.times(1_000_000).plus(500_000_000)), y.atLeast(x));
  model.minimize(x);
  expect(solve(model, FRUGAL)).toMatchObject({ status: "optimal", objective: 500_000_000 });
});

test("a tour with arrival times over a wide range is solved", () => {
  const model = new Model();
  const next = model.intVars(7, { min: 0, max: 6 });
  const times = model.intVars(7, WIDE);
  const legOf = (from, to) => 1 + (((from + 1) * (to + 1)) % 5);
  model.add(allDifferent(next));
  for (const [city, to] of next.entries()) {
    const leg = element(
      range(0, 6).map((other) => legOf(city, other)),
      to,
    );
    model.add(to.equals(0).or(element(times, to).atLeast(times[city].plus(leg))));
  }
  model.minimize(max(times));
  const shortest = (from, left) =>
    left.length === 0
      ? 0
      : Math.min(
          ...left.map(
            (to) =>
              legOf(from, to) +
              shortest(
                to,
                left.filter((city) => city !== to),
              ),
          ),
        );
  expect(solve(model, FRUGAL)).toMatchObject({ status: "optimal", objective: shortest(0, range(1, 6)) });
});

test("inequalities with nearly equal slopes have the count that brute force gives, under the audit", () => {
  const random = new Random(process.env.FUZZ_SEED ?? 1);
  const [low, high] = [-150, 150];
  for (let round = 0; round < 60 * Number(process.env.FUZZ_SCALE ?? 1); round++) {
    const model = new Model();
    const ints = [...model.intVars(2, { min: low, max: high }), model.intVar({ min: 0, max: 1 })];
    const slope = () => 20 + random.below(2);
    const rows = [1, -1, random.below(2) ? 1 : -1].map((sign) => ({
      scales: [sign * slope(), -sign * slope(), random.below(41) - 20],
      limit: random.below(50) - 30,
      unless: random.below(4),
    }));
    for (const { scales, limit, unless } of rows)
      model.add(sum(ints, scales).atMost(limit).or(ints[2].equals(unless)));
    model.minimize(ints[0]);
    let [expected, least] = [0n, undefined];
    for (let x = high; x >= low; x--)
      for (let y = low; y <= high; y++)
        for (let z = 0; z <= 1; z++) {
          if (
            !rows.every(
              ({ scales: [a, b, c], limit, unless }) => z === unless || a * x + b * y + c * z <= limit,
            )
          )
            continue;
          expected++;
          least = x;
        }
    const options = { consistency: "learning", testing: { audit: true } } as const;
    expect(solve(model, options).objective, JSON.stringify(rows)).toBe(least);
    if (expected < 3000n) expect(count(model, { ...options, branching: [] }).count).toBe(expected);
  }
});

test("wide operations take the values that JavaScript gives", () => {
  const random = new Random(process.env.FUZZ_SEED ?? 1);
  for (let round = 0; round < 100; round++) {
    const model = new Model();
    const [x, y] = model.intVars(2, { min: -50_000, max: 50_000 });
    const small = model.intVar({ min: -3, max: 3 });
    const [a, b, c] = [random.below(100_001) - 50_000, random.below(41) - 20, random.below(7) - 3];
    const divisor = [-7, -1, 1, 3, 1000][random.below(5)];
    const terms = [x.div(divisor), x.mod(divisor), x.times(small), x.abs(), max([x, y]), y.div(divisor)];
    const results = terms.map(() => model.intVar({ min: -200_000, max: 200_000 }));
    model.add(
      terms.map((term, at) => term.equals(results[at])),
      x.equals(a),
      y.equals(b),
      small.equals(c),
    );
    const expected = [
      Math.trunc(a / divisor),
      a % divisor,
      a * c,
      Math.abs(a),
      Math.max(a, b),
      Math.trunc(b / divisor),
    ];
    expect(solve(model, { consistency: "learning" }).solution.value(results)).toEqual(
      expected.map((value) => value + 0),
    );
  }
});

test.each([2000, 12_000, 60_000])("subsets of subsets of %i elements are counted in little memory", (n) => {
  const model = new Model();
  const [a, b] = model.setVars(2, { subsetOf: range(1, n) });
  model.add(a.isSubsetOf(b));
  const { count: found, stats } = count(model, { memoryLimitMb: 100 });
  expect([found === 3n ** BigInt(n), stats.solutions < 500]).toEqual([true, true]);
});

test("a deep diagram gives uniform draws", () => {
  const model = new Model();
  const [a, b] = model.setVars(2, { subsetOf: range(1, 3000) });
  model.add(a.intersection(range(1, 1500)).isSubsetOf(b));
  const [{ size }] = sample(model).solutions.map((solution) => solution.value(a));
  // A third of the first half, and half of the second.
  expect(Math.abs(size - 1250)).toBeLessThan(120);
});

test("a cycle may pass through a bound that a sum infers as a literal", () => {
  const model = new Model();
  const [x, y, z] = model.intVars(3, { min: 0, max: 1000 });
  model.add(y.greaterThan(x), z.greaterThan(x));
  for (const v of range(1, 60)) model.add(sum([y, z, x.atLeast(v)], [1, 1, -2000]).lessThan(2 * v));
  model.minimize(x);
  expect(solve(model, { consistency: "learning" })).toMatchObject({ status: "optimal", objective: 60 });
});
