import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeText } from "../../../src/common/decode.js";
import { faultIn } from "../../../src/designs/checking/checkers.js";
import { blocksOf, type Design, type DesignProblem } from "../../../src/designs/definition/design.js";
import { code } from "../../../src/designs/families/code.js";
import { covering } from "../../../src/designs/families/covering.js";
import { golfers, kirkman } from "../../../src/designs/families/golfers.js";
import { steiner } from "../../../src/designs/families/steiner.js";
import { readDesigns } from "../../../src/designs/formats/read.js";
import { DESIGN_FORMATS, formatDesign } from "../../../src/designs/formats/write.js";
import { points, subsets } from "../definitions.js";

const digits = (text: string): number[][] => text.split(" ").map((block) => Array.from(block, Number));
const PLANE = digits("123 145 167 246 257 347 356");
const ROUNDS = ["123 456 789", "147 258 369", "159 267 348", "168 249 357"].map(digits);
const FANO = steiner(2, 3, 7);
const PEOPLE = ["Ann Lee", "Bob Lee", "Cy", "Di O'Neil", "Éva", "Flo", "Gus van Dam", "Hal", "Ida"];

type Show = (point: number) => string | number;
const letter: Show = (point) => " ABCDEFGHI"[point];
const person: Show = (point) => PEOPLE[point - 1];
const rows = (blocks: number[][], between = " ", show: Show = String): string[] =>
  blocks.map((block) => block.map(show).join(between));
const plane = (between?: string, show?: Show): string => rows(PLANE, between, show).join("\n");
const schedule = (show: (round: number[][], number: number) => string, between = "\n"): string =>
  ROUNDS.map((round, at) => show(round, at + 1)).join(between);

function faults(text: string, problem: DesignProblem): (string | undefined)[] {
  return readDesigns(text, problem, "f").designs.map(({ design, nameOfPoint }) =>
    faultIn(problem, design, nameOfPoint),
  );
}

const LISTS = [
  ...[" ", ",", ", ", ";", "\t", "", "-"].flatMap((between) => [
    plane(between),
    plane(between, letter),
    plane(between, (point) => point - 1),
  ]),
  ...[",", "; ", "\t", "   "].map((between) => plane(between, person)),
  plane(" ", (point) => (point === 7 ? "∞" : point - 1)),
  plane(",", (point) => `"${point}"`),
  plane(" ", (point) => 100 + point),
  plane().replaceAll("\n", "\r"),
  plane().replaceAll("\n", " # a block\r\n\r\n"),
  rows(PLANE).join("; "),
  rows(PLANE, ",").join(" "),
  rows(PLANE, "", letter).join(", "),
  `{${rows(PLANE, ",").join("}, {")}}`,
  `{{${rows(PLANE, ",", letter).join("},\n{")}}}`,
  `(${rows(PLANE).join(")(")})`,
  `B := ${JSON.stringify(PLANE).replace("1,2,3", " 1 .. 3 ").replace("2,4,", "2,4,\n")};;`,
  ...[
    (at: number) => `${at}: `,
    (at: number) => `${at}. `,
    (at: number) => `${at} `,
    (at: number) => `B${at} = `,
    (at: number) => `Block ${at} `,
  ].map((label) =>
    rows(PLANE)
      .map((row, at) => label(at + 1) + row)
      .join("\n"),
  ),
];
const TITLES = [
  "",
  "The Fano plane\n",
  "STS(7)\n\n",
  "(7,3,1) design\n",
  "v = 7, k = 3\n",
  "p1,p2,p3\n",
  "# 1 2 3\n",
  "Block design\n",
];

test.each(LISTS)("reads %j under any title", (list) => {
  for (const title of TITLES) expect(faults(title + list, FANO), title).toEqual([undefined]);
});

