import { indices } from "../../common/lists.js";
import type { Topology } from "../../model/terms.js";

/** The ways to travel along the arcs of a graph: one for each arc, or two if direction is ignored. */
export class Darts {
  /** By dart. */
  readonly tails: Int32Array;
  readonly heads: Int32Array;
  readonly arcs: Int32Array;
  /** By node. */
  readonly leaving: readonly number[][];
  readonly entering: readonly number[][];

  constructor(
    { nodeCount, tails, heads }: Topology,
    readonly directed: boolean,
  ) {
    this.tails = Int32Array.from(directed ? tails : [...tails, ...heads]);
    this.heads = Int32Array.from(directed ? heads : [...heads, ...tails]);
    this.arcs = this.tails.map((_, dart) => dart % tails.length);
    this.leaving = indices(nodeCount).map(() => []);
    this.entering = indices(nodeCount).map(() => []);
    for (let dart = 0; dart < this.arcs.length; dart++) {
      this.leaving[this.tails[dart]].push(dart);
      this.entering[this.heads[dart]].push(dart);
    }
  }
}
