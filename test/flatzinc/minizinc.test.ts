// Runs the built solver configuration under MiniZinc itself.
import { execFileSync, spawnSync } from "node:child_process";
import {
  chmodSync,
  cpSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { range } from "../../src/index.js";
import { COMMAND } from "../cli/fano.js";
import { answerIn, COMPLETE, isInstalled, statisticsIn, UNSATISFIABLE } from "./fzn.js";

const hasMiniZinc = isInstalled("minizinc", "minizinc");
const solver = execFileSync(process.execPath, [COMMAND, "minizinc-config"], { encoding: "utf8" }).trim();

function minizinc(args: string[], input?: string) {
  const options = { input, encoding: "utf8", timeout: 100_000, maxBuffer: 2 ** 26 } as const;
  return spawnSync(
    "minizinc",
    ["--solver", solver, ...args, ...(input ? ["--input-from-stdin"] : [])],
    options,
  );
}

describe.runIf(hasMiniZinc)("under MiniZinc", () => {
  function solved(model: string, data: string, ...flags: string[]) {
    const path = fileURLToPath(new URL(`${model}.mzn`, import.meta.url));
    const json = ["--output-mode", "json", "--output-objective"];
    const { status, stdout, stderr } = minizinc([
      ...json,
      "-s",
      ...flags,
      ...(data ? ["-D", data] : []),
      path,
    ]);
    expect(status, stderr).toBe(0);
    const blocks = stdout.replace(/^%.*\n/gm, "").split("----------\n");
    const ending = blocks.pop()?.trim();
    return { solutions: blocks.map((block) => JSON.parse(block)), ending, stdout };
  }

  test("eight queens have 92 solutions", () => {
    const { solutions, ending } = solved("models/queens", "n=8", "-a");
    expect([solutions.length, new Set(solutions.map(({ q }) => `${q}`)).size, ending]).toEqual([
      92,
      92,
      COMPLETE,
    ]);
  });

  test("the shortest Golomb ruler of 8 marks is found", () => {
    expect(solved("models/golomb", "n=8")).toMatchObject({
      solutions: [{ mark: [0, 1, 4, 9, 15, 22, 32, 34] }],
      ending: COMPLETE,
    });
  });

  test("a knapsack gets the value that dynamic programming gives", () => {
    const weights = range(1, 25).map((item) => 10 + ((item * item * 37) % 83));
    const values = range(1, 25).map((item) => 10 + ((item * 53) % 97));
    const best = new Array(501).fill(0);
    for (const [item, weight] of weights.entries())
      for (let room = 500; room >= weight; room--)
        best[room] = Math.max(best[room], best[room - weight] + values[item]);
    expect(solved("models/knapsack", `weight=[${weights}]; value=[${values}]; capacity=500`)).toMatchObject({
      solutions: [{ _objective: best[500] }],
      ending: COMPLETE,
    });
  });

  test("a job shop gets its shortest schedule", () => {
    expect(solved("models/job-shop", "")).toMatchObject({
      solutions: [{ _objective: 55 }],
      ending: COMPLETE,
    });
  });

  test("a sudoku has its one solution", () => {
    const { solutions, ending } = solved("models/sudoku", "", "-a");
    expect(solutions.map(({ cell }) => cell.map((row) => row.join("")).join(" "))).toEqual([
      "812753649 943682175 675491283 154237896 369845721 287169534 521974368 438526917 796318452",
    ]);
    expect(ending).toBe(COMPLETE);
  });

  test("--consistency and the standard flags reach the solver", () => {
    const failures = ["bounds", "domain"].map((level) => {
      const flags = ["--consistency", level, "-a", "-r", "18446744073709551615", "-t", "90000"];
      const { solutions, stdout } = solved("../../bench/models/steiner", "t=2; k=3; n=7", ...flags);
      const stats = statisticsIn(stdout.slice(stdout.indexOf(COMPLETE)));
      expect([solutions.length, stats.engine]).toEqual([30, level]);
      return stats.failures as number;
    });
    expect(failures[1]).toBeLessThan(failures[0]);
  });

  test("a model without solutions is unsatisfiable", () => {
    expect(solved("models/queens", "n=3")).toMatchObject({ solutions: [], ending: UNSATISFIABLE });
  });

  test("nosets.mzn loses no global", () => {
    const model = `include "nosets.mzn"; include "all_different.mzn";
      array[1..3] of var set of 1..2: w; constraint all_different(w);`;
    const { solutions, ending } = answerIn(minizinc(["-a"], model).stdout);
    expect([solutions.length, new Set(solutions).size, ending]).toEqual([24, 24, COMPLETE]);
  });

  test("floats are refused once", () => {
    const { status, stderr } = minizinc(
      [],
      "var 0.0..1.0: f; var 0.0..1.0: g; constraint max([f, g, 0.1]) < 0.5;",
    );
    expect(status).not.toBe(0);
    expect(stderr.match(/has no floats/g)).toHaveLength(1);
  });
});

describe.runIf(hasMiniZinc)("a copy of the package in a path with spaces", () => {
  function installed(): { dist: string; configuration: () => string } {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), "fano with spaces ")));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const dist = join(folder, "dist");
    cpSync(dirname(COMMAND), dist, { recursive: true });
    symlinkSync(join(dirname(COMMAND), "../node_modules"), join(folder, "node_modules"));
    const args = [join(dist, "fano.cjs"), "minizinc-config"];
    return { dist, configuration: () => execFileSync(process.execPath, args, { encoding: "utf8" }).trim() };
  }

  function solutionsWith(name: string, searched: string = ""): string[] {
    const env = { ...process.env, MZN_SOLVER_PATH: searched };
    const options = { input: "var 1..2: x;", encoding: "utf8", env } as const;
    const output = execFileSync("minizinc", ["--solver", name, "-a", "--input-from-stdin"], options);
    return answerIn(output).solutions.sort();
  }

  test("is started through node, by path or by name", () => {
    const { dist, configuration } = installed();
    const path = configuration();
    const script = join(dist, "fzn-fano.cjs");
    expect(JSON.parse(readFileSync(path, "utf8")).executable).toEqual(["node", script]);
    chmodSync(script, 0o644);
    expect(solutionsWith(path)).toEqual(["x=1", "x=2"]);
    expect(solutionsWith("fano", dirname(path))).toEqual(["x=1", "x=2"]);
  });

  test("offers the shipped configuration if it cannot write another", () => {
    const { dist, configuration } = installed();
    const folder = join(dist, "minizinc");
    rmSync(join(folder, "installed"), { recursive: true });
    writeFileSync(join(folder, "installed"), "");
    expect(configuration()).toBe(join(folder, "fano.msc"));
    expect(solutionsWith("fano", folder)).toEqual(["x=1", "x=2"]);
  });
});
