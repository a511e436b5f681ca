const FAST_WINDOW = 32;
const SLOW_WINDOW = 4096;
const MARGIN = 1.1;
const LEAST_GAP = 40;
const STEADY_UNIT = 256;

/**
 * How the search behaves for a while. No one of them wins everywhere.
 * - `eager` puts elements into sets, which says far more than leaving them out, and restarts often.
 * - `faithful` returns to the values that it had last, and restarts often.
 * - `steady` heads for the best assignment so far, and restarts rarely.
 */
export type Mode = "eager" | "faithful" | "steady";

/** With their conflicts in the first round. Each round is longer than the one before. */
const MODES: readonly (readonly [Mode, number])[] = [
  ["eager", 2000],
  ["faithful", 1500],
  ["steady", 500],
];

/** Restarts whenever recent clauses are worse than usual or, in the steady mode, by Luby's sequence. */
export class Restarts {
  mode: Mode = MODES[0][0];
  /** A long average of how many levels the learned clauses span. */
  usualSpan = 0;
  private conflicts = 0;
  private sinceRestart = 0;
  private recentSpan = 0;

  private periods = 0;
  private periodEnd: number = MODES[0][1];
  /** Knuth's reluctant doubling: `luby` runs 1, 1, 2, 1, 1, 2, 4 and so on. */
  private lubyRound = 1;
  private luby = 1;

  /** Records a conflict, and returns whether to restart now. */
  isDueAfter(span: number): boolean {
    this.conflicts++;
    this.sinceRestart++;
    this.recentSpan += (span - this.recentSpan) / Math.min(this.conflicts, FAST_WINDOW);
    this.usualSpan += (span - this.usualSpan) / Math.min(this.conflicts, SLOW_WINDOW);
    if (this.conflicts >= this.periodEnd) {
      const [mode, length] = MODES[++this.periods % MODES.length];
      this.mode = mode;
      this.periodEnd += length * (1 + Math.floor(this.periods / MODES.length));
    } else if (this.mode === "steady") {
      if (this.sinceRestart < STEADY_UNIT * this.luby) return false;
      const roundIsOver = (this.lubyRound & -this.lubyRound) === this.luby;
      this.luby = roundIsOver ? 1 : 2 * this.luby;
      if (roundIsOver) this.lubyRound++;
    } else if (this.sinceRestart < LEAST_GAP || this.recentSpan < MARGIN * this.usualSpan) return false;
    this.sinceRestart = 0;
    return true;
  }
}
