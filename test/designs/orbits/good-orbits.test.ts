import { expect, test } from "vitest";
import { Meter } from "../../../src/common/meter.js";
import { QuickRandom } from "../../../src/common/random.js";
import { generatedBy } from "../../../src/designs/groups/group.js";
import { ListedGroup } from "../../../src/designs/groups/listed-group.js";
import { parseGroup } from "../../../src/designs/groups/parse.js";
import { randomGroup } from "../../../src/designs/groups/random-groups.js";
import { maskOrbits } from "../../../src/designs/improving/block-orbits.js";
import { conflictsOfMasks } from "../../../src/designs/improving/mask-conflicts.js";
import { countDesigns, findDesign, golfers, kirkman, steiner } from "../../../src/designs/index.js";
import { goodOrbitsOf } from "../../../src/designs/orbits/good-orbits.js";
import { finish } from "../../../src/search/run/task.js";
import { points, subsets } from "../definitions.js";

const meter = new Meter();

function caseOf(seed: number) {
  const random = new QuickRandom(seed);
  const v = 5 + random.below(8);
  const k = 2 + random.below(4);
  let generators = seed % 10 === 0 ? [points(v).map((point) => point - 1)] : undefined;
  while (!generators) generators = finish(randomGroup(v, 2 + random.below(12), 100, random, meter));
  const group = finish(ListedGroup.of(generators, v, Infinity, meter));
  const orbits = new Map<string, number[][]>();
  for (const block of subsets(
    points(v).map((point) => point - 1),
    k,
  )) {
    const members = new Map([[String(block), block]]);
    for (const member of members.values()) {
      for (const generator of generators) {
        const image = member.map((point) => generator[point]).sort((a, b) => a - b);
        if (!members.has(String(image))) members.set(String(image), image);
      }
    }
    orbits.set(keyOf([...members.values()]), [...members.values()]);
  }
  return {
    v,
    k,
    t: 1 + random.below(k),
    most: 1 + random.below(3),
    generators,
    group,
    orbits: [...orbits.values()],
  };
}

const keyOf = (blocks: readonly (readonly number[])[]): string => blocks.map(String).sort().join(" ");
const times = (blocks, part): number =>
  blocks.filter((block) => part.every((point) => block.includes(point))).length;
const isGood = (blocks, t: number, most: number): boolean =>
  subsets(blocks[0], t).every((part) => times(blocks, part) <= most);

test.each(points(80))("the good orbits are those that brute force keeps, seed %i", (seed) => {
  const { v, k, t, most, generators, group, orbits } = caseOf(seed);
  expect(
    finish(ListedGroup.of(parseGroup(generatedBy(generators).name, v).generators, v, Infinity, meter)).order,
  ).toBe(group.order);
  const { rows, matrix } = finish(goodOrbitsOf(group, k, t, most, meter));
  const found = matrix.sizes.map((_, column) => group.orbitOf(matrix.baseBlock(column)));
  expect(found.map(keyOf).sort()).toEqual(
    orbits
      .filter((blocks) => isGood(blocks, t, most))
      .map(keyOf)
      .sort(),
  );
  expect(matrix.sizes).toEqual(found.map(({ length }) => length));
  const entries = found.map((_, column) => {
    const amounts = rows.firsts.map(() => 0);
    for (let at = matrix.starts[column]; at < matrix.starts[column + 1]; at++)
      amounts[matrix.rows[at]] += matrix.amounts[at];
    return amounts;
  });
  expect(entries).toEqual(found.map((blocks) => rows.firsts.map((part) => times(blocks, part))));
});

test.each(points(60))("so are the orbits of words, and their conflicts, seed %i", (seed) => {
  const { v, k, t, group, orbits } = caseOf(seed);
  const masks = finish(maskOrbits(group, k, t, Infinity, Infinity, meter));
  const found = masks.sizes.map((_, orbit) => group.orbitOf(masks.baseBlock(orbit)));
  expect(found.map(keyOf).sort()).toEqual(
    orbits
      .filter((blocks) => isGood(blocks, t, 1))
      .map(keyOf)
      .sort(),
  );
  const conflicts = finish(conflictsOfMasks(masks, { v, k, t }, meter));
  for (const [orbit, [word]] of found.slice(0, 20).entries()) {
    const clashes = (other: number[]): boolean => other.filter((point) => word.includes(point)).length >= t;
    const expected = [...found.keys()].filter((other) => other !== orbit && found[other].some(clashes));
    expect([...conflicts(orbit).sort()]).toEqual(expected);
  }
});

// Each has more than 20 million possible blocks.
test.each([
  { problem: steiner(2, 8, 57), group: "cyclic(57)" },
  { problem: steiner(2, 10, 91), group: "cyclic(91,3)" },
  { problem: steiner(2, 5, 101), group: "cyclic(101,36)" },
  { problem: golfers(7, 7, 8), group: "field(49,3)" },
])("$problem.title is found under $group", ({ problem, group }) => {
  expect(findDesign(problem, { group })).toMatchObject({ status: "satisfiable", group });
});

// The planar difference sets modulo 57 are the φ(57)/3 multiples of one, up to translation.
test("and they are counted", () => {
  expect(countDesigns(steiner(2, 8, 57), { group: "cyclic(57)" }).count).toBe(12n);
});

test.each([kirkman(33), golfers(6, 4, 7), golfers(6, 3, 8)])("starters give $title", (problem) => {
  expect(findDesign(problem, { constructions: false })).toMatchObject({ status: "satisfiable" });
});
