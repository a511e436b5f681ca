import { expect, test } from "vitest";
import { elementByElement, randomOrder, smallestDomainFirst, solve } from "../../src/index.js";
import { asSet, plain, sortedKeys } from "../support/plain.js";
import { forRandomChoicesAsync, modelOfAnyShape } from "../support/random-model.js";
import { CONSISTENCIES } from "../support/reference.js";
import { nearlySymmetric } from "../support/symmetric-model.js";
import { copying, countBy, listBy, mortal, solveBy } from "./pools.js";

const randomModel = (pick) => modelOfAnyShape(pick).postSome(1 + pick(3), 1);

function randomOptions({ pick, oneOf }) {
  return {
    workers: 1 + pick(5),
    parts: oneOf([1, 2, 5, 12, 12, 60]),
    consistency: oneOf([...CONSISTENCIES, "auto", "auto", "learning"]),
    branching: oneOf([
      undefined,
      undefined,
      randomOrder(),
      [elementByElement(), smallestDomainFirst({ from: "largest" })],
    ]),
    seed: pick(100),
    testing: {
      audit: true,
      member: oneOf([undefined, undefined, 0, 1, 2]),
      turn: oneOf([undefined, 1, 30, 200]),
      budget: oneOf([undefined, undefined, { base: -1, perBit: 0 }]),
    },
  };
}

/** On a small model the race would always win. */
function withoutRace(parts) {
  const channel = copying(parts);
  return {
    ...channel,
    ask: ({ setup, ...request }) => channel.ask({ ...request, setup: setup && { ...setup, races: false } }),
  };
}

test("counts and listings agree with brute force, projected or not", async () => {
  await forRandomChoicesAsync(20, async (pick) => {
    const g = randomModel(pick);
    const shown = pick(2) ? g.variables : g.variables.filter(() => pick(3) < 2);
    const terms = shown.map(({ term }) => term);
    const projectOn = shown === g.variables ? undefined : terms;
    const expected = asSet(sortedKeys(g.bruteForce().map((values) => shown.map(({ at }) => at(values)))));
    const ending = {
      count: BigInt(expected.length),
      status: expected.length ? "satisfiable" : "unsatisfiable",
    };
    expect(await countBy(g.model, { ...randomOptions(g), projectOn })).toMatchObject(ending);
    const { found, ...result } = await listBy(g.model, { ...randomOptions(g), projectOn });
    expect(sortedKeys(found.map((solution) => solution.value(terms).map(plain)))).toEqual(expected);
    expect(result).toMatchObject(ending);
  });
});

test("solutions and optima agree with brute force, and a limit leaves a true bound", async () => {
  await forRandomChoicesAsync(22, async (pick) => {
    const g = randomModel(pick);
    const options = () => {
      const drawn = randomOptions(g);
      return pick(2) ? drawn : { ...drawn, connect: () => withoutRace(drawn.parts) };
    };
    expect((await solveBy(g.model, options())).status).toBe(
      g.bruteForce().length > 0 ? "satisfiable" : "unsatisfiable",
    );

    const objective = g.make(() => g.int(), 2);
    const sign = g.oneOf([1, -1]);
    g.model[sign > 0 ? "minimize" : "maximize"](objective.term);
    const values = g.bruteForce().map(objective.at);
    const least = Math.min(...values.flatMap((value) => (value === undefined ? [] : sign * value)));
    const result = await solveBy(g.model, options());
    expect(result.status).toBe(least < Infinity ? "optimal" : "unsatisfiable");
    if (least === Infinity) return;
    const costs = result.found.map((solution) => sign * solution.objective + 0);
    expect(costs.at(-1)).toBe(least + 0);
    expect(costs).toEqual(asSet(costs).sort((a, b) => b - a));

    const cut = await solveBy(g.model, { ...options(), nodeLimit: 2 + pick(30) });
    expect(cut.status).not.toBe("unsatisfiable");
    if (cut.status !== "unknown") expect(sign * cut.bound).toBeLessThanOrEqual(least);
  });
});

test("dividing a symmetric model loses no solution", async () => {
  await forRandomChoicesAsync(25, async (pick) => {
    const model = nearlySymmetric(pick);
    const { status, objective } = solve(model, { consistency: "bounds" });
    const parts = [2, 7, 40][pick(3)];
    for (const connect of [() => withoutRace(parts), () => copying(parts)]) {
      const testing = { audit: true, turn: [1, 30, 500][pick(3)] };
      const result = await solveBy(model, { workers: 1 + pick(4), connect, testing });
      expect([result.status, result.objective]).toEqual([status, objective]);
    }
  });
});

test("a worker that dies at a random moment leaves the right answer or an error", async () => {
  const seen = { survived: 0, failed: 0 };
  await forRandomChoicesAsync(15, async (pick) => {
    const g = randomModel(pick);
    const objective = g.intLeaf();
    g.model.minimize(objective.term);
    const all = g.bruteForce();
    const [ask, read, expected] = g.oneOf([
      [countBy, ({ count }) => Number(count), all.length],
      [listBy, ({ found }) => sortedKeys(found.map(g.valuesIn)), g.expected()],
      [solveBy, (result) => result.objective ?? Infinity, Math.min(...all.map(objective.at))],
    ]);
    // Drawn beforehand, since the number of replies depends on the clock.
    const [first, length] = [pick(8), g.oneOf([1, 1, 2, 20])];
    let replies = 0;
    const dies = () => ++replies > first && replies <= first + length;
    const connect = () => mortal(copying(12), dies);
    // A brancher keeps a diagram from giving the count in one step.
    const options = { ...randomOptions(g), branching: randomOrder(), connect };
    const outcome = await ask(g.model, options).then(read, (error) => error);
    if (outcome instanceof Error) {
      expect(outcome).toMatchObject({ code: "thread-failed" });
      seen.failed++;
    } else {
      expect(outcome).toEqual(expected);
      if (replies > first) seen.survived++;
    }
  });
  expect(seen.survived).toBeGreaterThan(0);
  expect(seen.failed).toBeGreaterThan(0);
});
