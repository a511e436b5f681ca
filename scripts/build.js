// Bundles the package. Node spends longer finding a hundred modules than Fano does solving a small design.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { buildKernels } from "./build-kernel.js";
import { writeMiniZincFiles } from "./minizinc-library.js";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));

await buildKernels();

// minifySyntax inlines constants across modules, which the hot loops rely on.
const shared = {
  bundle: true,
  minifySyntax: true,
  target: "es2022",
  outdir: "dist",
  write: false,
  logLevel: "warning",
};

// Every report carries this script. The commands read it from its file, so that it does not slow their start.
const plots = await build({
  ...shared,
  entryPoints: { plots: "src/report/plots/page-script.ts" },
  format: "iife",
  minify: true,
  banner: { js: `/*! ${readFileSync("src/report/plots/NOTICE", "utf8")}*/` },
});

const library = await build({
  ...shared,
  entryPoints: {
    index: "src/index.ts",
    bdd: "src/bdd/index.ts",
    designs: "src/designs/index.ts",
    report: "src/report/index.ts",
    node: "src/node/index.ts",
  },
  define: { PLOT_SCRIPT: JSON.stringify(plots.outputFiles[0].text) },
  format: "esm",
  platform: "neutral",
  splitting: true,
  packages: "external",
});

// Each command, and the script of a thread, is one function, which src/cli/launcher.ts calls. Its sample run
// fills its bytecode cache.
const SAMPLE_RUNS = { fano: ["steiner", "2", "3", "15"], "fzn-fano": ["scripts/warm-up.fzn"], worker: [] };
const forNode = { ...shared, format: "cjs", platform: "node", packages: "external" };
const entriesFrom = (source) =>
  Object.fromEntries(Object.keys(SAMPLE_RUNS).map((name) => [name, source(name)]));

const bundles = await build({
  ...forNode,
  entryPoints: entriesFrom((name) => `src/${name === "worker" ? "node" : "cli"}/${name}.ts`),
  outExtension: { ".js": ".bundle.js" },
  define: { FANO_VERSION: JSON.stringify(version) },
  banner: { js: "(function (require, __dirname) {" },
  footer: { js: "})" },
});

// CommonJS, because it starts several milliseconds sooner than a module.
const launchers = await build({
  ...forNode,
  entryPoints: entriesFrom(() => "src/cli/launcher.ts"),
  outExtension: { ".js": ".cjs" },
  banner: { js: "#!/usr/bin/env node" },
});

// Only now, so that a failed build leaves the last good one in place.
rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
for (const { path, contents } of [plots, library, bundles, launchers].flatMap(
  ({ outputFiles }) => outputFiles,
))
  writeFileSync(path, contents);
// tsc does not copy declarations that it only reads.
cpSync("src/kernel/built", "dist/types/kernel/built", {
  recursive: true,
  filter: (path) => !/(\.js|stamp)$/.test(path),
});
for (const { path } of launchers.outputFiles) chmodSync(path, 0o755);
writeMiniZincFiles("dist/minizinc", version);
for (const [name, args] of Object.entries(SAMPLE_RUNS)) {
  execFileSync(process.execPath, ["scripts/write-cache.js", `dist/${name}.bundle.js`, ...args]);
}
