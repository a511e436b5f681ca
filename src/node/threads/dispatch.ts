import { FanoError } from "../../common/errors.js";
import { indices } from "../../common/lists.js";
import type { Incumbent, Update } from "../../search/run/shared-state.js";
import { isListing, type JobSpec } from "./job-specs.js";
import type { WorkerPool } from "./pool.js";
import type { JobSetup, Reply, Request, Split } from "./search-worker.js";

/** Which parts of a job to do. */
export interface Assignment {
  /** About how many to cut it into, if that must not depend on the number of threads. */
  readonly parts?: number;
  /** Whether threads may also go for the whole answer. */
  readonly races: boolean;
  /** Called once, when the job has been divided. */
  choose(split: Split): readonly number[];
}

/** What a thread has found since its last batch. */
export interface Batch<Item> {
  readonly part: number | undefined;
  readonly items: readonly Item[];
  /** Solutions that were only counted. They are held back until their part ends, since it may be run again. */
  readonly count: bigint;
  readonly hasFinishedPart: boolean;
}

interface WorkerSlot {
  readonly index: number;
  isSetUp: boolean;
  hasDivided: boolean;
  part: number | undefined;
  /** Whether the thread has been told of its part, and whether anything from it has been handed on. */
  hasPart: boolean;
  hasListed: boolean;
  count: bigint;
  /** Since it last finished a part. */
  deaths: number;
  facts: Update["facts"][number][];
  /** The best solution that it knows of. */
  incumbent?: Incumbent;
}

type Answer = { readonly slot: WorkerSlot } & ({ readonly reply: Reply } | { readonly error: unknown });

export const DEFAULT_PARTS = 512;
export const ALL_PARTS: Assignment = {
  races: true,
  choose: ({ parts }: Split): number[] => indices(parts),
};
const PARTS_PER_THREAD = 24;
const MAX_DEATHS = 2;

/** One job on a pool of workers. Each thread divides it in the same way, so that a part is just a number. */
export class Dispatch<Item> {
  /** Every chosen part is finished, or the race has settled the whole job. */
  isComplete = false;
  lowerBound = -Infinity;
  /** When minimising: the greatest cost that is still of interest. */
  costLimit = Infinity;
  private incumbent: Incumbent | undefined;
  private split: Split | undefined;
  /** The last is next. */
  private waiting: number[] = [];
  private unfinished = Infinity;
  private readonly slots: WorkerSlot[];
  private readonly asked: Map<WorkerSlot, Promise<Answer>> = new Map();

  constructor(
    private readonly pool: WorkerPool,
    private readonly spec: JobSpec,
    private readonly assignment: Assignment = ALL_PARTS,
  ) {
    const idle = {
      isSetUp: false,
      hasDivided: false,
      part: undefined,
      hasPart: false,
      hasListed: false,
      count: 0n,
      deaths: 0,
    };
    this.slots = indices(pool.threads).map((index) => ({ ...idle, index, facts: [] }));
  }

  /** Ends when the job is complete or `pool.stoppedBy` is set. */
  async *batches(): AsyncGenerator<Batch<Item>, void, void> {
    const { pool, asked } = this;
    if (pool.settings.signal?.aborted) pool.stoppedBy ??= "aborted";
    try {
      for (const slot of pool.stoppedBy ? [] : this.slots) this.ask(slot);
      while (asked.size > 0 && !this.isComplete) {
        const answer = await Promise.race(asked.values());
        const { slot } = answer;
        asked.delete(slot);
        const batch = "error" in answer ? this.replace(slot, answer.error) : this.take(slot, answer.reply);
        const hasWork =
          "error" in answer || !slot.hasDivided || slot.part !== undefined || answer.reply.isRacing;
        if (hasWork && !this.isComplete && !pool.stoppedBy) this.ask(slot);
        if (batch) yield batch;
      }
      if (!this.isComplete && !pool.stoppedBy)
        throw new FanoError("internal", "a part of the search", "was left undone; please report this");
      for (const { part, count } of this.isComplete ? [] : this.slots)
        yield { part, items: [], count, hasFinishedPart: false };
    } finally {
      // What is still being worked on is no longer needed, and one step of it may take long.
      for (const { index } of asked.keys()) pool.closeChannel(index);
    }
  }

