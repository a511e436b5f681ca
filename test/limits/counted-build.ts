// The library with a counter in every loop and function, so that a test can tell how long it ran without a clock.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parse } from "acorn";
import { full } from "acorn-walk";
import { buildSync } from "esbuild";

const COUNT = "STEPS[0]++";

export function countingSteps(code: string): string {
  const insertions: [number, string][] = [];
  full(parse(code, { ecmaVersion: "latest", sourceType: "module" }), ({ type, body, expression }) => {
    if (!/^(For|While|DoWhile|Function|ArrowFunction)/.test(type)) return;
    if (body.type === "BlockStatement") insertions.push([body.start + 1, `${COUNT};`]);
    else if (expression) insertions.push([body.start, `(${COUNT},`], [body.end, ")"]);
    else insertions.push([body.start, `{${COUNT};`], [body.end, "}"]);
  });
  insertions.sort(([a], [b]) => a - b);
  const pieces = insertions.map(
    ([at, text], index) => code.slice(insertions[index - 1]?.[0] ?? 0, at) + text,
  );
  return `export const STEPS = new Float64Array(1);${pieces.join("")}${code.slice(insertions.at(-1)[0])}`;
}

/** It also exports `STEPS` and `Meter`. */
export function writeCountedBuild(path: string): void {
  const { outputFiles } = buildSync({
    stdin: {
      contents: 'export * from "./index.ts"; export { Meter } from "./common/meter.ts";',
      resolveDir: fileURLToPath(new URL("../../src", import.meta.url)),
    },
    bundle: true,
    format: "esm",
    write: false,
  });
  writeFileSync(path, countingSteps(outputFiles[0].text));
}
