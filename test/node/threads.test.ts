// Real worker threads, through the built package.
import { describe, expect, test } from "vitest";
import { code, kirkman, steiner, verifyDesign } from "../../dist/designs.js";
import { count, FanoError, Model, pairwise, range, setBySet, stringVar } from "../../dist/index.js";
import {
  countDesignsParallel,
  countParallel,
  findDesignParallel,
  solutionsParallel,
  solveParallel,
} from "../../dist/node.js";
import * as source from "../../src/index.js";
import { type Channel, WorkerChannel } from "../../src/node/threads/channel.js";
import { countBy } from "./pools.js";

const threads = 2;

function planes(library = { Model, pairwise }) {
  const model = new library.Model();
  const blocks = model.setVars(7, { subsetOf: range(1, 7), size: 3 });
  model.add(library.pairwise(blocks, (a, b) => a.intersection(b).size.atMost(1).and(a.precedes(b))));
  return { model, blocks };
}

function endless(): Model {
  const model = new Model();
  model.setVar({ subsetOf: range(1, 60) });
  return model;
}

describe("the public functions", () => {
  test("solveParallel optimises under assumptions", async () => {
    const { model, blocks } = planes();
    model.minimize(blocks[0].weight((point) => point));
    const seen = [];
    const onSolution = (solution) => seen.push(solution.objective);
    const result = await solveParallel(model, { threads, onSolution, assuming: blocks[0].has(3).not() });
    expect(result).toMatchObject({ status: "optimal", objective: 7, bound: 7 });
    expect([...result.solution.value(blocks[0])]).toEqual([1, 2, 4]);
    expect(seen.at(-1)).toBe(7);
  });

  test("countParallel counts by search, also in a structure", async () => {
    const { model } = planes();
    expect(await countParallel(model, { threads, branching: setBySet() })).toMatchObject({ count: 30n });
    const words = new Model();
    words.add(stringVar(words, { alphabet: "ab", length: { max: 5 } }).matches(/a*b?a/));
    const result = await countParallel(words, { threads, branching: setBySet() });
    expect(result.count).toBe(count(words).count);
  });

  test("solutionsParallel gives each solution once, and its result", async () => {
    const { model, blocks } = planes();
    const stream = solutionsParallel(model, { threads });
    const found = [];
    for await (const solution of stream)
      found.push(JSON.stringify(solution.value(blocks).map((set) => [...set])));
    expect([found.length, new Set(found).size]).toEqual([30, 30]);
    expect(stream.result).toMatchObject({ status: "satisfiable", count: 30n });
  });

  test("findDesignParallel and countDesignsParallel", async () => {
    const { design } = await findDesignParallel(kirkman(9), { threads });
    expect(verifyDesign(kirkman(9), design)).toEqual({ valid: true });
    expect(await countDesignsParallel(code(6, 4, 3), { threads })).toMatchObject({
      count: 30n,
      objective: 4,
    });
  });

  test("bad options are refused", async () => {
    const { model } = planes();
    await expect(solveParallel(model, { threads: 0 })).rejects.toThrow("solveParallel: threads");
    await expect(countParallel(model, { threads: 257 })).rejects.toMatchObject({ code: "too-large" });
    expect(() => solutionsParallel(model, { branching: () => undefined })).toThrow("holds a function");
  });
});

describe("stopping", () => {
  test("break leaves no result", async () => {
    const stream = solutionsParallel(endless(), { threads });
    let taken = 0;
    for await (const _ of stream) if (++taken === 3) break;
    expect([taken, stream.result]).toEqual([3, undefined]);
  });

  test("an abort ends a listing at the next solution", async () => {
    const controller = new AbortController();
    const stream = solutionsParallel(endless(), { threads, signal: controller.signal });
    for await (const _ of stream) controller.abort();
    expect(stream.result).toMatchObject({ status: "unknown", stoppedBy: "aborted", count: 1n });
  });

  test("progress is reported, and can abort a count", async () => {
    const controller = new AbortController();
    const options = { threads, signal: controller.signal, onProgress: () => controller.abort() };
    const result = await countParallel(endless(), { ...options, branching: setBySet() });
    expect(result).toMatchObject({ status: "unknown", stoppedBy: "aborted" });
  });
});

describe("errors", () => {
  test("one thrown in a worker keeps its class, code and words", async () => {
    const options = { textbook: true };
    const [inWorker, here] = await Promise.all(
      [2, 1].map((threads) => findDesignParallel(steiner(2, 3, 99), { ...options, threads }).catch((e) => e)),
    );
    expect(inWorker).toBeInstanceOf(FanoError);
    expect(inWorker).toMatchObject({ code: "too-large", argument: here.argument, message: here.message });
  });

  test("one thrown by a callback ends the run", async () => {
    const onDesign = () => {
      throw new Error("enough");
    };
    await expect(countDesignsParallel(steiner(2, 3, 7), { threads: 1, onDesign })).rejects.toThrow("enough");
  });

  test("a worker that cannot start fails the run", async () => {
    const connect = () => new WorkerChannel(new URL("./absent.cjs", import.meta.url));
    const counting = countBy(planes(source).model, { workers: 1, connect });
    await expect(counting).rejects.toMatchObject({ code: "thread-failed" });
  });

  test("a worker that is terminated has its part run again", async () => {
    let connected = 0;
    const connect = (): Channel => {
      const channel = new WorkerChannel(new URL("../../dist/worker.cjs", import.meta.url));
      const isDoomed = connected++ === 0;
      let parts = 0;
      return {
        ask: (request) => {
          if (isDoomed && request.part !== undefined && ++parts === 3) channel.close();
          return channel.ask(request);
        },
        close: () => channel.close(),
      };
    };
    const result = await countBy(planes(source).model, { workers: 1, connect, branching: source.setBySet() });
    expect([result.count, connected]).toEqual([30n, 2]);
  });
});