  private ask(slot: WorkerSlot): void {
    const { lowerBound, costLimit } = this;
    const incumbent = slot.isSetUp && slot.incumbent === this.incumbent ? undefined : this.incumbent;
    slot.incumbent = this.incumbent;
    const request: Request = {
      setup: slot.isSetUp ? undefined : this.setupFor(slot),
      part: slot.hasDivided && !slot.hasPart ? slot.part : undefined,
      update: { lowerBound, costLimit, incumbent, facts: slot.facts.splice(0) },
    };
    slot.isSetUp = true;
    slot.hasPart ||= request.part !== undefined;
    const answer = this.pool.channel(slot.index).ask(request);
    this.asked.set(
      slot,
      answer.then(
        (reply) => ({ slot, reply }),
        (error: unknown) => ({ slot, error }),
      ),
    );
  }

  private setupFor({ index }: WorkerSlot): JobSetup {
    const { pool, spec, assignment } = this;
    const { consistency, seed, nodeLimit, memoryLimitMb, testing } = pool.settings;
    pool.keepTotals(index);
    const settings = { consistency, seed, nodeLimit, memoryLimitMb, testing, timeLimitMs: pool.timeLeftMs };
    return {
      spec,
      settings,
      index,
      threads: pool.threads,
      parts: assignment.parts ?? Math.max(DEFAULT_PARTS, PARTS_PER_THREAD * pool.threads),
      races: assignment.races,
    };
  }

  private take(slot: WorkerSlot, reply: Reply): Batch<Item> {
    const { items, update, hasFinishedPart = false, isSettled = false } = reply;
    const { part } = slot;
    this.pool.note(slot.index, reply.stats, items.length > 0 || hasFinishedPart || isSettled);
    this.pool.stoppedBy ??= reply.stoppedBy;
    this.lowerBound = Math.max(this.lowerBound, update.lowerBound);
    this.costLimit = Math.min(this.costLimit, update.costLimit);
    if (update.incumbent && update.incumbent.cost < (this.incumbent?.cost ?? Infinity))
      slot.incumbent = this.incumbent = update.incumbent;
    for (const other of this.slots)
      if (other !== slot) for (const facts of update.facts) other.facts.push(facts);
    if (reply.split) this.noteSplit(slot, reply.split);
    slot.count += reply.count;
    slot.hasListed ||= items.length > 0 && isListing(this.spec);
    const count = hasFinishedPart ? slot.count : 0n;
    if (hasFinishedPart) {
      this.unfinished--;
      Object.assign(slot, { part: undefined, hasPart: false, hasListed: false, count: 0n, deaths: 0 });
    }
    if (slot.hasDivided) slot.part ??= this.waiting.pop();
    this.isComplete = isSettled || this.unfinished === 0;
    return { part, items: items as Item[], count, hasFinishedPart };
  }

  private noteSplit(slot: WorkerSlot, split: Split): void {
    slot.hasDivided = true;
    if (this.split === undefined) {
      this.split = split;
      this.waiting = this.assignment.choose(split).toReversed();
      this.unfinished = this.waiting.length;
    } else if (split.fingerprint !== this.split.fingerprint)
      throw new FanoError("internal", "two threads", "divided the search differently; please report this");
  }

  /** A new thread takes over, and starts the part again. */
  private replace(slot: WorkerSlot, error: unknown): undefined {
    if (error instanceof FanoError) throw error;
    this.pool.closeChannel(slot.index);
    if (slot.hasListed || ++slot.deaths > MAX_DEATHS) {
      const why = slot.hasListed ? "in the middle of a listing" : `${slot.deaths} times over`;
      const cause = error instanceof Error ? error.message : error;
      throw new FanoError(
        "thread-failed",
        `thread ${slot.index + 1}`,
        `died ${why} (${cause}), so the answer is incomplete`,
      );
    }
    Object.assign(slot, { isSetUp: false, hasDivided: false, hasPart: false, count: 0n });
    return undefined;
  }
}
