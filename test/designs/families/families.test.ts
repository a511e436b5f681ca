import { describe, expect, test } from "vitest";
import { DesignProblem } from "../../../src/designs/definition/design.js";
import {
  bibd,
  code,
  countDesigns,
  countDesignsAsync,
  covering,
  type Design,
  type DesignOptions,
  findDesign,
  findDesignAsync,
  golfers,
  kirkman,
  resolvable,
  steiner,
  tDesign,
} from "../../../src/designs/index.js";
import { count, or } from "../../../src/index.js";
import {
  allBalanced,
  allCodes,
  allCoverings,
  allResolvable,
  allSchedules,
  allSteiner,
  classesOf,
  keyOf,
  points,
  subsets,
} from "../definitions.js";

function list(problem: DesignProblem, options: DesignOptions) {
  const designs: string[] = [];
  const result = countDesigns(problem, {
    ...options,
    onDesign: (design) => designs.push(JSON.stringify(design)),
  });
  return { ...result, designs: designs.sort() };
}

function expectExactly(problem: DesignProblem, all: readonly Design[], textbooks = [false, true]): void {
  const designs = all.map((design) => JSON.stringify(design)).sort();
  const status = all.length > 0 ? "satisfiable" : "unsatisfiable";
  const count = BigInt(all.length);
  const { classOf, orders } = classesOf(all, problem.family.rules.v);
  for (const textbook of textbooks) {
    expect(list(problem, { textbook })).toMatchObject({ status, count, designs });
    expect(countDesigns(problem, { textbook })).toMatchObject({ status, count });
    const one = findDesign(problem, { textbook });
    expect(one.status).toBe(status);
    if ("design" in one) expect(designs).toContain(JSON.stringify(one.design));

    const found: [number, number][] = [];
    const classes = countDesigns(problem, {
      textbook,
      upToIsomorphism: true,
      onDesign: (design, order) => found.push([classOf.get(keyOf(design)) ?? -1, Number(order)]),
    });
    expect(classes).toMatchObject({ status, count: BigInt(orders.length) });
    expect(found.sort(([a], [b]) => a - b)).toEqual([...orders.entries()]);
  }
}

/** `bySize[i]` holds all designs with i + 1 blocks. */
function expectEverySize(family: (size?: number) => DesignProblem, bySize: Design[][], best: number): void {
  for (const [at, all] of bySize.entries()) expectExactly(family(at + 1), all);
  for (const textbook of [false, true]) {
    expect(findDesign(family(), { textbook })).toMatchObject({
      status: "optimal",
      objective: best,
      bound: best,
    });
  }
  expect(countDesigns(family())).toMatchObject({ objective: best, count: BigInt(bySize[best - 1].length) });
}

const asDesigns = (lists: readonly (readonly (readonly number[])[])[]): Design[] =>
  lists.map((blocks) => ({ blocks }));

describe("small and degenerate parameters agree with brute force", () => {
  const triples = points(6).flatMap((n) => points(n).flatMap((k) => points(k).map((t) => [t, k, n])));
  // With t = k on six points, proving that there is only one design is a long pigeonhole search.
  test.each([...triples.filter(([t, k, n]) => n < 6 || t < k || k < 2 || k > 4), [2, 3, 7], [1, 4, 8]])(
    "steiner %i %i %i",
    (t, k, n) =>
      expectExactly(
        steiner(t, k, n),
        allSteiner(t, k, n).map((blocks) => ({ blocks })),
      ),
  );

  const shapes = [
    [1, 1],
    [1, 2],
    [1, 3],
    [3, 1],
    [2, 2],
    [2, 3],
    [3, 2],
  ];
  test.each(shapes.flatMap(([g, s]) => [1, 2, 3, 4].map((w) => [g, s, w])))("golfers %i %i %i", (g, s, w) =>
    expectExactly(
      golfers(g, s, w),
      allSchedules(g, s, w).map((rounds) => ({ rounds })),
    ),
  );

  const balanced = points(4).flatMap((v) =>
    points(v)
      .slice(1)
      .flatMap((k) => points(4).map((lambda) => [v, k, lambda])),
  );
  test.each([...balanced, [5, 3, 3], [5, 4, 3], [5, 3, 2], [6, 3, 2], [7, 3, 1], [7, 4, 2]])(
    "bibd %i %i %i",
    (v, k, lambda) =>
      // The textbook model has no implied constraints, and takes seconds beyond 12 pairs.
      expectExactly(
        bibd(v, k, lambda),
        asDesigns(allBalanced(v, k, lambda)),
        (lambda * v * (v - 1)) / 2 > 12 ? [false] : [false, true],
      ),
  );

  const codes = points(5).flatMap((n) => points(n).flatMap((w) => [1, 2, 3, 4, 5, 20].map((d) => [n, d, w])));
  test.each([
    ...codes.filter(([n, d, w]) => n < 5 || d > 2 || w < 2 || w > 3),
    [6, 4, 2],
    [6, 4, 3],
    [6, 6, 3],
    [6, 3, 4],
  ])("code %i %i %i", (n, d, w) => {
    const bySize = [asDesigns(allCodes(n, d, w, 1))];
    while (bySize.at(-1)?.length) bySize.push(asDesigns(allCodes(n, d, w, bySize.length + 1)));
    expectEverySize((words) => code(n, d, w, words), bySize, bySize.length - 1);
  });

  test.each(triples.filter(([, , v]) => v < 6))("covering with t = %i, k = %i, v = %i", (t, k, v) => {
    const bySize = points(subsets(points(v), k).length + 1).map((size) =>
      asDesigns(allCoverings(v, k, t, size)),
    );
    expectEverySize(
      (blocks) => covering(v, k, t, blocks),
      bySize,
      bySize.findIndex((all) => all.length > 0) + 1,
    );
  });

  test.each([
    [1, 3, 2, 2],
    [1, 4, 2, 2],
    [3, 4, 3, 2],
    [3, 5, 4, 2],
    [3, 5, 4, 1],
    [3, 6, 4, 3],
  ])("t-design %i %i %i %i", (t, v, k, lambda) =>
    expectExactly(tDesign(t, v, k, lambda), asDesigns(allBalanced(v, k, lambda, t)), [false]),
  );

  test.each([
    [2, 2, 3],
    [4, 2, 1],
    [4, 2, 2],
    [4, 3, 2],
    [6, 2, 1],
    [6, 3, 2],
    [6, 3, 4],
  ])("resolvable %i %i %i", (v, k, lambda) =>
    expectExactly(
      resolvable(v, k, lambda),
      allResolvable(v, k, lambda).map((rounds) => ({ rounds })),
      [false],
    ),
  );

  test("kirkman 3", () => expectExactly(kirkman(3), [{ rounds: [[[1, 2, 3]]] }]));
  test.each([4, 5, 6, 7, 12])("kirkman %i", (v) => expectExactly(kirkman(v), []));
});

