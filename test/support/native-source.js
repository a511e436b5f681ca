// Vitest reads every imported name through a getter, which makes the solver's loops several times as slow.
// This plugin strips the types from src/ once, and lets Node load the result. The commands need Vitest's `require`.
import { readdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const SOURCE = fileURLToPath(new URL("../../src", import.meta.url));
const STRIPPED = fileURLToPath(new URL("../../node_modules/.cache/fano", import.meta.url));

export function nativeSource() {
  const paths = readdirSync(SOURCE, { recursive: true }).filter((path) =>
    /^(?!cli|kernel).*\.ts$|^kernel.(codes\.ts|built.*\.js)$/.test(path),
  );
  const entryPoints = paths.map((path) => join(SOURCE, path));
  buildSync({
    entryPoints,
    outbase: SOURCE,
    outdir: STRIPPED,
    format: "esm",
    target: "es2022",
    sourcemap: true,
  });
  writeFileSync(join(STRIPPED, "package.json"), '{ "type": "module" }');
  const known = new Set(paths.map((path) => path.replace(/ts$/, "js")));
  return {
    name: "native-source",
    enforce: "pre",
    resolveId(specifier, importer) {
      const path = importer && relative(SOURCE, resolve(dirname(importer), specifier));
      return known.has(path) ? join(STRIPPED, path) : undefined;
    },
  };
}
