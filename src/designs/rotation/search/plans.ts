// How the work is spent: on a given number of rounds, or on finding the fewest in which everybody meets.
import { tooMany } from "../../../common/checks.js";
import type { QuickRandom } from "../../../common/random.js";
import type { Run } from "../../../search/run/run.js";
import type { Task } from "../../../search/run/task.js";
import { costOf, meetingCounts } from "../../definition/repeats.js";
import { ROTATING } from "../../tuning.js";
import { type Layout, layoutsOf } from "../request/layouts.js";
import type { Request } from "../request/request.js";
import type { Scored } from "./annealing.js";
import { meetingsIn, type PairsBefore } from "./bounds.js";
import { RotationSearch } from "./search.js";
import { FIRM, type Objective } from "./seating.js";
import { fitted, groupsIn, type Start } from "./starts.js";

export interface Schedule extends Start {
  readonly layouts: readonly Layout[];
}

/** What the plans share. */
export interface Job {
  readonly run: Run;
  readonly request: Request;
  readonly before: PairsBefore;
  readonly random: QuickRandom;
  onBetter(schedule: Schedule): void;
}

const REPEATS: Objective = { marginal: (meetings: number): number => meetings, countsWishes: true };
const WASTED_MEETINGS: Objective = {
  marginal: (meetings: number): number => Math.sign(meetings),
  countsWishes: false,
};
const NEW_PAIR = 2 ** 12;
const REPEATS_ONCE_ALL_MEET: Objective = {
  marginal: (meetings: number): number => meetings + NEW_PAIR * Math.sign(meetings),
  countsWishes: true,
};

/** It is counted, not timed, so that a seed fixes the answer. */
export function workFor(people: number, rounds: number): number {
  const most = ROTATING.maxWork * Math.max(1, Math.cbrt(people / ROTATING.manyPeople));
  return Math.min(most, ROTATING.workPerSeat * people * rounds);
}

/** With a time limit it goes on until then. */
export function goesOn({ settings }: Run): boolean {
  return settings.timeLimitMs < Infinity;
}

export function* fewestRepeats(
  { run, request, before, random, onBetter }: Job,
  layouts: readonly Layout[],
): Task<void> {
  const goal = before.repeatsBoundFor(layouts);
  const search = new RotationSearch(run, request, layouts, REPEATS, goal, random, (best) =>
    onBetter({ ...best, layouts }),
  );
  const work = workFor(request.names.length, layouts.length);
  yield* search.begin(ROTATING.beginningShare * work);
  for (let more = work; !search.isOptimal && (more === work || goesOn(run)); more *= ROTATING.growth)
    yield* search.deepen(more);
}

/** By counting the meetings of all, and those of each person. */
export function leastRounds(request: Request, before: PairsBefore): number {
  const { names, maxRounds, size, earlier } = request;
  const layouts = layoutsOf(request, maxRounds);
  const pairs = before.all[0] - before.barred;
  const largest = Math.min(size, Math.max(...layouts.map(({ sizes }) => Math.max(0, ...sizes))));
  let rounds =
    earlier.length === 0 && before.barred === 0
      ? Math.ceil((names.length - 1) / Math.max(1, largest - 1))
      : 1;
  for (let meetings = meetingsIn(layouts.slice(0, rounds)); meetings < pairs && rounds <= maxRounds; rounds++)
    meetings += meetingsIn(layouts.slice(rounds, rounds + 1));
  if (rounds > maxRounds)
    throw tooMany("a schedule in which everybody meets", maxRounds, `rounds for ${names.length} people`);
  return rounds;
}

/** Adds rounds until everybody meets, then takes them away for as long as that can be mended, and then evens the repeats out. */
export function* fewestRounds(job: Job, least: number): Task<void> {
  const { run, request, before } = job;
  const work = workFor(request.names.length, 2 * least);
  let best = yield* searchAllMeet(job, least, undefined, ROTATING.beginningShare * work, 0);
  job.onBetter(best);
  for (
    let stalls = 0;
    best.missing > 0 && stalls < ROTATING.roundsInVain && best.layouts.length < request.maxRounds;
  ) {
    const more = Math.ceil(
      (ROTATING.roundsPerMissing * best.missing * best.layouts.length) / meetingsIn(best.layouts),
    );
    const longer = yield* searchAllMeet(
      job,
      Math.min(request.maxRounds, best.layouts.length + Math.min(more, least)),
      best,
      ROTATING.beginningShare * work,
      0,
    );
    if (longer.missing >= best.missing) stalls++;
    best = longer;
    job.onBetter(best);
  }
  if (best.missing > 0) return;
  for (let [until, share] = [work, work / 3]; ; [until, share] = [run.work + 2 * share, 2 * share]) {
    while (best.layouts.length > least && run.work < until) {
      const shorter = yield* searchAllMeet(job, best.layouts.length - 1, best, share / 12, share);
      if (shorter.missing > 0) continue;
      best = shorter;
      job.onBetter(best);
    }
    const { layouts } = best;
    const part = run.part();
    const goal = before.boundFor(layouts, REPEATS_ONCE_ALL_MEET.marginal);
    const search = new RotationSearch(
      part,
      request,
      layouts,
      REPEATS_ONCE_ALL_MEET,
      goal,
      job.random,
      (found) => {
        if (missingIn(job, found, layouts) > 0) return;
        best = { ...found, layouts, missing: 0 };
        job.onBetter(best);
      },
    );
    yield* search.polish(best, share / 3);
    part.close();
    if (!goesOn(run) || (layouts.length === least && search.isOptimal)) return;
  }
}

/** The pairs that could meet and do not. A broken firm rule counts as one more. */
function missingIn({ request, before }: Job, { seats, cost }: Scored, layouts: readonly Layout[]): number {
  const groups = [...request.earlier, ...groupsIn(seats, layouts).flat()];
  return (
    Math.max(0, meetingCounts(request.names.length, groups)[0] - before.barred) + Number(cost >= FIRM / 2)
  );
}

function* searchAllMeet(
  job: Job,
  rounds: number,
  from: Schedule | undefined,
  work: number,
  moreWork: number,
): Task<Schedule & { readonly missing: number }> {
  const { run, request, before, random } = job;
  const layouts = layoutsOf(request, rounds);
  const newPairs = before.all[0] - before.barred;
  const goal = costOf(before.all, WASTED_MEETINGS.marginal) + meetingsIn(layouts) - newPairs;
  const part = run.part();
  try {
    const search = new RotationSearch(part, request, layouts, WASTED_MEETINGS, goal, random, () => {});
    if (from)
      yield* search.polish(
        { ...from, seats: fitted(request, layouts, groupsIn(from.seats, from.layouts), random) },
        work,
      );
    if (!search.isOptimal) yield* search.begin(work);
    if (!search.isOptimal && moreWork > 0) yield* search.deepen(moreWork);
    const best = search.best as Scored;
    return { ...best, layouts, missing: missingIn(job, best, layouts) };
  } finally {
    part.close();
  }
}