// OEIS A001201 and A000438. S(3,4,8) extends S(2,3,7) in one way, and S(2,3,9) resolves in one way.
test.each(
  [
    [steiner(2, 3, 7), 30n],
    [steiner(2, 3, 9), 840n],
    [steiner(2, 3, 13), 1_197_504_000n],
    [steiner(3, 4, 8), 30n],
    [steiner(3, 4, 10), 2520n],
    [kirkman(9), 840n],
    [golfers(3, 2, 5), 6n],
    [golfers(4, 2, 7), 6240n],
  ].map(([problem, count]) => ({ problem: problem as DesignProblem, count })),
)("the known count: $problem.title", ({ problem, count }) => {
  expect(countDesigns(problem)).toMatchObject({ status: "satisfiable", count });
});

test.each(["bounds", "card", "lex", "length-lex", "domain", "learning"] as const)(
  "%s counts the same",
  (consistency) => {
    expect(countDesigns(steiner(2, 3, 7), { consistency }).count).toBe(30n);
    expect(countDesigns(golfers(3, 2, 5), { consistency }).count).toBe(6n);
    expect(countDesigns(bibd(4, 3, 4), { consistency }).count).toBe(1n);
    expect(countDesigns(code(6, 4, 3), { consistency }).count).toBe(30n);
    expect(countDesigns(covering(5, 3, 2), { consistency }).count).toBe(
      BigInt(allCoverings(5, 3, 2, 4).length),
    );
  },
);

test.each(
  [
    [steiner(2, 3, 6), "each point would lie in 5/2 blocks"],
    [steiner(2, 3, 11), "there would be 55/3 blocks"],
    [steiner(3, 4, 9), "any 2 points would lie in 7/2 blocks"],
    [steiner(2, 3, 100_004), "100003/2 blocks"],
    [kirkman(10), "10 points do not divide into triples"],
    [kirkman(12), "11 is odd"],
    [golfers(5, 3, 8), "would meet 16 others, and there are only 14"],
    [golfers(3, 4, 2), "only 3 groups"],
    [bibd(8, 3, 1), "divisibility"],
    [bibd(16, 6, 1), "Fisher"],
    [bibd(21, 6, 1), "Fisher"],
    ...[
      steiner(2, 7, 43),
      steiner(2, 15, 211),
      steiner(2, 6, 36),
      golfers(6, 6, 7),
      bibd(22, 7, 2),
      bibd(15, 5, 2),
      bibd(29, 8, 2),
    ].map((problem) => [problem, "Bruck–Ryser–Chowla"]),
    [code(11, 4, 3, 18), "Johnson"],
    [covering(8, 3, 2, 10), "Schönheim"],
  ].map(([problem, reason]) => ({ problem: problem as DesignProblem, reason: reason as string })),
)("arithmetic rules out $problem.title without search", ({ problem, reason }) => {
  expect(findDesign(problem)).toMatchObject({
    status: "unsatisfiable",
    reason: expect.stringContaining(reason),
    stats: { nodes: 0 },
  });
});

