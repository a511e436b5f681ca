import { type Limit, LimitReached, Meter } from "../common/meter.js";
import type { Division } from "../search/dividing/job.js";
import type { Settings } from "../search/options.js";
import { Run, type Statistics, totalOf } from "../search/run.js";
import type { Task } from "../search/task.js";
import { type News, Team } from "../search/team.js";
import { isListing, jobOf, type Order, sharedClock } from "./orders.js";

/** The first request of a job. */
export interface Briefing {
  readonly order: Order;
  readonly settings: Pick<
    Settings,
    "consistency" | "seed" | "timeLimitMs" | "nodeLimit" | "memoryLimitMb" | "testing"
  >;
  readonly index: number;
  readonly threads: number;
  readonly parts: number;
  readonly races: boolean;
}

export interface Request {
  readonly briefing?: Briefing;
  /** A part to start on. */
  readonly part?: number;
  readonly news: News;
}

/** What tells one division from another. */
export interface Split {
  readonly parts: number;
  readonly fingerprint: string;
}

export interface Reply {
  items: unknown[];
  count: bigint;
  /** Given once, when the hand has divided the job and can take parts. */
  split?: Split;
  hasFinishedPart?: boolean;
  /** The race has shown that there is nothing more to find. */
  isSettled?: boolean;
  stoppedBy?: Limit;
  readonly isRacing: boolean;
  readonly news: News;
  readonly stats: Statistics;
}

type Slice = Omit<Reply, "isRacing" | "news" | "stats">;

const SLICE_MS = 30;
const MAX_ITEMS = 2000;
/** Most solutions that come at all come this early, so the race has the first few seconds to itself. */
const HEAD_START = 60_000_000;
/** Work on parts for each unit in the race: while parts keep being finished, a proof is under way. */
const SHARE_WHEN_ADVANCING = 8;
const SEED_STRIDE = 1_000_003;

/** One thread's work on one job. It works a slice at a time and only when asked, so it can never run ahead of its reader. */
export class Hand {
  private readonly team: Team;
  private readonly forRace: Run;
  private readonly forParts: Run;
  private readonly isListing: boolean;
  private race: Task<boolean, unknown> | undefined;
  private readonly dividing: Task<Division<unknown>>;
  private division: Division<unknown> | undefined;
  private part: Task<void, unknown> | undefined;
  private workAtLastFinish = 0;
  /** The race goes next while this is positive. */
  private raceCredit: number;

  /** Throws `LimitReached` if the time runs out while it reads a file. */
  constructor({ order, settings, index, threads, parts, races }: Briefing) {
    const timeLeftMs = order.kind === "file" ? order.deadline - sharedClock() : settings.timeLimitMs;
    const deadline = performance.now() + timeLeftMs;
    this.team = new Team(index, threads);
    const { job, strategies } = jobOf(order, this.team, new Meter(deadline));
    const timeLimitMs = deadline - performance.now();
    const own = {
      ...settings,
      timeLimitMs,
      strategies,
      customBranching: false,
      signal: undefined,
      onProgress: undefined,
    };
    this.forRace = new Run({ ...own, seed: settings.seed + SEED_STRIDE * index, team: this.team });
    this.forParts = new Run(own);
    this.isListing = isListing(order);
    this.race = races ? job.race(this.forRace) : undefined;
    this.raceCredit = settings.testing.turn ?? HEAD_START;
    this.dividing = job.divide(this.forParts, parts);
  }

  work({ part, news }: Request): Reply {
    const slice: Slice = { items: [], count: 0n };
    const until = performance.now() + SLICE_MS;
    this.team.hear(news);
    try {
      if (part !== undefined) this.part = this.division?.explore(part);
      this.forParts.meter.checkClock();
      const maxItems = this.isListing ? MAX_ITEMS : 1;
      while (this.step(slice)) {
        if (slice.items.length >= maxItems || performance.now() >= until) break;
      }
    } catch (thrown) {
      if (!(thrown instanceof LimitReached)) throw thrown;
      slice.stoppedBy = thrown.limit;
    }
    const runs =
      slice.isSettled || !this.division ? [this.forParts, this.forRace] : [this.forRace, this.forParts];
    const stats = totalOf(runs.map((run) => run.statistics()));
    return { ...slice, isRacing: this.race !== undefined, news: this.team.takeNews(), stats };
  }

  /** Returns false if there is something to report, or nothing to do. */
  private step(slice: Slice): boolean {
    const { race, forRace, forParts } = this;
    const hasPartWork = this.part !== undefined || this.division === undefined;
    if (race === undefined) return hasPartWork && this.stepParts(slice);
    const [raced, divided] = [forRace.work, forParts.work];
    const goesOn = hasPartWork && this.raceCredit <= 0 ? this.stepParts(slice) : this.stepRace(race, slice);
    const isAdvancing = 16 * (divided - this.workAtLastFinish) < divided;
    this.raceCredit +=
      (forParts.work - divided) / (isAdvancing ? SHARE_WHEN_ADVANCING : 1) - (forRace.work - raced);
    return goesOn;
  }

  private stepRace(race: Task<boolean, unknown>, slice: Slice): boolean {
    const step = race.next();
    if (!step.done) {
      keep(step.value, slice);
      return true;
    }
    this.race = undefined;
    this.forRace.close();
    slice.isSettled = step.value;
    return !step.value;
  }

  private stepParts(slice: Slice): boolean {
    if (this.part === undefined) {
      const step = this.dividing.next();
      if (!step.done) return true;
      this.division = step.value;
      slice.split = { parts: step.value.size, fingerprint: fingerprintOf(step.value.outline) };
      return false;
    }
    const step = this.part.next();
    if (!step.done) {
      keep(step.value, slice);
      return true;
    }
    this.part = undefined;
    this.workAtLastFinish = this.forParts.work;
    slice.hasFinishedPart = true;
    return false;
  }
}

function keep(item: unknown, slice: Slice): void {
  if (typeof item === "bigint") slice.count += item;
  else if (item !== undefined) slice.items.push(item);
}

/** Guards against accidents, not forgery. It is no cryptographic hash, because loading one slows every command's start. */
function fingerprintOf(text: string): string {
  const hashWith = (multiplier: number): string => {
    let hash = text.length;
    for (let at = 0; at < text.length; at++)
      hash = Math.imul((hash ^ (hash >>> 15)) + text.charCodeAt(at), multiplier);
    return (hash >>> 0).toString(16).padStart(8, "0");
  };
  return hashWith(0x85ebca6b) + hashWith(0xc2b2ae35);
}
