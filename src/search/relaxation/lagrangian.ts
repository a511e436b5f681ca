import type { Meter } from "../../common/meter.js";
import { VOLUME } from "../tuning.js";
import type { Columns } from "./blocks.js";
import type { Decomposition } from "./decomposition.js";

interface Snapshot {
  readonly multipliers: Float64Array;
  readonly means: Float64Array;
  readonly stepSize: number;
  readonly blend: number;
  readonly bound: number;
}

/**
 * A lower bound from prices on the linking rows: the blocks' best answers to any prices cost no more than a
 * solution. The prices are found by Barahona and Anbil's volume algorithm, whose running mean of the answers
 * approaches a fractional optimum.
 */
export class Lagrangian implements Columns {
  readonly prices: Float64Array;
  readonly mins: Float64Array;
  readonly maxes: Float64Array;
  readonly values: Float64Array;
  readonly regrets: Float64Array;
  /** By column: the mean of its values. */
  readonly means: Float64Array;
  /** For the best multipliers, with all that rounding could have added taken off. */
  bound = -Infinity;
  /** By row: the best multipliers so far. A positive one prices the lower end. */
  readonly multipliers: Float64Array;

  private readonly trial: Float64Array;
  private readonly activities: Float64Array;
  private readonly meanActivities: Float64Array;
  private readonly direction: Float64Array;
  private readonly lows: Float64Array;
  private readonly highs: Float64Array;
  /** By row: one over its squared length, and the sum of its terms' greatest magnitudes. */
  private readonly scales: Float64Array;
  private readonly reaches: Float64Array;
  private readonly rowStarts: Int32Array;
  private readonly rowColumns: Int32Array;
  private readonly rowWeights: Float64Array;
  private readonly costReach: number;
  private readonly usualCost: number;
  /** The relative error that one evaluation's additions can build up. */
  private readonly precision: number;
  private stepSize: number = VOLUME.firstStep;
  private blend: number = VOLUME.firstBlend;
  private misses = 0;
  private steps = 0;

  constructor(
    private readonly parts: Decomposition,
    private readonly meter: Meter,
  ) {
    const { rows, costs, mins, maxes } = parts;
    const floats = (length: number): Float64Array => meter.grown(new Float64Array(0), length);
    [this.prices, this.values, this.regrets, this.means] = [0, 1, 2, 3].map(() => floats(costs.length));
    [
      this.multipliers,
      this.trial,
      this.activities,
      this.meanActivities,
      this.direction,
      this.scales,
      this.reaches,
    ] = [0, 1, 2, 3, 4, 5, 6].map(() => floats(rows.length));
    this.mins = mins.slice();
    this.maxes = maxes.slice();
    this.lows = Float64Array.from(rows, ({ low }) => low);
    this.highs = Float64Array.from(rows, ({ high }) => high);
    this.rowStarts = new Int32Array(rows.length + 1);
    for (const [row, { columns }] of rows.entries())
      this.rowStarts[row + 1] = this.rowStarts[row] + columns.length;
    const entries = this.rowStarts[rows.length];
    this.rowColumns = meter.grown(new Int32Array(0), entries);
    this.rowWeights = floats(entries);
    const magnitude = (column: number): number => Math.max(1, -mins[column], maxes[column]);
    for (const [row, { columns, weights, low, high }] of rows.entries()) {
      meter.spend(2 + columns.length);
      this.rowColumns.set(columns, this.rowStarts[row]);
      this.rowWeights.set(weights, this.rowStarts[row]);
      this.scales[row] =
        1 /
        (columns.reduce((sum, column, at) => sum + (weights[at] * (maxes[column] - mins[column])) ** 2, 0) ||
          1);
      const ends = Math.max(0, ...[low, high].filter(Number.isFinite).map(Math.abs));
      this.reaches[row] = columns.reduce(
        (sum, column, at) => sum + Math.abs(weights[at]) * magnitude(column),
        ends,
      );
    }
    this.usualCost = costs.reduce((sum, cost) => sum + Math.abs(cost), 0) / costs.filter(Boolean).length || 1;
    this.costReach = costs.reduce(
      (sum, cost, column) => sum + Math.abs(cost) * magnitude(column),
      Math.abs(parts.constant),
    );
    // No number passes through more additions than there are rows and columns, twice over for a regret.
    this.precision = 8 * Number.EPSILON * (rows.length + costs.length + 4);
  }

  /** Whether further steps are unlikely to raise the bound. */
  get hasConverged(): boolean {
    return this.stepSize < VOLUME.leastStep || this.bound === Infinity;
  }

  /** Call after the ends of the columns have changed. */
  restart(stepSize: number | undefined): void {
    this.bound = this.evaluate(this.multipliers, false);
    if (stepSize !== undefined) [this.stepSize, this.misses, this.blend] = [stepSize, 0, VOLUME.firstBlend];
    const { means, mins, maxes } = this;
    if (this.steps === 0) means.set(this.values);
    for (let column = 0; column < means.length; column++)
      means[column] = Math.max(mins[column], Math.min(maxes[column], means[column]));
    this.measure(means, this.meanActivities);
  }

