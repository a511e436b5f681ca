// The scripts of cluster/. GNU Parallel is real; Slurm is only its environment variables.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { COMMAND, run } from "./cli/fano.js";
import { fanoHere, scratch } from "./cli/in-process.js";

const file = scratch();

function script(name: string, folder: string, shards: number, line: string, variables: string[] = []) {
  const path = fileURLToPath(new URL(`../cluster/${name}`, import.meta.url));
  return run("env", [`FANO=${COMMAND}`, ...variables, path, String(shards), folder, ...line.split(" ")]);
}

function hasParallel(): boolean {
  if (spawnSync("parallel", ["--version"], { encoding: "utf8" }).stdout?.startsWith("GNU parallel"))
    return true;
  const problem = "GNU Parallel is not installed (Debian package parallel)";
  if (process.env.REQUIRE_PARALLEL) throw new Error(`${problem}, and REQUIRE_PARALLEL forbids skipping`);
  process.stderr.write(`Skipping the tests that need it: ${problem}\n`);
  return false;
}

describe.runIf(hasParallel())("parallel.sh", () => {
  test("names the shards that were cut short, finishes them, and keeps to one search", async () => {
    const folder = file();
    const line = "steiner 2 3 13 --count --group (1,2,3,4,5,6,7,8,9,10,11,12,13)";
    const cut = await script("parallel.sh", folder, 2, `${line} --time-limit 1e-9`);
    expect(cut).toMatchObject({ code: 3, stdout: "", stderr: expect.stringContaining("shards 1-2 of 2") });

    const whole = await script("parallel.sh", folder, 2, line);
    expect(whole).toMatchObject({ code: 0, stdout: expect.stringContaining(": 4 labelled designs") });
    expect(readdirSync(folder).sort()).toEqual(["1.checkpoint", "1.json", "2.checkpoint", "2.json"]);

    const other = await script("parallel.sh", folder, 2, "steiner 2 3 7 --count");
    expect(other).toMatchObject({
      code: 2,
      stdout: "",
      stderr: expect.stringContaining("is the checkpoint of"),
    });
  });
});

describe("slurm.sh", () => {
  const task = (index: number): string[] => [`SLURM_ARRAY_TASK_ID=${index}`, "SLURM_CPUS_PER_TASK=1"];

  test("leaves a result only for a shard that finished", async () => {
    const [folder, line] = [file(), "steiner 2 3 7 --count"];
    expect((await script("slurm.sh", folder, 2, `${line} --time-limit 1e-9`, task(2))).code).toBe(3);
    expect(readdirSync(folder)).toEqual(["2.checkpoint"]);
    for (const index of [1, 2]) expect((await script("slurm.sh", folder, 2, line, task(index))).code).toBe(0);
    const { stdout } = await fanoHere("merge", join(folder, "1.json"), join(folder, "2.json"));
    expect(stdout).toContain("30 labelled designs");
  });

  test("passes SIGTERM on, and waits for the checkpoint", async () => {
    const folder = file();
    // Signals the script, as Slurm does before the wall time, once the command is ready for it.
    const warning = `${file()}.cjs`;
    writeFileSync(
      warning,
      `process.on("newListener", (name) => name === "SIGINT" && setImmediate(() => process.kill(process.ppid)));`,
    );
    const variables = [...task(1), `NODE_OPTIONS=--require "${warning}"`];
    expect((await script("slurm.sh", folder, 2, "steiner 2 3 19 --count", variables)).code).toBe(3);
    expect(readdirSync(folder)).toEqual(["1.checkpoint"]);
    expect(JSON.parse(readFileSync(join(folder, "1.checkpoint"), "utf8")).checkpoint.stages).toHaveLength(1);
  });
});
