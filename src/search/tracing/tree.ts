import type { Fact } from "../branching/choices.js";
import type { NodeOutcome } from "./traced-search.js";

export interface TreeNode {
  readonly depth: number;
  /** What led to it. The root has none. */
  readonly decision: Fact | undefined;
  readonly outcome: NodeOutcome;
}

/** Of the nodes at one depth, how many have each outcome. */
export type Layer = Record<NodeOutcome, number>;

const MAX_NODES_KEPT = 200_000;

/** The shape of a search. Its memory is bounded, however long the search is. */
export class SearchTree {
  /** The first nodes, in the order of the search. */
  readonly nodes: TreeNode[] = [];
  /** By depth, over all nodes. */
  readonly layers: Layer[] = [];
  size = 0;
  /** False if a limit ended the search. */
  isComplete = false;

  add(path: readonly Fact[], outcome: NodeOutcome): void {
    const depth = path.length;
    if (this.size++ < MAX_NODES_KEPT) this.nodes.push({ depth, decision: path.at(-1), outcome });
    this.layers[depth] ??= { branch: 0, failure: 0, solution: 0 };
    this.layers[depth][outcome]++;
  }

  /** The decisions from the root to a node that was kept. */
  pathTo(node: number): Fact[] {
    const path: Fact[] = [];
    for (let at = node, depth = this.nodes[node].depth; depth > 0; at--) {
      if (this.nodes[at].depth === depth) path[--depth] = this.nodes[at].decision as Fact;
    }
    return path;
  }

  /** The first node that both searches reach, and at which they end or branch differently. */
  partsFrom(other: SearchTree): number | undefined {
    const common = Math.min(this.nodes.length, other.nodes.length);
    for (let at = 0; at < common; at++) {
      const [mine, theirs] = [this.nodes[at], other.nodes[at]];
      if (!isSameDecision(mine.decision, theirs.decision)) return at - 1;
      if (mine.outcome !== theirs.outcome) return at;
    }
    return undefined;
  }
}

function isSameDecision(a: Fact | undefined, b: Fact | undefined): boolean {
  return a?.variable === b?.variable && a?.point === b?.point && a?.first === b?.first;
}
