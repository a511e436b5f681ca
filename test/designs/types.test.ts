import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { projectIn } from "../released/0.1.0/package.js";

const { write, compile } = projectIn("consumer");

test("a design has the type of its family", () => {
  write("designs.ts", readFileSync(new URL("../../scripts/consumer/designs.ts", import.meta.url), "utf8"));
  expect(compile({ noEmit: true, noUncheckedIndexedAccess: true })).toMatchObject({ exit: 0, stdout: "" });
});
