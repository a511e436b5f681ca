import { expect, test } from "vitest";
import {
  backbone,
  backboneAsync,
  compare,
  compareAsync,
  count,
  countAsync,
  explain,
  explainAsync,
  Model,
  propagate,
  propagateAsync,
  randomOrder,
  range,
  sample,
  sampleAsync,
  solutions,
  solve,
  solveAsync,
} from "../../../src/index.js";
import { CONSISTENCIES, listed, projectivePlane, show, tripleSystem } from "../examples.js";

const plane = tripleSystem(7);
const impossible = projectivePlane(10).model;
const ABORTED = { status: "unknown", stoppedBy: "aborted" };

/** Aborts from a timer, which fires only if the solver lets the event loop run. */
function soon(): AbortSignal {
  const controller = new AbortController();
  setTimeout(() => controller.abort(), 30);
  return controller.signal;
}

test.each(CONSISTENCIES)(
  "asynchronous calls answer as the synchronous ones do at %s",
  async (consistency) => {
    const expected = listed(plane, { consistency });
    const found: string[] = [];
    for await (const each of solutions(plane.model, { consistency }))
      found.push(show(each.value(plane.sets)));
    expect(found).toEqual(expected);
    expect((await countAsync(plane.model, { consistency })).count).toBe(30n);
    const results = [await solveAsync(plane.model, { consistency }), solve(plane.model, { consistency })];
    const [first, second] = results.map(
      (result) => "solution" in result && show(result.solution.value(plane.sets)),
    );
    expect(expected).toContain(first);
    expect(first).toBe(second);
  },
);

test.each(CONSISTENCIES)("a signal stops solveAsync at %s", async (consistency) => {
  expect(await solveAsync(impossible, { consistency, signal: soon() })).toMatchObject(ABORTED);
});

test("a signal stops counting, comparing and enumeration", async () => {
  expect(await countAsync(impossible, { signal: soon() })).toMatchObject(ABORTED);
  expect((await compareAsync(impossible, { signal: soon() })).runs).toMatchObject(Array(5).fill(ABORTED));

  const model = new Model();
  model.setVar({ subsetOf: range(1, 60) });
  const stream = solutions(model, { signal: soon() });
  let found = 0n;
  for await (const _ of stream) found++;
  expect(stream.result).toMatchObject({ ...ABORTED, count: found });
});

test("enumeration is lazy, and each loop starts afresh", () => {
  const model = new Model();
  const set = model.setVar({ subsetOf: range(1, 100) });
  const stream = solutions(model);
  const [first, second] = stream;
  const [again] = stream;
  expect(second.value(set)).not.toEqual(first.value(set));
  expect(again.value(set)).toEqual(first.value(set));
  expect(stream.result).toBeUndefined();
});

test("enumerations that take turns do not disturb each other", () => {
  const branching = randomOrder();
  const settings = CONSISTENCIES.map((consistency, seed) => ({ consistency, branching, seed }));
  const iterators = settings.map((options) => solutions(plane.model, options)[Symbol.iterator]());
  const turns = range(1, 30).map(() => iterators.map((each) => show(each.next().value.value(plane.sets))));
  for (const [at, options] of settings.entries()) {
    expect(turns.map((turn) => turn[at])).toEqual(listed(plane, options));
  }
});

test("solvers that run at once do the same work as alone", async () => {
  const { model } = tripleSystem(9);
  const settings = (["bounds", "domain"] as const).map((consistency) => ({ consistency, nodeLimit: 5000 }));
  const together = await Promise.all(settings.map((options) => countAsync(model, options)));
  const alone = settings.map((options) => count(model, options));
  expect(together).toEqual(
    alone.map((result) => ({ ...result, stats: { ...result.stats, timeMs: expect.any(Number) } })),
  );
});

test("solving leaves the model as it was, and open to more constraints", () => {
  const example = tripleSystem(7);
  const { model, sets } = example;
  const before = listed(example);
  solve(model, { nodeLimit: 3 });
  solve(model, { memoryLimitMb: 0.04 });
  propagate(model);
  compare(model);
  const [abandoned] = solutions(model);
  expect(listed(example)).toEqual(before);
  model.add(sets[0].equals([1, 2, 3]));
  expect(listed(example).sort()).toEqual(before.filter((text) => text.startsWith("{1,2,3}")).sort());
  expect(show(abandoned.value(sets))).toBe(before[0]);
});

test("a running search does not see later changes to its model", async () => {
  const { model, sets } = tripleSystem(7);
  const counting = countAsync(model);
  const stream = solutions(model);
  model.add(sets[0].equals([]));
  expect([(await counting).count, [...stream].length, count(model).count]).toEqual([30n, 30, 0n]);
});

test.each([backboneAsync, explainAsync, sampleAsync])("%o can be aborted from a timer", async (ask) => {
  expect(await ask(impossible, { signal: soon() })).toMatchObject(ABORTED);
});

test("the other asynchronous questions answer as the synchronous ones do", async () => {
  const { model, sets } = plane;
  const drawn = ({ solutions: draws }) => draws.map((draw) => show(draw.value(sets)));
  expect(drawn(await sampleAsync(model, { count: 3 }))).toEqual(drawn(sample(model, { count: 3 })));
  expect((await backboneAsync(model)).never(sets[0])).toEqual(backbone(model).never(sets[0]));
  expect((await propagateAsync(model)).domain(sets[0]).count).toBe(propagate(model).domain(sets[0]).count);
  const assuming = sets[0].equals(sets[1]);
  expect((await explainAsync(model, { assuming })).conflict).toEqual(explain(model, { assuming }).conflict);
});