  save(): Snapshot {
    const { multipliers, means, stepSize, blend, bound } = this;
    return { multipliers: multipliers.slice(), means: means.slice(), stepSize, blend, bound };
  }

  restore({ multipliers, means, stepSize, blend, bound }: Snapshot): void {
    this.multipliers.set(multipliers);
    this.means.set(means);
    [this.stepSize, this.blend, this.bound] = [stepSize, blend, bound];
  }

  /** One step, towards a bound of `target`, which may be infinite. */
  step(target: number): void {
    const { multipliers, trial, direction, meanActivities, activities, scales, lows, highs, means, values } =
      this;
    let length = 0;
    for (let row = 0; row < trial.length; row++) {
      direction[row] = this.slopeOf(row, multipliers[row], meanActivities[row]);
      length += scales[row] * direction[row] ** 2;
    }
    const gap = Math.min(
      target - this.bound,
      Math.max(
        this.usualCost,
        VOLUME.firstGap * Math.abs(this.bound),
        target < Infinity ? VOLUME.firstGap * (target - this.bound) : 0,
      ),
    );
    const size = (this.stepSize * gap) / Math.max(length, 1e-12);
    for (let row = 0; row < trial.length; row++) {
      const moved = multipliers[row] + size * scales[row] * direction[row];
      const crosses = moved * multipliers[row] < 0 && lows[row] !== highs[row];
      trial[row] = crosses ? 0 : moved;
    }
    const bound = this.evaluate(trial, false);
    this.measure(values, activities);

    let [along, squared] = [0, 0];
    for (let row = 0; row < trial.length; row++) {
      const slope = this.slopeOf(row, trial[row], activities[row]);
      along += scales[row] * slope * direction[row];
      squared += scales[row] * slope * slope;
    }
    // The blend that makes the mean's violation least, within limits.
    const ideal = (length - along) / (length + squared - 2 * along || 1);
    const blend = Math.max(this.blend / 10, Math.min(this.blend, ideal));
    for (let row = 0; row < trial.length; row++)
      meanActivities[row] += blend * (activities[row] - meanActivities[row]);
    for (let column = 0; column < means.length; column++)
      means[column] += blend * (values[column] - means[column]);
    this.meter.spend((trial.length >> 1) + (means.length >> 4));

    if (++this.steps % VOLUME.stepsToFade === 0)
      this.blend = Math.max(VOLUME.leastBlend, this.blend * VOLUME.blendFading);
    if (bound > this.bound) {
      this.bound = bound;
      multipliers.set(trial);
      this.misses = 0;
      if (along >= 0) this.stepSize = Math.min(2, this.stepSize * VOLUME.stepUp);
    } else if (++this.misses >= VOLUME.missesToShorten) {
      this.stepSize *= VOLUME.stepDown;
      this.misses = 0;
    }
  }

  /** Sets `values` and `regrets` for the best multipliers. The bound plus a regret holds where that bit has its other value. */
  findRegrets(): void {
    this.bound = this.evaluate(this.multipliers, true);
  }

  /** How far the activity falls short of the end that the multiplier prices, or with none of the nearer end. */
  private slopeOf(row: number, multiplier: number, activity: number): number {
    if (multiplier > 0 || (multiplier === 0 && activity < this.lows[row])) return this.lows[row] - activity;
    return multiplier < 0 || activity > this.highs[row] ? this.highs[row] - activity : 0;
  }

  private evaluate(multipliers: Float64Array, withRegrets: boolean): number {
    const { prices, rowStarts, rowColumns, rowWeights } = this;
    let bound = this.parts.constant;
    let reach = this.costReach;
    let work = 0;
    prices.set(this.parts.costs);
    for (let row = 0; row < multipliers.length; row++) {
      const multiplier = multipliers[row];
      if (multiplier === 0) continue;
      bound += multiplier * (multiplier > 0 ? this.lows[row] : this.highs[row]);
      reach += Math.abs(multiplier) * this.reaches[row];
      const end = rowStarts[row + 1];
      for (let at = rowStarts[row]; at < end; at++) prices[rowColumns[at]] -= multiplier * rowWeights[at];
      work += end - rowStarts[row];
    }
    this.meter.spend(4 + (work >> 4) + (multipliers.length >> 3));
    // Prices so large that they could overflow give no bound.
    if (!(reach < 1e200)) return -Infinity;
    for (const block of this.parts.blocks) {
      bound += block.solve(this);
      if (bound === Infinity) return Infinity;
      if (withRegrets) block.findRegrets(this);
      this.meter.spend(block.work);
    }
    return bound - this.precision * reach;
  }

  private measure(values: Float64Array, activities: Float64Array): void {
    const { rowStarts, rowColumns, rowWeights } = this;
    for (let row = 0; row < activities.length; row++) {
      let activity = 0;
      const end = rowStarts[row + 1];
      for (let at = rowStarts[row]; at < end; at++) activity += rowWeights[at] * values[rowColumns[at]];
      activities[row] = activity;
    }
    this.meter.spend((rowColumns.length >> 4) + (activities.length >> 3));
  }
}
