// A shortest walk through the stops may visit a node twice, and may miss a required node that is no stop.
// Penalties on the nodes price both out. They are Lagrangian multipliers, found by subgradient steps.
import { total } from "../../common/lists.js";

/** A shortest walk under some penalties. */
export interface Walk {
  /** With the penalties. Infinity if there is none. */
  readonly length: number;
  /** By node: how often it is entered. */
  readonly visits: Int32Array;
}

const MAX_ROUNDS = 60;
const ROUNDS_TO_HALVE_STEP = 5;
/** The first steps aim this far above the bound. */
const FIRST_GAP = 0.1;

/**
 * Returns integer penalties, by node, for which the walk's length less all the penalties is great. A path is at least
 * that long, provided that only nodes that it must enter have a negative floor.
 */
export function findPenalties(
  floors: readonly number[],
  walkUnder: (penalties: readonly number[]) => Walk,
): number[] {
  let exact = floors.map(() => 0);
  let best = { penalties: exact, bound: -Infinity };
  let gap = FIRST_GAP;
  for (let round = 0, stalled = 0; round < MAX_ROUNDS; round++) {
    const penalties = exact.map(Math.round);
    const { length, visits } = walkUnder(penalties);
    if (length === Infinity) break;
    const bound = length - total(penalties);
    if (bound > best.bound) best = { penalties, bound };
    else if (++stalled % ROUNDS_TO_HALVE_STEP === 0) gap /= 2;
    const slopes = floors.map((floor, node) =>
      visits[node] === 0 && exact[node] <= floor ? 0 : visits[node] - 1,
    );
    const steepness = total(slopes.map((slope) => slope * slope));
    if (steepness === 0) break;
    const step = (gap * (best.bound + 1)) / steepness;
    exact = exact.map((penalty, node) => Math.max(floors[node], penalty + step * slopes[node]));
  }
  return best.penalties;
}
