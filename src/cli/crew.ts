import { join } from "node:path";
import { Crew, hiringFrom } from "../node/crew.js";
import type { Run } from "../search/run.js";

/** The commands have a bundled worker of their own. */
export function commandCrew(run: Run, threads: number): Crew {
  return new Crew(run, threads, hiringFrom(join(__dirname, "worker.cjs"), threads));
}
