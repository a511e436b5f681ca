import { describe, expect, test } from "vitest";
import { obstructionTo } from "../../../src/designs/bounds/obstructions.js";
import { Planner } from "../../../src/designs/constructions/planner.js";
import { closures, pairProducts, tripleProducts } from "../../../src/designs/constructions/products.js";
import { multiples, relatedDesigns } from "../../../src/designs/constructions/related-designs.js";
import { scheduleProducts, scheduleSums } from "../../../src/designs/constructions/schedule-products.js";
import { transversalDesigns } from "../../../src/designs/constructions/transversal-designs.js";
import { foundFrom } from "../../../src/designs/definition/found.js";
import { ascending, symbolOf } from "../../../src/designs/definition/rules.js";
import {
  bibd,
  findDesign,
  golfers,
  kirkman,
  mols,
  resolvable,
  steiner,
  tDesign,
  verifyDesign,
} from "../../../src/designs/index.js";
import { finish } from "../../../src/search/run/task.js";
import { isSchedule, isSteiner, points } from "../definitions.js";
import { newRun } from "../runs.js";

const construct = (rules) => finish(new Planner(newRun(), rules, true).construct());
const pairsUpTo = (a: number, b: number) => points(a).flatMap((x) => points(b).map((y) => [x, y]));

const SWEEPS = {
  "Steiner systems": pairsUpTo(130, 12).flatMap(([v, k]) =>
    [1, 2, 3]
      .filter((t) => t <= k && k <= v && (t === 2 || v <= 52) && (t < k || v < 12))
      .map((t) => steiner(t, k, v)),
  ),
  "block designs": pairsUpTo(40, 20).flatMap(([v, k]) =>
    k > 1 && k <= v ? points(9).map((lambda) => bibd(v, k, lambda)) : [],
  ),
  "3-designs": pairsUpTo(24, 12).flatMap(([v, k]) =>
    k > 3 && k <= v ? points(7).map((lambda) => tDesign(3, v, k, lambda)) : [],
  ),
  schedules: pairsUpTo(21, 6).flatMap(([g, s]) =>
    [1, 2, 4, g, g + 1, Math.floor((g * s - 1) / Math.max(1, s - 1)) || 1].map((w) => golfers(g, s, w)),
  ),
  "resolvable designs": pairsUpTo(32, 16).flatMap(([v, k]) =>
    k > 1 && k <= v ? points(7).map((lambda) => resolvable(v, k, lambda)) : [],
  ),
  "Latin squares": pairsUpTo(36, 4).map(([n, m]) => mols(n, m)),
};

test.each(Object.entries(SWEEPS))("all that is constructed of small %s is right", (_, problems) => {
  let made = 0;
  for (const problem of problems.filter(({ family }) => !family.obstruction)) {
    const { rules } = problem.family;
    const outcome = construct(rules);
    if (outcome === undefined) continue;
    made++;
    const verdict = verifyDesign(problem, foundFrom(outcome, rules).design);
    expect(verdict, `${problem.title}: ${outcome.construction}`).toEqual({ valid: true });
  }
  expect(made).toBeGreaterThan(40);
});

