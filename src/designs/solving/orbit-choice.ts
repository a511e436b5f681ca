/** A local search for the best choice of orbits under one group. */
export interface OrbitChoice {
  /** The best choice so far, and its number of blocks. Empty at first. */
  readonly best: readonly number[];
  readonly bestSize: number;
  /** Makes a move, and charges it to the meter. */
  step(): void;
}
