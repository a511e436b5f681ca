import assert from "node:assert/strict";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { median } from "../lib/measure.js";
import { execute, inProject, node } from "../lib/process.js";
import { duration, ratio, table } from "../lib/report.js";

const VARIANTS = { absent: "not in the bundle", off: "loaded and used before, but off", on: "on" };
/** From test/fixtures/textbook-steiner.tsv. */
const NODES = 33_589;

export const needs = [];

export function run({ scratch, quick }) {
  return `${timesTable(scratch, quick ? 1 : 5)}\n\n${sizesTable()}`;
}

function timesTable(scratch, rounds) {
  const names = Object.keys(VARIANTS);
  // As scripts/build.js does, but each with only the code that it imports.
  buildSync({
    entryPoints: names.map((name) => inProject(`bench/tracing/${name}.js`)),
    bundle: true,
    minifySyntax: true,
    target: "es2022",
    platform: "node",
    define: { PLOT_SCRIPT: '""' },
    outdir: scratch,
    outExtension: { ".js": ".cjs" },
  });
  const times = names.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [at, name] of names.entries()) {
      const { ms, nodes } = JSON.parse(execute(node(join(scratch, `${name}.cjs`))).stdout);
      assert.equal(nodes, NODES);
      times[at].push(ms);
    }
  }
  return table(
    ["tracing", "time", "fastest", "slowest", "ratio"],
    times.map((own, at) => [
      VARIANTS[names[at]],
      ...[median(own), Math.min(...own), Math.max(...own)].map(duration),
      ratio(median(own) / median(times[0])),
    ]),
  );
}

function sizesTable() {
  const kilobytes = ({ length }) => `${(length / 1000).toFixed(1)} kB`;
  const rows = Object.entries({ "fano-solver": "index", "fano-solver/report": "report" }).map(
    ([name, file]) => {
      const [{ contents }] = buildSync({
        entryPoints: [inProject(`dist/${file}.js`)],
        bundle: true,
        minify: true,
        format: "esm",
        platform: "browser",
        write: false,
      }).outputFiles;
      return [`\`${name}\``, kilobytes(contents), kilobytes(gzipSync(contents))];
    },
  );
  return table(["entry point", "minified", "gzipped"], rows);
}
