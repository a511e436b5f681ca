import { counted, grouped, LIMIT_NAMES } from "../../common/figures.js";
import { type Content, html, type Markup } from "../../common/markup.js";
import type { ComparisonRun } from "../../search/questions/compare.js";
import type { LevelTrace } from "../../search/tracing/level-analysis.js";
import type { SearchTree } from "../../search/tracing/tree.js";
import type { DetailedStudy } from "../data/study.js";
import { drawDepthProfiles } from "./depth-profiles.js";
import { levelName } from "./levels.js";
import { drawTrees } from "./tree-drawings.js";

const MAX_NODES_DRAWN = 2000;

export function treesSection({ runs, analysis: { traces } }: DetailedStudy): Markup {
  const treeless = runs
    .map(({ consistency }) => consistency)
    .filter((name) => traces.every(({ level }) => level !== name));
  const absent =
    treeless.length > 0 && `There is no tree for ${treeless.join(" or ")}, whose search restarts.`;
  if (traces.length === 0) return html`<p class="note">${absent}</p>`;
  const trees = traces.map(({ tree }) => tree);
  const isSummary = trees.some(({ size }) => size > MAX_NODES_DRAWN);
  const { style, drawings } = isSummary ? drawDepthProfiles(trees) : drawTrees(trees);
  const figures = traces.map((trace, at) => {
    const run = runs.find(({ consistency }) => consistency === trace.level) as ComparisonRun;
    return html`<figure class="${!trace.tree.isComplete && "cut"}">
      <figcaption>${levelName(trace.level)}${captionOf(trace, run).map((line) => html`<span>${line}</span>`)}</figcaption>
      ${trace.tree.size > 0 && html`<div class="drawing">${drawings[at]}</div>`}
    </figure>`;
  });
  const reading = isSummary
    ? "The trees are too large to draw node by node, so each shape gives the number of nodes at each depth. All are to one scale, so the area is the size of the search. A dot marks a depth that has solutions."
    : "Every node is drawn, and all trees are to one scale. The search goes down from the root, left branch first; the numbers give the depth.";
  const cut =
    trees.some(({ isComplete }) => !isComplete) &&
    "A faded tree was cut short by a limit: it shows only how far the search got, not how large it would be.";
  return html`<p class="note">${reading} ${cut} ${absent}</p>
    <p class="key"><span class="branch">a choice</span> <span class="failure">a failure</span>
    <span class="solution">a solution</span></p>
    <div class="forest"><div class="${isSummary ? "silhouettes" : "trees"}" style="${style}">${figures}</div></div>`;
}

/** The tree comes from a search of its own, which may meet a limit that the timed run did not, or the reverse. */
function captionOf({ tree }: LevelTrace, { stoppedBy, stats }: ComparisonRun): Content[] {
  const cut = tree.isComplete
    ? []
    : [html`<em>${tree.size > 0 ? "tree cut short" : "no node finished"}</em>`];
  if (stoppedBy) return [html`<em>${LIMIT_NAMES[stoppedBy]}</em>`, ...cut];
  return [
    counted(stats.nodes, "node"),
    counted(stats.failures, "failure"),
    ...cut,
    ...strides(tree, stats.nodes),
  ];
}

/** On a large set the timed run takes many decisions in one node. */
function strides({ isComplete, size }: SearchTree, nodes: number): Content[] {
  return isComplete && size !== nodes ? [html`<em>drawn as ${grouped(size)} single steps</em>`] : [];
}
