// Bundles the package, with the small packages that it uses. Node spends longer finding a hundred modules than Fano
// does solving a small design.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { buildKernels, keepsNames } from "./build-kernel.js";
import { internalNames } from "./internal-names.js";
import { writeMiniZincFiles } from "./minizinc-library.js";
import { notices } from "./notices.js";
import { warmUpFile } from "./warm-up.js";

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
  mainFields: ["main"],
  external: ["node:*"],
  mangleProps: keepsNames ? undefined : internalNames(),
  minifyWhitespace: !keepsNames,
});

// Each command, and the script of a thread, is one function, which src/cli/launcher.ts calls. Its sample run
// fills its bytecode cache.
const WARM_UP = "dist/warm-up.fzn";
const SAMPLE_RUNS = {
  fano: ["steiner", "2", "3", "15"],
  "fzn-fano": ["-f", "-s", "-t", "400", WARM_UP],
  worker: [],
};
const forNode = { ...shared, format: "cjs", platform: "node" };
const entriesFrom = (source) =>
  Object.fromEntries(Object.keys(SAMPLE_RUNS).map((name) => [name, source(name)]));

// Loading these would slow every start, and only some runs need them.
const LAZY_BUILTINS = { "node:child_process": "spawn", "node:worker_threads": "Worker parentPort" };
const lazyBuiltins = {
  name: "lazy",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:(child_process|worker_threads)$/ }, ({ path, namespace }) =>
      namespace === "lazy" ? { path, external: true } : { path, namespace: "lazy" },
    );
    onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => {
      const getters = LAZY_BUILTINS[path]
        .split(" ")
        .map((name) => `get ${name}() { return require("${path}").${name}; }`);
      return { contents: `module.exports = { ${getters} };` };
    });
  },
};

const bundles = await build({
  ...forNode,
  entryPoints: entriesFrom((name) => `src/${name === "worker" ? "node" : "cli"}/${name}.ts`),
  external: ["csv-parse"],
  plugins: [lazyBuiltins],
  minifyWhitespace: !keepsNames,
  minifyIdentifiers: !keepsNames,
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
writeFileSync("dist/NOTICE", notices());
for (const { path } of launchers.outputFiles) chmodSync(path, 0o755);
writeMiniZincFiles("dist/minizinc", version);
writeFileSync(WARM_UP, warmUpFile());
for (const [name, args] of Object.entries(SAMPLE_RUNS)) {
  execFileSync(process.execPath, ["scripts/write-cache.js", `dist/${name}.bundle.js`, ...args]);
}

rmSync(WARM_UP);
