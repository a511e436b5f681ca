import { describe, expect, test } from "vitest";
import { Meter } from "../../../src/common/meter.js";
import { QuickRandom } from "../../../src/common/random.js";
import { balance, rotate, rotateAsync } from "../../../src/designs/index.js";
import { layoutsOf } from "../../../src/designs/rotation/request/layouts.js";
import { checkRequest } from "../../../src/designs/rotation/request/request.js";
import { Annealer } from "../../../src/designs/rotation/search/annealing.js";
import { Seating } from "../../../src/designs/rotation/search/seating.js";
import { fitted } from "../../../src/designs/rotation/search/starts.js";
import { finish } from "../../../src/search/run/task.js";
import { points, subsets } from "../definitions.js";

type Round = readonly (readonly number[])[];

const timesTogether = (groups: Round, a: number, b: number): number =>
  groups.filter((group) => group.includes(a) && group.includes(b)).length;
const timesOfPairs = (n: number, groups: Round): number[] =>
  subsets(points(n), 2).map(([a, b]) => timesTogether(groups, a, b));
const repeatsOf = (n: number, groups: Round): number =>
  timesOfPairs(n, groups).reduce((sum, times) => sum + (times * (times - 1)) / 2, 0);
const spreadOf = (numbers: readonly number[]): number => Math.max(...numbers) - Math.min(...numbers);

function allRounds(people: readonly number[], [size, ...others]: readonly number[]): Round[] {
  if (size === undefined) return [[]];
  return subsets(people, size).flatMap((group) =>
    allRounds(
      people.filter((person) => !group.includes(person)),
      others,
    ).map((rest) => [group, ...rest]),
  );
}

/** From the rules' definitions, for one round. */
function keeps(rule, groups: Round, round: number, absent: readonly number[]): boolean {
  const counts = groups.map((group) => group.filter((person) => rule.people.includes(person)).length);
  const present = rule.people.filter((person) => !absent.includes(person)).length;
  const seated = counts.reduce((sum, count) => sum + count, 0);
  if (rule.kind === "absent") return !rule.rounds.includes(round + 1) || seated === 0;
  if (rule.kind === "together") return seated === 0 || counts.includes(present);
  return counts.every((count) => count <= 1) && (rule.kind === "apart" || seated === present);
}

function smallCase(seed: number) {
  const random = new QuickRandom(seed);
  const n = 4 + random.below(3);
  const some = (count: number): number[] => random.shuffle(points(n)).slice(0, count);
  const rounds = 1 + random.below(n === 6 ? 2 : 3);
  const kinds = random
    .shuffle(["apart", "apart", "together", "together", "hosts", "absent"])
    .slice(0, random.below(4));
  const rules = kinds.map((kind) =>
    kind === "absent"
      ? { kind, people: some(1), rounds: [1 + random.below(rounds)] }
      : { kind, people: some(random.below(4) === 0 ? 3 : 2) },
  );
  const shape = random.below(3) === 0 ? { sizes: [2, 2] } : { size: 2 + random.below(2) };
  const earlier = { rounds: random.below(3) === 0 ? [[some(3)], [some(2)]] : [] };
  return { n, options: { ...shape, rounds, rules, earlier, seed } };
}

