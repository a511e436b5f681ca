import { expect, test } from "vitest";
import { fano } from "./fano.js";
import { answerIn, fanoHere, scratch, shardsOf } from "./in-process.js";

const file = scratch();

/** By default each question tries only one number of threads and one of shards. */
const IS_THOROUGH = Number(process.env.FUZZ_SCALE ?? 1) > 1;

const QUESTIONS: [line: string, known: object][] = [
  ["steiner 2 3 9", { status: "satisfiable" }],
  ["steiner 2 3 7 --textbook", { status: "satisfiable" }],
  ["steiner 2 3 8", { status: "unsatisfiable" }],
  ["steiner 2 3 8 --count", { count: "0" }],
  ["steiner 2 3 6 --textbook", { status: "unsatisfiable" }],
  ["golfers 2 2 3 --all --count", { count: "1" }],
  ["golfers 3 2 2 --count --consistency card", { count: "60" }],
  ["golfers 3 2 3 --up-to-isomorphism", { status: "satisfiable" }],
  ["kirkman 9 --count", { count: "840" }],
  ["bibd 7 3 2 --up-to-isomorphism --count", { count: "4" }],
  ["steiner 2 3 7 --all --consistency domain", { designs: { length: 30 } }],
  ["steiner 2 3 7 --count --textbook", { count: "30" }],
  ["code 5 4 2 --words 2 --up-to-isomorphism --textbook", { designs: ["8"] }],
  ["steiner 2 3 13 --group cyclic(13)", { status: "satisfiable" }],
  ["steiner 2 3 13 --group cyclic(13) --all --count", { count: "4" }],
  ["steiner 2 3 9 --group cyclic(9)", { status: "unknown", code: 3 }],
  ["kirkman 9 --group (1,2,3)(4,5,6)(7,8,9)", { status: "satisfiable" }],
  ["code 7 4 3", { status: "optimal", objective: 7 }],
  ["code 8 4 3 --group cyclic(7)", { status: "satisfiable", objective: 7 }],
  ["code 6 4 3 --count", { count: "30", objective: 4 }],
  ["code 7 4 3 --group cyclic(7) --count", { count: "2", objective: 7 }],
  ["covering 5 3 2 --all", { objective: 4 }],
  // The bound is 4, and only search shows that it takes 5.
  ["covering 7 4 2 --consistency learning", { status: "optimal", objective: 5 }],
  ["covering 7 4 2 --blocks 4 --consistency learning", { status: "unsatisfiable", reason: undefined }],
];

test.each(QUESTIONS.map(([line, known], at) => ({ line, known, at })))(
  "$line has one answer, however it is divided",
  async ({ line, known, at }) => {
    const expected = answerIn(await fanoHere(`${line} --json`), line);
    expect(expected).toMatchObject(known);
    for (const threads of IS_THOROUGH ? [2, 3] : [2 + (at % 2)])
      expect(answerIn(await fano(`${line} --json --threads ${threads}`), line), `${threads} threads`).toEqual(
        expected,
      );
    for (const of of IS_THOROUGH ? [1, 3, 7] : [[1, 3, 7][at % 3]]) {
      const files = (await shardsOf(line, of)).map(file).reverse();
      expect(answerIn(await fanoHere("merge --json", ...files), line), `${of} shards`).toEqual(expected);
    }
  },
);

test("a shard is the same on any number of threads, and claims no answer", async () => {
  const line = "steiner 2 3 7 --all --consistency domain --shard 2/3";
  const [one, two] = [await fanoHere(line), await fano(`${line} --threads 2`)];
  expect(answerIn(two, line)).toEqual(answerIn(one, line));
  expect(JSON.parse(two.stdout).shard).toEqual(JSON.parse(one.stdout).shard);
  const empty = await fanoHere("steiner 2 3 6 --textbook --shard 1/2");
  expect([empty.code, JSON.parse(empty.stdout).status]).toEqual([0, "unknown"]);
});

test.each(["--shard 0/3", "--shard 4/3", "--shard 1/10001", "--threads 257"])(
  "%s is refused",
  async (flag) => {
    const { code, stdout, stderr } = await fano(`steiner 2 3 7 ${flag}`);
    expect([code, stdout]).toEqual([2, ""]);
    expect(stderr).toContain(flag.split(" ")[0]);
  },
);
