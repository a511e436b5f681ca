import { describe, expect, test } from "vitest";
import { allSteiner, isSchedule, isSteiner } from "../designs/definitions.js";
import { fano, fanoJson } from "./fano.js";

const ANSWERED = { code: 0, stderr: "" };
const LEVELS = ["bounds", "card", "lex", "length-lex", "domain"];
const number = expect.any(Number);
const stats = expect.objectContaining({ nodes: number, failures: number, timeMs: number });

const numbersIn = (text: string): number[] => text.trim().split(/ +/).map(Number);

describe("text", () => {
  test("kirkman schedules the fifteen schoolgirls", async () => {
    const { stdout, ...rest } = await fano("kirkman");
    const rounds = Array.from(stdout.matchAll(/^Round \d:(.*)/gm), (match) =>
      match[1].split("|").map(numbersIn),
    );
    expect(rest).toEqual(ANSWERED);
    expect(isSchedule(rounds, 5, 3, 7)).toBe(true);
    expect(stdout).toMatch(/\nKirkman system on 15 points: found and checked \(.*\)\.\n$/);
  });

  test("steiner prints a block on each line, aligned", async () => {
    const { stdout, ...rest } = await fano("steiner 2 4 13");
    const lines = stdout.split("\n\n")[0].split("\n");
    expect(rest).toEqual(ANSWERED);
    expect(isSteiner(lines.map(numbersIn), 2, 4, 13)).toBe(true);
    expect(new Set(lines.map((line) => line.length)).size).toBe(1);
  });

  test("--all numbers the designs", async () => {
    const { stdout } = await fano("golfers 3 2 5 --all");
    expect(stdout.match(/^Design \d+$/gm)).toEqual([1, 2, 3, 4, 5, 6].map((at) => `Design ${at}`));
    expect(stdout).toContain("Golfers schedule 3-2-5: 6 labelled designs");
  });

  test.each([
    ["steiner 2 3 7 --count", /^Steiner system S\(2,3,7\): 30 labelled designs \(.*\)\.\n$/],
    [
      "steiner 2 3 8",
      /^Steiner system S\(2,3,8\): unsatisfiable, because divisibility fails: each point would lie in 7\/2 blocks/,
    ],
    ["steiner 2 3 6 --textbook", /^Steiner system S\(2,3,6\): unsatisfiable \(13 nodes, 7 failures, /],
    ["steiner 2 7 43", /: unsatisfiable, because the Bruck–Ryser–Chowla condition fails/],
    ["steiner 2 3 13 --count", /: 1,197,504,000 labelled designs /],
    ["steiner 2 3 13 --count --up-to-isomorphism", /^Steiner system S\(2,3,13\): 2 classes /],
    [
      "steiner 2 3 7 --up-to-isomorphism",
      /^Design 1, with an automorphism group of order 168\n.*: 1 class /s,
    ],
    ["steiner 2 3 13 --group cyclic(13)", /\nGroup: cyclic\(13\)\n.*: found and checked/],
    ["bibd 6 3 2 --count", /^2-\(6,3,2\) design: 12 labelled designs /],
    ["code 8 4 4", /: 14 words, which is optimal; it meets the Johnson bound/],
    ["covering 7 4 2", /: 5 blocks, which is optimal \(/],
    ["covering 7 4 2 --blocks 4", /: unsatisfiable \(/],
    ["compare kirkman 10", /^Kirkman system on 10 points: unsatisfiable, because /],
  ])("%s is an answer", async (line, text) => {
    expect(await fano(line)).toEqual({ ...ANSWERED, stdout: expect.stringMatching(text) });
  });

  test("finding none under a group leaves the question open", async () => {
    expect(await fano("steiner 2 3 9 --group cyclic(9)")).toEqual({
      code: 3,
      stderr: "",
      stdout: expect.stringMatching(/: unknown; none was found with the group cyclic\(9\)/),
    });
  });

  test("another format leaves the design alone on stdout", async () => {
    const { code, stdout, stderr } = await fano("steiner 2 3 7 --format gap");
    expect([code, stderr]).toEqual([0, expect.stringContaining("found and checked")]);
    expect(isSteiner(JSON.parse(stdout.replace(/;\s*$/, "")), 2, 3, 7)).toBe(true);
  });

  test("compare prints one table of the five levels", async () => {
    const { stdout, ...rest } = await fano("compare steiner 2 3 7");
    const [header, ...rows] = stdout.trimEnd().split("\n").slice(2);
    expect(rest).toEqual(ANSWERED);
    expect(header).toMatch(/^level .* nodes +failures +propagations +peak BDD nodes +time$/);
    expect(rows.map((row) => row.split(/ +/).slice(0, 2))).toEqual(
      LEVELS.map((level) => [level, "satisfiable"]),
    );
    expect(rows.map((row) => row.length)).toEqual(LEVELS.map(() => header.length));
  });
});

describe("--json", () => {
  test("steiner gives blocks", async () => {
    const { json, ...rest } = await fanoJson("steiner 3 4 8");
    expect(rest).toEqual(ANSWERED);
    expect(json).toEqual({
      format: 1,
      problem: { name: "steiner", t: 3, k: 4, n: 8 },
      status: "satisfiable",
      solutions: [{ blocks: expect.toSatisfy((blocks) => isSteiner(blocks, 3, 4, 8)) }],
      construction: "the planes of AG(3,2)",
      stats,
    });
  });

  test.each([
    ["golfers 4 4 5 --consistency learning", { name: "golfers", g: 4, s: 4, w: 5 }, [4, 4, 5]],
    ["kirkman 9 --consistency card", { name: "kirkman", v: 9 }, [3, 3, 4]],
  ])("%s gives rounds", async (line, problem, [g, s, w]) => {
    const solutions = [{ rounds: expect.toSatisfy((rounds) => isSchedule(rounds, g, s, w)) }];
    expect(await fanoJson(line)).toEqual({
      ...ANSWERED,
      json: { format: 1, problem, status: "satisfiable", solutions, stats },
    });
  });

  test("--all --count lists each labelled design once", async () => {
    const { json } = await fanoJson("steiner 2 3 7 --all --count");
    const expected = allSteiner(2, 3, 7).map((blocks) => JSON.stringify({ blocks }));
    expect(json.solutions.map((design: unknown) => JSON.stringify(design)).sort()).toEqual(expected.sort());
    expect(json.count).toBe("30");
  });

  test("classes come with the orders of their groups", async () => {
    const { json } = await fanoJson("steiner 2 3 13 --up-to-isomorphism");
    const orders = json.solutions.map(({ automorphisms }: { automorphisms: string }) => automorphisms);
    expect(orders.sort()).toEqual(["39", "6"]);
  });

  test("an optimum comes with its bound", async () => {
    const { json } = await fanoJson("covering 6 3 2");
    expect(json).toMatchObject({ status: "optimal", objective: 6, bound: 6 });
    expect(json.solutions[0].blocks).toHaveLength(6);
  });

  test("an unsatisfiable count is zero, with the reason", async () => {
    expect(await fanoJson("kirkman 12 --count")).toMatchObject({
      ...ANSWERED,
      json: {
        status: "unsatisfiable",
        reason: expect.stringContaining("odd"),
        count: "0",
        solutions: [],
        stats,
      },
    });
  });

  test("compare gives one run for each level, the same as --textbook", async () => {
    const { json } = await fanoJson("compare steiner 2 3 7 --all");
    const alone = await fanoJson("steiner 2 3 7 --count --textbook --consistency bounds");
    expect(json).toEqual({
      format: 1,
      problem: { name: "steiner", t: 2, k: 3, n: 7 },
      runs: LEVELS.map((consistency) => ({ consistency, status: "satisfiable", stats })),
    });
    expect(json.runs[0].stats).toMatchObject({ solutions: 30, nodes: alone.json.stats.nodes });
  });

  test("a seed fixes the run", async () => {
    const [first, second] = [
      await fanoJson("golfers 4 3 4 --seed 5"),
      await fanoJson("golfers 4 3 4 --seed 5"),
    ];
    expect(first.json.solutions).toHaveLength(1);
    expect(second.json).toEqual({ ...first.json, stats: { ...first.json.stats, timeMs: number } });
  });
});
