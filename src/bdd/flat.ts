/**
 * A copy of one diagram without negated edges, children before parents, so that an analysis is a plain
 * loop. Nodes 0 and 1 are false and true. It outlives garbage collection, and the kernel.
 */
export interface Flat {
  /** How many variables the function ranges over. Both constants have this level. */
  readonly width: number;
  readonly root: number;
  readonly levels: readonly number[];
  readonly lows: readonly number[];
  readonly highs: readonly number[];
}
