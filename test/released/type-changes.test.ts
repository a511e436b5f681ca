// Changes a copy of today's declarations, to show that the frozen check of types tells a break from an addition.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/scratch.js";
import { projectIn, ROOT } from "./0.1.0/package.js";

const { folder, inFolder } = scratchFolder();
cpSync(`${ROOT}/package.json`, inFolder("package.json"));
cpSync(`${ROOT}/dist`, inFolder("dist"), { recursive: true });
const originals = readdirSync(folder, { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith(".d.ts"))
  .map((path) => [inFolder(path), readFileSync(inFolder(path), "utf8")]);
const { compile } = projectIn("types", folder);

function errorsAfter(...changes: string[][]): string {
  for (const [before] of changes) expect(originals.some(([, text]) => text.includes(before))).toBe(true);
  for (const [path, text] of originals)
    writeFileSync(
      path,
      changes.reduce((changed, [before, after]) => changed.replaceAll(before, after), text),
    );
  return compile({ noEmit: true }).stdout;
}

test.each([
  ["a removed export", "export { pairs, range }", "export { range }"],
  ["a removed method", "toLatex(): string;", ""],
  ["a removed option", "readonly nodeLimit?: number;", ""],
  ["a required option", "readonly nodeLimit?: number;", "readonly nodeLimit: number;"],
  ["a narrowed option", '"smallest" | "largest"', '"smallest"'],
  ["a narrowed parameter", "times(other: IntLike)", "times(other: number)"],
  ["a removed field of a result", "readonly peakBddNodes: number;", ""],
  ["a widened result", "readonly count: bigint;", "readonly count: bigint | number;"],
])("%s fails", (_, before, after) => {
  expect(errorsAfter([before, after])).toMatch(/^exports\.ts.* error TS/m);
});

test("an added export, method, optional parameter, option or field of a result passes", () => {
  const errors = errorsAfter(
    ["export { pairs, range }", "export { pairs, range, range as interval }"],
    ["toLatex(): string;", "toLatex(caption?: string): string; toText(): string;"],
    ["readonly nodeLimit?: number;", "readonly nodeLimit?: number; readonly failLimit?: number;"],
    ["readonly peakBddNodes: number;", "readonly peakBddNodes: number; readonly restarts: number;"],
  );
  expect(errors).toBe("");
});
