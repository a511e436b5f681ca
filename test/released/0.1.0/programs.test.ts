import { expect, test } from "vitest";
import { projectIn } from "./package.js";

const SILENT = { exit: 0, stdout: "", stderr: "" };
const types = projectIn("types");
const consumer = projectIn("consumer");

test("every released export and use still compiles", () => {
  expect(types.compile({ noEmit: true, noUncheckedIndexedAccess: true })).toEqual(SILENT);
});

test("the consumer's programs compile and run", () => {
  expect(consumer.compile({ exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true })).toEqual(
    SILENT,
  );
  // They throw if an answer is wrong.
  expect(consumer.node(["use.js"])).toMatchObject({ exit: 0, stderr: "" });
  expect(consumer.node(["threads.js"])).toMatchObject({ exit: 0, stderr: "" });
});

test("fzn-fano lists every solution", () => {
  const { exit, stdout } = consumer.fznFano("-a halves.fzn");
  expect([exit, new Set(stdout.match(/^s = .*;$/gm)).size]).toEqual([0, 6]);
  expect(stdout).toMatch(/^-{10}\n={10}$/m);
});
