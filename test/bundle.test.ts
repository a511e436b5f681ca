// Bundles the built package for a browser, as a user's bundler would.
import { fileURLToPath } from "node:url";
import { createContext, runInContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

/** Throws if anything imports one of Node's modules. */
function bundled(entry: string): string {
  const { outputFiles } = buildSync({
    entryPoints: [fileURLToPath(new URL(`../dist/${entry}.js`, import.meta.url))],
    bundle: true,
    minify: true,
    platform: "browser",
    globalName: "fano",
    write: false,
  });
  return outputFiles[0].text;
}

const main = bundled("index");

test("the main entry is under 160 kB gzipped", () => {
  expect(gzipSync(main).length).toBeLessThan(160_000);
});

test("the main entry runs without Node's globals", () => {
  const context = createContext({ performance });
  const program = `${main};
    const model = new fano.Model();
    const blocks = model.setVars(7, { subsetOf: fano.range(1, 7), size: 3 });
    model.add(fano.pairwise(blocks, (a, b) => a.intersection(b).size.atMost(1).and(a.precedes(b))));
    fano.count(model).count;`;
  expect(runInContext(`globalThis.self = globalThis; ${program}`, context)).toBe(30n);
});

// The minifier keeps the names of members.
test.each(["moments", "partsFrom", "rootCounts", "<!doctype"])("only the report's entry holds %s", (mark) => {
  expect([main.includes(mark), bundled("report").includes(mark)]).toEqual([false, true]);
});

test.each([
  ["model.setVar({ subsetOf: [1] })", "a SetVar"],
  ["model.intVar({ min: 0, max: 1 }).plus(1)", "an IntExpression"],
  ["model.multisetVar({ subsetOf: [1] })", "a MultisetVar"],
  ["fano.stringOf('a')", "a StringExpression"],
  ["fano.solve(model).solution", "a Solution"],
  ["model", "a Model"],
  ["Promise.resolve()", "a Promise"],
  ["new (class Xy {})()", "an object"],
])("minified, a message calls %s %s", (value, words) => {
  const program = `globalThis.self = globalThis; ${main}; const model = new fano.Model(); model.add(${value});`;
  expect(() => runInContext(program, createContext({ performance }))).toThrow(
    `must be a constraint, not ${words}`,
  );
});
