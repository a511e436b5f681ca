// The kernel's two builds, and the choice between them.
import { execFileSync } from "node:child_process";
import { afterEach, expect, test, vi } from "vitest";
import { BddManager } from "../../src/bdd/index.js";
import { Kernel } from "../../src/bdd/kernel.js";
import { KernelCode, PAGE_BYTES } from "../../src/common/kernel-code.js";
import { Meter } from "../../src/common/meter.js";
import { golfers } from "../../src/designs/index.js";
import { count, Model, range, solve, stringVar } from "../../src/index.js";
import * as diagrams from "../../src/kernel/built/diagrams.js";
import { COMMAND } from "../cli/fano.js";
import { tripleSystem } from "../search/examples.js";
import { forRandomChoices, modelOfAnyShape } from "../support/random-model.js";
import { CONSISTENCIES } from "../support/reference.js";

const { WebAssembly: real } = await import("node:vm").then((vm) => vm.runInNewContext("({ WebAssembly })"));

afterEach(() => vi.unstubAllGlobals());

function onBoth(compute) {
  return [real, undefined].map((api) => {
    vi.stubGlobal("WebAssembly", api);
    expect(new Kernel(new Meter()).instance.isWebAssembly).toBe(api === real);
    return compute();
  });
}

const outcomeOf = ({ status, objective, solution, count, stats }) => [
  status,
  objective,
  solution?.values,
  count,
  { ...stats, timeMs: 0 },
];

test("both builds make the same run of a random model", () => {
  forRandomChoices(40, (pick) => {
    const g = modelOfAnyShape(pick).postSome(1 + pick(4), 2);
    if (pick(2)) g.model.minimize(g.make(() => g.int(), 2).term);
    const testing = { alwaysCollect: pick(4) === 0, budget: pick(3) ? undefined : { base: -1, perBit: 0 } };
    const options = { consistency: g.oneOf(CONSISTENCIES), seed: pick(9), testing };
    const [first, second] = onBoth(() => [solve(g.model, options), count(g.model, options)].map(outcomeOf));
    expect(second).toEqual(first);
  });
});

test.each(CONSISTENCIES)("and of searches at %s that grow, collect and delete clauses", (consistency) => {
  const models = [tripleSystem(13).model, golfers(4, 3, 4).model({ textbook: true }).model];
  const nodeLimit = { learning: 4000, auto: 1500, lex: 120 }[consistency] ?? 400;
  const [first, second] = onBoth(() =>
    models.map((model) => outcomeOf(count(model, { consistency, nodeLimit }))),
  );
  expect(second).toEqual(first);
});

test("and of an automaton", () => {
  const model = new Model();
  const word = stringVar(model, { alphabet: "ab", length: 14 });
  model.add(word.matches(/.*a.{5}b.*/), word.matches(/.*b.{6}/));
  const [first, second] = onBoth(() => outcomeOf(solve(model, { consistency: "learning" })));
  expect(second).toEqual(first);
});

function equalWords(manager, bits) {
  const same = (bit) =>
    manager
      .variable(bit)
      .xor(manager.variable(bits + bit))
      .not();
  return range(0, bits - 1).reduce((all, bit) => all.and(same(bit)), manager.constant(true));
}

test("a BddManager starts in JavaScript, and moves with its diagrams once it is large", () => {
  vi.stubGlobal("WebAssembly", real);
  const manager = new BddManager(28);
  const early = equalWords(manager, 5);
  expect(manager.kernel.instance.isWebAssembly).toBe(false);
  expect(equalWords(manager, 14).count()).toBe(2n ** 14n);
  expect(manager.kernel.instance.isWebAssembly).toBe(true);
  manager.collectGarbage();
  expect(early.equals(equalWords(manager, 5))).toBe(true);
  expect(early.exists([0]).count()).toBe(2n ** 24n);
});

test("2,000 live managers take no WebAssembly memory", () => {
  const Memory = vi.fn();
  vi.stubGlobal("WebAssembly", { Module: real.Module, Instance: real.Instance, Memory });
  const diagrams = range(1, 2000).map(() => equalWords(new BddManager(4), 2));
  expect(diagrams.every((diagram) => diagram.count() === 4n)).toBe(true);
  expect(Memory).not.toHaveBeenCalled();
});

test("a host that refuses memories is asked less and less often, and one that refuses code only once", () => {
  const refusing = () =>
    vi.fn(function refuse() {
      throw new RangeError("no");
    });
  for (const [part, calls] of [
    ["Memory", 4],
    ["Module", 1],
  ]) {
    const api = { Module: real.Module, Instance: real.Instance, Memory: real.Memory, [part]: refusing() };
    vi.stubGlobal("WebAssembly", api);
    const code = new KernelCode(diagrams);
    for (let left = 500; left > 0; left--) expect(code.inWebAssembly({}, PAGE_BYTES)).toBeUndefined();
    expect(api[part]).toHaveBeenCalledTimes(calls);
  }
});

test.skipIf(process.platform !== "linux")("under ulimit -v, the command gives the same answer", () => {
  const command = `"${process.execPath}" "${COMMAND}" steiner 2 3 9 --textbook --consistency domain --count --json`;
  const [free, limited] = ["", "ulimit -v 4000000 && "].map((limit) => {
    const { count, stats } = JSON.parse(execFileSync("sh", ["-c", limit + command], { encoding: "utf8" }));
    return [count, stats.nodes, stats.failures];
  });
  expect(limited).toEqual(free);
  expect(Number(free[0])).toBe(840);
});
