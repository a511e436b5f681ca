import { expect, test } from "vitest";
import { mayGive, secretSanta } from "../../../bench/counting/models.js";
import * as fano from "../../../src/index.js";
import { total } from "../../support/plain.js";
import { catalogue } from "./catalogue.js";

const { compile, count, Model, partition, range, sample } = fano;

/** Pearson's statistic against the uniform distribution, in standard deviations from its mean. */
function deviationOf(draws, outcomes) {
  const seen = new Map();
  for (const key of draws.map((draw) => JSON.stringify(draw))) seen.set(key, (seen.get(key) ?? 0) + 1);
  const chiSquare = total([...seen.values()].map((n) => n ** 2)) * (outcomes / draws.length) - draws.length;
  return Math.abs(chiSquare - (outcomes - 1)) / Math.sqrt(2 * (outcomes - 1));
}

test("the statistic notices a bias", () => {
  expect(
    deviationOf(
      range(1, 4000).map((n) => (n % 110) % 100),
      100,
    ),
  ).toBeGreaterThan(4);
});

test("draws from a compiled model are uniform, also under a choice", () => {
  const { model, variables } = catalogue();
  const { compiled } = compile(model);
  for (const source of [compiled, compiled.assuming(variables[0].has("rack"))]) {
    const outcomes = Number(source.count);
    expect(deviationOf(source.sample({ count: 12 * outcomes, seed: 1 }), outcomes)).toBeLessThan(4);
  }
});

test("a Secret Santa of 14 is drawn exactly, and each may draw any other equally often", () => {
  const { model } = secretSanta(fano, 14);
  const { solutions, uniform } = sample(model, { count: 2400, seed: 2, approximate: true });
  expect([uniform, solutions.length]).toEqual([true, 2400]);
  expect(
    deviationOf(
      solutions.map((solution) => Object.values(solution.toJSON())[0]),
      12,
    ),
  ).toBeLessThan(4);
});

test("the count of a Secret Santa is the permanent of who may draw whom", () => {
  const ways = [1n];
  for (let taken = 1; taken < 2 ** 12; taken++) {
    const takers = range(0, 11).filter((at) => (taken >> at) & 1);
    ways[taken] = takers.reduce(
      (sum, at) => sum + (mayGive(takers.length - 1, at) ? ways[taken ^ (1 << at)] : 0n),
      0n,
    );
  }
  expect(count(secretSanta(fano, 12).model).count).toBe(ways.at(-1));
});

test("where exact draws are out of reach, approximate ones say so, and spread evenly", () => {
  const { model } = secretSanta(fano, 40);
  const options = { count: 150, seed: 3, memoryLimitMb: 16 };
  const { status, solutions, uniform } = sample(model, { ...options, approximate: true });
  expect([status, uniform, solutions.length]).toEqual(["satisfiable", false, 150]);
  const pairs = solutions.flatMap((solution) => [...Object.values(solution.toJSON()).entries()]);
  expect(deviationOf(pairs, 40 * 38)).toBeLessThan(4);
});

test("an approximate draw still proves that there is none", () => {
  const model = new Model();
  model.add(partition(model.setVars(30, { subsetOf: range(1, 61), size: 2 }), range(1, 61)));
  expect(sample(model, { approximate: true }).status).toBe("unsatisfiable");
});
