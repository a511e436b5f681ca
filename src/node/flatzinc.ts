import type { Limit } from "../common/meter.js";
import type { Source } from "../flatzinc/reading/source.js";
import type { SearchRequest, SearchResult, Session } from "../flatzinc/session.js";
import { Run } from "../search/run/run.js";
import { improveOn, listOn } from "./models.js";
import { type FileSpec, sharedClock } from "./threads/job-specs.js";
import type { WorkerPool } from "./threads/pool.js";

/** As `runFlatZinc`, with a pool for each search. */
export async function runFlatZincOn(
  newPool: (run: Run) => WorkerPool,
  session: Session,
  { name, text }: Source,
  free: boolean,
): Promise<Limit | undefined> {
  for (let search = session.nextSearch(); search; search = session.nextSearch()) {
    const { stage, lists, settings } = search;
    const deadline = sharedClock() + settings.timeLimitMs;
    const spec: FileSpec = {
      kind: "file",
      want: lists ? "list" : "best",
      name,
      text,
      free,
      stage,
      deadline,
    };
    const pool = newPool(new Run(settings));
    try {
      session.endSearch(await solutionsInto(session, search, pool, spec), pool.statistics());
    } catch (error) {
      session.failSearch(error, pool.statistics());
    }
  }
  return session.end();
}

async function solutionsInto(
  session: Session,
  { problem, lists }: SearchRequest,
  pool: WorkerPool,
  spec: FileSpec,
): Promise<SearchResult> {
  try {
    const stream = (lists ? listOn : improveOn)(pool, spec, problem);
    while (session.wantsMore) {
      const step = await stream.next();
      if (step.done) return step.value;
      session.take(step.value);
    }
    return undefined;
  } finally {
    pool.close();
  }
}
