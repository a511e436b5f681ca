import { spawn } from "node:child_process";
import { once } from "node:events";
import { truncateSync } from "node:fs";
import { dirname, join } from "node:path";
import { text as textOf } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { pairs, range } from "../../src/index.js";
import { answerIn, COMPLETE, statisticsIn, UNKNOWN, UNSATISFIABLE } from "../flatzinc/fzn.js";
import { LEVELS } from "../support/reference.js";
import { scratchFolder } from "../support/scratch.js";
import { COMMAND, run } from "./fano.js";

const FZN_FANO = join(dirname(COMMAND), "fzn-fano.cjs");
const { folder, inFolder, saved } = scratchFolder();

function fzn(flags: string, path: string, onOutput?: Parameters<typeof run>[2]) {
  return run(process.execPath, [FZN_FANO, ...flags.split(" ").filter(Boolean), path], onOutput);
}

const searching = (choice: string, goal: string): string =>
  `var 1..3: x :: output_var; solve :: int_search([x], input_order, ${choice}, complete) ${goal};`;
const THREE = saved("three.fzn", searching("indomain_max", "satisfy"));
const CLIMB = saved("climb.fzn", searching("indomain_min", "maximize x"));
const NONE = saved("none.fzn", "var 1..3: x :: output_var; constraint int_lt(x, 1); solve satisfy;");

/** Golomb rulers of 16 marks: a long one comes at once, and no search here will settle the shortest. */
function golomb(length: number): string {
  const marks = range(1, 16).map((at) => `m${at}`);
  const gaps = pairs(marks).map(([a, b]) => a + b);
  return `${marks.map((mark) => `var 0..${length}: ${mark} :: output_var;`).join("\n")}
    ${gaps.map((gap) => `var 1..${length}: ${gap};`).join("\n")}
    ${pairs(marks)
      .map(([a, b]) => `constraint int_plus(${a}, ${a}${b}, ${b});`)
      .join("\n")}
    constraint fzn_all_different_int([${gaps}]);
    solve :: int_search([${marks}], input_order, indomain_min, complete) minimize m16;`;
}
const ENDLESS = saved("endless.fzn", golomb(300));
const HOPELESS = saved("hopeless.fzn", golomb(176));

