import { describe, expect, test } from "vitest";
import {
  compare,
  count,
  Model,
  propagate,
  range,
  type Statistics,
  solutions,
  solve,
} from "../../../src/index.js";
import { CONSISTENCIES, LEVELS, listed, projectivePlane, tripleSystem } from "../examples.js";

const plane = tripleSystem(7);
const endless = tripleSystem(13).model;
const impossible = projectivePlane(10).model;

/** Its diagram would have millions of nodes. */
function slowToCompile(): Model {
  const model = new Model();
  const [a, b] = model.setVars(2, { subsetOf: range(1, 20_000) });
  model.add(a.size.equals(300).and(b.size.equals(300), a.intersection(b).size.equals(100)));
  return model;
}

describe.each(CONSISTENCIES)("at %s", (consistency) => {
  test("a node limit is exact", () => {
    for (const nodeLimit of [0, 1, 20]) {
      expect(count(endless, { consistency, nodeLimit, branching: [] })).toMatchObject({
        status: "unknown",
        stoppedBy: "nodes",
        stats: { nodes: nodeLimit },
      });
    }
  });

  test("a node limit that is just enough changes nothing", () => {
    const { nodes } = solve(plane.model, { consistency }).stats;
    expect(solve(plane.model, { consistency, nodeLimit: nodes }).status).toBe("satisfiable");
    expect(solve(plane.model, { consistency, nodeLimit: nodes - 1 }).status).toBe("unknown");
  });

  test("a time limit ends a search, and not early", () => {
    const result = solve(impossible, { consistency, timeLimitMs: 100 });
    expect(result).toMatchObject({ status: "unknown", stoppedBy: "time" });
    expect(result.stats.timeMs).toBeGreaterThanOrEqual(100);
  });

  test.each([
    ["time", { timeLimitMs: 2 }],
    ["memory", { memoryLimitMb: 0.1 }],
  ])("a %s limit ends compilation, and the library stays usable", (stoppedBy, limit) => {
    expect(solve(slowToCompile(), { consistency, ...limit })).toMatchObject({
      status: "unknown",
      stoppedBy,
      // Some engines compile as part of the root node.
      stats: { nodes: expect.toBeOneOf([0, 1]) },
    });
    expect(count(plane.model, { consistency }).count).toBe(30n);
  });

  test("any memory limit gives the right count or none", () => {
    const outcomes = [0, 0.02, 0.04, 0.08, 0.16, 0.5, 64].map((memoryLimitMb) => {
      const result = count(plane.model, { consistency, memoryLimitMb });
      return result.stoppedBy ?? result.count;
    });
    expect(new Set(outcomes)).toEqual(new Set(["memory", 30n]));
  });
});

test("a memory limit ends a search that outgrows it", () => {
  const result = solve(projectivePlane(6).model, { consistency: "domain", memoryLimitMb: 1 });
  expect(result).toMatchObject({ status: "unknown", stoppedBy: "memory" });
  expect(result.stats.nodes).toBeGreaterThan(1);
});

test.each(Object.entries({ solve, count, propagate }))("%s heeds every limit", (_name, ask) => {
  const limits = [
    { timeLimitMs: 0 },
    { nodeLimit: 0 },
    { memoryLimitMb: 0 },
    { signal: AbortSignal.abort() },
  ];
  expect(limits.map((limit) => ask(plane.model, limit))).toMatchObject(
    ["time", "nodes", "memory", "aborted"].map((stoppedBy) => ({ status: "unknown", stoppedBy })),
  );
});

test("an enumeration cut short keeps what it found, and says why", () => {
  const options = { consistency: "domain", nodeLimit: 50 } as const;
  const stream = solutions(plane.model, options);
  const found = [...stream].length;
  expect(found).toBeGreaterThan(0);
  expect(stream.result).toMatchObject({ status: "unknown", stoppedBy: "nodes", count: BigInt(found) });
  expect(listed(plane, options)).toEqual(listed(plane, { consistency: "domain" }).slice(0, found));
});

test("progress is reported as the search goes, and its callback can abort", () => {
  const controller = new AbortController();
  const reports: Statistics[] = [];
  const onProgress = (stats: Statistics): void => {
    if (reports.push(stats) === 2) controller.abort();
  };
  const result = count(endless, {
    consistency: "domain",
    branching: [],
    signal: controller.signal,
    onProgress,
  });
  expect(result).toMatchObject({ status: "unknown", stoppedBy: "aborted" });
  expect(reports).toHaveLength(2);
  expect(reports[1].nodes).toBeGreaterThan(reports[0].nodes);
  expect(result.stats.nodes).toBeGreaterThanOrEqual(reports[1].nodes);
});

test("an error in the progress callback reaches the caller", () => {
  const onProgress = (): never => {
    throw new RangeError("mine");
  };
  expect(() => solve(impossible, { onProgress })).toThrow("mine");
});

test("bounds builds no diagram nodes during search", () => {
  const peak = (nodeLimit: number): number =>
    solve(impossible, { consistency: "bounds", nodeLimit }).stats.peakBddNodes;
  expect(peak(2000)).toBe(peak(1));
});

describe("compare", () => {
  test.each([false, true])("repeats the single run at each level (all: %s)", (all) => {
    const expected = LEVELS.map((consistency) => {
      const { stats } = (all ? count : solve)(plane.model, { consistency, branching: [] });
      return { consistency, status: "satisfiable", stats: { ...stats, timeMs: expect.any(Number) } };
    });
    expect(compare(plane.model, { all }).runs).toEqual(expected);
  });

  test("gives each chosen level the whole limit", () => {
    const levels = ["domain", "bounds"] as const;
    expect(compare(endless, { levels, all: true, nodeLimit: 10 }).runs).toMatchObject(
      levels.map((consistency) => ({
        consistency,
        status: "unknown",
        stoppedBy: "nodes",
        stats: { nodes: 10 },
      })),
    );
  });
});
