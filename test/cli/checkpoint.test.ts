import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { COMMAND, fano, run } from "./fano.js";
import { answerIn, fanoHere, scratch } from "./in-process.js";

const file = scratch();
const CRASH = fileURLToPath(new URL("crash.cjs", import.meta.url));
const COUNT = "steiner 2 3 7 --count --textbook";
const RUNS = [
  { name: "count", line: COUNT, count: "30" },
  { name: "list", line: "steiner 2 3 7 --all --count --consistency domain", count: "30" },
  { name: "classes", line: "bibd 7 3 2 --up-to-isomorphism --count", count: "4" },
];

const sample = (name: string): string =>
  readFileSync(new URL(`../fixtures/saved/${name}.checkpoint`, import.meta.url), "utf8");
const savedIn = (path: string) => JSON.parse(readFileSync(path, "utf8"));
const resume = (line: string, path: string) => fanoHere(`${line} --json --checkpoint`, path);

describe.each(RUNS)("a checkpoint of $name", ({ name, line, count }) => {
  test("gives the same answer after SIGKILL, and again when it is complete", async () => {
    const path = file();
    const args = [...line.split(" "), "--json", "--checkpoint", path];
    expect((await run(process.execPath, ["--require", CRASH, COMMAND, ...args])).code).toBe(null);
    const [{ done, split }] = savedIn(path).checkpoint.stages;
    expect(done.length).toBeLessThan(split.parts);

    const expected = answerIn(await fanoHere(`${line} --json`), line);
    expect(answerIn(await run(process.execPath, [COMMAND, ...args, "--threads", "2"]), line)).toEqual(
      expected,
    );
    expect(answerIn(await resume(line, path), line)).toEqual(expected);
  });

  // There is a warning if this version cuts differently from the one that wrote the sample.
  test("in format 1 still opens", async () => {
    expect(answerIn(await resume(line, file(sample(name))), line)).toMatchObject({ code: 0, count });
  });
});

test("finished parts are trusted under the same split, and done again under another", async () => {
  const path = file("");
  await resume(COUNT, path);
  const saved = savedIn(path);
  const [stage] = saved.checkpoint.stages;
  // The part left out holds one design.
  Object.assign(stage, { count: "999", done: stage.done.slice(1), complete: false });
  const trusting = await resume(COUNT, file(JSON.stringify(saved)));
  expect([JSON.parse(trusting.stdout).count, trusting.stderr]).toEqual(["1000", ""]);

  stage.split.fingerprint = "0";
  const redoing = await resume(COUNT, file(JSON.stringify(saved)));
  expect(JSON.parse(redoing.stdout).count).toBe("30");
  expect(redoing.stderr).toMatch(/^warning: .* its parts are done again\n$/);
});

test("an undivided search that found nothing is no proof", async () => {
  const saved = JSON.parse(sample("count"));
  saved.checkpoint.options.count = false;
  const whole = { method: "find", split: { parts: 1, fingerprint: "0" }, complete: true, done: [0] };
  Object.assign(saved.checkpoint.stages[0], whole);
  const { stdout } = await resume("steiner 2 3 7 --textbook", file(JSON.stringify(saved)));
  expect(JSON.parse(stdout).status).toBe("satisfiable");
});

test("a stage that this version does not come to stays out of a shard's result", async () => {
  const saved = JSON.parse(sample("count"));
  saved.checkpoint.shard = { index: 1, of: 1 };
  saved.checkpoint.stages[0].method = "classes";
  const { stdout } = await resume(`${COUNT} --shard 1/1`, file(JSON.stringify(saved)));
  expect((await fanoHere("merge", file(stdout))).stdout).toContain("30 labelled designs");
});

test("a limit loses nothing that was saved", async () => {
  const path = file(sample("count"));
  expect((await resume(`${COUNT} --time-limit 1e-9`, path)).code).toBe(3);
  expect(savedIn(path)).toEqual(JSON.parse(sample("count")));
});

test("SIGTERM saves what has been listed", async () => {
  const path = file();
  const line = "steiner 2 3 13 --up-to-isomorphism --textbook --json --checkpoint".split(" ");
  const { code, stdout } = await run(process.execPath, [COMMAND, ...line, path], (child) => child.kill());
  expect([code, JSON.parse(stdout).stoppedBy]).toEqual([3, "aborted"]);
  expect(savedIn(path).checkpoint.stages[0].designs).toHaveLength(JSON.parse(stdout).solutions.length);
});

test.each([
  ["steiner 2 3 9 --count --textbook", sample("count"), "of a run for Steiner system S(2,3,7)"],
  ["steiner 2 3 7 --count", sample("count"), "of a run with --textbook"],
  [`${COUNT} --all`, sample("count"), "of a run without --all"],
  [`${COUNT} --seed 1`, sample("count"), "of a run with --seed 0"],
  [`${COUNT} --shard 1/2`, sample("count"), "of a run without --shard"],
  [COUNT, sample("count").slice(0, 100), "is not a whole checkpoint"],
  [COUNT, sample("count").replace('"format":1', '"format":2'), "needs a later version"],
  [COUNT, sample("count").replace('"done":[', '"done":[99999,'), "done[0] must be a whole number"],
  [COUNT, "My thesis\n", "is not one JSON document"],
])("%s refuses file %# and leaves it alone", async (line, text, words) => {
  const path = file(text);
  const { code, stdout, stderr } = await resume(line, path);
  expect([code, stdout, readFileSync(path, "utf8")]).toEqual([2, "", text]);
  expect(stderr).toContain(words);
});

test("a path that cannot be written is refused before the search", async () => {
  const { code, stderr } = await fano("steiner 2 3 19 --count --checkpoint no/such/folder");
  expect([code, stderr]).toEqual([2, "error: no/such/folder cannot be written: there is no such folder\n"]);
});
