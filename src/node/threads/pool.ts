import { checkInteger, tooMany } from "../../common/checks.js";
import type { Limit } from "../../common/meter.js";
import type { Run } from "../../search/run/run.js";
import type { Settings } from "../../search/run/settings.js";
import { NO_WORK, type Statistics, totalOf, type ValueAndBound } from "../../search/run/statistics.js";
import { PROGRESS_INTERVAL_MS } from "../../search/run/task.js";
import { type Channel, inThisThread, WorkerChannel } from "./channel.js";

export const MAX_THREADS = 256;

export function checkThreads(threads: unknown, argument: string): number {
  const count = checkInteger(threads, argument, 1);
  if (count > MAX_THREADS) throw tooMany(argument, MAX_THREADS, "threads");
  return count;
}

/** Opens a channel to a new thread, or if there is to be only one, to this one. */
export function channelsTo(script: string | URL, threads: number): () => Channel {
  return (): Channel => (threads === 1 ? inThisThread() : new WorkerChannel(script));
}

/** The threads of one run, which may have several jobs, with the run's limits and statistics. */
export class WorkerPool {
  readonly settings: Settings;
  /** The limit that ended the run, if any did. */
  stoppedBy: Limit | undefined;
  /** For the progress of an optimisation. */
  valueAndBound: (() => ValueAndBound) | undefined;
  private readonly channels: (Channel | undefined)[] = [];
  /** By thread, for the job in hand. */
  private readonly current: Statistics[];
  private earlier: Statistics = NO_WORK;
  private engine: string = NO_WORK.engine;
  private nextProgress: number = performance.now() + PROGRESS_INTERVAL_MS;

  /** `run` is for what the calling thread does by itself, and keeps the clock. */
  constructor(
    readonly run: Run,
    readonly threads: number,
    private readonly connect: () => Channel,
  ) {
    this.settings = run.settings;
    this.current = new Array<Statistics>(threads).fill(NO_WORK);
  }

  get timeLeftMs(): number {
    return this.settings.timeLimitMs - this.run.statistics().timeMs;
  }

  channel(index: number): Channel {
    this.channels[index] ??= this.connect();
    return this.channels[index];
  }

  /** The next `channel` is a new one. */
  closeChannel(index: number): void {
    this.channels[index]?.close();
    this.channels[index] = undefined;
  }

  /** Call before a thread starts counting from zero again. */
  keepTotals(index: number): void {
    this.earlier = totalOf([this.earlier, this.current[index]]);
    this.current[index] = NO_WORK;
  }

  /** Takes in a thread's statistics, reports progress, and checks the limits that no one thread can see. */
  note(index: number, stats: Statistics, hasAnswered: boolean): void {
    const { signal, nodeLimit, onProgress } = this.settings;
    this.current[index] = stats;
    if (hasAnswered && stats.engine !== NO_WORK.engine) this.engine = stats.engine;
    if (signal?.aborted) this.stoppedBy ??= "aborted";
    if (nodeLimit < Infinity && this.statistics().nodes > nodeLimit) this.stoppedBy ??= "nodes";
    if (onProgress === undefined || performance.now() < this.nextProgress) return;
    onProgress({ ...this.statistics(), ...this.valueAndBound?.() });
    this.nextProgress = performance.now() + PROGRESS_INTERVAL_MS;
  }

  /** The time is that on the clock. All else is added up over the threads. */
  statistics(): Statistics {
    const own = this.run.statistics();
    const engine = this.engine === NO_WORK.engine ? own.engine : this.engine;
    return { ...totalOf([own, this.earlier, ...this.current]), timeMs: own.timeMs, engine };
  }

  close(): void {
    for (const index of this.channels.keys()) this.closeChannel(index);
  }
}

export async function withPool<T>(pool: WorkerPool, use: (pool: WorkerPool) => Promise<T>): Promise<T> {
  try {
    return await use(pool);
  } finally {
    pool.close();
  }
}