describe("flags", () => {
  test.each([
    ["", THREE, [3], ""],
    ["-a", THREE, [3, 2, 1], COMPLETE],
    ["-n 2", THREE, [3, 2], ""],
    ["-a -n 2", THREE, [3, 2], ""],
    ["-n 9", THREE, [3, 2, 1], COMPLETE],
    ["-n 0 -t 0", THREE, [3, 2, 1], COMPLETE],
    ["-i -r 18446744073709551615", THREE, [3], ""],
    ["-f --consistency bounds", THREE, [1], ""],
    ["", CLIMB, [3], COMPLETE],
    ["-n 1", CLIMB, [1], ""],
    ["", NONE, [], UNSATISFIABLE],
    ["-a", NONE, [], UNSATISFIABLE],
  ])("%j, case %#", async (flags, path, values, ending) => {
    const solutions = values.map((value) => `x = ${value};\n----------\n`).join("");
    expect(await fzn(flags, path)).toEqual({
      code: 0,
      stdout: solutions + (ending && `${ending}\n`),
      stderr: "",
    });
  });

  test.each(["-a", "-i"])("%s prints the improvements", async (flag) => {
    const { solutions, ending } = answerIn((await fzn(flag, CLIMB)).stdout);
    expect([solutions[0], solutions.at(-1), ending]).toEqual(["x=1", "x=3", COMPLETE]);
  });

  test("-s prints literals after the answer, and -v writes only to stderr", async () => {
    const { stdout, stderr } = await fzn("-s -v", CLIMB);
    expect(stdout).toMatch(/^x = 3;\n-{10}\n={10}\n(%%%mzn-stat: \w+=([\d.]+|"[^"]*")\n)+%%%mzn-stat-end\n$/);
    const number = expect.any(Number);
    expect(statisticsIn(stdout)).toMatchObject({
      objective: 3,
      objectiveBound: 3,
      variables: 1,
      solutions: number,
      nodes: number,
      failures: number,
      initTime: number,
      solveTime: number,
    });
    expect(stderr).toMatch(/^(% .*\n)+$/);
  });

  test("-r decides a random search", async () => {
    const text = searching("indomain_random", "satisfy").replace("1..3", "1..1000000");
    const firsts: string[] = [];
    for (const seed of [7, 7, 8]) firsts.push((await fzn(`-r ${seed}`, saved("random.fzn", text))).stdout);
    expect(firsts[1]).toBe(firsts[0]);
    expect(firsts[2]).not.toBe(firsts[0]);
  });
});

describe("a run that is cut short", () => {
  test.each(["-t 1", "-t 300", "--memory-limit 0.01"])("by %s is unknown, and no crash", async (flags) => {
    expect(await fzn(flags, HOPELESS)).toMatchObject({ code: 0, stdout: `${UNKNOWN}\n` });
  });

  test("by SIGTERM prints the best solution, though nothing asked for the earlier ones", async () => {
    const child = spawn(process.execPath, [FZN_FANO, "-v", "-s", ENDLESS], {
      timeout: 100_000,
      killSignal: "SIGKILL",
    });
    let log = "";
    child.stderr.on("data", (text) => {
      log += text;
      if (!child.killed && /[1-9][\d,]* solutions?/.test(log)) child.kill("SIGTERM");
    });
    const [stdout, [code]] = await Promise.all([textOf(child.stdout), once(child, "close")]);
    const best = expect.stringContaining(`m16=${statisticsIn(stdout).objective} `);
    expect({ code, ...answerIn(stdout) }).toEqual({ code: 0, solutions: [best], ending: "" });
  });

  test("by a closed pipe ends quietly", async () => {
    const many = saved("many.fzn", "var set of 1..60: s :: output_var; solve satisfy;");
    expect(await fzn("-a", many, (child) => child.stdout.destroy())).toMatchObject({ code: 0, stderr: "" });
  });
});

describe("bad input gets one line and status 2", () => {
  const huge = saved("huge.fzn", "");
  truncateSync(huge, 80 * 2 ** 20 + 1);

  test.each([
    [
      "",
      saved("floats.fzn", "\ufeffvar bool: b;\r\nvar float: f;\r\nvar float: g;"),
      "floats.fzn:2:12: f is a float",
    ],
    ["", inFolder("missing.fzn"), "there is no such file"],
    ["", folder, "it is a folder"],
    ["", huge, "limit of 80 MB"],
    ["-n many", THREE, "whole number"],
    ["--consistency strong", THREE, "Allowed choices"],
  ])("case %#", async (flags, path, cause) => {
    const outcome = await fzn(flags, path);
    expect(outcome).toEqual({ code: 2, stdout: "", stderr: expect.stringMatching(/^error: .*\n$/) });
    expect(outcome.stderr).toContain(cause);
  });
});

describe("fano compare FILE", () => {
  const compare = (...args: string[]) => run(process.execPath, [COMMAND, "compare", ...args]);

  test.each([
    [THREE, ["--all"], "satisfiable", 3],
    [THREE, [], "satisfiable", 1],
    [CLIMB, [], "optimal", expect.any(Number)],
    [NONE, [], "unsatisfiable", 0],
  ])("runs every level, case %#", async (path, flags, status, solutions) => {
    const { code, stdout } = await compare(path, ...flags, "--json");
    expect(code).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      format: 1,
      runs: LEVELS.map((consistency) => ({ consistency, status, stats: { solutions } })),
    });
  });

  test("prints a row for each level, and status 3 after a limit", async () => {
    const { code, stdout } = await compare(HOPELESS, "--time-limit", "0.02", "--learning");
    expect([code, stdout.match(/time limit/g)?.length]).toEqual([3, 6]);
  });

  test("places an error in the file", async () => {
    expect(await compare(saved("bad.fzn", "\nvar 1..3 x;"))).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('bad.fzn:2:10: expected ":"'),
    });
  });
});
