import { readFileSync, writeFileSync } from "node:fs";
import { arch, availableParallelism, cpus, totalmem, type } from "node:os";
import { inProject } from "./process.js";

const PAGE = inProject("docs/maintainers/benchmarks.md");

export const grouped = (number) => number.toLocaleString("en");
export const duration = (ms) =>
  ms < 1000 ? `${ms.toFixed(ms < 10 ? 1 : 0)} ms` : `${(ms / 1000).toFixed(2)} s`;
export const megabytes = (mb) => `${Math.round(mb)} MB`;
export const ratio = (value) => value.toFixed(2);

/** The first column holds names, and the others figures. */
export function table(header, rows) {
  const rule = header.map((_, column) => (column === 0 ? "---" : "---:"));
  return [header, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export function hardware() {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  const machine = `${cpus()[0]?.model.trim() ?? "Unknown processor"}, ${availableParallelism()} cores, ${memory}`;
  return `Hardware: ${machine}, ${type()} ${arch()}, Node ${process.versions.node}.`;
}

/** Replaces the text between a pair of markers. A suite that has none yet gets a section at the end. */
export function writeSection(name, text) {
  const [open, close] = [`<!-- bench:${name} -->`, `<!-- /bench:${name} -->`];
  let page = readFileSync(PAGE, "utf8");
  if (!page.includes(open)) page += `\n## ${name}\n\n${open}\n${close}\n`;
  const from = page.indexOf(open) + open.length;
  const to = page.indexOf(close, from);
  if (to < 0) throw new Error(`docs/maintainers/benchmarks.md lacks ${close}`);
  writeFileSync(PAGE, `${page.slice(0, from)}\n\n${text}\n\n${page.slice(to)}`);
}
