import type { Adjacency } from "../translation/adjacency.js";

/** Shortest distances within the legs of a tour. A leg runs from one stop to the next, and passes no other. */
export class Legs {
  /** By half-edge: its length, or Infinity if it is shut. */
  readonly lengths: Float64Array;
  /** By node. */
  readonly isStop: Uint8Array;
  /** By node that the last `measure` reached: the one it was reached from. */
  readonly previous: Int32Array;
  /** A binary heap that holds a node again each time it gets nearer. */
  private readonly heapKeys: Float64Array;
  private readonly heapNodes: Int32Array;
  private heapSize = 0;

  constructor(private readonly adjacency: Adjacency) {
    this.lengths = new Float64Array(adjacency.arcs.length);
    this.isStop = new Uint8Array(adjacency.leaving.length);
    this.previous = new Int32Array(adjacency.leaving.length);
    this.heapKeys = new Float64Array(adjacency.arcs.length + 1);
    this.heapNodes = new Int32Array(adjacency.arcs.length + 1);
  }

  /** Dijkstra's algorithm, from the stop or towards it. Returns the number of steps. */
  measure(stop: number, outwards: boolean, distances: Float64Array): number {
    const { adjacency, lengths, isStop, previous, heapKeys, heapNodes } = this;
    const incident = outwards ? adjacency.leaving : adjacency.entering;
    const ends = outwards ? adjacency.heads : adjacency.tails;
    let steps = 0;
    distances.fill(Infinity);
    distances[stop] = 0;
    for (this.push(0, stop); this.heapSize > 0; ) {
      const distance = heapKeys[0];
      const node = heapNodes[0];
      this.pop();
      if (distance > distances[node]) continue;
      const ways = incident[node];
      steps += 4 + ways.length;
      for (let at = 0; at < ways.length; at++) {
        const next = ends[ways[at]];
        const further = distance + lengths[ways[at]];
        if (further >= distances[next]) continue;
        distances[next] = further;
        previous[next] = node;
        if (!isStop[next]) this.push(further, next);
      }
    }
    return steps;
  }

  private push(key: number, node: number): void {
    const { heapKeys, heapNodes } = this;
    let at = this.heapSize++;
    for (; at > 0 && heapKeys[(at - 1) >> 1] > key; at = (at - 1) >> 1) {
      heapKeys[at] = heapKeys[(at - 1) >> 1];
      heapNodes[at] = heapNodes[(at - 1) >> 1];
    }
    heapKeys[at] = key;
    heapNodes[at] = node;
  }

  private pop(): void {
    const { heapKeys, heapNodes } = this;
    const last = --this.heapSize;
    let at = 0;
    for (let child = 1; child < last; child = 2 * at + 1) {
      if (child + 1 < last && heapKeys[child + 1] < heapKeys[child]) child++;
      if (heapKeys[child] >= heapKeys[last]) break;
      heapKeys[at] = heapKeys[child];
      heapNodes[at] = heapNodes[child];
      at = child;
    }
    heapKeys[at] = heapKeys[last];
    heapNodes[at] = heapNodes[last];
  }
}
