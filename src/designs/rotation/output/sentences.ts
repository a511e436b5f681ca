// The verdict in plain words.

import { counted, grouped, LIMIT_NAMES, nounFor } from "../../../common/figures.js";
import type { Limit } from "../../../common/meter.js";
import { listed } from "../../definition/wording.js";
import type { Evenness, RotateResult } from "../request/types.js";

export type Scheduled = Extract<RotateResult, Evenness>;

const MAX_ROUNDS_NAMED = 8;

function timesText(times: number): string {
  return ["never", "once", "twice"][times] ?? `${grouped(times)} times`;
}

/** Such as "42 pairs meet never, 100 once and 11 twice." */
export function meetingsSentence({ meetings }: Evenness): string {
  const kinds = [...meetings.entries()].filter(([, pairs]) => pairs > 0);
  if (kinds.length === 1)
    return kinds[0][0] === 0 ? "No pair meets." : `Every pair meets ${timesText(kinds[0][0])}.`;
  const parts = kinds.map(([times, pairs], at) => {
    if (at === 0) return `${counted(pairs, "pair")} ${pairs === 1 ? "meets" : "meet"} ${timesText(times)}`;
    const subject = times > 2 ? counted(pairs, "pair") : grouped(pairs);
    return `${subject} ${timesText(times)}`;
  });
  return parts.length === 0 ? "There is no pair." : `${listed(parts)}.`;
}

export function repeatsText({
  objective,
  bound,
  broken,
}: Evenness & Partial<Pick<Scheduled, "broken">>): string {
  if (objective === 0) return "no repeats";
  // The bound is for schedules that keep the firm rules.
  if (broken?.some(({ firm }) => firm)) return counted(objective, "repeat");
  const proof =
    objective === bound
      ? ", which is proved the fewest"
      : bound > 0
        ? `; there must be at least ${grouped(bound)}`
        : "";
  return `${counted(objective, "repeat")}${proof}`;
}

export function titleOf({ names, design }: Scheduled): string {
  const sizes = design.rounds
    .flat()
    .map(({ length }) => length)
    .filter(Boolean);
  const [least, most] = [
    sizes.reduce((a, b) => Math.min(a, b), names.length),
    sizes.reduce((a, b) => Math.max(a, b), 0),
  ];
  const size = least >= most ? most : `${least} ${most === least + 1 ? "or" : "to"} ${most}`;
  return `${grouped(names.length)} people in groups of ${size}, for ${counted(design.rounds.length, "round")}`;
}

/** The first follows the title and a colon. */
export function verdictOf(result: Scheduled): string[] {
  const { design, broken, leastRounds, reason, status } = result;
  const sentences = [`${repeatsText(result)}.`, meetingsSentence(result)];
  if (leastRounds !== undefined && status !== "unknown") {
    const isFewest = design.rounds.length === leastRounds;
    sentences.push(
      isFewest
        ? "No fewer rounds can let everybody meet."
        : `For everybody to meet, it takes at least ${counted(leastRounds, "round")}.`,
    );
  }
  const outs = result.names.map(() => 0);
  for (const person of design.sitOut.flat()) outs[person - 1]++;
  const [fewest, most] = [Math.min(...outs), Math.max(...outs)];
  if (most > 0)
    sentences.push(
      `Everybody sits out ${fewest === most ? timesText(most) : fewest === 0 ? `at most ${timesText(most)}` : `${fewest} to ${most} times`}.`,
    );
  for (const { name, firm, rounds } of broken) {
    const when =
      rounds.length > MAX_ROUNDS_NAMED
        ? counted(rounds.length, "round")
        : `${nounFor(rounds.length, "round")} ${listed(rounds)}`;
    sentences.push(`The ${firm ? "firm rule" : "wish"} "${name}" is broken in ${when}.`);
  }
  sentences.push(...limitSentences(result));
  return reason ? [...sentences, `${capitalised(reason)}.`] : sentences;
}

export function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

/** A time limit is the usual way for these searches to end. */
export function limitSentences({ stoppedBy }: { readonly stoppedBy?: Limit }): string[] {
  return stoppedBy === undefined || stoppedBy === "time"
    ? []
    : [`The search ended early (${LIMIT_NAMES[stoppedBy]}).`];
}