test.each([
  `7 7\n${plane()}`,
  `block,a,b,c\n${rows(PLANE, ",")
    .map((row, at) => `${at + 1},${row}`)
    .join("\n")}\n,,,`,
  `rec( isBlockDesign := true, v := 7,\n blocks := ${JSON.stringify(PLANE)}, blockSizes := [ 3 ] )`,
  JSON.stringify({ blocks: PLANE.map((block) => block.map(letter)) }),
  `${plane()}\n\nGroup: cyclic 7, of order 7\n${FANO.title}: found and checked (7 nodes, 0 failures, 4 ms).\n`,
  `${plane()}\nTotal: 7`,
  plane().replace("1", "１"),
  PLANE.map((block) =>
    points(7)
      .map((point) => Number(block.includes(point)))
      .join(""),
  ).join("\n"),
])("reads %j", (text) => {
  expect(faults(text, FANO)).toEqual([undefined]);
});

test.each([
  schedule((round, at) => `Week ${at}\n${rows(round, ", ", person).join("\n")}`),
  schedule((round, at) => `Day ${at}: ${rows(round, "", letter).join(" ")}`),
  schedule(
    (round, at) =>
      `Round ${at}:\n${rows(round)
        .map((row, group) => `Group ${group + 1}: ${row}`)
        .join("\n")}`,
  ),
  schedule((round, at) =>
    rows(round, ";")
      .map((row) => `Round ${at};${row}`)
      .join("\n"),
  ),
  schedule((round) => rows(round).join("\n"), "\n\n"),
  schedule((round) => rows(round).join("\n")),
  `player 1,player 2,player 3,notes,round\n${schedule((round, at) =>
    rows(round, ",")
      .map((row) => `${row},rain,${at}`)
      .join("\n"),
  )}`,
  schedule((round) => rows(round).join(" ")),
  schedule((round) => rows(round, " ", letter).join(", ")),
  schedule((round) => rows(round, ", ", person).join("; ")),
  points(3)
    .map((at) =>
      rows(
        ROUNDS.map((round) => round[at - 1]),
        "",
      ).join(" "),
    )
    .join("\n"),
])("finds the rounds of %j", (text) => {
  for (const title of ["", "Spring league\n"])
    expect(faults(title + text, kirkman(9)), title).toEqual([undefined]);
});

test.each([
  [plane(", ", person).replace("Cy", "Cyy"), "block 1 holds Cyy, which is not one of the 7 points"],
  [plane().replace("3", "x"), "block 1 holds x, which is not one of the 7 points"],
  [plane().replace("1", "0"), "block 1 holds 0, which is not one of the 7 points"],
  [plane().replace("1", "NaN"), "block 1 holds NaN, which is not one of the 7 points"],
  [plane().replace("1 ", ""), "block 1 has 2 points, not 3"],
  [
    `${plane("", letter)}\nABD`,
    expect.stringMatching(/^points [AB] and [BD] are together in blocks . and 8$/),
  ],
  [plane(" ", (point) => point - 1).slice(0, -6), "points 2 and 4 are in no block"],
  ["1 2 3 4\n1 5 6 7", "block 1 has 4 points, not 3"],
])("names the fault of %j in its own terms", (text, fault) => {
  expect(faults(text, FANO)).toEqual([fault]);
});

