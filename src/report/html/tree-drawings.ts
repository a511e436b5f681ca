// Every node of each tree. A leaf takes the same width in all of them.

import { html, type Markup } from "../../common/markup.js";
import type { NodeOutcome } from "../../search/tracing/traced-search.js";
import type { SearchTree, TreeNode } from "../../search/tracing/tree.js";
import { AXIS_WIDTH, type Drawings, dotAt, rounded, rowHeightFor, withDepthAxis } from "./depth-axis.js";
import { FIGURE_GAP, MIN_FIGURE_WIDTH, PAGE_WIDTH } from "./style.js";

/** In pixels. Rather than go below the least, the trees take more than one row. */
const MAX_LEAF_WIDTH = 24;
const MIN_LEAF_WIDTH = 1.2;

interface Layout {
  readonly leaves: number;
  /** By node. */
  readonly xs: readonly number[];
  readonly parents: readonly number[];
}

export function drawTrees(trees: readonly SearchTree[]): Drawings {
  const layouts = trees.map(({ nodes }) => layOut(nodes));
  const leaves = layouts.map((layout) => layout.leaves);
  const [leafWidth, rowHeight] = [leafWidthFor(leaves), rowHeightFor(trees)];
  const dot = Math.max(3, Math.min(7, leafWidth, rowHeight));
  // On a narrow page all shrink alike, until the widest fits.
  const unit = `min(${rounded(leafWidth)}px, (100cqw - ${AXIS_WIDTH + 6}px) / ${Math.max(1, ...leaves)})`;
  return {
    style: `--unit: ${unit}; --dot: ${rounded(dot)}px`,
    drawings: trees.map((tree, at) =>
      withDepthAxis(tree, rowHeight, leaves[at], marksOf(tree.nodes, layouts[at])),
    ),
  };
}

/** Leaves stand in the order of the search, and a parent midway between its children. */
function layOut(nodes: readonly TreeNode[]): Layout {
  const lastAtDepth: number[] = [];
  const parents = nodes.map(({ depth }, node) => {
    lastAtDepth[depth] = node;
    return lastAtDepth[depth - 1] ?? -1;
  });
  const children = nodes.map((): number[] => []);
  for (const [node, parent] of parents.entries()) children[parent]?.push(node);
  let leaves = 0;
  const xs = children.map(({ length }) => (length === 0 ? leaves++ + 0.5 : 0));
  for (let node = nodes.length - 1; node >= 0; node--) {
    for (const child of children[node]) xs[node] += xs[child] / children[node].length;
  }
  return { leaves, xs, parents };
}

function leafWidthFor(leaves: readonly number[]): number {
  const rowWidth = (leaf: number): number =>
    leaves.reduce(
      (sum, count) => sum + FIGURE_GAP + Math.max(MIN_FIGURE_WIDTH, AXIS_WIDTH + count * leaf),
      0,
    );
  let leaf = MAX_LEAF_WIDTH;
  while (leaf > MIN_LEAF_WIDTH && rowWidth(leaf) > PAGE_WIDTH) leaf *= 0.98;
  return leaf;
}

function marksOf(nodes: readonly TreeNode[], { xs, parents }: Layout): Markup {
  const point = (node: number): string => `${rounded(xs[node])} ${nodes[node].depth + 0.5}`;
  const edges = parents.map((parent, node) => parent >= 0 && `M${point(parent)}L${point(node)}`);
  const dots = (kind: NodeOutcome): Markup => {
    const places = nodes.map(({ outcome, depth }, node) => outcome === kind && dotAt(xs[node], depth));
    return html`<path class="dots ${kind}" d="${places}"/>`;
  };
  return html`<path class="edges" d="${edges}"/>${dots("branch")}${dots("failure")}${dots("solution")}`;
}
