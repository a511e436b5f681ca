import { join } from "node:path";
import { channelsTo, WorkerPool } from "../node/threads/pool.js";
import type { Run } from "../search/run/run.js";

/** The commands have a bundled worker of their own. */
export function commandPool(run: Run, threads: number): WorkerPool {
  return new WorkerPool(run, threads, channelsTo(join(__dirname, "worker.cjs"), threads));
}
