import { spawnSync } from "node:child_process";
import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { canonicalForm } from "../../../src/designs/classifying/canonical-form.js";
import type { Structure } from "../../../src/designs/classifying/refinement.js";
import { blocksOf } from "../../../src/designs/definition/design.js";
import { checkDesignQuery } from "../../../src/designs/finding/query.js";
import {
  bibd,
  countDesigns,
  type DesignProblem,
  golfers,
  kirkman,
  steiner,
} from "../../../src/designs/index.js";
import { points, subsets } from "../definitions.js";

const hasNauty = spawnSync("dreadnaut", { input: "q\n" }).status === 0;

/** A vertex for each point, block and round. `twins` counts the swaps of equal blocks or rounds, which move no point. */
function graphOf({ v, blocks, perRound = blocks.length }: Structure): { script: string; twins: bigint } {
  const rounds = points(Math.ceil(blocks.length / perRound)).map((at) =>
    blocks
      .slice((at - 1) * perRound, at * perRound)
      .map(String)
      .sort(),
  );
  const edges = blocks.map(
    (block, at) => `${v + at}: ${block.join(" ")} ${v + blocks.length + Math.floor(at / perRound)}`,
  );
  const [firstRound, size] = [v + blocks.length, v + blocks.length + rounds.length];
  const swaps = (keys: readonly string[]): bigint =>
    keys.reduce(
      (product, key, at) => product * BigInt(keys.slice(0, at + 1).filter((other) => other === key).length),
      1n,
    );
  return {
    script: `n=${size} g ${edges.join("; ")}. f=[0:${v - 1}|${v}:${firstRound - 1}|${firstRound}:${size - 1}] x b "END\\n"`,
    twins: rounds.reduce(
      (product, round) => product * swaps(round),
      swaps(rounds.map((round) => round.join("|"))),
    ),
  };
}

function byNauty(structures: readonly Structure[]): { graph: string; order: number }[] {
  const graphs = structures.map(graphOf);
  const input = `At -a -m c l=0\n${graphs.map(({ script }) => script).join("\n")}\nq\n`;
  const { stdout, stderr } = spawnSync("dreadnaut", { input, encoding: "utf8", maxBuffer: 2 ** 28 });
  expect(stderr).toBe("");
  const answers = stdout.split("END\n");
  return graphs.map(({ twins }, at) => ({
    graph: (answers[at].match(/^ *\d+ : .*;$/gm) as string[]).join(),
    order: Number(/grpsize=([\d.e]+)/.exec(answers[at])?.[1]) / Number(twins),
  }));
}

function shuffled<T>(items: readonly T[], random: () => number): T[] {
  return items
    .map((item) => ({ item, key: random() }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => item);
}

const fromZero = (v: number): number[] => points(v).map((point) => point - 1);
const ascending = (block: readonly number[]): number[] => block.toSorted((a, b) => a - b);
const cut = <T>(items: readonly T[], size: number): T[][] =>
  fromZero(Math.ceil(items.length / size)).map((at) => items.slice(at * size, (at + 1) * size));

function disguised({ v, blocks, perRound }: Structure, random: () => number): Structure {
  const images = shuffled(fromZero(v), random);
  const rounds = cut(
    blocks.map((block) => ascending(block.map((point) => images[point]))),
    perRound ?? 1,
  );
  const whole = Math.floor(blocks.length / (perRound ?? 1));
  const reordered = [...shuffled(rounds.slice(0, whole), random), ...rounds.slice(whole)];
  return { v, perRound, blocks: reordered.flatMap((round) => shuffled(round, random)) };
}

function classesOf(problem: DesignProblem): Structure[] {
  const { v, k, rounds } = problem.family.rules;
  const found: Structure[] = [];
  countDesigns(problem, {
    upToIsomorphism: true,
    onDesign: (design) =>
      found.push({
        v,
        blocks: blocksOf(design).map((block) => block.map((point) => point - 1)),
        perRound: rounds && v / k,
      }),
  });
  return found;
}

function developed(v: number, bases: readonly number[][]): Structure {
  return {
    v,
    blocks: bases.flatMap((base) =>
      fromZero(v).map((shift) => ascending(base.map((point) => (point + shift) % v))),
    ),
  };
}

const some = (v: number, k: number, random: () => number): number[] =>
  ascending(shuffled(fromZero(v), random).slice(0, k));

/** The structures of one sample all have the same number of points and size of block. */
const SAMPLES: Record<string, (random: () => number) => Structure[]> = {
  "random triples, some repeated": (random) =>
    points(200).map((at) => ({ v: 6, blocks: points(1 + (at % 7)).map(() => some(6, 3, random)) })),
  "larger random blocks": (random) =>
    points(40).map((at) => ({ v: 14, blocks: points(at).map(() => some(14, 4, random)) })),
  "random rounds, some repeated or short": (random) =>
    points(200).map((at) => ({
      v: 8,
      perRound: 4,
      blocks: points(4)
        .flatMap(() => cut(shuffled(fromZero(8), random), 2).map(ascending))
        .slice(0, 1 + (at % 16)),
    })),
  "regular graphs, which refinement cannot split": (random) =>
    points(100).map(() => ({
      v: 12,
      blocks: points(3).flatMap(() => cut(shuffled(fromZero(12), random), 2).map(ascending)),
    })),
  "unions of cycles": (random) =>
    points(60).map(() => ({
      v: 18,
      blocks: points(2).flatMap(() => cut(shuffled(fromZero(18), random), 2).map(ascending)),
    })),
  "cyclic structures": (random) =>
    points(60).map((at) =>
      developed(
        16,
        points(1 + (at % 3)).map(() => some(16, 3, random)),
      ),
    ),
  "all triples": () => [{ v: 11, blocks: subsets(fromZero(11), 3) }],
  "the plane of order 4": () => [developed(21, [[0, 1, 4, 14, 16]])],
  "triple systems": () => classesOf(steiner(2, 3, 13)),
  "twofold triple systems": () => classesOf(bibd(7, 3, 2)),
  biplanes: () => classesOf(bibd(16, 6, 2)),
  "one-factorisations": () => classesOf(golfers(4, 2, 7)),
  "the affine plane in rounds": () => classesOf(kirkman(9)),
};

test.for(Object.keys(SAMPLES))("the canonical form agrees with nauty on %s", (name, { skip }) => {
  skip(!hasNauty && !process.env.REQUIRE_NAUTY, "dreadnaut is missing: install the package nauty");
  const random = seedrandom(name);
  const structures = SAMPLES[name](random).flatMap((structure) => [
    structure,
    disguised(structure, random),
    disguised(structure, random),
  ]);
  const { meter } = checkDesignQuery(kirkman(), {}, [], "test").run;
  const ours = structures.map((structure) => canonicalForm(structure, meter));
  const theirs = byNauty(structures);
  const firstAlike = (keys: readonly string[]): number[] => keys.map((key) => keys.indexOf(key));
  expect(structures.length).toBeGreaterThan(0);
  expect(firstAlike(ours.map(({ certificate }) => certificate))).toEqual(
    firstAlike(theirs.map(({ graph }) => graph)),
  );
  // nauty rounds large orders.
  for (const [at, { order }] of ours.entries()) expect(Number(order) / theirs[at].order).toBeCloseTo(1, 9);
});
