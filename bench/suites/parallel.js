import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { execute, fano } from "../lib/process.js";
import { duration, grouped, ratio, table } from "../lib/report.js";

const COUNTS = ["code 9 4 4 --words 5 --textbook --count", "code 10 4 3 --words 13 --textbook --count"];
const QUICK_COUNT = "code 8 4 4 --words 10 --textbook --count";

export const needs = [];

function timed(question, ...flags) {
  const started = performance.now();
  const { stdout } = execute(fano(...question.split(" "), "--json", ...flags));
  return { ...JSON.parse(stdout), ms: performance.now() - started, stdout };
}

const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);

function measure(question, shardCount, scratch) {
  // Counting by classes shares no search with the runs below.
  const { count } = timed(question.replace(" --textbook", ""));
  const single = timed(question);
  const threaded = timed(question, "--threads", 2);
  const shards = Array.from({ length: shardCount }, (_, at) =>
    timed(question, "--shard", `${at + 1}/${shardCount}`),
  );
  const files = shards.map((_, at) => join(scratch, `${at + 1}.json`));
  for (const [at, file] of files.entries()) writeFileSync(file, shards[at].stdout);
  const merged = JSON.parse(execute(fano("merge", "--json", ...files)).stdout);
  for (const result of [single, threaded, merged]) assert.equal(result.count, count);

  const row = (name, ms, nodes) => [
    name,
    duration(ms),
    ratio(ms / single.ms),
    grouped(nodes),
    ratio(nodes / single.stats.nodes),
  ];
  const [times, nodes] = [shards.map(({ ms }) => ms), shards.map(({ stats }) => stats.nodes)];
  const overMean = (values) => ratio((Math.max(...values) * values.length) / total(values));
  const rows = [
    row("one thread", single.ms, single.stats.nodes),
    row("two threads", threaded.ms, threaded.stats.nodes),
    row(`${shardCount} shards, added up`, total(times), total(nodes)),
  ];
  return [
    `\`fano ${question}\` gives ${grouped(BigInt(count))} in every form.`,
    table(["run", "time", "/ one thread", "search nodes", "/ one thread"], rows),
    `Two threads are ${ratio(single.ms / threaded.ms)} times as fast as one. The largest shard has ${overMean(times)} times the mean time, and ${overMean(nodes)} times the mean nodes.`,
  ].join("\n\n");
}

export function run({ scratch, quick }) {
  if (quick) return measure(QUICK_COUNT, 8, scratch);
  return COUNTS.map((question) => measure(question, 64, scratch)).join("\n\n");
}
