import { describe, expect, test } from "vitest";
import { faultInSquares } from "../../../src/designs/checking/squares.js";
import { readSquares } from "../../../src/designs/formats/squares.js";
import { countDesigns, findDesign, mols, verifyDesign } from "../../../src/designs/index.js";
import { fanoHere, scratch } from "../../cli/in-process.js";

const file = scratch();
const A = [
  [1, 2, 3],
  [2, 3, 1],
  [3, 1, 2],
];
const B = [
  [1, 2, 3],
  [3, 1, 2],
  [2, 3, 1],
];

// OEIS A002860 and A072377, which counts unordered pairs.
test.each([
  [1, 2, 1n],
  [2, 1, 2n],
  [2, 2, 0n],
  [3, 1, 12n],
  [3, 2, 72n],
  [4, 1, 576n],
])("of order %i there are so many lists of %i", (n, m, count) => {
  expect(countDesigns(mols(n, m)).count).toBe(count);
});

test("order 4 has two main classes", () => {
  expect(countDesigns(mols(4, 1), { upToIsomorphism: true }).count).toBe(2n);
});

test.each([mols(4, 3), mols(10, 2), mols(12, 2)])(
  "$title are Latin and orthogonal by their definition",
  (problem) => {
    const { squares } = findDesign(problem).design;
    const { n, m } = problem.summary;
    const lines = squares.flatMap((rows) => [...rows, ...rows.map((_, at) => rows.map((row) => row[at]))]);
    expect(lines.map((line) => new Set(line).size)).toEqual(new Array(2 * m * n).fill(n));
    expect(
      new Set(squares[0].flat().map((symbol, cell) => `${symbol} ${squares.at(-1).flat()[cell]}`)).size,
    ).toBe(n * n);
  },
);

test.each([
  [[A], "there is 1 square, not 2"],
  [[A, B.slice(1)], "square 2 has 2 rows, not 3"],
  [[A, B.with(0, [1, 2])], "square 2 has 2 cells in row 1, not 3"],
  [[A.with(0, [1, 2, 4]), B], "square 1 has 4 in row 1, which is not one of its 3 symbols"],
  [[A.with(0, [1, 1, 3]), B], "square 1 has 1 twice in row 1"],
  [[A.with(0, A[1]), B], "square 1 has 2 twice in column 1"],
  [[A, A], "squares 1 and 2 have 2 and 2 both in row 1, column 2 and in row 2, column 1"],
])("%j has a fault", (squares, fault) => {
  expect(verifyDesign(mols(3, 2), { squares })).toEqual({ valid: false, fault });
});

test("nine blocks that ignore the classes are no squares", () => {
  const blocks = [
    [1, 2, 3],
    [4, 5, 6],
    [1, 4, 2],
    [3, 5, 1],
  ];
  expect(verifyDesign(mols(2, 1), { blocks }).fault).toBe("block 1 has none of the points 5 to 6");
});

test.each([
  "1 2 3\n2 3 1\n3 1 2\n\n1 2 3\n3 1 2\n2 3 1",
  "My two squares\r\n0,1,2\r\n1,2,0\r\n2,0,1\r\n,,\r\n0,1,2\r\n2,0,1\r\n1,2,0\r\n",
  "ABC\nBCA\nCAB\n\nαβγ\nγαβ\nβγα",
  "1 2 3 | 1 2 3\n2 3 1 | 3 1 2\n3 1 2 | 2 3 1",
  "Aα Bβ Cγ\nBγ Cα Aβ\nCβ Aγ Bα",
  "(1,1) (2,2) (3,3)\n(2,3) (3,1) (1,2)\n(3,2) (1,3) (2,1)",
  "red;tan;blue\ntan;blue;red\nblue;red;tan\nred;tan;blue\nblue;red;tan\ntan;blue;red",
  JSON.stringify({ squares: [A, B] }),
])("%j is read", (text) => {
  const { sets } = readSquares(text, mols(3, 2), "file");
  expect(sets.map(({ squares }) => faultInSquares(squares, mols(3, 2).family.rules))).toEqual([undefined]);
});

describe.each(["mols 5 3", "mols 2 1", "mols 3 1", "resolvable 6 2 2", "t-design 3 12 6 2"])("%s", (line) => {
  test.each(["--format text", "--format csv", "--format gap", "--format matrix", "--json"])(
    "verifies from %s",
    async (flag) => {
      const { stdout } = await fanoHere(`${line} ${flag}`);
      expect(await fanoHere(`verify ${line}`, file(stdout))).toMatchObject({
        code: 0,
        stdout: expect.stringContaining("valid"),
      });
    },
  );
});
