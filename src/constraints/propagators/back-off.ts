import type { BitNetwork } from "../network/bit-network.js";

const MAX_RUNS_TO_SKIP = 64;

/** Lets a costly propagator that only adds strength skip more and more runs while they are of no use. */
export class BackOff {
  private idleRuns = 0;
  private runsToSkip = 0;

  constructor(private readonly network: BitNetwork) {}

  /** Call before each run. The root is never skipped. */
  skips(): boolean {
    if (this.runsToSkip === 0 || this.network.store.level === 0) return false;
    this.runsToSkip--;
    return true;
  }

  note(wasUseful: boolean): void {
    const isIdle = this.network.backsOff && !wasUseful;
    this.idleRuns = isIdle ? Math.min(this.idleRuns + 1, MAX_RUNS_TO_SKIP) : this.idleRuns >> 2;
    this.runsToSkip = this.idleRuns;
  }
}