test.each([
  ["\n\n", /f holds no design/],
  ['{"solutions":[]}', /f holds no design/],
  ['{"solutions":[{"blocks":[1]}]}', /solutions\[0\].blocks\[0\] must be a list/],
  ['{"blocks":[[1,2,3]\n[', /f:2: this is not valid JSON/],
  ["0 1 2\n3 4 7", /f:1: there is a point 0 here and a point 7 on line 2/],
  [`7 3 1\n${plane()}`, /f:1: this could be the parameters/],
  ["{1,2,3}\n{1,4,5", /f:2: the \{ here is never closed/],
  ["[[1,2,3],4,[5,6,7]]", /f:1: 4 stands outside/],
  ["1110000\n100110\n1000011", /f:2: this row of the matrix has 6 entries/],
  ["1 2 4 7\n2 3 5 1", /f:1: each line has 4 entries/],
  ["PK\x03\x04", /f:1: this is not a text file/],
])("refuses %j", (text, message) => {
  expect(() => faults(text, FANO)).toThrow(message);
});

test("every design of a listing is read", () => {
  const verdicts = [undefined, "points 3 and 5 are in no block"];
  expect(
    faults(`Design 1 (168 automorphisms)\n${plane()}\n\nDesign 2\n${plane().slice(0, -6)}`, FANO),
  ).toEqual(verdicts);
  expect(
    faults(JSON.stringify({ solutions: [{ blocks: PLANE }, { blocks: PLANE.slice(0, 6) }] }), FANO),
  ).toEqual(verdicts);
});

test("any blocks come back from any format, right or wrong", () => {
  const cases = fc.tuple(fc.integer({ min: 2, max: 12 }), fc.integer({ min: 1, max: 4 })).chain(([v, k]) => {
    const all = subsets(points(v), Math.min(k, v));
    return fc.tuple(
      fc.constant(v),
      fc.shuffledSubarray(all, { minLength: 1, maxLength: Math.min(14, all.length) }),
    );
  });
  fc.assert(
    fc.property(cases, fc.constantFrom(...DESIGN_FORMATS), ([v, blocks], format) => {
      // Square matrices can be read two ways, and the smallest look like lists of blocks.
      fc.pre(format !== "matrix" || (blocks.length !== v && v > 2));
      const k = blocks[0].length;
      for (const problem of [code(v, 4, k), covering(v, k, 1)]) {
        expect(readDesigns(formatDesign({ blocks }, v, format), problem, "f").designs[0].design).toEqual({
          blocks,
        });
      }
    }),
    { seed: 1, numRuns: 600 },
  );
});

const AWKWARD = [
  "=1+1",
  "+44",
  "-x",
  "@home",
  "007",
  "7",
  "1e5",
  "3/4",
  "March 3",
  "TRUE",
  "Lee, Ann",
  'Al "Ace" Bo',
  "a|b",
  "#1",
  "A; B",
  "(x)",
  "[y",
  "Round 2",
  "round",
  "back\\",
  "'t Hart",
  "李 明",
  "a: b",
  "Al # 2",
];

test("schedules come back with any names, and a swap of players is noticed", () => {
  const place = fc.nat(2);
  fc.assert(
    fc.property(
      fc.shuffledSubarray([...AWKWARD, ...PEOPLE], { minLength: 9, maxLength: 9 }),
      fc.constantFrom(...DESIGN_FORMATS),
      place,
      place,
      (names, format, a, b) => {
        const rounds = structuredClone(ROUNDS);
        [rounds[1][a][0], rounds[1][b][0]] = [rounds[1][b][0], rounds[1][a][0]];
        const text = formatDesign({ rounds }, 9, format, names);
        const [{ design, nameOfPoint }] = readDesigns(text, golfers(3, 3, 4), "f").designs;
        const named = (each: Design, show: Show): unknown =>
          blocksOf(each).map((block) => block.map(show).sort());
        expect(named(design, nameOfPoint)).toEqual(
          named({ rounds }, (point) => (format === "matrix" ? String(point) : names[point - 1])),
        );
        expect(faultIn(golfers(3, 3, 4), design) === undefined).toBe(a === b);
      },
    ),
    { seed: 1, numRuns: 600 },
  );
});

test("names stay text in a spreadsheet", () => {
  const names = ["=A1", "007", "May 5", "Lee, Ann", "Zoë"];
  expect(formatDesign({ blocks: [points(5)] }, 5, "csv", names)).toBe(
    '\uFEFF"=""=A1""","=""007""","=""May 5""","Lee, Ann",Zoë\n',
  );
});

test("usual encodings give the same text", () => {
  const text = "Zoë’s";
  const little = Buffer.from(`\uFEFF${text}`, "utf16le");
  const wide = new Uint8Array(Uint32Array.from(`\uFEFF${text}`, (each) => each.charCodeAt(0)).buffer);
  const encoded = [
    Buffer.from(`\uFEFF${text}`),
    little,
    little.subarray(2),
    Buffer.from(little).swap16(),
    wide,
    Buffer.from("Zo\xeb\x92s", "latin1"),
  ];
  for (const bytes of encoded) expect(decodeText(bytes)).toBe(text);
});
