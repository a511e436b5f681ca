// Every question is answered by a generator that pauses every few milliseconds. Driving it in a loop gives
// the synchronous call, and letting the event loop run in between gives the asynchronous one.

import { type Limit, LimitReached, type Meter } from "../../common/meter.js";
import type { Run } from "./run.js";
import type { ValueAndBound } from "./statistics.js";

/** Yields undefined to pause, and anything else to hand it to the caller. */
export type Task<Result, Item = never> = Generator<Item | undefined, Result, void>;

export const PROGRESS_INTERVAL_MS = 200;
const MAX_BLOCKING_MS = 20;
const WORK_PER_STRETCH = 20_000;

/** Runs a task under the run's limits, and reports progress. Returns the limit that ended it, if any did. */
export function* limited<Item>(
  run: Run,
  task: Task<void, Item>,
  valueAndBound?: () => ValueAndBound,
): Task<Limit | undefined, Item> {
  const { signal, onProgress } = run.settings;
  let nextProgress = performance.now() + PROGRESS_INTERVAL_MS;
  try {
    for (;;) {
      if (signal?.aborted) return "aborted";
      run.meter.checkClock();
      const step = task.next();
      if (step.done) return undefined;
      yield step.value;
      if (onProgress && performance.now() >= nextProgress) {
        onProgress({ ...run.statistics(), ...valueAndBound?.() });
        nextProgress = performance.now() + PROGRESS_INTERVAL_MS;
      }
    }
  } catch (thrown) {
    if (thrown instanceof LimitReached) return thrown.limit;
    throw thrown;
  }
}

export const OUT_OF_WORK: unique symbol = Symbol("out of work");

/** Gives up at the first pause at which `isOver` holds. */
export function* until<Result>(isOver: () => boolean, task: Task<Result>): Task<Result | typeof OUT_OF_WORK> {
  try {
    for (let step = task.next(); ; step = task.next()) {
      if (step.done) return step.value;
      if (isOver()) return OUT_OF_WORK;
      yield;
    }
  } finally {
    task.return(undefined as Result);
  }
}

/** Gives up once the run has done `work` more. */
export function* within<Result>(
  run: Run,
  work: number,
  task: Task<Result>,
): Task<Result | typeof OUT_OF_WORK> {
  const last = run.work + work;
  return yield* until(() => run.work > last, task);
}

export function finish<Result>(task: Task<Result>): Result {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}

export async function finishAsync<Result>(task: Task<Result>): Promise<Result> {
  return (await itemsOfAsync(task).next()).value as Result;
}

export function* itemsOf<Result, Item>(task: Task<Result, Item>): Generator<Item, Result, void> {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
    if (step.value !== undefined) yield step.value;
  }
}

export async function* itemsOfAsync<Result, Item>(
  task: Task<Result, Item>,
): AsyncGenerator<Item, Result, void> {
  let nextBreak = performance.now() + MAX_BLOCKING_MS;
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
    if (step.value !== undefined) yield step.value;
    if (performance.now() >= nextBreak) {
      await nextMacrotask();
      nextBreak = performance.now() + MAX_BLOCKING_MS;
    }
  }
}

/** Browsers lack `setImmediate` and delay nested timers by 4 ms, so there a message does the job. */
export function nextMacrotask(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") setImmediate(resolve);
    else {
      const { port1, port2 } = new MessageChannel();
      port1.addEventListener("message", () => {
        port1.close();
        resolve();
      });
      port1.start();
      port2.postMessage(undefined);
    }
  });
}

/** A task that several callers may wait for. Whoever is running takes it further. */
export function once<Result>(start: () => Task<Result>): () => Task<Result> {
  let task: Task<Result> | undefined;
  let outcome: { readonly value: Result } | undefined;
  return function* (): Task<Result> {
    task ??= start();
    while (outcome === undefined) {
      const step = task.next();
      if (step.done) outcome = step;
      else yield;
    }
    return outcome.value;
  };
}

/** A task that never pauses. */
export function* atOnce<Result>(compute: () => Result): Task<Result> {
  yield* [];
  return compute();
}

/** Visits the items, and pauses after each stretch of work. */
export function* pausing<T>(items: Iterable<T>, meter: Meter, visit: (item: T) => void): Task<void> {
  let nextPause = meter.work + WORK_PER_STRETCH;
  for (const item of items) {
    visit(item);
    if (meter.work < nextPause) continue;
    yield;
    nextPause = meter.work + WORK_PER_STRETCH;
  }
}
