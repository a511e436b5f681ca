import { indices } from "../../common/lists.js";
import type { Topology } from "../../model/terms/terms.js";

/** The ways to travel along the arcs of a graph: one for each arc, or two if direction is ignored. */
export class Adjacency {
  /** By half-edge. */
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
    this.arcs = this.tails.map((_, halfEdge) => halfEdge % tails.length);
    this.leaving = indices(nodeCount).map(() => []);
    this.entering = indices(nodeCount).map(() => []);
    for (let halfEdge = 0; halfEdge < this.arcs.length; halfEdge++) {
      this.leaving[this.tails[halfEdge]].push(halfEdge);
      this.entering[this.heads[halfEdge]].push(halfEdge);
    }
  }
}
