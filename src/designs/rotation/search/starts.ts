// Schedules for the annealing to start from.

import { indices, total } from "../../../common/lists.js";
import type { QuickRandom } from "../../../common/random.js";
import type { Run } from "../../../search/run/run.js";
import type { Task } from "../../../search/run/task.js";
import { Planner } from "../../constructions/planner.js";
import { roundsOf } from "../../constructions/recipe.js";
import type { Rules } from "../../definition/design.js";
import type { Made } from "../../definition/found.js";
import { type Blocks, complementOf, mostRounds, scheduleRules, symbolOf } from "../../definition/rules.js";
import { hostsOfTables, type Layout } from "../request/layouts.js";
import type { Request } from "../request/request.js";
import type { Seats } from "./seating.js";

export interface Start {
  readonly seats: Seats;
  readonly construction?: string;
}

const MAX_SHORTER_TRIES = 12;

/** Seats the groups of each round as far as the tables take them. The other seats are filled at random. */
export function fitted(
  request: Request,
  layouts: readonly Layout[],
  rounds: readonly Blocks[],
  random: QuickRandom,
): Seats {
  const n = request.names.length;
  const seats = new Int32Array(n * layouts.length);
  const hosts = hostsOfTables(request);
  for (const [round, { sizes, present }] of layouts.entries()) {
    const waiting = new Set(present);
    const groups = (rounds[round] ?? [])
      .map((group) => group.filter((person) => waiting.has(person)))
      .sort((a, b) => a.length - b.length);
    const tables = sizes.map((_, table) => groups.find((group) => group.includes(hosts[table])));
    const others = groups.filter((group) => !tables.includes(group));
    for (const table of indices(sizes.length).sort((a, b) => sizes[b] - sizes[a])) {
      tables[table] = (tables[table] ?? others.pop() ?? [])
        .filter((person) => waiting.has(person))
        .slice(0, sizes[table]);
      for (const person of tables[table]) waiting.delete(person);
    }
    const rest = random.shuffle([...waiting]);
    const seated = tables.flatMap((group = [], table) => [
      ...group,
      ...rest.splice(0, sizes[table] - group.length),
    ]);
    seats.set([...seated, ...rest, ...complementOf(present, n)], round * n);
  }
  return seats;
}

export function groupsIn(seats: Seats, layouts: readonly Layout[]): number[][][] {
  const n = seats.length / layouts.length;
  return layouts.map(({ sizes }, round) => {
    let seat = round * n;
    return sizes.map((size) => {
      seat += size;
      return Array.from(seats.subarray(seat - size, seat));
    });
  });
}

/** The perfect schedule on just enough people, with so many rounds. */
export function perfectRules({ names, size, sizes }: Request, rounds: number): Rules {
  const k = sizes ? size : Math.ceil(names.length / Math.ceil(names.length / size));
  const v = k * Math.ceil(names.length / k);
  return scheduleRules(v, k, Math.min(rounds, v < k * k ? 1 : mostRounds(v, k)));
}

/** From the longest perfect schedule that constructions give, or from one in which all pairs meet equally often. */
export function* constructedStarts(
  request: Request,
  layouts: readonly Layout[],
  random: QuickRandom,
  run: Run,
): Task<Start[]> {
  const { v, k, rounds: longest = 0 } = perfectRules(request, layouts.length + 1);
  const lengths = [...indices(MAX_SHORTER_TRIES).map((less) => longest - less), v / k + 1, v / k].filter(
    (rounds) => rounds > 1 && rounds <= longest,
  );
  const lambda = Math.round((layouts.length * (k - 1)) / (v - 1));
  const choices = [
    [...new Set(lengths)].sort((a, b) => b - a).map((rounds) => scheduleRules(v, k, rounds)),
    lambda > 1 && (lambda * (v - 1)) % (k - 1) === 0
      ? [scheduleRules(v, k, mostRounds(v, k, lambda), lambda)]
      : [],
  ];
  const starts: Start[] = [];
  for (const choice of choices) {
    for (const rules of choice) {
      const made = yield* new Planner(run, rules, true, 2 * v).construct();
      if (made) starts.push(startFrom(made, rules, request, layouts, random));
      if (made) break;
    }
  }
  return starts;
}

export function startFrom(
  { blocks, construction }: Made,
  rules: Rules,
  request: Request,
  layouts: readonly Layout[],
  random: QuickRandom,
): Start {
  const { v, k, least } = rules;
  const g = v / k;
  // Constructions tend to keep each run of g points apart, so the rounds that do not are used last.
  const runsIn = (round: Blocks): number =>
    total(round.map((block) => new Set(block.map((point) => Math.floor(point / g))).size));
  const sorted = roundsOf(blocks, g)
    .map((round) => ({ round, runs: runsIn(round) }))
    .sort((a, b) => b.runs - a.runs);
  const rounds = indices(least > 0 ? layouts.length : Math.min(layouts.length, sorted.length)).map(
    (at) => sorted[at % sorted.length].round,
  );
  const spare = sparePoints(rounds.flat(), v, v - request.names.length);
  const people = inOrderOfRules(request);
  const personAt = indices(v).map((point) => (spare.has(point) ? -1 : (people.pop() as number)));
  const named = rounds.map((round) => round.map((block) => block.map((point) => personAt[point])));
  return {
    seats: fitted(request, layouts, named, random),
    construction: `${symbolOf(rules)} [${construction ?? "search"}]`,
  };
}

/** Points to leave out, which meet one another as seldom as can be, so that no group loses two. */
function sparePoints(blocks: Blocks, v: number, count: number): Set<number> {
  const meetings = new Float64Array(v);
  const spare = new Set<number>();
  while (spare.size < count) {
    const point = meetings.lastIndexOf(Math.min(...meetings));
    spare.add(point);
    meetings[point] = Infinity;
    for (const block of blocks) if (block.includes(point)) for (const other of block) meetings[other]++;
  }
  return spare;
}

/** People who should not meet, or are alike, come next to one another. The last is first. */
function inOrderOfRules({ names, rules }: Request): number[] {
  const setsOf = (kind: string): number[] =>
    rules.flatMap((rule) => (rule.kind === kind ? rule.sets.flat() : []));
  const numbers = rules.find(({ kind }) => kind === "balance")?.numbers;
  const others = indices(names.length).sort((a, b) => (numbers ? numbers[a] - numbers[b] : 0));
  return [...new Set([...setsOf("hosts"), ...setsOf("apart"), ...setsOf("spread"), ...others])].reverse();
}
