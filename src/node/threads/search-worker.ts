import { type Limit, LimitReached, Meter } from "../../common/meter.js";
import type { Division } from "../../search/dividing/job.js";
import { Run } from "../../search/run/run.js";
import type { Settings } from "../../search/run/settings.js";
import { SharedState, type Update } from "../../search/run/shared-state.js";
import { type Statistics, totalOf } from "../../search/run/statistics.js";
import type { Task } from "../../search/run/task.js";
import { THREADS } from "../../search/tuning.js";
import { isListing, type JobSpec, jobOf, sharedClock } from "./job-specs.js";

/** The first request of a job. */
export interface JobSetup {
  readonly spec: JobSpec;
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
  readonly setup?: JobSetup;
  /** A part to start on. */
  readonly part?: number;
  readonly update: Update;
}

/** What tells one division from another. */
export interface Split {
  readonly parts: number;
  readonly fingerprint: string;
}

export interface Reply {
  items: unknown[];
  count: bigint;
  /** Given once, when the worker has divided the job and can take parts. */
  split?: Split;
  hasFinishedPart?: boolean;
  /** The race has shown that there is nothing more to find. */
  isSettled?: boolean;
  stoppedBy?: Limit;
  readonly isRacing: boolean;
  readonly update: Update;
  readonly stats: Statistics;
}

type Slice = Omit<Reply, "isRacing" | "update" | "stats">;

const SLICE_MS = 30;
const MAX_ITEMS = 2000;
const SEED_STRIDE = 1_000_003;

/** One thread's work on one job. It works a slice at a time and only when asked, so it can never run ahead of its reader. */
export class SearchWorker {
  private readonly shared: SharedState;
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
  constructor({ spec, settings, index, threads, parts, races }: JobSetup) {
    const timeLeftMs = spec.kind === "file" ? spec.deadline - sharedClock() : settings.timeLimitMs;
    const deadline = performance.now() + timeLeftMs;
    this.shared = new SharedState(index, threads);
    const { job, strategies } = jobOf(spec, this.shared, new Meter(deadline));
    const timeLimitMs = deadline - performance.now();
    const own = {
      ...settings,
      timeLimitMs,
      strategies,
      customBranching: false,
      signal: undefined,
      onProgress: undefined,
    };
    this.forRace = new Run({ ...own, seed: settings.seed + SEED_STRIDE * index, shared: this.shared });
    this.forParts = new Run(own);
    this.isListing = isListing(spec);
    this.race = races ? job.race(this.forRace) : undefined;
    this.raceCredit = settings.testing.turn ?? THREADS.raceHeadStart;
    this.dividing = job.divide(this.forParts, parts);
  }

  work({ part, update }: Request): Reply {
    const slice: Slice = { items: [], count: 0n };
    const until = performance.now() + SLICE_MS;
    this.shared.receive(update);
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
    return { ...slice, isRacing: this.race !== undefined, update: this.shared.takeUpdate(), stats };
  }

  /** Returns false if there is something to report, or nothing to do. */
  private step(slice: Slice): boolean {
    const { race, forRace, forParts } = this;
    const hasPartWork = this.part !== undefined || this.division === undefined;
    if (race === undefined) return hasPartWork && this.stepParts(slice);
    const [raced, divided] = [forRace.work, forParts.work];
    const goesOn = hasPartWork && this.raceCredit <= 0 ? this.stepParts(slice) : this.stepRace(race, slice);
    const isAdvancing = divided - this.workAtLastFinish < THREADS.recentPart * divided;
    this.raceCredit +=
      (forParts.work - divided) / (isAdvancing ? THREADS.partsShareWhenAdvancing : 1) -
      (forRace.work - raced);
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
