import { expect, test } from "vitest";
import { LimitReached } from "../../../src/common/meter.js";
import { Portfolio } from "../../../src/search/portfolio/portfolio.js";
import { atOnce } from "../../../src/search/run/task.js";
import { newRun } from "../../designs/runs.js";

test("a memory limit stands if the search that was to go on has nothing to offer", () => {
  const run = newRun();
  const outOfMemory = () => {
    throw new LimitReached("memory");
  };
  const members = [outOfMemory, () => undefined].map((start, delay) => ({
    run: run.part(),
    weight: 1,
    delay,
    isComplete: true,
    factGroup: "any",
    start: () => atOnce(start),
  }));
  const portfolio = new Portfolio(
    { problem: { variables: [], constraints: [] } },
    members,
    (values) => values,
  );
  expect(portfolio.resume(100)).toBe("paused");
  expect(() => portfolio.resume(100)).toThrow(expect.objectContaining({ limit: "memory" }));
});
