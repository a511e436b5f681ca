import { isTooLarge } from "../common/errors.js";
import type { Meter } from "../common/meter.js";
import { covers } from "./ranges/domains.js";
import { type Guess, MAX_GUESS } from "./ranges/guesses.js";
import type { Source } from "./reading/source.js";
import type { Program } from "./reading/syntax.js";
import { improving, type Stage, type Translation, translate } from "./translate.js";

const WIDTHS = [2 ** 31 - 1, 2 ** 41, MAX_GUESS];

/**
 * The searches of one file. If the first guessed ranges, then its end proves nothing unless the best solution
 * cuts off all that lies beyond them, or a relaxation has no new solution. Failing both, the ranges are widened.
 */
export class Widening {
  stage: Stage = { width: WIDTHS[0] };
  translation: Translation;
  /** Of the latest stage that was no relaxation. */
  guesses: readonly Guess[];
  private widenings = 0;

  constructor(
    private readonly source: Source,
    readonly program: Program,
    private readonly free: boolean,
    meter: Meter,
  ) {
    this.translation = translate(source, program, this.stage, free, meter);
    this.guesses = this.translation.guesses;
  }

  get isRelaxed(): boolean {
    return this.stage.width === undefined;
  }

  /** For a stage that was searched to its end: whether the file has no further, or no better, solution. */
  isProof(best: number | undefined, meter: Meter): boolean {
    if (this.isRelaxed || this.guesses.length === 0) return true;
    return best !== undefined && covers(this.guesses, this.source, improving(this.program, best), meter);
  }

  /** Moves on from a stage that proved nothing. Returns false if there is no other. */
  advance(toBeat: number | undefined, meter: Meter): boolean {
    if (!this.isRelaxed && this.enter({ toBeat }, meter)) return true;
    while (++this.widenings < WIDTHS.length) {
      if (!this.enter({ width: WIDTHS[this.widenings], toBeat }, meter)) return false;
      const before = this.guesses;
      this.guesses = this.translation.guesses;
      if (!areSame(before, this.guesses)) return true;
    }
    return false;
  }

  /** Returns false if the stage is past a limit that the first one kept. */
  private enter(stage: Stage, meter: Meter): boolean {
    try {
      this.translation = translate(this.source, this.program, stage, this.free, meter);
    } catch (error) {
      if (isTooLarge(error)) return false;
      throw error;
    }
    this.stage = stage;
    return true;
  }
}

function areSame(a: readonly Guess[], b: readonly Guess[]): boolean {
  const isSame = ({ variable, min, max }: Guess, at: number): boolean =>
    variable === b[at].variable && min === b[at].min && max === b[at].max;
  return a.length === b.length && a.every(isSame);
}

/** Says which values were searched. There is at least one guess. */
export function guessWarning(guesses: readonly Guess[]): string {
  const [{ variable, min, max }] = guesses;
  const others = guesses.length > 1 ? ` and ${guesses.length - 1} more` : "";
  const beyond = [...(min > -Infinity ? [`below ${min}`] : []), ...(max < Infinity ? [`above ${max}`] : [])];
  return `no bounds follow for ${variable.name}${others}; its values ${beyond.join(" and ")} are not searched, so solutions may be missed`;
}
