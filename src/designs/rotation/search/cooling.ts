import type { Meter } from "../../../common/meter.js";

/** Uphill moves for each draw, at the start and at the end, and the temperature to try first, in repeats. */
export interface CoolingPlan {
  readonly from: number;
  readonly to: number;
  readonly temperature: number;
  readonly work: number;
}

const WORK_PER_PAUSE = 40_000;
const LEAST_STRETCHES = 64;
/** The rate of uphill moves goes with about the seventh power of the temperature. This corrects half of an error. */
const GAIN = 0.07;
const COLDEST = 0.1;
const HOTTEST = 1;
/** The last part of the work goes into the nearest minimum. */
const QUENCH_FROM = 0.93;

/**
 * The temperature of an annealing. Schedules freeze at temperatures that differ threefold, but at nearly the same
 * rate of uphill moves, so that rate is what is lowered.
 */
export class Cooling {
  temperature: number;
  /** The annealer counts these. A draw weighs one person against all others. */
  draws = 0;
  uphillMoves = 0;

  constructor(
    private readonly plan: CoolingPlan,
    private readonly meter: Meter,
  ) {
    this.temperature = plan.temperature;
  }

  /** The work at which each stretch at one temperature ends. */
  *stretches(): Generator<number> {
    const { meter } = this;
    const { from, to, work } = this.plan;
    for (const started = meter.work; meter.work < started + work; ) {
      const done = (meter.work - started) / work / QUENCH_FROM;
      const wanted = this.draws * from * (to / from) ** done;
      const factor = done < 1 ? ((wanted + 1) / (this.uphillMoves + 1)) ** GAIN : 0.9;
      this.temperature = Math.max(COLDEST, Math.min(HOTTEST, this.temperature * factor));
      this.draws = this.uphillMoves = 0;
      yield meter.work + Math.min(WORK_PER_PAUSE, work / LEAST_STRETCHES);
    }
  }
}