test.each(points(120))("a small request agrees with brute force, seed %i", (seed) => {
  const { n, options } = smallCase(seed);
  const { rules, earlier } = options;
  const layouts = layoutsOf(checkRequest(n, options, "test"), options.rounds);
  const choices = layouts.map(({ sizes, present }, round) => {
    const people = present.map((person) => person + 1);
    const absent = points(n).filter((person) => !people.includes(person));
    return allRounds(people, sizes).filter((groups) =>
      rules.every((rule) => keeps(rule, groups, round, absent)),
    );
  });
  const result = rotate(n, options);
  expect(result.status === "unsatisfiable").toBe(choices.some(({ length }) => length === 0));
  if (result.status === "unsatisfiable") return;
  const { design, objective, bound, meetings, status } = result;
  for (const [round, groups] of design.rounds.entries()) {
    expect([...groups.flat(), ...design.sitOut[round], ...design.absent[round]].sort()).toEqual(points(n));
    expect(groups.map(({ length }) => length).sort()).toEqual(layouts[round].sizes.toSorted());
    expect(rules.filter((rule) => !keeps(rule, groups, round, design.absent[round]))).toEqual([]);
  }
  const played = [...earlier.rounds.flat(), ...design.rounds.flat()];
  expect(objective).toBe(repeatsOf(n, played));
  expect(meetings).toEqual(
    meetings.map((_, times) => timesOfPairs(n, played).filter((own) => own === times).length),
  );
  const schedules = choices.reduce(
    (partial, rounds) => partial.flatMap((groups) => rounds.map((round) => [...groups, ...round])),
    [earlier.rounds.flat()],
  );
  const least = Math.min(...schedules.map((groups) => repeatsOf(n, groups)));
  expect(bound).toBeLessThanOrEqual(least);
  expect(status).toBe(objective === bound ? "optimal" : "satisfiable");
  // Equal turns to sit out come before repeats.
  if (!("sizes" in options)) expect(objective).toBe(least);
});

const STAFF = points(24).map((at) => ({
  name: `P${at}`,
  columns: { Team: "abc"[at % 3], Skill: (at * at) % 11 },
}));

test.each(points(8))("the search's own cost is that of its schedule, seed %i", (seed) => {
  const wish = seed % 2 === 0;
  const rules = [
    { kind: "together", people: [1, 2], wish },
    { kind: "apart", people: [3, 4, 5], wish },
    { kind: "hosts", people: [6, 7, 8], wish },
    { kind: "absent", people: [9], rounds: [2], wish },
    { kind: "new-tables", wish },
    { kind: "spread", column: "Team", wish },
    { kind: "balance", column: "Skill", wish },
  ];
  const request = checkRequest(
    STAFF,
    {
      ...(seed > 4 ? { sizes: [5, 4, 4, 3] } : { size: 5 }),
      rounds: 4,
      rules,
      earlier: { rounds: [[[1, 9, 10]]] },
    },
    "test",
  );
  const layouts = layoutsOf(request, 4);
  const random = new QuickRandom(seed);
  const [seating, fresh] = points(2).map(
    () =>
      new Seating(
        request,
        layouts,
        { marginal: (times) => times ** (1 + (seed % 2)), countsWishes: true },
        new Meter(),
      ),
  );
  const cooling = { from: 0.5, to: 0.1, temperature: 1, work: 100_000 };
  const best = finish(
    new Annealer(seating, random).anneal(fitted(request, layouts, [], random), cooling, 0, false, () => {}),
  );
  fresh.load(seating.seats);
  const sumsOf = ({ cost, ownCosts, tableCosts }) => [cost, ownCosts, tableCosts.costs];
  expect(sumsOf(seating)).toEqual(sumsOf(fresh));
  fresh.load(best.seats);
  expect(best.cost).toBe(fresh.cost);
});

test.each([
  [30, 4, 8],
  [35, 5, 6],
  [15, 3, 7],
  [18, 4, 4],
  [999, 10, 10],
])("%i people in groups of %i have no repeat in %i rounds", (people, size, rounds) => {
  expect(rotate(people, { size, rounds })).toMatchObject({ status: "optimal", objective: 0 });
});

test("a schedule too large for a table of costs is annealed without one", () => {
  const result = rotate(2400, { size: 2, rounds: 4, rules: [{ kind: "together", people: [1, 2] }] });
  expect(result).toMatchObject({ status: "optimal", objective: 6, broken: [] });
});

test("a start that has two hosts in one group still seats everybody once", () => {
  const request = checkRequest(6, { size: 3, rounds: 1, rules: [{ kind: "hosts", people: [1, 2] }] }, "test");
  const seats = fitted(
    request,
    layoutsOf(request, 1),
    [
      [
        [0, 1, 2],
        [3, 4, 5],
      ],
    ],
    new QuickRandom(1),
  );
  expect([...seats].sort()).toEqual([0, 1, 2, 3, 4, 5]);
});

