import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ImprovementJob } from "../../src/designs/improvement-job.js";
import { code as codeOf } from "../../src/designs/index.js";
import { range } from "../../src/index.js";
import { shardsText } from "../../src/node/saved/shard-check.js";
import { readShardResults } from "../../src/node/saved/shard-result.js";
import { finish, itemsOf } from "../../src/search/run/task.js";
import { newRun } from "../designs/runs.js";
import { fanoHere, scratch, shardsOf } from "./in-process.js";

const file = scratch();
const LINE = "steiner 2 3 7 --count";
const [one, two, three] = await shardsOf(LINE, 3);
const merge = (flags: string, ...texts: (string | undefined)[]) =>
  fanoHere(`merge ${flags}`, ...texts.map(file));
const output = async (line: string): Promise<string> => (await fanoHere(line)).stdout;
const sample = (name: string): string =>
  readFileSync(new URL(`../fixtures/saved/${name}.shard`, import.meta.url), "utf8");

describe("in place of shard 2", () => {
  test.each([
    ["no file", async () => undefined, 3, "does not exist"],
    ["an empty file", async () => "", 3, "is empty or breaks off"],
    ["half a file", async () => two.slice(0, two.length >> 1), 3, "is empty or breaks off"],
    ["a run cut short", () => output(`${LINE} --shard 2/3 --time-limit 1e-9`), 3, "was cut short"],
    [
      "an unfinished stage",
      async () => two.replace('"complete":true', '"complete":false'),
      3,
      "was cut short",
    ],
    ["shard 1 again", async () => one, 2, "shard 1 is repeated"],
    ["another problem", () => output("steiner 2 3 9 --count --shard 2/3"), 2, "another problem"],
    ["other options", () => output(`${LINE} --shard 2/3 --up-to-isomorphism`), 2, "with --up-to-isomorphism"],
    ["another seed", () => output(`${LINE} --shard 2/3 --seed 5`), 2, "with --seed 5"],
    ["another number of shards", () => output(`${LINE} --shard 2/4`), 2, "into 4 shards"],
    ["another split", async () => two.replace('"fingerprint":"', '"fingerprint":"0'), 2, "another split"],
    ["a whole run", () => output(`${LINE} --json`), 2, "not the result of a run with --shard"],
    ["a later format", async () => two.replace('"format":1', '"format":2'), 2, "needs a later version"],
    ["a log", async () => `slurmstepd: error\n${two}`, 2, "is not one JSON document"],
    ["two runs in one file", async () => two + two, 2, "is not one JSON document"],
    [
      "a wrong design",
      async () => two.replace(/"solutions":\[.*?\],"status"/, '"solutions":[{"blocks":[[1,2,3]]}],"status"'),
      2,
      "is no Steiner system",
    ],
  ])("%s is refused, and the shard is named", async (_, make, status, words) => {
    const { code, stdout, stderr } = await merge("", one, await make(), three);
    expect([code, stdout]).toEqual([status, ""]);
    expect(stderr).toContain(words);
    expect(stderr).toMatch(/\nRun again: shard 2 of 3\.\n$/);
  });
});

test("missing shards are named in the JSON, which has no count", async () => {
  const { code, stdout, stderr } = await merge("--json", one);
  expect([code, stderr.split("\n").at(-2)]).toEqual([3, "Run again: shards 2-3 of 3."]);
  expect(JSON.parse(stdout)).toMatchObject({ status: "unknown", rerun: [2, 3], solutions: [] });
  expect(JSON.parse(stdout).count).toBeUndefined();
  expect(shardsText([1, 3, 4, 5, 7, 8, 10])).toBe("shards 1,3-5,7-8,10");
});

test("a repeat is refused even when all shards are there", async () => {
  expect((await merge("", one, two, three)).stdout).toContain("30 labelled designs");
  const { code, stdout, stderr } = await merge("", one, two, three, two);
  expect([code, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/shard 2 is repeated.*\nLeave out the extra files/);
});

test("files of which none is whole are refused", async () => {
  expect(await merge("", "", "{")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("no whole result"),
  });
});

test("a result that breaks off anywhere is known for that", () => {
  const text = sample("count-1").trim();
  const { broken } = readShardResults(range(0, text.length - 1).map((length) => file(text.slice(0, length))));
  expect(broken).toHaveLength(text.length);
});

test.each([
  ["count", { status: "satisfiable", count: "30" }],
  ["classes", { status: "satisfiable", count: "4" }],
  ["optimum", { status: "optimal", objective: 5 }],
])("shards of %s in format 1 still merge", async (name, answer) => {
  const { code, stdout } = await merge("--json", sample(`${name}-1`), sample(`${name}-2`));
  expect([code, JSON.parse(stdout)]).toMatchObject([0, answer]);
});

test("a result may have been saved again by an editor, or by PowerShell", async () => {
  const indented = JSON.stringify(JSON.parse(one), null, 2).replaceAll("\n", "\r\n");
  const files = [`\ufeff${indented}`, Buffer.from(`\ufeff${two}`, "utf16le"), three].map(file);
  expect((await fanoHere("merge", ...files)).stdout).toContain("30 labelled designs");
});

test("the best code is kept from shards that were cut short or are missing", async () => {
  const shards = [
    await output("code 15 6 6 --time-limit 0.3 --shard 2/3"),
    await output("code 15 6 6 --time-limit 0.2 --shard 3/3"),
  ];
  const best = Math.max(...shards.map((text) => JSON.parse(text).objective));
  const { code, stdout, stderr } = await fanoHere("merge --json", ...shards.map((text) => file(text)));
  expect([code, JSON.parse(stdout)]).toMatchObject([
    3,
    { status: "satisfiable", objective: best, rerun: [1, 2, 3] },
  ]);
  expect(stderr).toContain("shard 1 is missing");
});

test("shards search with other groups and seeds", () => {
  const { rules, extremum } = codeOf(15, 6, 6).family;
  const improving = { rules, constructions: false, goal: extremum.bound, patience: 500_000 };
  const designsOf = (shard: number) => [
    ...itemsOf(finish(new ImprovementJob(improving, shard, 2).divide(newRun(), 1)).explore(0)),
  ];
  expect(designsOf(0)).toEqual(designsOf(0));
  expect(designsOf(0)).not.toEqual(designsOf(1));
});
