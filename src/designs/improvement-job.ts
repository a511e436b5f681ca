import type { Division, Job } from "../search/dividing/job.js";
import type { Run } from "../search/run/run.js";
import { SharedState } from "../search/run/shared-state.js";
import { atOnce, type Task } from "../search/run/task.js";
import { type Found, foundFrom, type Made } from "./definition/found.js";
import { type Improving, improve } from "./improving/improve.js";

const SEED_STRIDE = 7_368_787;

/** Local search for a code or covering. Its parts are whole searches, with other groups and seeds on each shard and thread. */
export class ImprovementJob implements Job<Found> {
  constructor(
    private readonly improving: Improving,
    /** From 0. */
    private readonly shard: number,
    private readonly shards: number,
  ) {}

  divide(run: Run, wanted: number): Task<Division<Found>> {
    const explore = (part: number): Task<void, Found> => {
      const index = part * this.shards + this.shard;
      const seed = run.settings.seed + SEED_STRIDE * (index + 1);
      return this.search(
        run.part(Infinity, { ...run.settings, seed, shared: new SharedState(index, wanted * this.shards) }),
      );
    };
    return atOnce(() => ({ size: wanted, outline: "searches", explore }));
  }

  race(): Task<boolean> {
    return atOnce(() => false);
  }

  private *search(run: Run): Task<void, Found> {
    const better: Made[] = [];
    const take = (): Found | undefined => {
      const made = better.splice(0).pop();
      return made && foundFrom(made, this.improving.rules);
    };
    for (const _ of improve(run, this.improving, (made) => better.push(made))) yield take();
    yield take();
    run.close();
  }
}
