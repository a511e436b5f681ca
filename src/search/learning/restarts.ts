import { LEARNING } from "../tuning.js";

/**
 * How the search behaves for a while. No one of them wins everywhere.
 * - `positive` puts elements into sets, which says far more than leaving them out, and restarts often.
 * - `focused` returns to the values that it had last, and restarts often.
 * - `stable` heads for the best assignment so far, and restarts rarely.
 */
export type Mode = "positive" | "focused" | "stable";

/** With their conflicts in the first round. Each round is longer than the one before. */
const MODES: readonly (readonly [Mode, number])[] = [
  ["positive", 2000],
  ["focused", 1500],
  ["stable", 500],
];

/** Restarts whenever recent clauses are worse than usual or, in the stable mode, by Luby's sequence. */
export class Restarts {
  mode: Mode = MODES[0][0];
  /** A long average of the LBD of the learned clauses. */
  usualLbd = 0;
  private conflicts = 0;
  private sinceRestart = 0;
  private recentLbd = 0;

  private periods = 0;
  private periodEnd: number = MODES[0][1];
  /** Knuth's reluctant doubling: `luby` runs 1, 1, 2, 1, 1, 2, 4 and so on. */
  private lubyRound = 1;
  private luby = 1;

  /** Records a conflict, and returns whether to restart now. */
  isDueAfter(lbd: number): boolean {
    this.conflicts++;
    this.sinceRestart++;
    this.recentLbd += (lbd - this.recentLbd) / Math.min(this.conflicts, LEARNING.fastWindow);
    this.usualLbd += (lbd - this.usualLbd) / Math.min(this.conflicts, LEARNING.slowWindow);
    if (this.conflicts >= this.periodEnd) {
      const [mode, length] = MODES[++this.periods % MODES.length];
      this.mode = mode;
      this.periodEnd += length * (1 + Math.floor(this.periods / MODES.length));
    } else if (this.mode === "stable") {
      if (this.sinceRestart < LEARNING.stableUnit * this.luby) return false;
      const roundIsOver = (this.lubyRound & -this.lubyRound) === this.luby;
      this.luby = roundIsOver ? 1 : 2 * this.luby;
      if (roundIsOver) this.lubyRound++;
    } else if (this.sinceRestart < LEARNING.leastGap || this.recentLbd < LEARNING.margin * this.usualLbd)
      return false;
    this.sinceRestart = 0;
    return true;
  }
}
