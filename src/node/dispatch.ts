import { FanoError } from "../common/errors.js";
import { indices } from "../common/lists.js";
import type { News } from "../search/team.js";
import type { Crew } from "./crew.js";
import type { Briefing, Reply, Request, Split } from "./hand.js";
import { isListing, type Order } from "./orders.js";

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

interface Post {
  readonly index: number;
  isBriefed: boolean;
  hasDivided: boolean;
  part: number | undefined;
  /** Whether the thread has been told of its part, and whether anything from it has been handed on. */
  hasPart: boolean;
  hasListed: boolean;
  count: bigint;
  /** Since it last finished a part. */
  deaths: number;
  facts: News["facts"][number][];
}

type Answer = { readonly post: Post } & ({ readonly reply: Reply } | { readonly error: unknown });

export const DEFAULT_PARTS = 512;
export const ALL_PARTS: Assignment = {
  races: true,
  choose: ({ parts }: Split): number[] => indices(parts),
};
const PARTS_PER_THREAD = 24;
const MAX_DEATHS = 2;

/** One job on a crew. Each thread divides it in the same way, so that a part is just a number. */
export class Dispatch<Item> {
  /** Every chosen part is finished, or the race has settled the whole job. */
  isComplete = false;
  lowerBound = -Infinity;
  private costLimit = Infinity;
  private split: Split | undefined;
  /** The last is next. */
  private waiting: number[] = [];
  private unfinished = Infinity;
  private readonly posts: Post[];
  private readonly asked: Map<Post, Promise<Answer>> = new Map();

  constructor(
    private readonly crew: Crew,
    private readonly order: Order,
    private readonly assignment: Assignment = ALL_PARTS,
  ) {
    const idle = {
      isBriefed: false,
      hasDivided: false,
      part: undefined,
      hasPart: false,
      hasListed: false,
      count: 0n,
      deaths: 0,
    };
    this.posts = indices(crew.threads).map((index) => ({ ...idle, index, facts: [] }));
  }

  /** Ends when the job is complete or `crew.stoppedBy` is set. */
  async *batches(): AsyncGenerator<Batch<Item>, void, void> {
    const { crew, asked } = this;
    if (crew.settings.signal?.aborted) crew.stoppedBy ??= "aborted";
    try {
      for (const post of crew.stoppedBy ? [] : this.posts) this.ask(post);
      while (asked.size > 0 && !this.isComplete) {
        const answer = await Promise.race(asked.values());
        const { post } = answer;
        asked.delete(post);
        const batch = "error" in answer ? this.replace(post, answer.error) : this.take(post, answer.reply);
        const hasWork =
          "error" in answer || !post.hasDivided || post.part !== undefined || answer.reply.isRacing;
        if (hasWork && !this.isComplete && !crew.stoppedBy) this.ask(post);
        if (batch) yield batch;
      }
      if (!this.isComplete && !crew.stoppedBy)
        throw new FanoError("internal", "a part of the search", "was left undone; please report this");
      for (const { part, count } of this.isComplete ? [] : this.posts)
        yield { part, items: [], count, hasFinishedPart: false };
    } finally {
      // What is still being worked on is no longer needed, and one step of it may take long.
      for (const { index } of asked.keys()) crew.dismiss(index);
    }
  }

  private ask(post: Post): void {
    const { lowerBound, costLimit } = this;
    const request: Request = {
      briefing: post.isBriefed ? undefined : this.briefingFor(post),
      part: post.hasDivided && !post.hasPart ? post.part : undefined,
      news: { lowerBound, costLimit, facts: post.facts.splice(0) },
    };
    post.isBriefed = true;
    post.hasPart ||= request.part !== undefined;
    const answer = this.crew.channel(post.index).ask(request);
    this.asked.set(
      post,
      answer.then(
        (reply) => ({ post, reply }),
        (error: unknown) => ({ post, error }),
      ),
    );
  }

  private briefingFor({ index }: Post): Briefing {
    const { crew, order, assignment } = this;
    const { consistency, seed, nodeLimit, memoryLimitMb, testing } = crew.settings;
    crew.bank(index);
    const settings = { consistency, seed, nodeLimit, memoryLimitMb, testing, timeLimitMs: crew.timeLeftMs };
    return {
      order,
      settings,
      index,
      threads: crew.threads,
      parts: assignment.parts ?? Math.max(DEFAULT_PARTS, PARTS_PER_THREAD * crew.threads),
      races: assignment.races,
    };
  }

  private take(post: Post, reply: Reply): Batch<Item> {
    const { items, news, hasFinishedPart = false, isSettled = false } = reply;
    const { part } = post;
    this.crew.note(post.index, reply.stats, items.length > 0 || hasFinishedPart || isSettled);
    this.crew.stoppedBy ??= reply.stoppedBy;
    this.lowerBound = Math.max(this.lowerBound, news.lowerBound);
    this.costLimit = Math.min(this.costLimit, news.costLimit);
    for (const other of this.posts)
      if (other !== post) for (const facts of news.facts) other.facts.push(facts);
    if (reply.split) this.noteSplit(post, reply.split);
    post.count += reply.count;
    post.hasListed ||= items.length > 0 && isListing(this.order);
    const count = hasFinishedPart ? post.count : 0n;
    if (hasFinishedPart) {
      this.unfinished--;
      Object.assign(post, { part: undefined, hasPart: false, hasListed: false, count: 0n, deaths: 0 });
    }
    if (post.hasDivided) post.part ??= this.waiting.pop();
    this.isComplete = isSettled || this.unfinished === 0;
    return { part, items: items as Item[], count, hasFinishedPart };
  }

  private noteSplit(post: Post, split: Split): void {
    post.hasDivided = true;
    if (this.split === undefined) {
      this.split = split;
      this.waiting = this.assignment.choose(split).toReversed();
      this.unfinished = this.waiting.length;
    } else if (split.fingerprint !== this.split.fingerprint)
      throw new FanoError("internal", "two threads", "divided the search differently; please report this");
  }

  /** A new thread takes over, and starts the part again. */
  private replace(post: Post, error: unknown): undefined {
    if (error instanceof FanoError) throw error;
    this.crew.dismiss(post.index);
    if (post.hasListed || ++post.deaths > MAX_DEATHS) {
      const why = post.hasListed ? "in the middle of a listing" : `${post.deaths} times over`;
      const cause = error instanceof Error ? error.message : error;
      throw new FanoError(
        "thread-failed",
        `thread ${post.index + 1}`,
        `died ${why} (${cause}), so the answer is incomplete`,
      );
    }
    Object.assign(post, { isBriefed: false, hasDivided: false, hasPart: false, count: 0n });
    return undefined;
  }
}
