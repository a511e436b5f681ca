import { isOutOfMemory } from "../../common/meter.js";
import type { Run } from "../../search/run/run.js";
import type { Task } from "../../search/run/task.js";
import { FULL_MODEL } from "../tuning.js";

/** One of several searches that go on side by side. */
export interface Turn<Result> {
  /** Its part of the work, which may change. */
  share(): number;
  /** Whether it stands back, now that all have done `work`. It does not if it is the last. */
  waits?(work: number): boolean;
  /** Whether it alone is sure to end. If it runs out of memory, the others then get only as much work again. */
  readonly isComplete?: boolean;
  start(run: Run): Task<Result | undefined>;
}

export function turn<Result>(share: number, delay: number, start: Turn<Result>["start"]): Turn<Result> {
  return { share: (): number => share, waits: (work: number): boolean => work < delay, start };
}

/** The first result. One that runs out of memory drops out, and the limit is reported if the others then find nothing. */
export function* inTurns<Result>(run: Run, turns: readonly Turn<Result>[]): Task<Result | undefined> {
  const open = turns.map(({ start, ...rest }) => {
    const part = run.part();
    return { ...rest, part, task: start(part), used: 0 };
  });
  let outOfMemory: unknown;
  try {
    for (let work = 0, now = 0, until = Infinity; open.length > 0 && work < until; yield) {
      const ready = open.filter(({ waits }) => !waits?.(work));
      const next = (ready.length > 0 ? ready : open).reduce((a, b) => (b.used < a.used ? b : a));
      const before = next.part.work;
      let isOver = true;
      try {
        const step = next.task.next();
        if (step.value !== undefined) return step.value;
        isOver = step.done === true;
      } catch (thrown) {
        if (!isOutOfMemory(thrown)) throw thrown;
        outOfMemory = thrown;
        if (next.isComplete && run.settings.timeLimitMs === Infinity)
          until = 2 * work + FULL_MODEL.workAfterMemory;
      }
      const spent = next.part.work - before + 1;
      work += spent;
      // Waiting earns no credit.
      now = Math.max(now, next.used);
      next.used = now + spent / next.share();
      if (isOver) open.splice(open.indexOf(next), 1)[0].part.close();
    }
  } finally {
    for (const { part } of open) part.close();
  }
  if (outOfMemory) throw outOfMemory;
  return undefined;
}
