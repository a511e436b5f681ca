import { describe, expect, test } from "vitest";
import { parseGroup } from "../../../src/designs/groups/parse.js";
import {
  bibd,
  code,
  countDesigns,
  covering,
  type Design,
  type DesignProblem,
  findDesign,
  golfers,
  kirkman,
  steiner,
} from "../../../src/designs/index.js";
import { allBalanced, allCodes, allCoverings, allSteiner, keyOf } from "../definitions.js";

function orderOf(group: string, degree: number): number {
  const { generators } = parseGroup(group, degree);
  const identity = Array.from({ length: degree }, (_, point) => point);
  const elements = new Map([[identity.join(), identity]]);
  for (const element of elements.values()) {
    for (const generator of generators) {
      const product = element.map((point) => generator[point]);
      elements.set(product.join(), product);
    }
  }
  return elements.size;
}

function preserves(group: string, { family }: DesignProblem, design: Design): boolean {
  const { generators } = parseGroup(group, family.rules.v);
  return generators.every(
    (generator) =>
      keyOf(
        design,
        generator.map((point) => point + 1),
      ) === keyOf(design),
  );
}

test.each([
  ["cyclic", 9, 9],
  ["cyclic(1)", 3, 1],
  ["cyclic(7)+1", 15, 7],
  ["3xcyclic(7,2)", 21, 21],
  ["cyclic(13,3)", 13, 39],
  ["cyclic(15,2,14)", 15, 120],
  ["cycles(2,3,4)", 9, 12],
  ["product(2,3,4)", 24, 24],
  ["field(2)", 2, 2],
  ["field(27)", 27, 27],
  ["field(25,3)", 25, 75],
  ["field(16,15)", 16, 240],
  ["AGL(1,8)", 8, 56],
  ["AGL(2,3)", 9, 432],
  ["AGL(3,2)", 8, 1344],
  ["AGL(2,4)", 16, 2880],
  ["PGL(2,2)", 3, 6],
  ["PGL(2,9)", 10, 720],
  ["PGL(3,3)", 13, 5616],
  ["PSL(2,8)", 9, 504],
  ["PSL(2,9)", 10, 360],
  ["psl(2, 11)", 12, 660],
  ["PSL(2,25)", 26, 7800],
  ["PSL(3,4)", 21, 20160],
])("%s on %i points has order %i", (group, degree, order) => {
  expect(orderOf(group, degree)).toBe(order);
});

describe("generators", () => {
  test.each([
    "(1,2,3)(4,5),(1,2)",
    "(1 2 3) (4 5); (1 2)",
    "[ (1,2,3)(4,5), (1,2) ]",
    "Group((1,2,3)(4,5),(1,2));",
    "Group([ ( 1, 2, 3)( 4, 5), \n  ( 1, 2) ])",
    "Group([ (1,2,\\\n3)(4,5), (1,2) ]);;",
  ])("are read from %j", (text) => {
    expect(parseGroup(text, 6).generators).toEqual([
      [1, 2, 0, 4, 3, 5],
      [1, 0, 2, 3, 4, 5],
    ]);
  });

  test.each(["()", "Group(())", "Group([ () ])"])("%s is the trivial group", (text) => {
    expect(orderOf(text, 4)).toBe(1);
  });

  test.each([
    ["(1,2)(2,3)", "generator 1 is no permutation: 2 occurs in it twice"],
    ["(1,2),(0,1)", "generator 2 moves 0, but the points are 1 to 7"],
    ["(1,8)", "moves 8"],
    ["(1,2", "not in cycle notation"],
    ["(a,b)", "not in cycle notation"],
    ["", "neither generators"],
    ["mathieu(7)", "neither generators"],
    ["cyclic(0)", "positive integers"],
    ["cyclic(6,2)", "a factor in common"],
    ["field(6)", "6 is not a prime power"],
    ["field(7,4)", "4 does not divide 6"],
    ["PGL(1,7)", "a dimension of 2 or more"],
    ["PSL(2,7)", "acts on 8 points, but the design has 7"],
    ["cyclic(5)+1", "acts on 6 points"],
    ["AGL(999,999983)", "but the design has 7"],
  ])("%j is refused", (group, message) => {
    expect(() => findDesign(steiner(2, 3, 7), { group })).toThrow(message);
  });
});

