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