test("the textbook search takes no shortcut by arithmetic", () => {
  const result = findDesign(steiner(2, 3, 6), { textbook: true });
  expect(result).toMatchObject({ status: "unsatisfiable", stats: { nodes: 13, failures: 7 } });
  expect(result.reason).toBeUndefined();
});

test.each<[string, DesignOptions]>([
  ["time", { timeLimitMs: 0 }],
  ["memory", { memoryLimitMb: 0.01 }],
  ["aborted", { signal: AbortSignal.abort() }],
])("building a model can end with the limit %j", async (stoppedBy, options) => {
  expect(await countDesignsAsync(golfers(20, 5, 20), options)).toMatchObject({
    status: "unknown",
    stoppedBy,
    count: 0n,
  });
});

test("a design that fails its check is never reported", () => {
  const reported: Design[] = [];
  const problem = new DesignProblem({ ...steiner(2, 3, 7).family, build: code(7, 2, 3, 7).family.build });
  expect(() =>
    countDesigns(problem, { textbook: true, onDesign: (design) => reported.push(design) }),
  ).toThrow(
    expect.objectContaining({ code: "internal", message: expect.stringContaining("came out wrong") }),
  );
  expect(reported).toEqual([]);
});

test.each([
  { problem: steiner(2, 3, 7), orders: [168] },
  { problem: steiner(2, 3, 9), orders: [432] },
  { problem: steiner(2, 3, 13), orders: [6, 39] },
  { problem: steiner(3, 4, 8), orders: [1344] },
  { problem: steiner(3, 4, 10), orders: [1440] },
  { problem: golfers(4, 2, 7), orders: [16, 24, 42, 64, 96, 1344] },
  { problem: bibd(7, 3, 2), orders: [24, 42, 48, 168] },
  { problem: bibd(16, 6, 2), orders: [384, 768, 11520] },
  { problem: kirkman(15), orders: [12, 12, 21, 24, 24, 168, 168] },
])("the published classes: $problem.title", ({ problem, orders }) => {
  const found: number[] = [];
  countDesigns(problem, { upToIsomorphism: true, onDesign: (_, order) => found.push(Number(order)) });
  expect(found.sort((a, b) => a - b)).toEqual(orders);
});

// From the tables of the Handbook of Combinatorial Designs.
test.each([
  [6, 3, 4, 4n],
  [7, 3, 3, 10n],
  [8, 4, 3, 4n],
  [10, 4, 2, 3n],
  [11, 5, 2, 1n],
] as const)("the published number of 2-(%i,%i,%i) designs", (v, k, lambda, classes) => {
  expect(countDesigns(bibd(v, k, lambda), { upToIsomorphism: true }).count).toBe(classes);
});

test.each([
  ...[4, 7, 8, 12, 13].map((best, at) => ({ problem: code(6 + at, 4, 3), best })),
  ...[3, 7, 14].map((best, at) => ({ problem: code(6 + at, 4, 4), best })),
  ...[2, 3, 5, 6].map((best, at) => ({ problem: code(8 + at, 6, 4), best })),
  ...[2, 3, 6].map((best, at) => ({ problem: code(8 + at, 6, 5), best })),
  ...[4, 6, 7, 11, 12].map((best, at) => ({ problem: covering(5 + at, 3, 2), best })),
  ...[3, 5, 6, 8].map((best, at) => ({ problem: covering(6 + at, 4, 2), best })),
])("the published optimum: $problem.title", ({ problem, best }) => {
  expect(findDesign(problem)).toMatchObject({ status: "optimal", objective: best, bound: best });
});

test("a model takes constraints of the user's own", () => {
  const { model, blocks } = steiner(2, 3, 7).model();
  model.add(or(blocks.map((block) => block.equals([1, 2, 3]))));
  const expected = allSteiner(2, 3, 7).filter(([first]) => first.join() === "1,2,3");
  expect(count(model).count).toBe(BigInt(expected.length));
  expect(() => code(7, 4, 3).model()).toThrow("only for a given number");
  expect(() => steiner(2, 3, 8).model()).toThrow("divisibility");
});

test.each([code(60, 4, 10), code(200, 4, 30)])("a vast bound still gives a design: $title", (problem) => {
  expect(findDesign(problem, { nodeLimit: 1, timeLimitMs: 500 })).toMatchObject({ status: "satisfiable" });
});

// Both optima are far out of reach.
test.each([code(18, 6, 6), covering(16, 6, 4)])("a limit keeps the best so far: $title", async (problem) => {
  const result = await findDesignAsync(problem, { nodeLimit: 30 });
  expect(result).toMatchObject({ status: "satisfiable", stoppedBy: "nodes" });
  const { design, objective, bound } = result as {
    design: { blocks: unknown[] };
    objective: number;
    bound: number;
  };
  expect(design.blocks).toHaveLength(objective);
  expect(Math.sign(bound - objective)).toBe(problem.family.extremum?.direction);
  expect(countDesigns(problem, { nodeLimit: 30 })).toMatchObject({ status: "unknown", stoppedBy: "nodes" });
});
