import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile, loadCompiled } from "../../../src/index.js";
import { catalogue } from "./catalogue.js";

const SAVED = readFileSync(new URL("../../fixtures/saved/catalogue.compiled", import.meta.url), "utf8");

test.each([
  ["as text", SAVED],
  ["parsed", JSON.parse(SAVED)],
  ["reformatted", `\uFEFF${JSON.stringify(JSON.parse(SAVED), undefined, 2).replaceAll("\n", "\r\n")}`],
])("format 1 opens %s, and answers as a fresh compilation does", (_, saved) => {
  const { model, variables } = catalogue();
  const [loaded, fresh] = [loadCompiled(model, saved), compile(model).compiled];
  expect(loaded.count).toBe(fresh.count);
  for (const variable of variables) expect(loaded.remaining(variable)).toEqual(fresh.remaining(variable));
});

test("a file with any digit changed, or cut short anywhere, is refused", () => {
  const { model } = catalogue();
  for (const { index, 0: digit } of SAVED.matchAll(/\d/g)) {
    const changed = SAVED.slice(0, index) + ((Number(digit) + 1) % 10) + SAVED.slice(index + 1);
    for (const text of [changed, SAVED.slice(0, index)])
      expect(() => loadCompiled(model, text)).toThrow(
        /^loadCompiled: saved (is damaged|has format 2|was compiled from)/,
      );
  }
});

test.each([
  ["another bound", () => catalogue(9).model],
  ["one more variable", ({ model } = catalogue()) => model.boolVar() && model],
  [
    "one more constraint",
    ({ model, variables } = catalogue()) => [model.add(variables[0].has("bell")), model][1],
  ],
])("a model with %s is refused", (_, make) => {
  expect(() => loadCompiled(make(), SAVED)).toThrow("was compiled from another model");
});

test.each([null, 7, "[]", '{"format":1}', '{"format":1,"compiled":{}}'])("%j is refused", (saved) => {
  expect(() => loadCompiled(catalogue().model, saved)).toThrow(/^loadCompiled: saved /);
});
