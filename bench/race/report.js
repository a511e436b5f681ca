import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { timeOrLimit } from "../lib/limited.js";
import { inProject } from "../lib/process.js";
import { duration, ratio, table } from "../lib/report.js";
import { nameOf } from "./instances.js";
import { scoresOf } from "./scores.js";

const list = (items) => items.map((item) => `- ${item}`).join("\n");

export function summary(results) {
  const { rows, limitMs, firstOnly } = results;
  const { ours, peers, best } = scoresOf(results);
  const totalOf = ({ times }) => times.reduce((sum, ms) => sum + Math.min(ms, 2 * limitMs), 0);
  const figures = table(
    ["solver", `answered, of ${rows.length}`, "total", "total / Fano's"],
    [ours, ...peers, best].map((score) => [
      score.name,
      score.times.filter(Number.isFinite).length,
      `${(totalOf(score) / 1000).toFixed(1)} s`,
      ratio(totalOf(score) / totalOf(ours)),
    ]),
  );
  const notes = [
    `The limit is ${limitMs / 1000} s, and an unanswered instance counts as ${limitMs / 500} s.`,
    results.versions.Chuffed?.includes("native")
      ? "CP-SAT is a WebAssembly build, which is slower than a native one."
      : "Chuffed and CP-SAT are WebAssembly builds, which are slower than native ones.",
    firstOnly
      ? "Each peer ran only its first variant, so none is at its best."
      : "Each peer ran two variants, and the better counts on each instance.",
  ];
  const crashes = rows
    .flatMap(({ attempts }) => Object.values(attempts).flat())
    .filter(({ failure }) => failure);
  if (crashes.length > 0) notes.push(`Attempts that crashed, and count as no answer: ${crashes.length}.`);
  return `${figures}\n\n${notes.join("\n")}`;
}

function instances(results) {
  const { ours, peers } = scoresOf(results);
  const scores = [ours, ...peers];
  const rows = results.rows.map((row, at) => {
    const times = scores.map((score) => score.times[at]);
    const cell = (ms) =>
      ms === Infinity ? "-" : ms === Math.min(...times) ? `**${duration(ms)}**` : duration(ms);
    return [nameOf(row), row.answer, ...times.map(cell)];
  });
  const failures = results.rows.flatMap((row) =>
    Object.entries(row.attempts).flatMap(([name, attempts]) =>
      attempts
        .filter(({ failure }) => failure)
        .map(({ variant, failure }) => `${nameOf(row)}: ${name} (${variant}) ${failure}.`),
    ),
  );
  const figures = table(["instance", "answer", ...scores.map(({ name }) => name)], rows);
  return failures.length === 0
    ? figures
    : `${figures}\n\nFailures, counted as no answer:\n\n${list(failures)}`;
}

function losses(results) {
  const { rows, limitMs } = results;
  const { ours, peers } = scoresOf(results);
  const items = rows.flatMap((row, at) => {
    const faster = peers
      .filter(({ times }) => times[at] < ours.times[at])
      .sort((a, b) => a.times[at] - b.times[at])
      .map(({ name, times }) => `${name} ${duration(times[at])}`);
    if (faster.length === 0) return [];
    return `${nameOf(row)}: Fano ${timeOrLimit(ours.times[at], limitMs)}; ${faster.join(", ")}.`;
  });
  if (items.length === 0) return "No peer is faster than Fano on any instance.";
  return `A peer is faster on ${items.length} of the ${rows.length} instances:\n\n${list(items)}`;
}

const versions = (results) =>
  `${list(Object.entries(results.versions).map(([name, text]) => `${name} ${text}.`))}\n\n${results.hardware}`;

export const details = (results) => [instances, losses, versions].map((part) => part(results)).join("\n\n");

/** Writes race.svg and the marked sections of race.md. */
export async function writePage(results, folder = inProject("docs/maintainers")) {
  if (results.quick || !results.finished) throw new Error("Only a whole race gives figures worth writing.");
  const sections = {
    summary: `${summary(results)}\n\n![Instances answered against the time allowed for each](race.svg)`,
    losses: losses(results),
    instances: instances(results),
    versions: versions(results),
  };
  let page = readFileSync(join(folder, "race.md"), "utf8");
  for (const [name, text] of Object.entries(sections)) {
    const marked = new RegExp(`(<!-- race:${name} -->).*(<!-- /race:${name} -->)`, "s");
    if (!marked.test(page)) throw new Error(`race.md lacks the markers of race:${name}`);
    page = page.replace(marked, (_, open, close) => `${open}\n\n${text}\n\n${close}`);
  }
  // Imported late, as the plotting library may not be installed when this module loads.
  const { cactusPlot } = await import("./plot.js");
  writeFileSync(join(folder, "race.svg"), `${await cactusPlot(results)}\n`);
  writeFileSync(join(folder, "race.md"), page);
}