test.each([
  { problem: steiner(2, 3, 13), group: "cyclic(13,3)" },
  { problem: steiner(5, 6, 12), group: "PSL(2,11)" },
  { problem: bibd(7, 3, 3), group: "cyclic(7)" },
  { problem: code(8, 4, 4), group: "AGL(1,8)" },
  { problem: covering(9, 4, 2), group: "cyclic(9)" },
  { problem: kirkman(9), group: "product(3,3)" },
  { problem: kirkman(15), group: "cyclic(7)+1" },
  { problem: golfers(4, 2, 7), group: "cyclic(7)+1" },
  { problem: golfers(4, 4, 3), group: "field(16,3)" },
  { problem: golfers(3, 1, 4), group: "cyclic(3)" },
])("$group preserves the $problem.title found under it", ({ problem, group }) => {
  expect(findDesign(problem, { group })).toMatchObject({
    group,
    design: expect.toSatisfy((design) => preserves(group, problem, design)),
  });
});

describe.each([
  { problem: steiner(2, 3, 7), all: allSteiner(2, 3, 7) },
  { problem: steiner(1, 2, 6), all: allSteiner(1, 2, 6) },
  { problem: steiner(2, 2, 6), all: allSteiner(2, 2, 6) },
  { problem: bibd(6, 3, 2), all: allBalanced(6, 3, 2) },
  { problem: bibd(6, 5, 8), all: allBalanced(6, 5, 8) },
  { problem: code(7, 4, 3, 4), all: allCodes(7, 4, 3, 4) },
  { problem: code(6, 9, 3, 1), all: allCodes(6, 9, 3, 1) },
  { problem: covering(6, 4, 2, 4), all: allCoverings(6, 4, 2, 4) },
])("the count of $problem.title agrees with brute force", ({ problem, all }) => {
  test.each(["()", "(1,2)", "(1,2)(3,4)", "cyclic(3)", "cyclic(5)", "cyclic", "product(2,2)"])(
    "under %s",
    (group) => {
      const expected = all
        .map((blocks) => ({ blocks }))
        .filter((design) => preserves(group, problem, design));
      const status = expected.length > 0 ? "satisfiable" : "unknown";
      const listed: string[] = [];
      const result = countDesigns(problem, { group, onDesign: (design) => listed.push(keyOf(design)) });
      expect(result).toMatchObject({ status, count: BigInt(expected.length) });
      expect(listed.sort()).toEqual(expected.map((design) => keyOf(design)).sort());
      expect(findDesign(problem, { group }).status).toBe(status);
    },
  );
});

test.each([
  { problem: steiner(2, 3, 9), group: "cyclic(9)" },
  { problem: kirkman(9), group: "cyclic(7)" },
  { problem: code(7, 4, 3), group: "AGL(1,7)" },
])("no $problem.title under $group proves nothing", ({ problem, group }) => {
  expect(findDesign(problem, { group })).toMatchObject({
    status: "unknown",
    reason: expect.stringContaining("says nothing"),
  });
});

test("the best under a group is not called optimal", () => {
  expect(findDesign(covering(7, 3, 2), { group: "AGL(1,7)" })).toMatchObject({
    status: "satisfiable",
    objective: 14,
    bound: 7,
  });
});

test.each([steiner(2, 4, 25), kirkman(21)])("the group reported for $title can be passed back", (problem) => {
  const { group, design } = findDesign(problem, { constructions: false }) as {
    group: string;
    design: Design;
  };
  expect(preserves(group, problem, design)).toBe(true);
  expect(findDesign(problem, { group })).toMatchObject({ status: "satisfiable", group });
});
