import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { describe, expect, test } from "vitest";

const CORE = ["bdd", "model", "domains", "constraints", "search", "structures"];
const CLIENT = ["index", "model", "search"];

/** What each layer may import, besides itself and `common`. */
const MAY_IMPORT: Record<string, readonly string[]> = {
  common: [],
  kernel: [],
  bdd: ["kernel"],
  model: [],
  domains: ["kernel", "bdd"],
  constraints: ["kernel", "bdd", "model", "domains"],
  search: ["kernel", "bdd", "model", "domains", "constraints"],
  structures: ["model"],
  index: CORE,
  designs: CLIENT,
  flatzinc: CLIENT,
  report: CLIENT,
  node: [...CORE, "index", "designs", "flatzinc"],
  cli: [...CORE, "index", "designs", "flatzinc", "report", "node"],
};

const layerOf = (path: string): string => path.split("/")[0].replace(/\.[jt]s$/, "");

/** Static, dynamic, bare and type-only imports, and re-exports. */
function importsOf(text: string): string[] {
  const pattern = /(?:^(?:import|export)\b[^;"]*\bfrom |^import |\b(?:import|require)\()"([^"]+)"/gm;
  return Array.from(text.matchAll(pattern), (match) => match[1]);
}

const RULES = {
  "imports point one way": (path: string, text: string): string[] => {
    const layer = layerOf(path);
    const allowed = [layer, "common", ...(MAY_IMPORT[layer] ?? [])];
    return importsOf(text).filter(
      (target) =>
        target.startsWith(".") && !allowed.includes(layerOf(posix.join(posix.dirname(path), target))),
    );
  },
  "only cli and node import Node's modules": (path: string, text: string): string[] =>
    ["cli", "node"].includes(layerOf(path)) ? [] : importsOf(text).filter(isBuiltin),
  // The formatter indents everything that is not at the top level. Each instance of a kernel has its own.
  "no module holds a variable": (path: string, text: string): string[] =>
    (layerOf(path) === "kernel" ? [] : text.match(/^(?:export )?(?:let|var) .*/gm)) ?? [],
};

const source = new URL("../src/", import.meta.url);
const files = readdirSync(source, { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith(".ts") && !path.endsWith(".d.ts"))
  .map((path) => path.replaceAll("\\", "/"));

test("every file belongs to a known layer", () => {
  expect(files).toContain("bdd/kernel.ts");
  expect(files.filter((path) => !(layerOf(path) in MAY_IMPORT))).toEqual([]);
});

test.each(Object.entries(RULES))("%s", (_name, rule) => {
  const faults = files.flatMap((path) =>
    rule(path, readFileSync(new URL(path, source), "utf8")).map((fault) => `${path}: ${fault}`),
  );
  expect(faults).toEqual([]);
});

/** A circle in the graph, as the path round it, or nothing. */
function circleIn(graph: Map<string, string[]>): string[] {
  const finished = new Set<string>();
  const from = (path: string[]): string[] => {
    for (const next of graph.get(path.at(-1)) ?? []) {
      if (path.includes(next)) return [...path.slice(path.indexOf(next)), next];
      const circle = finished.has(next) ? [] : from([...path, next]);
      if (circle.length > 0) return circle;
    }
    finished.add(path.at(-1));
    return [];
  };
  return [...graph.keys()].map((start) => from([start])).find((circle) => circle.length > 0) ?? [];
}

const imports = new Map(
  files.map((path) => [
    path,
    importsOf(readFileSync(new URL(path, source), "utf8"))
      .filter((target) => target.startsWith("."))
      .map((target) => posix.join(posix.dirname(path), target).replace(/js$/, "ts")),
  ]),
);

test("no files import one another in a circle, not even for types", () => {
  expect(imports.get("search/questions/solve.ts")).toContain("search/pipeline.ts");
  expect(circleIn(imports)).toEqual([]);
});

test("nor do the folders within a layer", () => {
  const folderOf = (path: string): string => (path.split("/").length > 2 ? posix.dirname(path) : path);
  const folders = new Map<string, string[]>();
  for (const [path, targets] of imports) {
    const others = targets.map(folderOf).filter((folder) => folder !== folderOf(path));
    folders.set(folderOf(path), [...(folders.get(folderOf(path)) ?? []), ...others]);
  }
  expect(circleIn(folders)).toEqual([]);
});

describe("the rules notice", () => {
  test("a circle", () => {
    expect(
      circleIn(
        new Map([
          ["a", ["b"]],
          ["b", ["c"]],
          ["c", ["b"]],
        ]),
      ),
    ).toEqual(["b", "c", "b"]);
  });

  test.each([
    ["bdd/a.ts", 'import type { Model } from "../model/model.js";'],
    ["model/a.ts", 'export {\n  and,\n} from "../bdd/apply.js";'],
    ["search/deep/a.ts", 'const api = await import("../../index.js");'],
    ["designs/a.ts", 'import "../constraints/flow.js";'],
    ["search/a.ts", 'import { cpus } from "node:os";'],
    ["search/a.ts", 'import { cpus } from "os";'],
    ["cli/a.ts", "export let calls = 0;"],
  ])("%s: %j", (path, text) => {
    expect(Object.values(RULES).flatMap((rule) => rule(path, text))).toHaveLength(1);
  });
});
