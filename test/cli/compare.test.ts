import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../support/scratch.js";
import { COMMAND, fano, fanoJson, run } from "./fano.js";

const { folder, inFolder, saved } = scratchFolder();

const compare = (line: string, ...paths: string[]) =>
  run(process.execPath, [COMMAND, "compare", ...line.split(" "), ...paths]);
const read = (name: string): string => readFileSync(inFolder(name), "utf8");

describe("a series", () => {
  test.each([
    ["steiner 2 3 7..9", ["2 3 7", "2 3 8", "2 3 9"]],
    ["steiner 2 3 9,6..7", ["2 3 9", "2 3 6", "2 3 7"]],
    ["steiner 2 3 7..7", ["2 3 7"]],
    ["steiner 1..2 3 6,7", ["1 3 6", "1 3 7", "2 3 6", "2 3 7"]],
    ["code 7 4 3 --words 2..3", ["7 4 3 2", "7 4 3 3"]],
  ])("%s has one comparison for each instance", async (line, instances) => {
    const { code, json } = await fanoJson(`compare ${line} --levels domain`);
    expect([code, Object.keys(json)]).toEqual([0, ["format", "comparisons"]]);
    expect(json.comparisons.map(({ problem }) => Object.values(problem).slice(1).join(" "))).toEqual(
      instances,
    );
  });

  test("gives a table for each, or the reason why there is no model", async () => {
    const { stdout } = await fano("compare steiner 2 3 7..9 --levels domain");
    expect(stdout).toMatch(
      /^.*S\(2,3,7\), text.*\n\nlevel.*\ndomain.*\n\n.*S\(2,3,8\): unsatisfiable, because .*\n\n.*S\(2,3,9\)/,
    );
  });

  test("of files has the same shape, and one file has none", async () => {
    const paths = [2, 3].map((max) => saved(`${max}.fzn`, `var 1..${max}: x :: output_var; solve satisfy;`));
    const jsonOf = async (...files: string[]) =>
      JSON.parse((await compare("--all --levels lex --json", ...files)).stdout);
    const comparisons = paths.map((file, at) => ({
      problem: { name: "flatzinc", file },
      runs: [
        { consistency: "lex", status: "satisfiable", stats: expect.objectContaining({ solutions: at + 2 }) },
      ],
    }));
    expect(await jsonOf(...paths)).toEqual({ format: 1, comparisons });
    expect(await jsonOf(paths[0])).toEqual({ format: 1, ...comparisons[0] });
  });

  test("ends at Ctrl-C, and still writes its files", async () => {
    const args = [COMMAND, ..."compare steiner 2 3 7,13,15 --all --levels domain".split(" ")];
    const files = ["--csv", inFolder("cut.csv"), "--html", inFolder("cut.html")];
    const { code } = await run(process.execPath, [...args, ...files], (child) => child.kill("SIGINT"));
    expect(code).toBe(3);
    expect(read("cut.csv")).toContain('S(2,3,7)",domain,satisfiable,30,95,18,');
    expect(read("cut.csv") + read("cut.html")).not.toContain("S(2,3,15)");
  });
});

test("--levels chooses the rows and their order", async () => {
  const { json } = await fanoJson("compare steiner 2 3 7 --levels domain,bounds,domain --learning");
  expect(json.runs.map(({ consistency }) => consistency)).toEqual(["domain", "bounds", "learning"]);
});

test("--csv, --latex and --html hold the same runs, and --repeats reaches them", async () => {
  const files = ["csv", "latex", "html"].flatMap((kind) => [`--${kind}`, inFolder(`out.${kind}`)]);
  const { code, stdout } = await compare(
    "steiner 2 3 7,9 --levels bounds,domain --repeats 3 --json",
    ...files,
  );
  const { timeMs, propagations, peakBddNodes } = JSON.parse(stdout).comparisons[1].runs[0].stats;
  expect(code).toBe(0);
  expect(read("out.csv").split("\n")[3]).toBe(
    `"Steiner system S(2,3,9)",bounds,satisfiable,1,681,325,${propagations},${peakBddNodes},${timeMs}`,
  );
  expect(read("out.latex")).toContain("Steiner system S(2,3,9) & bounds & satisfiable & 1 & 681 & 325 & ");
  for (const text of ['"nodes">681</td>', '"failures">325</td>', "medians of 3 runs", "Observable"])
    expect(read("out.html")).toContain(text);
});

test("a limit shows in the files, and in the exit status", async () => {
  const { code } = await compare(
    "steiner 2 3 13 --all --levels domain --time-limit 0.05 --csv",
    inFolder("limit.csv"),
  );
  expect([code, read("limit.csv").split("\n")[1]]).toEqual([
    3,
    '"Steiner system S(2,3,13)",domain,time limit,,,,,,',
  ]);
});

test.each([
  ["steiner 2 3 9..7", [], "ends before it starts"],
  ["steiner 2 3 7..", [], "a range such as 7..15"],
  ["steiner 2 3 7,,9", [], "a range such as 7..15"],
  ["steiner 2 3 7..5000", [], "A range may hold 1000 numbers"],
  ["steiner 1..40 1..40 50", [], "limit of 1,000 instances"],
  ["steiner 2 3 7,99", [], "the limit is 1,000"],
  ["steiner 2 3 7 --levels strong", [], "must list some of bounds, card"],
  ["steiner 2 3 7 --repeats 0", [], "at least 1"],
  ["steiner 2 3 7 --repeats 1001", [], "limit of 1,000 runs"],
  ["steiner 2 3 7 --html", [inFolder("missing/report.html")], "there is no such folder"],
  ["steiner 2 3 7 --csv", [folder], "it is a folder"],
  ["steiner 2 3 7 --latex", [""], "is empty"],
  ["stiener 2 3 7", [], "neither a family of designs nor a FlatZinc file"],
  ["--json", [saved("good.fzn", "solve satisfy;"), inFolder("missing.fzn")], "there is no such file"],
])("%s is refused before any search, case %#", async (line, paths, cause) => {
  expect(await compare(line, ...paths)).toEqual({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining(cause),
  });
});

test("a refusal writes no file", async () => {
  await compare("steiner 2 3 7 --csv", inFolder("never.csv"), "--html", folder);
  expect(existsSync(inFolder("never.csv"))).toBe(false);
});
