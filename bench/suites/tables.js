import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { checkDesign } from "../lib/answers.js";
import { executeWithPeak, fano, inProject, node } from "../lib/process.js";
import { duration, grouped, megabytes, table } from "../lib/report.js";
import { GNU_TIME } from "../lib/tools.js";
import { GREEDY } from "../tables/greedy.js";

const TABLES = ["codes", "coverings", "schedules", "designs"];
const SECONDS = 10;
const PRIME_POWERS = [2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 17, 19, 23, 25, 27, 29, 31];

const SERIES = {
  "projective planes of order 2 to 31": PRIME_POWERS.map((q) => `steiner 2 ${q + 1} ${q * q + q + 1}`),
  "affine planes of order 2 to 31": PRIME_POWERS.map((q) => `steiner 2 ${q} ${q * q}`),
  "Kirkman systems on 3 to 99 points": Array.from({ length: 17 }, (_, at) => `kirkman ${6 * at + 3}`),
  "`golfers 7 7 8`": ["golfers 7 7 8"],
  "`golfers 8 4 10`": ["golfers 8 4 10"],
};

function rowsOf(name) {
  const lines = readFileSync(inProject(`bench/tables/${name}.tsv`), "utf8")
    .trim()
    .split("\n");
  return lines
    .filter((line) => !line.startsWith("#"))
    .slice(1)
    .map((line) => line.split("\t"));
}

function measure([line, published, exact], seconds) {
  const [family, ...words] = line.split(" ");
  const sizes = words.map(Number);
  const { stdout, peakMb } = executeWithPeak(
    node(inProject("bench/tables/row.js"), seconds, published, family, ...sizes),
  );
  const { status, design, objective, bound, afterOneSecond, ms } = JSON.parse(stdout);
  assert.notEqual(status, "unsatisfiable", `${line} denies a published design`);
  if (design) checkDesign(design, family, sizes);
  if (published === "exists") return { line, isReached: design !== undefined, ms, peakMb };
  const behind = (size, other) => (family === "code" ? other - size : size - other);
  assert.equal(design.blocks.length, objective, `${line} miscounts its blocks`);
  assert(behind(bound, published) <= 0, `${line} has the bound ${bound}, but ${published} is published`);
  assert(exact === "no" || behind(objective, published) >= 0, `${line} beats the optimum`);
  const gap = behind(objective, published) / published;
  const beatsGreedy = behind(afterOneSecond, GREEDY[family](...sizes)) <= 0;
  return { line, isReached: gap <= 0, ms, peakMb, gap, beatsGreedy, objective, published: Number(published) };
}

function summaryOf(name, results) {
  const reached = results.filter(({ isReached }) => isReached);
  const share = `${reached.length} of ${results.length} (${Math.round((100 * reached.length) / results.length)}%)`;
  const sizes =
    results[0].gap === undefined
      ? ["", ""]
      : [
          results.filter(({ beatsGreedy }) => !beatsGreedy).length,
          `${Math.round(100 * Math.max(...results.map(({ gap }) => gap)))}%`,
        ];
  const early = reached.filter(({ ms }) => ms <= 1000).length;
  return [name, share, early, ...sizes, megabytes(Math.max(...results.map(({ peakMb }) => peakMb)))];
}

function missesOf(name, results) {
  const text = ({ line, objective, published, beatsGreedy }) =>
    `\`${line}\`${objective ? ` ${grouped(objective)} (${grouped(published)})` : ""}${beatsGreedy === false ? " and behind greedy at 1 s" : ""}`;
  const misses = results.filter(
    ({ isReached, gap, beatsGreedy }) => !isReached || gap < 0 || beatsGreedy === false,
  );
  return `- **${name}:** ${misses.map(text).join(", ") || "none"}.`;
}

function seriesRow(name, lines, seconds) {
  const runs = lines.map((line) => {
    const [family, ...sizes] = line.split(" ");
    const started = performance.now();
    const { stdout } = executeWithPeak(fano(family, ...sizes, "--time-limit", seconds, "--json"), {
      status: [0, 3],
    });
    const ms = performance.now() - started;
    const [design] = JSON.parse(stdout).solutions;
    if (design) checkDesign(design, family, sizes.map(Number));
    return { ms, isFound: design !== undefined };
  });
  const found = runs.filter(({ isFound }) => isFound).length;
  return [name, `${found} of ${runs.length}`, duration(Math.max(...runs.map(({ ms }) => ms)))];
}

export const needs = [GNU_TIME];

export function run({ quick }) {
  const some = (list) => (quick ? list.slice(0, 2) : list);
  const seconds = quick ? 0.3 : SECONDS;
  const tables = TABLES.map((name) => [name, some(rowsOf(name)).map((row) => measure(row, seconds))]);
  return [
    table(
      [
        "table",
        "published value reached",
        "within 1 s",
        "worse than greedy after 1 s",
        "largest gap",
        "peak memory",
      ],
      tables.map((one) => summaryOf(...one)),
    ),
    `The rows that differ, with the published size in brackets:\n\n${tables.map((one) => missesOf(...one)).join("\n")}`,
    table(
      ["series", "found", "slowest"],
      Object.entries(SERIES).map(([name, lines]) => seriesRow(name, some(lines), seconds)),
    ),
  ].join("\n\n");
}
