import type { Adjacency } from "../translation/adjacency.js";

const UNREACHED = -1;
const ON_STACK = -2;

/** Which nodes lie on every route from a root to which others, by the iteration of Cooper, Harvey and Kennedy. */
export class Dominators {
  /** The nodes that are reached, each before all that dominate it. The root is last. */
  readonly postorder: number[] = [];
  /** By reached node: the nearest node that dominates it. */
  readonly parents: Int32Array;
  private readonly ranks: Int32Array;
  private readonly cursors: Int32Array;

  constructor(private readonly adjacency: Adjacency) {
    this.parents = new Int32Array(adjacency.leaving.length);
    this.ranks = this.parents.slice();
    this.cursors = this.parents.slice();
  }

  /** `isOpen` has 1 for each half-edge that may be used. */
  find(root: number, isOpen: Uint8Array): void {
    const { postorder, parents } = this;
    const { entering, tails } = this.adjacency;
    this.search(root, isOpen);
    parents.fill(UNREACHED);
    parents[root] = root;
    for (let changed = true; changed; ) {
      changed = false;
      for (let rank = postorder.length - 2; rank >= 0; rank--) {
        const node = postorder[rank];
        let parent = UNREACHED;
        for (const halfEdge of entering[node]) {
          if (!isOpen[halfEdge] || parents[tails[halfEdge]] === UNREACHED) continue;
          parent = parent === UNREACHED ? tails[halfEdge] : this.nearestCommon(parent, tails[halfEdge]);
          if (parent === root) break;
        }
        changed ||= parents[node] !== parent;
        parents[node] = parent;
      }
    }
  }

  isReached(node: number): boolean {
    return this.ranks[node] !== UNREACHED;
  }

  /** Both must be reached. */
  dominates(upper: number, lower: number): boolean {
    let node = lower;
    while (this.ranks[node] < this.ranks[upper]) node = this.parents[node];
    return node === upper;
  }

  private nearestCommon(first: number, second: number): number {
    const { ranks, parents } = this;
    let a = first;
    let b = second;
    while (a !== b) {
      if (ranks[a] < ranks[b]) a = parents[a];
      else b = parents[b];
    }
    return a;
  }

  private search(root: number, isOpen: Uint8Array): void {
    const { postorder, ranks, cursors } = this;
    const { leaving, heads } = this.adjacency;
    postorder.length = 0;
    cursors.fill(0);
    ranks.fill(UNREACHED);
    ranks[root] = ON_STACK;
    for (const stack = [root]; stack.length > 0; ) {
      const node = stack[stack.length - 1];
      if (cursors[node] === leaving[node].length) {
        ranks[node] = postorder.push(stack.pop() as number) - 1;
        continue;
      }
      const halfEdge = leaving[node][cursors[node]++];
      if (!isOpen[halfEdge] || ranks[heads[halfEdge]] !== UNREACHED) continue;
      ranks[heads[halfEdge]] = ON_STACK;
      stack.push(heads[halfEdge]);
    }
  }
}