test("those left over sit out equally often", () => {
  const { design } = rotate(14, { sizes: [4, 4, 4], rounds: 7 });
  expect(design.sitOut.flat().sort((a, b) => a - b)).toEqual(points(14));
});

test("whoever sat out earlier plays first", () => {
  const earlier = {
    rounds: [
      [
        [1, 2],
        [3, 4],
      ],
    ],
    sitOut: [[5]],
  };
  expect(
    rotate(5, { sizes: [2, 2], rounds: 4, earlier })
      .design.sitOut.flat()
      .sort(),
  ).toEqual([1, 2, 3, 4]);
});

describe("the rule", () => {
  const groupsWith = (rule, rounds = 3) =>
    rotate(STAFF, { size: 6, rounds, rules: [rule], nodeLimit: 2 }).design.rounds;

  test("spread gives each group its share", () => {
    const teams = groupsWith({ kind: "spread", column: "team" })
      .flat()
      .map((group) =>
        group
          .map((at) => STAFF[at - 1].columns.Team)
          .sort()
          .join(""),
      );
    expect(new Set(teams)).toEqual(new Set(["aabbcc"]));
  });

  test("balance keeps the averages near", () => {
    const average = (people: readonly number[]): number =>
      people.reduce((sum, at) => sum + STAFF[at - 1].columns.Skill, 0) / people.length;
    const offsets = groupsWith({ kind: "balance", column: "Skill", within: 0.2 })
      .flat()
      .map((group) => Math.abs(average(group) - average(points(24))));
    expect(Math.max(...offsets)).toBeLessThanOrEqual(0.2);
  });

  test("new-tables sends everybody round", () => {
    const rounds = groupsWith({ kind: "new-tables" }, 4);
    expect(points(4).map((table) => new Set(rounds.flatMap((groups) => groups[table - 1])).size)).toEqual([
      24, 24, 24, 24,
    ]);
  });

  test("hosts keeps each at one table", () => {
    const hosts = [7, 3, 20, 1];
    expect(
      groupsWith({ kind: "hosts", people: hosts }).map((groups) =>
        groups.map((group) => group.find((at) => hosts.includes(at))),
      ),
    ).toEqual([hosts, hosts, hosts]);
  });
});

test.each([
  [
    [
      { kind: "together", people: [1, 2] },
      { kind: "apart", people: [5, 6] },
      { kind: "together", people: [2, 3] },
      { kind: "apart", people: [1, 3] },
    ],
    'the rules "1 and 2 together", "2 and 3 together" and "1 and 3 apart" clash',
  ],
  [[{ kind: "together", people: points(5) }], 'the rule "1, 2, 3, 4 and 5 together" cannot hold'],
  [[{ kind: "hosts", people: points(4) }], 'the rule "1, 2, 3 and 4 as hosts" cannot hold'],
  [[{ kind: "new-tables" }], 'the rule "no table twice" cannot hold in 4 rounds of 3 groups'],
])("%j clash", (rules, reason) => {
  expect(rotate(12, { size: 4, rounds: 4, rules })).toMatchObject({
    status: "unsatisfiable",
    reason: expect.stringContaining(reason),
  });
});

test("a wish gives way to a firm rule, and is reported", () => {
  const rules = [
    { kind: "together", people: [1, 2] },
    { kind: "apart", people: [1, 2], wish: true },
  ];
  expect(rotate(6, { size: 2, rounds: 2, rules })).toMatchObject({
    status: "satisfiable",
    broken: [{ name: "1 and 2 apart", firm: false, rounds: [1, 2] }],
  });
});

test("a firm rule that is not kept is named", () => {
  const people = [0, 0, 0, 9].map((Skill, at) => ({ name: `P${at}`, columns: { Skill } }));
  const result = rotate(people, {
    size: 2,
    rounds: 1,
    rules: [{ kind: "balance", column: "Skill", within: 1 }],
  });
  expect(result).toMatchObject({
    status: "unknown",
    reason: expect.stringContaining('"balance Skill within 1 of the average"'),
  });
});

