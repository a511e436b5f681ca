// A small optimum is usually settled before any search is divided. Here that first try gives up at once.

import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { FULL_MODEL } from "../../src/designs/tuning.js";
import { answerIn, fanoHere, scratch, shardsOf } from "./in-process.js";

FULL_MODEL.workBeforeDividing = -1;

vi.mock("../../src/designs/finding/extremum.js", async (load) => {
  const original = await load();
  function* optimiseBlocks(run, problem, textbook, bestSoFar, patience = Infinity) {
    for (const _ of original.optimiseBlocks(run, problem, textbook, bestSoFar, patience)) {
      if (bestSoFar.best && patience < 0) return;
      yield;
    }
  }
  return { ...original, optimiseBlocks };
});

const file = scratch();

test.each([
  ["covering 7 4 2 --consistency learning", { status: "optimal", objective: 5 }],
  ["covering 6 4 3 --consistency learning", { status: "optimal", objective: 6 }],
  ["code 6 4 3 --textbook", { status: "optimal", objective: 4 }],
  ["code 6 4 3 --count --textbook", { count: "30", objective: 4 }],
  ["steiner 2 3 7 --no-constructions", { status: "satisfiable" }],
])("%s is settled by its stages", async (line, known) => {
  const expected = answerIn(await fanoHere(`${line} --json`), line);
  expect(expected).toMatchObject(known);
  const shards = await shardsOf(line, 3);
  expect(JSON.parse(shards[0]).shard.stages).not.toEqual([]);
  expect(answerIn(await fanoHere("merge --json", ...shards.map(file)), line)).toEqual(expected);

  const path = file();
  for (const attempt of ["first", "resumed"])
    expect(answerIn(await fanoHere(`${line} --json --checkpoint`, path), line), attempt).toEqual(expected);
  expect(JSON.parse(readFileSync(path, "utf8")).checkpoint.stages).not.toEqual([]);
});

test("an optimum needs every shard's share of its proof", async () => {
  const shards = (await shardsOf("covering 7 4 2 --consistency learning", 2)).map((text) => JSON.parse(text));
  expect(shards.map(({ status }) => status)).not.toContain("optimal");
  shards[1].shard.stages = [];
  const { stdout } = await fanoHere("merge --json", ...shards.map((shard) => file(JSON.stringify(shard))));
  expect(JSON.parse(stdout)).toMatchObject({ status: "satisfiable", objective: 5, bound: 4 });
});
