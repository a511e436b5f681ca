import { nounFor } from "../../common/figures.js";
import type { Design, DesignProblem } from "./design.js";

/** Digits are not grouped, because these numbers stand beside parameters and lists of points. */
export function quantity(count: number, noun: string): string {
  return `${count} ${nounFor(count, noun)}`;
}

export function listed(items: readonly (string | number)[]): string {
  return items.length < 2 ? items.join() : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

/** Names the points and blocks of one design in the words of its family. */
export class Wording {
  readonly isCode: boolean;
  readonly noun: string;
  /** What a block's size counts. */
  readonly member: string;

  constructor(
    { summary }: DesignProblem,
    private readonly design: Design,
    readonly point: (point: number) => string,
  ) {
    this.isCode = summary.name === "code";
    this.noun = this.isCode ? "word" : summary.name === "golfers" ? "group" : "block";
    this.member = summary.name === "golfers" ? "player" : "point";
  }

  /** "point 3 is", or "points 3 and 9 are together". */
  subject(points: readonly number[]): string {
    const names = listed(points.map((point) => this.point(point)));
    return points.length === 1 ? `point ${names} is` : `points ${names} are together`;
  }

  /** The indices run through all rounds. */
  blocks(indices: readonly number[]): string {
    const { design, noun } = this;
    if ("blocks" in design) return `${nounFor(indices.length, noun)} ${listed(indices.map((at) => at + 1))}`;
    const places = design.rounds.flatMap((round, week) =>
      round.map((_, at) => `${at + 1} of round ${week + 1}`),
    );
    return listed(indices.map((at) => `${noun} ${places[at]}`));
  }
}
