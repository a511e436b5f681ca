import assert from "node:assert/strict";
import { checkDesign } from "../lib/answers.js";
import { executeWithPeak, fano } from "../lib/process.js";
import { duration, grouped, megabytes, table } from "../lib/report.js";
import { GNU_TIME } from "../lib/tools.js";

const ANSWERED_OR_CUT_SHORT = [0, 3];
const SEARCH_SECONDS = 30;
const OPTIMUM_SECONDS = 10;
const QUICK_SECONDS = 0.3;

const SEARCHES = [
  "steiner 5 6 12",
  "steiner 5 8 24",
  "steiner 2 4 25",
  "steiner 2 3 99",
  "kirkman 21",
  "kirkman 27",
  "golfers 8 4 9",
  "golfers 8 4 10",
];

const COUNTS = [
  // Barnier and Brisset, Constraints 10(1).
  { line: "kirkman 15 --up-to-isomorphism", seconds: 10, published: 7 },
  // OEIS A030129; the orders are from Krčadinac, Steiner 2-designs.
  { line: "steiner 2 3 13 --up-to-isomorphism", seconds: 5, published: 2, orders: [6, 39] },
  // OEIS A001201.
  { line: "steiner 2 3 13 --count", seconds: 5, published: 1_197_504_000 },
  // OEIS A030129.
  { line: "steiner 2 3 15 --up-to-isomorphism", seconds: 60, published: 80 },
  // Assmus and Salwach, 1979.
  { line: "bibd 16 6 2 --up-to-isomorphism", seconds: 60, published: 3 },
  // Mathon and Rosa, Handbook of Combinatorial Designs, II.1.
  { line: "bibd 10 5 4 --up-to-isomorphism --count", seconds: 60, published: 21 },
  { line: "bibd 13 4 2 --up-to-isomorphism --count", seconds: 60, published: 2461 },
  { line: "bibd 12 6 5 --up-to-isomorphism --count", seconds: 60, published: 11_603 },
  { line: "bibd 19 9 4 --up-to-isomorphism --count", seconds: 60, published: 6 },
];

/** The published optima, for `from` points and up. */
const SERIES = [
  { family: "code", rest: [4, 3], from: 6, values: [4, 7, 8, 12, 13, 17, 20] }, // OEIS A001839
  { family: "code", rest: [4, 4], from: 6, values: [3, 7, 14, 18, 30] }, // OEIS A001843
  { family: "code", rest: [6, 4], from: 8, values: [2, 3, 5, 6, 9, 13] }, // OEIS A004037
  { family: "code", rest: [6, 5], from: 8, values: [2, 3, 6, 11, 12] }, // OEIS A004038
  { family: "covering", rest: [3, 2], from: 5, values: [4, 6, 7, 11, 12, 17] }, // OEIS A011975
  { family: "covering", rest: [4, 2], from: 6, values: [3, 5, 6, 8, 9, 11, 12, 13] }, // OEIS A011976
];

/** One run, with every design that it prints checked. All of these designs are known to exist. */
function ask(line, seconds) {
  const words = line.split(" ");
  const command = fano(...words, "--time-limit", seconds, "--json");
  const started = performance.now();
  const { stdout, peakMb } = executeWithPeak(command, { status: ANSWERED_OR_CUT_SHORT });
  const ms = performance.now() - started;
  const answer = JSON.parse(stdout);
  const [family, ...sizes] = words.filter((word) => !word.startsWith("--"));
  assert.notEqual(answer.status, "unsatisfiable", `${line} denies a published design`);
  for (const design of answer.solutions) {
    try {
      checkDesign(design, family, sizes.map(Number));
    } catch (error) {
      throw new Error(`${line} printed a wrong design: ${error.message}`);
    }
  }
  const isOpen = answer.status === "unknown" || answer.stoppedBy !== undefined;
  const ending = answer.stoppedBy ? `${answer.stoppedBy} limit` : "gave up";
  const time = isOpen ? `**${ending}** at ${duration(ms)}` : duration(ms);
  return { ...answer, isOpen, ending, time, peakMb };
}

