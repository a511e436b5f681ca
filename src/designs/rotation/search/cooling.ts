import type { Meter } from "../../../common/meter.js";
import { SEATING } from "../../tuning.js";

/** Uphill moves for each draw, at the start and at the end, and the temperature to try first, in repeats. */
export interface CoolingPlan {
  readonly from: number;
  readonly to: number;
  readonly temperature: number;
  readonly work: number;
}

const WORK_PER_PAUSE = 40_000;
const LEAST_STRETCHES = 64;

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
      const done = (meter.work - started) / work / SEATING.quenchFrom;
      const wanted = this.draws * from * (to / from) ** done;
      const factor = done < 1 ? ((wanted + 1) / (this.uphillMoves + 1)) ** SEATING.gain : 0.9;
      this.temperature = Math.max(SEATING.coldest, Math.min(SEATING.hottest, this.temperature * factor));
      this.draws = this.uphillMoves = 0;
      yield meter.work + Math.min(WORK_PER_PAUSE, work / LEAST_STRETCHES);
    }
  }
}
