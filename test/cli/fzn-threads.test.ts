import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { allSolutions, answerIn, COMPLETE, isInstalled, UNSATISFIABLE } from "../flatzinc/fzn.js";
import { COMMAND, run } from "./fano.js";
import { scratch } from "./in-process.js";

const file = scratch();

/** `hidden` is not output, so solutions that differ only there count as one. */
const model = (goal: string, more: string = ""): string => `
  var set of 1..5: s :: output_var; var 0..5: n :: output_var; var 1..5: hidden;
  constraint set_card(s, n); constraint set_in(hidden, s); constraint int_le(n, 3); ${more}
  solve ${goal};`;
const HIDDEN_FIRST = ":: int_search([hidden, n], input_order, indomain_min, complete)";

async function answerTo(flags: string, text: string) {
  const args = [join(dirname(COMMAND), "fzn-fano.cjs"), ...`-p 2 ${flags}`.trim().split(" "), file(text)];
  const { code, stdout, stderr } = await run(process.execPath, args);
  expect([code, stderr]).toEqual([0, ""]);
  return answerIn(stdout);
}

test("-a gives each solution once", async () => {
  const text = model(`${HIDDEN_FIRST} satisfy`);
  const { solutions, ending } = await answerTo("-a", text);
  expect([solutions.length, ending]).toEqual([25, COMPLETE]);
  expect(solutions.sort()).toEqual(allSolutions(text));
});

test.each([
  ["", 1],
  ["-n 7", 7],
])('"%s" stops after %i, and claims no end', async (flags, wanted) => {
  const { solutions, ending } = await answerTo(flags, model("satisfy"));
  expect([solutions.length, new Set(solutions).size, ending]).toEqual([wanted, wanted, ""]);
});

test("an optimum is printed alone, or with -a after ever better solutions", async () => {
  const text = model(`${HIDDEN_FIRST} maximize n`);
  expect(await answerTo("", text)).toEqual({ solutions: [expect.stringContaining("n=3")], ending: COMPLETE });
  const { solutions, ending } = await answerTo("-a", text);
  const sizes = solutions.map((solution) => solution.split(" ")[0]);
  expect([sizes, sizes.at(-1), ending]).toEqual([[...new Set(sizes)].sort(), "n=3", COMPLETE]);
});

test("no solution is unsatisfiable", async () => {
  const text = model("satisfy", "constraint int_le(n, 0);");
  expect(await answerTo("-a", text)).toEqual({ solutions: [], ending: UNSATISFIABLE });
});

test.runIf(isInstalled("minizinc", "minizinc"))("minizinc passes -p on", async () => {
  const path = `${file()}.mzn`;
  writeFileSync(path, "var set of 1..5: s; constraint card(s) = 2;");
  const solver = join(dirname(COMMAND), "minizinc", "fano.msc");
  const { stdout, stderr } = await run("minizinc", ["--solver", solver, "-p", "2", "-a", "-v", path]);
  expect(stderr).toMatch(/fzn-fano.* -p 2/);
  const { solutions, ending } = answerIn(stdout);
  expect([new Set(solutions).size, ending]).toEqual([10, COMPLETE]);
});

test("a guessed range is widened, with only improvements printed", async () => {
  const text = `var 0..3: k; var int: cost :: output_var; constraint int_lin_le([-1, -4000000000], [cost, k], -25000000000);
    solve minimize cost;`;
  const { solutions, ending } = await answerTo("-a", text);
  const costs = solutions.map((solution) => Number(solution.split("=")[1]));
  expect([costs, costs.at(-1), ending]).toEqual([
    [...new Set(costs)].sort((a, b) => b - a),
    13000000000,
    COMPLETE,
  ]);
});

test("a listing over guessed ranges gives each solution once, and claims no end", async () => {
  const text = `var int: x :: output_var; var bool: a; var bool: b; constraint bool_clause([a, b], []);
    constraint int_eq_reif(x, 3, a); constraint int_eq_reif(x, 10000000000, b); solve satisfy;`;
  const args = [join(dirname(COMMAND), "fzn-fano.cjs"), "-p", "2", "-a", file(text)];
  const { stdout, stderr } = await run(process.execPath, args);
  expect(answerIn(stdout)).toEqual({ solutions: ["x=3", "x=10000000000"], ending: "" });
  expect(stderr).toContain("no bounds follow for x");
});
