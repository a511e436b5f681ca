// The checkpoints of saved/ come from 0.1.0, and those called half- from a run that was killed.
import { describe, expect, test } from "vitest";
import { projectIn } from "./package.js";

const { fano, read, write } = projectIn("saved");

const COUNT = "steiner 2 3 7 --count --textbook";
const LIST = "steiner 2 3 7 --all --count";
const CLASSES = "bibd 7 3 3 --up-to-isomorphism --count";
const OPTIMUM = "covering 9 5 2 --textbook";
const UNDER_GROUP = "code 9 4 3 --group (1,2,3)(4,5,6)";

const UNFINISHED = [
  // 0.1.0 itself cuts these two otherwise than the build that wrote them.
  { name: "count", line: COUNT, answer: { count: "30" }, isOlder: true },
  { name: "list", line: `${LIST} --consistency domain`, answer: { count: "30" }, listed: 30, isOlder: true },
  { name: "classes", line: "bibd 7 3 2 --up-to-isomorphism --count", answer: { count: "4" } },
  { name: "half-count", line: "steiner 2 3 9 --count --textbook", answer: { count: "840" } },
  { name: "half-list", line: LIST, answer: { count: "30" }, listed: 30 },
  { name: "half-rounds", line: "golfers 3 2 4 --all --count", answer: { count: "30" }, listed: 30 },
  { name: "half-classes", line: CLASSES, answer: { count: "10" } },
  { name: "half-count-by-classes", line: "bibd 8 4 3 --count", answer: { count: "6150" } },
  { name: "half-sift", line: `${COUNT} --up-to-isomorphism`, answer: { count: "1" } },
  { name: "half-optimum", line: OPTIMUM, answer: { status: "optimal", objective: 5 }, listed: 1 },
];
const SHARDS = [
  { name: "half-count-shard", line: COUNT, index: 1, answer: { count: "30" } },
  { name: "half-classes-shard", line: CLASSES, index: 2, answer: { count: "10" } },
  { name: "half-optimum-shard", line: UNDER_GROUP, index: 1, answer: { objective: 12 } },
];

const releasedIn = (name: string) => JSON.parse(read(`${name}.checkpoint`)).checkpoint;

/** `change` gets each stage first. */
function resume(name: string, line: string, change: (stage) => void = () => {}) {
  const document = JSON.parse(read(`${name}.checkpoint`));
  document.checkpoint.stages.forEach(change);
  write("resumed", JSON.stringify(document));
  const { exit, stdout, stderr } = fano(`${line} --json --checkpoint resumed`);
  return { exit, stderr, stdout, json: JSON.parse(stdout), saved: JSON.parse(read("resumed")).checkpoint };
}

/** As if a version that cuts the search differently had written it. */
function cutOtherwise(stage): void {
  stage.split.fingerprint = "0";
}

function expectPartsKept(name: string, { stderr, saved }): void {
  const [{ method, blocks, split, done }] = releasedIn(name).stages;
  const stage = saved.stages.find((other) => other.method === method && other.blocks === blocks);
  expect(stderr).toBe("");
  // A stage that today's search never came to would give no warning either, but would not be complete.
  expect(stage).toMatchObject({ split, complete: true, done: expect.arrayContaining(done) });
}

describe.each(UNFINISHED)("the checkpoint $name", ({ name, line, answer, listed = 0, isOlder }) => {
  function expectAnswer({ exit, json }): void {
    expect([exit, json]).toMatchObject([0, answer]);
    const different = new Set(json.solutions.map((design) => JSON.stringify(design)));
    expect([json.solutions.length, different.size]).toEqual([listed, listed]);
  }

  test("resumes to the right answer, and keeps its finished parts", () => {
    const outcome = resume(name, line);
    expectAnswer(outcome);
    if (!isOlder) expectPartsKept(name, outcome);
  });

  test("resumes to the right answer if it was cut otherwise", () => {
    expectAnswer(resume(name, line, cutOtherwise));
  });
});

describe.each(SHARDS)("the checkpoint $name", ({ name, line, index, answer }) => {
  const merged = (other: string) => JSON.parse(fano(`merge own.shard ${other} --json`).stdout);

  test("keeps its finished parts, and merges with a released shard", () => {
    const outcome = resume(name, `${line} --shard ${index}/2`);
    expect([outcome.exit, outcome.stderr]).toEqual([0, ""]);
    // A search for the best may end as soon as it meets the bound.
    if (!("objective" in answer)) expectPartsKept(name, outcome);
    write("own.shard", outcome.stdout);
    expect(merged(`${name}-other.shard`)).toMatchObject(answer);
  });

  test("merges with today's shard if it was cut otherwise, even when complete", () => {
    const outcome = resume(name, `${line} --shard ${index}/2`, (stage) => {
      cutOtherwise(stage);
      stage.complete = true;
    });
    write("own.shard", outcome.stdout);
    write("other.shard", fano(`${line} --shard ${3 - index}/2`).stdout);
    expect(merged("other.shard")).toMatchObject(answer);
  });
});

test("finished parts are not counted again", () => {
  const { json } = resume("half-count", "steiner 2 3 9 --count --textbook", (stage) => {
    stage.count = String(Number(stage.count) + 1000);
  });
  expect(json.count).toBe("1840");
});

describe("a checkpoint that was cut otherwise keeps", () => {
  test("its best design", () => {
    const { best } = releasedIn("half-optimum");
    const { json, saved } = resume("half-optimum", `${OPTIMUM} --time-limit 1e-9`, cutOtherwise);
    expect([json.solutions, saved.best]).toEqual([[best.design], best]);
  });

  test("the classes found", () => {
    // A new search would find them in the same order, but not in the reverse.
    const { saved } = resume("half-classes", CLASSES, (stage) => {
      cutOtherwise(stage);
      stage.designs.reverse();
    });
    const found = releasedIn("half-classes").stages[0].designs.toReversed();
    expect(saved.stages[0].designs.slice(0, found.length)).toEqual(found);
  });

  test.each([
    ["complete-count", COUNT, { count: "30" }],
    ["complete-list", LIST, { count: "30", solutions: expect.objectContaining({ length: 30 }) }],
    ["complete-classes", "bibd 7 3 2 --up-to-isomorphism --count", { count: "4" }],
    ["complete-find", "golfers 3 2 5", { status: "satisfiable" }],
    ["complete-none", "covering 7 4 2 --blocks 4 --textbook", { status: "unsatisfiable" }],
  ])("the answer of %s, without a search", (name, line, answer) => {
    const { exit, stderr, json } = resume(name, line, (stage) => stage.split && cutOtherwise(stage));
    expect([exit, stderr, json]).toMatchObject([0, "", { ...answer, stats: { nodes: 0 } }]);
  });
});
