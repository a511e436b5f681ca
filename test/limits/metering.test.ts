// Every question on large and awkward models, with steps counted in place of time.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { CASES } from "../../bench/limits/models.js";
import { scratchFolder } from "../support/scratch.js";
import { countingSteps, writeCountedBuild } from "./counted-build.js";

const SEED = Number(process.env.FUZZ_SEED ?? 1);
const SIZE = 50_000;
const STEP_LIMIT = 4_000_000;
const MEMORY_LIMIT_MB = 10;
/** A few plain passes over the largest model. */
const MAX_STEPS_UNSEEN = 12 * SIZE;

const build = scratchFolder().inFolder("counted.mjs");
beforeAll(() => writeCountedBuild(build));

test("the counter sees loops and callbacks", async () => {
  const code = "for (let i = 0; i < 5; i++) [1, 2].map((x) => ({ x })); let n = 3; while (n--) {}";
  const { STEPS: steps } = await import(`data:text/javascript,${encodeURIComponent(countingSteps(code))}`);
  expect(steps[0]).toBe(5 + 10 + 3);
});

test("no question runs long between two looks at the clock, or holds much more than its memory limit", () => {
  const script = fileURLToPath(new URL("observe.js", import.meta.url));
  const args = [script, build, SEED, SIZE, STEP_LIMIT, MEMORY_LIMIT_MB, ...CASES.keys()].map(String);
  const runs = JSON.parse(execFileSync(process.execPath, ["--expose-gc", ...args], { encoding: "utf8" }));
  expect(runs.filter(({ longestGap }) => longestGap > MAX_STEPS_UNSEEN)).toEqual([]);
  expect(runs.filter(({ liveMb }) => liveMb > 2 * MEMORY_LIMIT_MB)).toEqual([]);
  for (const limit of ["time", "memory"])
    expect(runs.filter(({ stoppedBy }) => stoppedBy === limit).length).toBeGreaterThan(10);
});