test.each([
  [9, 3, 4],
  [16, 4, 5],
  [7, 2, 7],
  [8, 4, 3],
  [6, 3, 4],
])("%i people in groups of %i all meet in %i rounds", (people, size, rounds) => {
  const { design } = rotate(people, { size, rounds: "all-meet" });
  expect([design.rounds.length, timesOfPairs(people, design.rounds.flat()).includes(0)]).toEqual([
    rounds,
    false,
  ]);
});

test("all meet but those who may not", () => {
  const result = rotate(8, { size: 3, rounds: "all-meet", rules: [{ kind: "apart", people: [1, 2] }] });
  expect([result.status === "unknown", result.meetings[0]]).toEqual([false, 1]);
});

test("people may have joined or left since the earlier rounds", () => {
  const earlier = {
    rounds: [
      [
        ["Ann", "Bob"],
        ["Cyril", "Dee"],
      ],
      [
        ["Ann", "Gone"],
        ["Bob", "Cyrl"],
      ],
    ],
  };
  const result = rotate(["Ann", "Bob", "Cyril", "Dee", "Eve", "Flo"], { size: 2, rounds: 4, earlier });
  expect(result).toMatchObject({
    objective: 0,
    notes: [expect.stringContaining('"Gone"'), expect.stringContaining('"Cyrl"')],
  });
});

test.each([
  [
    ["Ann Lee", "Bob"],
    { rules: [{ kind: "apart", people: ["Anne Lee", "Bob"] }] },
    'did you mean "Ann Lee"?',
  ],
  [["Ann Lee", "Bob"], { rules: [{ kind: "apart", people: ["Ann", "Bob"] }] }, 'did you mean "Ann Lee"?'],
  [
    ["Sam", "Bob", "Sam"],
    { rules: [{ kind: "apart", people: ["Sam", "Bob"] }] },
    'could be "Sam (1)" or "Sam (2)"',
  ],
  [STAFF, { rules: [{ kind: "spread", column: "Teem" }] }, 'the columns are "Team" and "Skill"'],
  [STAFF, { rules: [{ kind: "balance", column: "Team" }] }, 'P1 has "b" for Team'],
  [4, { rules: [{ kind: "absent", people: [1], rounds: [3] }] }, "names round 3, but the last is 2"],
  [4, { rules: [{ kind: "near", people: [1] }] }, "rules[0].kind must be one of"],
  [4, { rules: [null] }, "rules[0].kind must be one of"],
  [4, { sizes: [2] }, "needs either size or sizes"],
  [4, { size: undefined, sizes: [3, 3] }, "add up to 6, but there are 4 people"],
  [4, { rounds: 0 }, "rounds must be at least 1"],
  [1e9, {}, "past the limit of 5,000 people"],
  [["Ann", 3], {}, "people[1] must be a name"],
])("%j with %j is refused", (people, options, message) => {
  expect(() => rotate(people, { size: 2, rounds: 2, ...options })).toThrow(message);
});

test("a seed fixes the schedule", () => {
  const [first, again, other] = [1, 1, 2].map((seed) => rotate(10, { size: 4, rounds: 3, seed }).design);
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});

test.each([
  ["time", { timeLimitMs: 0 }],
  ["memory", { memoryLimitMb: 0 }],
  ["aborted", { signal: AbortSignal.abort() }],
])("the limit %j still leaves a schedule", async (stoppedBy, options) => {
  const result = await rotateAsync(20, { size: 4, rounds: 9, ...options });
  expect([result.stoppedBy, result.objective]).toEqual([
    stoppedBy,
    repeatsOf(20, result.design.rounds.flat()),
  ]);
});

