// The built library in a page, with and without a policy that forbids WebAssembly.
import { writeFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { scratchFolder } from "../support/scratch.js";
import { hasChromium, launch } from "./chromium.js";

const PROGRAM = `
  import { count, Model, pairwise, range, solve } from "./index.js";
  let instances = 0;
  WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
    construct: (Instance, args) => (instances++, new Instance(...args)),
  });
  function triples(points) {
    const model = new Model();
    const blocks = model.setVars((points * (points - 1)) / 6, { subsetOf: range(1, points), size: 3 });
    model.add(pairwise(blocks, (a, b) => a.intersection(b).size.atMost(1).and(a.precedes(b))));
    return model;
  }
  const runs = ["domain", "learning"].map((consistency) => {
    const { count: found, stats } = count(triples(9), { consistency, branching: [] });
    return [Number(found), stats.nodes, stats.failures];
  });
  const solved = range(1, 300).filter((seed) => solve(triples(7), { seed }).status === "satisfiable").length;
  document.title = JSON.stringify({ runs, solved, usedWebAssembly: instances > 0 });`;

describe.skipIf(!hasChromium)("in Chromium", () => {
  const { inFolder } = scratchFolder();
  let browser: Browser;

  beforeAll(async () => {
    const resolveDir = fileURLToPath(new URL("../../dist", import.meta.url));
    buildSync({ stdin: { contents: PROGRAM, resolveDir }, bundle: true, outfile: inFolder("program.js") });
    browser = await launch();
  }, 60_000);

  afterAll(() => browser?.close());

  async function outcomeUnder(policy: string) {
    const head = `<meta http-equiv="Content-Security-Policy" content="${policy}">`;
    writeFileSync(inFolder("page.html"), `<!doctype html>${head}<script src="program.js"></script>`);
    const page = await browser.newPage({ offline: true });
    await page.goto(pathToFileURL(inFolder("page.html")).href, { timeout: 100_000 });
    return JSON.parse(await page.title());
  }

  test("a policy without wasm-unsafe-eval changes only the build, and hundreds of solves fit", async () => {
    const allowed = await outcomeUnder("script-src 'self' 'wasm-unsafe-eval'");
    expect(allowed).toMatchObject({ solved: 300, usedWebAssembly: true });
    expect(allowed.runs[0]).toEqual([840, 33_589, 15_955]);
    expect(await outcomeUnder("script-src 'self'")).toEqual({ ...allowed, usedWebAssembly: false });
  });
});
