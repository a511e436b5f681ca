import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/scratch.js";
import { COMMAND } from "./fano.js";

const scratch = scratchFolder();

function fano(line: string, input: string | Buffer = "", ...paths: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...line.split(" "), ...paths], {
    input,
    encoding: "utf8",
    timeout: 60_000,
  });
  return { status, stdout, stderr };
}

const saved = (content: string | Buffer): string => scratch.saved("input.csv", content);

const PLANE = "1 2 3\n1 4 5\n1 6 7\n2 4 6\n2 5 7\n3 4 7\n3 5 6\n";
const FORMATS = ["--json", "--format text", "--format csv", "--format gap", "--format matrix"];

test.each([
  ["steiner 2 3 7", "--all ", "30 designs"],
  ["golfers 3 2 5", "--all ", "6 designs"],
  ["kirkman 9", "", "12 blocks"],
  ["code 8 4 4", "", "14 words"],
])("what %s prints verifies in every format", { timeout: 60_000 }, (problem, options, size) => {
  for (const format of FORMATS) {
    const { status, stdout } = fano(`verify ${problem} -`, fano(`${problem} ${options}${format}`).stdout);
    expect({ status, stdout }, format).toEqual({
      status: 0,
      stdout: expect.stringContaining(`: valid (${size}).`),
    });
  }
});

test("a file from Windows with a title is read, and the title is mentioned", () => {
  const path = saved(Buffer.from(`\uFEFFMy plane\n${PLANE}`.replaceAll("\n", "\r\n"), "utf16le"));
  expect(fano("verify steiner 2 3 7", "", path)).toEqual({
    status: 0,
    stdout: "Steiner system S(2,3,7): valid (7 blocks).\n",
    stderr: "note: line 1 was taken for a title or a remark\n",
  });
});

test("a wrong design has status 1 and its fault named", () => {
  const wrong = PLANE.slice(0, -6);
  const fault = "points 3 and 5 are in no block";
  expect(fano("verify steiner 2 3 7 -", wrong)).toMatchObject({
    status: 1,
    stdout: `Steiner system S(2,3,7): wrong: ${fault}.\n`,
  });
  const { status, stdout } = fano("verify steiner 2 3 7 - --json", `Design 1\n${PLANE}Design 2\n${wrong}`);
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({ format: 1, designs: 2, valid: false, design: 2, fault });
});

test.each([
  ["-", "", "stdin holds no design"],
  ["-", "{1,2,3", "stdin:1: the { here is never closed"],
  ["absent.txt", "", "absent.txt cannot be read: there is no such file"],
])("unreadable input has status 2: %s %s", (path, input, message) => {
  expect(fano(`verify steiner 2 3 7 ${path}`, input)).toEqual({
    status: 2,
    stdout: "",
    stderr: `error: ${message}\n`,
  });
});

test("a schedule with names stays text in a spreadsheet, and verifies", () => {
  const { stdout } = fano(
    "golfers 2 2 3 --format csv --names",
    "",
    saved('Name\r\n"Lee, Ann"\r\n007\r\n\r\n=A1\r\nZoë,\r\n'),
  );
  for (const cell of ['"Lee, Ann"', '"=""007"""', '"=""=A1"""', "Zoë"])
    expect(stdout.split(cell)).toHaveLength(4);
  expect(fano("verify golfers 2 2 3 -", stdout).status).toBe(0);
});

test.each([
  ["Ann\nBob\nCy", "has 3 names, but the schedule is for 4 players"],
  ["Name\nAnn\nBob\nCy", "has 3 names"],
  ["Club\nAnn\nBob\nCy\nDi", 'if "Club" on line 1 is a title, remove it'],
  ["Ann\nBob\nAnn\nDi", ":3: Ann is also on line 1"],
  ["Ann\t3\nBob\t4", ":1: there is more than one column"],
])("the names %j are refused", (names, message) => {
  expect(fano("golfers 2 2 3 --names", "", saved(names))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

const NAMES = ["Ann Lee", "Bob Ray", "Cy Orr", "Di Fox", "Ed Poe", "Flo Day", "Gus Hay", "Hal Ito", "Ivy Ng"];
const GROUPS = "012 345 678 036 147 258 048 156 237 057 138 246".split(" ");

test.each([
  ["round,group,player 2,player 3", [1, 2], ","],
  ["round;group;player 3", [2], ";"],
  ["round,group,first,second", [0, 1], ","],
  ["", [1, 2], ","],
  ["", [0, 2], "\t"],
])("a schedule that lacks a column, under %j, has its groups called too small", (header, kept, separator) => {
  const rows = GROUPS.map((group, at) =>
    [
      ...(header ? [Math.floor(at / 3) + 1, (at % 3) + 1] : []),
      ...kept.map((column) => NAMES[group[column]]),
    ].join(separator),
  );
  const { status, stdout } = fano("verify golfers 3 3 4 -", [header, ...rows].join("\n"));
  expect([status, stdout]).toEqual([1, expect.stringMatching(`has ${kept.length} players?, not 3`)]);
});
