import type { Limit } from "../common/meter.js";
import type { Search, SearchResult, Session } from "../flatzinc/session.js";
import type { Source } from "../flatzinc/source.js";
import { Run } from "../search/run.js";
import type { Crew } from "./crew.js";
import { improveOn, listOn } from "./models.js";
import { type FileOrder, sharedClock } from "./orders.js";

/** As `runFlatZinc`, with a crew for each search. */
export async function runFlatZincOn(
  newCrew: (run: Run) => Crew,
  session: Session,
  { name, text }: Source,
  free: boolean,
): Promise<Limit | undefined> {
  for (let search = session.nextSearch(); search; search = session.nextSearch()) {
    const { stage, lists, settings } = search;
    const deadline = sharedClock() + settings.timeLimitMs;
    const order: FileOrder = {
      kind: "file",
      want: lists ? "list" : "best",
      name,
      text,
      free,
      stage,
      deadline,
    };
    const crew = newCrew(new Run(settings));
    try {
      session.endSearch(await solutionsInto(session, search, crew, order), crew.statistics());
    } catch (error) {
      session.failSearch(error, crew.statistics());
    }
  }
  return session.end();
}

async function solutionsInto(
  session: Session,
  { problem, lists }: Search,
  crew: Crew,
  order: FileOrder,
): Promise<SearchResult> {
  try {
    const stream = (lists ? listOn : improveOn)(crew, order, problem);
    while (session.wantsMore) {
      const step = await stream.next();
      if (step.done) return step.value;
      session.take(step.value);
    }
    return undefined;
  } finally {
    crew.close();
  }
}