// The planner takes the first recipe that works, which hides the later ones.
describe.each([
  {
    kind: pairProducts,
    problems: [
      steiner(2, 3, 21),
      steiner(2, 3, 27),
      steiner(2, 3, 31),
      steiner(2, 4, 40),
      bibd(21, 3, 2),
      steiner(2, 4, 52),
    ],
  },
  {
    kind: closures,
    problems: [
      steiner(2, 3, 27),
      steiner(2, 3, 45),
      steiner(2, 4, 61),
      kirkman(27),
      kirkman(33),
      golfers(16, 4, 21),
    ],
  },
  {
    kind: tripleProducts,
    problems: [steiner(3, 4, 16), steiner(3, 4, 22), steiner(3, 4, 28), steiner(3, 5, 65)],
  },
  {
    kind: relatedDesigns,
    problems: [
      bibd(7, 4, 2),
      bibd(9, 3, 1),
      bibd(9, 4, 3),
      bibd(7, 3, 1),
      bibd(8, 4, 3),
      bibd(9, 4, 3),
      bibd(10, 5, 4),
    ],
  },
  { kind: multiples, problems: [bibd(7, 3, 5), bibd(7, 3, 6), resolvable(6, 2, 5)] },
  {
    kind: scheduleProducts,
    problems: [golfers(9, 3, 13), golfers(15, 3, 22), golfers(8, 2, 15), golfers(16, 4, 18)],
  },
  { kind: scheduleSums, problems: [golfers(12, 5, 5), golfers(10, 3, 4)] },
  { kind: transversalDesigns, problems: [mols(12, 2), mols(18, 2), mols(23, 2), mols(50, 3)] },
])("each recipe of $kind.name is right", ({ kind, problems }) => {
  test.each(problems)("for $title", (problem) => {
    const { rules } = problem.family;
    const usable = [...kind(rules)].flatMap((recipe) => {
      const parts = recipe.ingredients?.map((part) => construct(part)?.blocks) ?? [];
      return parts.includes(undefined) ? [] : [{ recipe, parts }];
    });
    expect(usable).not.toEqual([]);
    for (const { recipe, parts } of usable) {
      const blocks = [...recipe.make(...parts)].slice(0, rules.blockCount).map(ascending);
      const name = `${recipe.name} from ${recipe.ingredients?.map(symbolOf)}`;
      expect(verifyDesign(problem, foundFrom({ blocks }, rules).design), name).toEqual({ valid: true });
    }
  });
});

test.each(
  [
    [steiner(2, 8, 57), "PG(2,7)"],
    [steiner(2, 32, 993), "PG(2,31)"],
    [steiner(2, 9, 81), "AG(2,9)"],
    [steiner(2, 3, 97), "Skolem"],
    [steiner(2, 3, 99), "Bose"],
    [steiner(2, 6, 126), "unital"],
    [steiner(2, 8, 120), "Denniston"],
    [steiner(3, 8, 50), "inversive"],
    [bibd(31, 15, 7), "PG(4,2)"],
    [bibd(19, 9, 4), "Paley"],
    [bibd(35, 17, 8), "conference"],
    [bibd(39, 19, 9), "Sylvester"],
    [bibd(36, 15, 6), "net"],
    [bibd(45, 12, 3), "McFarland"],
    [golfers(7, 7, 8), "AG(2,7)"],
    [golfers(10, 4, 13), "Moore"],
    [resolvable(10, 2, 2), "round robin"],
    [mols(18, 2), "Wilson"],
  ].map(([problem, word]) => ({ problem, word })),
)("$problem.title needs no search", ({ problem, word }) => {
  expect(findDesign(problem)).toMatchObject({
    status: "satisfiable",
    construction: expect.stringContaining(word),
    stats: { nodes: 0 },
  });
});

test("constructions agree with the definitions, apart from the checker", () => {
  expect(isSteiner(findDesign(steiner(3, 5, 17)).design.blocks, 3, 5, 17)).toBe(true);
  expect(isSchedule(findDesign(golfers(7, 4, 9)).design.rounds, 7, 4, 9)).toBe(true);
});

test("a missing ingredient is searched for", () => {
  expect(findDesign(steiner(3, 4, 100))).toMatchObject({ construction: expect.stringContaining("[search") });
});

test.each([{ constructions: false }, { textbook: true }, { group: "cyclic(7)" }, { consistency: "domain" }])(
  "with %j it searches",
  (options) => {
    const { status, construction, stats } = findDesign(steiner(2, 3, 7), options);
    expect([status, construction, stats.nodes > 0]).toEqual(["satisfiable", undefined, true]);
  },
);

test("nothing is planned for what cannot exist", () => {
  const { rules } = steiner(2, 7, 43).family;
  expect([obstructionTo(rules), construct(rules)]).toEqual([expect.stringContaining("Bruck"), undefined]);
});

test.each([
  ["time", { timeLimitMs: 5 }],
  ["memory", { memoryLimitMb: 1 }],
])("a large construction obeys the %s limit", (stoppedBy, options) => {
  expect(findDesign(golfers(500, 2, 999), options)).toMatchObject({ status: "unknown", stoppedBy });
});
