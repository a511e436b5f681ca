// The files of saved/ were written by 0.1.0. Today's output may add fields, and may hold other designs.
import { describe, expect, test } from "vitest";
import { projectIn } from "./package.js";

const { fano, fznFano, read } = projectIn("saved");
/** These depend on the search or are prose, so only their types are fixed. */
const FREE = ["stats", "reason", "fault", "notes", "solutions"];

function shapeOf(value: unknown): unknown {
  if (Array.isArray(value)) return expect.any(Array);
  if (typeof value !== "object" || value === null) return expect.any(value.constructor);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, shapeOf(item)]));
}

function patternOf(value: unknown, line: string): unknown {
  if (Array.isArray(value)) return value.map((item) => patternOf(item, line));
  if (typeof value !== "object" || value === null) return value;
  const isFree = (key: string): boolean => FREE.includes(key) || (key === "count" && "stoppedBy" in value);
  return Object.fromEntries(
    Object.entries(value)
      // A search that chooses its own group may choose another, or none.
      .filter(([key]) => key !== "group" || line.includes("--group"))
      .map(([key, item]) => [key, isFree(key) ? shapeOf(item) : patternOf(item, line)]),
  );
}

const sizesOf = ({ solutions }): string[] =>
  solutions
    .map(
      ({ blocks, rounds, automorphisms }) =>
        `${blocks?.length} ${rounds?.length} ${JSON.stringify(automorphisms)}`,
    )
    .sort();

test.each(JSON.parse(read("calls.json")))("fano $line --json", ({ line, exit, output }) => {
  const released = JSON.parse(read(output));
  const today = fano(`${line} --json`);
  expect(today.exit).toBe(exit);
  const document = JSON.parse(today.stdout);
  expect(document).toMatchObject(patternOf(released, line));
  if (!released.solutions) return;
  expect(sizesOf(document)).toEqual(sizesOf(released));
  expect(new Set(document.solutions.map((design) => JSON.stringify(design))).size).toBe(
    released.solutions.length,
  );
  if (released.solutions.length === 0) return;
  const problem = /^\w+(?: \d+)+/.exec(line)[0];
  expect(fano(`verify ${problem} -`, today.stdout).exit).toBe(0);
  expect(fano(`verify ${problem} ${output}`).exit).toBe(0);
});

describe.each(["text", "csv", "gap", "matrix"])("the format %s", (format) => {
  test.each([
    ["steiner 2 3 7", "plane", ""],
    ["golfers 2 2 3", "schedule", " --names names.csv"],
  ])("of %s is still read, and written", (problem, file, flags) => {
    expect(fano(`verify ${problem} ${file}.${format}`).exit).toBe(0);
    const { exit, stdout } = fano(`${problem} --format ${format}${flags}`);
    const lineCount = (text: string): number => text.split("\n").length;
    expect([exit, lineCount(stdout)]).toEqual([0, lineCount(read(`${file}.${format}`))]);
    expect(fano(`verify ${problem} -`, stdout).exit).toBe(0);
  });
});

test.each([
  ["count", { status: "satisfiable", count: "30" }],
  ["classes", { status: "satisfiable", count: "4" }],
  ["optimum", { status: "optimal", objective: 5, bound: 5 }],
])("the released shards of %s merge", (name, answer) => {
  const { exit, stdout } = fano(`merge ${name}-1.shard ${name}-2.shard --json`);
  expect([exit, JSON.parse(stdout)]).toMatchObject([0, { format: 1, ...answer }]);
});

test("a shard's result has its released fields", () => {
  const { shard, ...answer } = JSON.parse(fano("steiner 2 3 7 --count --textbook --shard 1/2").stdout);
  const { shard: releasedShard, ...released } = JSON.parse(read("count-1.shard"));
  expect(answer).toMatchObject(shapeOf(released));
  expect(shard).toMatchObject({ ...(shapeOf(releasedShard) as object), index: 1, of: 2 });
  expect(shard.stages[0]).toMatchObject(shapeOf(releasedShard.stages[0]));
});

test("a merge with a shard missing says which", () => {
  const { exit, stdout } = fano("merge count-1.shard --json");
  expect([exit, JSON.parse(stdout)]).toMatchObject([3, { status: "unknown", rerun: [2] }]);
});

test("compare writes its three files", () => {
  expect(
    fano("compare steiner 2 3 7 --levels bounds,domain --csv t.csv --latex t.tex --html t.html").exit,
  ).toBe(0);
  expect(read("t.csv")).toMatch(
    /^instance,level,result,solutions,nodes,failures,propagations,peakBddNodes,timeMs\b/,
  );
  expect(read("t.tex")).toContain("\\begin{tabular}");
  expect(read("t.html")).toMatch(/^<!doctype html>/i);
});

test.each([
  ["--help", 0],
  ["--version", 0],
  ["minizinc-config", 0],
  ["verify steiner 2 3 7 wrong.txt", 1],
  ["steiner 2 3", 2],
  ["steiner 2 3 7 --no-such-option", 2],
  ["verify steiner 2 3 7 missing.txt", 2],
  ["merge count-1.shard classes-2.shard", 2],
  ["steiner 2 3 9 --count --checkpoint count.checkpoint", 2],
])("fano %s exits with %i", (line, exit) => {
  expect(fano(line).exit).toBe(exit);
});

test("fzn-fano takes MiniZinc's standard flags", () => {
  const { exit, stdout } = fznFano("-n 2 -f -s -r 1 -p 1 -t 60000 ../consumer/halves.fzn");
  expect([exit, stdout.match(/^s = /gm)?.length]).toEqual([0, 2]);
  expect(stdout).toContain("%%%mzn-stat");
});