function searchRow(line, seconds) {
  const { solutions, group, isOpen, time, peakMb } = ask(`${line} --no-constructions`, seconds);
  assert.equal(solutions.length, isOpen ? 0 : 1, `${line} printed ${solutions.length} designs`);
  const how = group?.startsWith("(") ? "a random group" : group ? `\`${group}\`` : "no group";
  return [`\`${line}\``, isOpen ? "not found" : how, time, megabytes(peakMb)];
}

function countRow({ line, published, orders }, seconds) {
  const { solutions, count, isOpen, time, peakMb } = ask(line, seconds);
  const found = Number(count ?? solutions.length);
  assert(isOpen ? found <= published : found === published, `${line} finds ${found}, not ${published}`);
  if (orders && !isOpen) {
    const reported = solutions.map(({ automorphisms }) => Number(automorphisms)).sort((a, b) => a - b);
    assert.deepEqual(reported, orders, `${line} has groups of orders ${reported}, not ${orders}`);
  }
  const counts = [grouped(published), `${isOpen ? "≥ " : ""}${grouped(found)}`];
  return [`\`${line}\``, ...counts, `${seconds} s`, time, megabytes(peakMb)];
}

function optimum({ family, rest }, points, published, seconds) {
  const line = [family, points, ...rest].join(" ");
  const { status, solutions, objective, bound, reason, ending, time, peakMb } = ask(line, seconds);
  assert.equal(solutions[0]?.blocks.length, objective, `${line} miscounts its blocks`);
  const [least = 0, most = Infinity] = family === "code" ? [objective, bound] : [bound, objective];
  assert(
    least <= published && published <= most,
    `${line} puts the optimum in ${least}..${most}, but it is ${published}`,
  );
  const isProved = status === "optimal";
  if (isProved) assert.equal(objective, published, `${line} calls ${objective} optimal, not ${published}`);
  const text = isProved
    ? `${published}, ${reason ? "bound" : "search"}, ${time}`
    : `**${least}..${most}** (${published}), ${ending}`;
  return { points, isProved, text, peakMb };
}

function optimaTable(series, seconds) {
  const columns = series.map((one) =>
    one.values.map((value, at) => optimum(one, one.from + at, value, seconds)),
  );
  const all = columns.flat();
  const sizes = [...new Set(all.map(({ points }) => points))].sort((a, b) => a - b);
  const rows = sizes.map((size) => [
    size,
    ...columns.map((column) => column.find(({ points }) => points === size)?.text ?? ""),
  ]);
  const peaks = columns.map((column) => megabytes(Math.max(...column.map(({ peakMb }) => peakMb))));
  const header = ["n", ...series.map(({ family, rest }) => `\`${family} n ${rest.join(" ")}\``)];
  const proved = all.filter(({ isProved }) => isProved).length;
  const summary = `${proved} of ${all.length} optima were proved within ${seconds} s.`;
  return `${table(header, [...rows, ["peak memory", ...peaks]])}\n\n${summary}`;
}

export const needs = [GNU_TIME];

export function run({ quick }) {
  const limit = (seconds) => (quick ? QUICK_SECONDS : seconds);
  const series = quick ? SERIES.map((one) => ({ ...one, values: one.values.slice(0, 2) })) : SERIES;
  return [
    table(
      ["command", "found with", "time", "peak memory"],
      SEARCHES.map((line) => searchRow(line, limit(SEARCH_SECONDS))),
    ),
    table(
      ["command", "published", "found", "limit", "time", "peak memory"],
      COUNTS.map((count) => countRow(count, limit(count.seconds))),
    ),
    optimaTable(series, limit(OPTIMUM_SECONDS)),
  ].join("\n\n");
}
