import type { Limit } from "../common/meter.js";
import type { Session } from "../flatzinc/session.js";
import type { Source } from "../flatzinc/source.js";
import type { Translation } from "../flatzinc/translate.js";
import type { Crew } from "./crew.js";
import { improveOn, listOn } from "./models.js";

/** As `runFlatZinc`, for a session whose file has been read. */
export async function runFlatZincOn(
  crew: Crew,
  session: Session,
  { name, text }: Source,
  free: boolean,
): Promise<Limit | undefined> {
  const { problem } = session.translation as Translation;
  const order = { kind: "file", want: session.lists ? "list" : "best", name, text, free } as const;
  const stream = (session.lists ? listOn : improveOn)(crew, order, problem);
  while (!session.hasEnough) {
    const step = await stream.next();
    if (step.done) return session.end(step.value, crew.statistics());
    session.take(step.value);
  }
  return session.end(undefined, crew.statistics());
}