describe("balance", () => {
  const SMALL = points(5).flatMap((v) => points(v).flatMap((k) => points(4).map((b) => [v, k, b])));
  const usesOf = (v: number, blocks: Round): number[] =>
    points(v).map((item) => blocks.filter((block) => block.includes(item)).length);

  test.each(SMALL)("%i %i %i agrees with brute force", (v, k, b) => {
    const blocks = subsets(points(v), k);
    const all = points(b).reduce(
      (partial) => partial.flatMap((some) => blocks.map((block) => [...some, block])),
      [[]],
    );
    const least = Math.min(
      ...all.filter((some) => spreadOf(usesOf(v, some)) <= 1).map((some) => repeatsOf(v, some)),
    );
    const { design, objective, bound } = balance(v, k, b);
    expect(design.blocks.map((block) => new Set(block).size)).toEqual(new Array(b).fill(k));
    expect([
      objective,
      repeatsOf(v, design.blocks),
      spreadOf(usesOf(v, design.blocks)) <= 1,
      bound <= least,
    ]).toEqual([least, least, true, true]);
  });

  test.each([
    [15, 5, 12, 24],
    [31, 6, 31, 0],
    [31, 6, 30, 0],
    [13, 9, 13, 78 * 15],
  ])("%i %i %i is proved to have %i repeats", (v, k, b, objective) => {
    const result = balance(v, k, b);
    expect(result).toMatchObject({ status: "optimal", objective });
    expect(spreadOf(usesOf(v, result.design.blocks))).toBeLessThanOrEqual(1);
  });
});

test("which tables are the larger is no reason for a clash", () => {
  const rules = [{ kind: "new-tables" }, { kind: "absent", people: [7], rounds: [2] }];
  expect(rotate(7, { size: 3, rounds: 3, rules })).toMatchObject({ broken: [] });
});

test("a clash names the round whose absences cause it", () => {
  const rules = [
    { kind: "absent", people: [7, 8, 9], rounds: [2] },
    { kind: "apart", people: [1, 2, 3] },
  ];
  expect(rotate(9, { size: 3, rounds: 3, rules }).reason).toContain(
    "in round 2, which has 2 groups of up to 3 with 3 absent",
  );
});

test("hosts who may sit out do not end the search early", () => {
  const request = checkRequest(
    14,
    { sizes: [4, 4, 4], rounds: 7, rules: [{ kind: "hosts", people: [1, 2, 3], wish: true }] },
    "test",
  );
  const seating = new Seating(
    request,
    layoutsOf(request, 7),
    { marginal: () => 0, countsWishes: false },
    new Meter(),
  );
  seating.load(Int32Array.from({ length: 98 }, (_, seat) => (seat + 2 * Math.floor(seat / 14)) % 14));
  expect(seating.cost).toBe(0);
});

test("fewer hosts than tables keep no table", () => {
  const rules = [
    { kind: "hosts", people: [1] },
    { kind: "together", people: [1, 2, 3] },
  ];
  expect(rotate(10, { sizes: [2, 4, 4], rounds: 2, rules, nodeLimit: 1 })).toMatchObject({ broken: [] });
});

test("guests sit out equally often from week to week", () => {
  const earlier = { rounds: [], sitOut: [] };
  for (const week of points(12)) {
    const { design } = rotate(10, {
      sizes: [4, 4],
      rounds: 1,
      rules: [{ kind: "hosts", people: [1, 2] }],
      earlier,
      nodeLimit: 1,
    });
    earlier.rounds.push(...design.rounds);
    earlier.sitOut.push(...design.sitOut);
    const turns = points(8).map((guest) => earlier.sitOut.flat().filter((out) => out === guest + 2).length);
    expect(spreadOf(turns)).toBe(week % 4 === 0 ? 0 : 1);
  }
});

test("the design of a result will do as the earlier rounds", () => {
  const { design } = rotate(9, { size: 3, rounds: 3 });
  expect(rotate(9, { size: 3, rounds: 1, earlier: design }).meetings).toEqual([0, 36]);
});

test("the weight of a wish decides whether it is worth repeats", () => {
  const brokenAt = (weight: number) =>
    rotate(4, { size: 2, rounds: 2, rules: [{ kind: "together", people: [1, 2], wish: true, weight }] })
      .broken.length;
  expect([brokenAt(1), brokenAt(9)]).toEqual([1, 0]);
  expect(() => rotate(4, { size: 2, rounds: 2, rules: [{ kind: "new-tables", weight: 2 }] })).toThrow(
    "is only for a wish",
  );
});
