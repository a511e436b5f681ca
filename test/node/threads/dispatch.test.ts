import { describe, expect, onTestFinished, test, vi } from "vitest";
import { FanoError, Model, pairwise, randomOrder, range, sum } from "../../../src/index.js";
import type { Channel } from "../../../src/node/threads/channel.js";
import type { Reply, Request } from "../../../src/node/threads/search-worker.js";
import { SharedState } from "../../../src/search/run/shared-state.js";
import { copying, countBy, listBy, mortal, solveBy } from "../pools.js";

/** It has 2^size solutions. */
function free(size: number): Model {
  const model = new Model();
  model.setVar({ subsetOf: range(1, size) });
  return model;
}

/** Four triples of six points that share at most a point, as heavy as can be. */
function packing(): Model {
  const model = new Model();
  const blocks = model.setVars(4, { subsetOf: range(1, 6), size: 3 });
  model.add(pairwise(blocks, (a, b) => a.intersection(b).size.atMost(1)));
  model.maximize(sum(blocks.map((block, at) => block.weight((point) => (point * (at + 2)) % 7))));
  return model;
}

const BY_SEARCH = { consistency: "bounds", branching: randomOrder(), parts: 8 };

describe("update", () => {
  test("carries one worker's bounds and root facts to the other", async () => {
    // With the clock stopped, a slice ends only when there is something to report.
    const clock = vi.spyOn(performance, "now").mockReturnValue(0);
    onTestFinished(() => clock.mockRestore());
    const logs: { requests: Request[]; replies: Reply[] }[] = [];
    const connect = (): Channel => {
      const [channel, log] = [copying(8), { requests: [], replies: [] }];
      logs.push(log);
      const ask = async (request: Request): Promise<Reply> => {
        log.requests.push(request);
        log.replies.push(await channel.ask(request));
        return log.replies.at(-1);
      };
      return { ...channel, ask };
    };
    const result = await solveBy(packing(), { connect, consistency: "learning", testing: { turn: 200 } });
    expect(result.status).toBe("optimal");
    const factsIn = (messages) => messages.flatMap(({ update }) => update.facts);
    for (const [own, other] of [logs, logs.toReversed()]) {
      const heard = factsIn(own.requests);
      expect(heard).toEqual(factsIn(other.replies).slice(0, heard.length));
    }
    expect(factsIn(logs.flatMap(({ requests }) => requests))).not.toEqual([]);
    const isNew = ({ requests, replies }) =>
      requests.some(({ update }, at) => at > 0 && update.costLimit < replies[at - 1].update.costLimit);
    expect(logs.some(isNew)).toBe(true);
  });

  test.each(["auto", "learning"])("is acted on by the race at %s", async (consistency) => {
    const model = new Model();
    const set = model.setVar({ subsetOf: range(1, 6), size: 1 });
    const cost = model.intVar({ min: 0, max: 9 });
    model.add(cost.atLeast(set.weight((point) => point)));
    // Neither is true of the model, so only a worker that takes them in can give these answers.
    const told = (update): Promise<unknown> => {
      const connect = (): Channel => {
        const channel = copying();
        return {
          ...channel,
          ask: (request) => channel.ask({ ...request, update: { ...request.update, ...update } }),
        };
      };
      return solveBy(model, { workers: 1, connect, consistency });
    };
    const facts = [["any", [{ variable: 0, point: 3, first: true }]]];
    expect((await told({ facts })).solution.value(set)).toEqual(new Set([4]));
    model.minimize(cost);
    expect(await told({ costLimit: 0 })).toMatchObject({ status: "unsatisfiable" });
  });

  test("tells each fact once, and does not echo what was heard", () => {
    const [a, b] = [new SharedState(0, 2), new SharedState(1, 2)];
    const fact = { variable: 0, point: 1, first: true };
    a.publish("least", [fact]);
    b.receive(a.takeUpdate());
    expect([b.factsOf("least"), b.factsOf("any")]).toEqual([[fact], []]);
    expect([a.takeUpdate().facts, b.takeUpdate().facts]).toEqual([[], []]);
  });
});

describe("a lost worker", () => {
  /** Splits the reply that ends a part in two, so that a part is under way whatever the clock does. */
  function lostInPart(): () => Channel {
    let connected = 0;
    return () => {
      const channel = copying(8);
      if (connected++ > 0) return channel;
      let hasReported = false;
      const ask = async (request: Request): Promise<Reply> => {
        if (hasReported) throw new Error("struck down");
        const reply = await channel.ask(request);
        hasReported = reply.count > 0n || reply.items.length > 0;
        return hasReported ? { ...reply, hasFinishedPart: false } : reply;
      };
      return { ...channel, ask };
    };
  }

  test("has its half-counted part counted once", async () => {
    expect(await countBy(free(6), { ...BY_SEARCH, connect: lostInPart() })).toMatchObject({ count: 64n });
  });

  test("fails a listing of which it had given some", async () => {
    await expect(listBy(free(6), { ...BY_SEARCH, connect: lostInPart() })).rejects.toMatchObject({
      code: "thread-failed",
      message: expect.stringContaining("in the middle of a listing (struck down)"),
    });
  });

  test("is not replaced for ever", async () => {
    const connect = () => mortal(copying(8), (reply) => reply.hasFinishedPart);
    await expect(countBy(free(6), { ...BY_SEARCH, connect })).rejects.toMatchObject({
      code: "thread-failed",
    });
  });
});

test("an error of the job is passed on, and every channel is closed", async () => {
  const error = new FanoError("too-large", "it", "is too large");
  const open = new Set<Channel>();
  const connect = (): Channel => {
    const channel = { ask: () => Promise.reject(error), close: () => void open.delete(channel) };
    open.add(channel);
    return channel;
  };
  await expect(solveBy(free(2), { workers: 3, connect })).rejects.toBe(error);
  expect(open.size).toBe(0);
});

test("workers that divide differently give no answer", async () => {
  let parts = 4;
  await expect(countBy(free(6), { ...BY_SEARCH, connect: () => copying(parts++) })).rejects.toMatchObject({
    code: "internal",
  });
});

describe("limits", () => {
  test.each([
    ["time", { timeLimitMs: 0 }],
    ["nodes", { nodeLimit: 100 }],
    ["memory", { memoryLimitMb: 0 }],
    ["aborted", { signal: AbortSignal.abort() }],
  ])("%s leaves a count and a listing unknown", async (stoppedBy, limit) => {
    for (const ask of [countBy, listBy])
      expect(await ask(free(40), { ...BY_SEARCH, ...limit })).toMatchObject({ status: "unknown", stoppedBy });
  });

  test("the node limit is for all workers together", async () => {
    // The whole search has 2,047 nodes, and no worker of eight comes near the limit.
    const result = await countBy(free(10), { ...BY_SEARCH, workers: 8, parts: 32, nodeLimit: 1500 });
    expect(result).toMatchObject({ status: "unknown", stoppedBy: "nodes" });
    expect(result.count).toBeLessThan(1024n);
  });

  test("a limit is no proof", async () => {
    expect(await solveBy(packing(), { timeLimitMs: 0 })).toMatchObject({
      status: "unknown",
      stoppedBy: "time",
    });
  });
});
