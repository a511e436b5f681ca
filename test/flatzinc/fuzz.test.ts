import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { BUILTIN_FUNCTIONS, BUILTIN_RELATIONS } from "../../src/flatzinc/predicates/builtins.js";
import { GLOBAL_FUNCTIONS, GLOBAL_RELATIONS } from "../../src/flatzinc/predicates/globals.js";
import { forRandomChoices } from "../support/random-model.js";
import { CONSISTENCIES } from "../support/reference.js";
import { allSolutions, answerIn, answerTo, COMPLETE, isInstalled, UNSATISFIABLE } from "./fzn.js";
import { COMPARISONS, GATES, MEANINGS, OPERATIONS, PLAIN, reified } from "./meanings.js";
import { RandomFile } from "./random-file.js";

const SIGNATURES = Object.keys(MEANINGS);
/** What flattening makes of nested expressions, and presolve puts together again. */
const PIECES = Object.keys({ ...OPERATIONS, ...GATES, ...reified(COMPARISONS, "reif") });

function randomOptions(file) {
  return { consistency: file.oneOf(CONSISTENCIES), free: file.pick(3) === 2, seed: file.pick(100) };
}

function randomFile(pick) {
  const file = new RandomFile(pick);
  for (let left = 2 + pick(4); left > 0; left--) file.postMildly(file.oneOf(pick(2) ? PIECES : SIGNATURES));
  return file;
}

function expectAllSolutions(file) {
  const text = file.text(`${file.pick(2) ? file.anySearch() : ""} satisfy`);
  const options = randomOptions(file);
  expect(allSolutions(text, options), text + JSON.stringify(options)).toEqual(file.expected());
}

test("every predicate has a meaning to be tested against", () => {
  const known = { ...BUILTIN_RELATIONS, ...BUILTIN_FUNCTIONS, ...GLOBAL_RELATIONS, ...GLOBAL_FUNCTIONS };
  const tested = SIGNATURES.map((signature) => signature.split(" ")).map(
    ([name, ...shapes]) => `${name}/${shapes.length}`,
  );
  expect(Object.keys(known).filter((key) => !tested.includes(key))).toEqual([]);
});

test.each(Object.keys(PLAIN))("%s agrees with brute force, plain, reified and half reified", (signature) => {
  const only = { [signature]: PLAIN[signature] };
  const forms = Object.keys({ ...only, ...reified(only, "reif"), ...reified(only, "imp") });
  forRandomChoices(4, (pick) => {
    for (const form of forms) expectAllSolutions(new RandomFile(pick).post(form));
  });
});

test.each(Object.keys(GATES))("%s agrees with brute force", (signature) => {
  forRandomChoices(8, (pick) => expectAllSolutions(new RandomFile(pick).post(signature)));
});

test("a file of several constraints gives each assignment of its outputs once", () => {
  forRandomChoices(200, (pick) => expectAllSolutions(randomFile(pick)));
});

test("one solution is printed if there is any", () => {
  forRandomChoices(75, (pick) => {
    const file = randomFile(pick);
    const text = file.text(`${pick(2) ? file.anySearch() : ""} satisfy`);
    const expected = file.expected();
    const answer = answerTo(text, randomOptions(file));
    if (expected.length === 0) expect(answer, text).toEqual({ solutions: [], ending: UNSATISFIABLE });
    else expect(answer, text).toEqual({ solutions: [expect.toBeOneOf(expected)], ending: "" });
  });
});

test("an objective improves with each solution, and ends at its optimum", () => {
  forRandomChoices(150, (pick) => {
    const file = randomFile(pick);
    const objective = file.scalar("i");
    const [sense, sign] = file.oneOf([
      ["minimize", 1],
      ["maximize", -1],
    ]);
    const isShown = pick(2) === 1;
    if (isShown) {
      file.declarations.push(`var int: z :: output_var = ${objective.text};`);
      file.outputs.push({ text: "z", at: objective.at });
    }
    const text = file.text(`${pick(2) ? file.anySearch() : ""} ${sense} ${objective.text}`);
    const intermediate = pick(2) === 1;
    const { solutions, ending } = answerTo(text, { ...randomOptions(file), intermediate });

    const all = file.assignments();
    const least = Math.min(...all.map((values) => sign * objective.at(values)));
    const best = all.filter((values) => sign * objective.at(values) === least);
    expect(ending, text).toBe(all.length > 0 ? COMPLETE : UNSATISFIABLE);
    expect(file.expected(), text).toEqual(expect.arrayContaining(solutions));
    if (all.length === 0) return;
    expect(solutions.at(-1), text).toBeOneOf(best.map((values) => file.printed(values)));
    if (!intermediate) expect(solutions, text).toHaveLength(1);
    const costs = isShown ? solutions.map((solution) => sign * Number(solution.split("z=")[1])) : [];
    for (const [at, cost] of costs.slice(1).entries()) expect(cost, text).toBeLessThan(costs[at]);
  });
});

test.runIf(isInstalled("fzn-gecode", "flatzinc"))("Gecode finds the same solutions", () => {
  const shared = [...Object.keys(COMPARISONS), ...PIECES];
  forRandomChoices(30, (pick) => {
    const file = new RandomFile(pick, { tame: true });
    // Gecode refuses a file without variables.
    file.declare("b");
    for (let left = 1 + pick(3); left > 0; left--) file.postMildly(file.oneOf(shared));
    // Gecode gets some constraints wrong that have a variable twice, such as set_diff(a, b, b).
    if (file.constraints.some((call) => /\b([bis]\d+)\b.*\b\1\b/.test(call))) return;
    const text = file.text();
    // It does not search a variable that is marked as defined, although here nothing may define it.
    const input = text.replace(/ :: (var_is_introduced|is_defined_var)/g, "");
    const { stdout, stderr } = spawnSync("fzn-gecode", ["-a", "-"], { input, encoding: "utf8" });
    const { solutions, ending } = answerIn(stdout);
    expect(ending, text + stderr).toBeOneOf([COMPLETE, UNSATISFIABLE]);
    // Gecode repeats a solution for each value of a hidden variable.
    expect(allSolutions(text, randomOptions(file)), text).toEqual([...new Set(solutions)].sort());
  });
});
