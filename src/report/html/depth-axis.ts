// What the two kinds of picture of a tree share.
import { grouped } from "../../common/figures.js";
import { html, type Markup } from "../../common/markup.js";
import type { SearchTree } from "../../search/tracing/tree.js";

/** A picture for each tree, and the CSS variables that hold them to one scale. */
export interface Drawings {
  readonly style: string;
  readonly drawings: readonly Markup[];
}

/** In pixels. */
export const AXIS_WIDTH = 36;
const MAX_HEIGHT = 340;
const MAX_ROW_HEIGHT = 24;
const MIN_TICK_DISTANCE = 36;

/** The pixels from one depth to the next, for all the trees. */
export function rowHeightFor(trees: readonly SearchTree[]): number {
  return Math.min(MAX_ROW_HEIGHT, MAX_HEIGHT / Math.max(...trees.map(({ layers }) => layers.length)));
}

/** The axis, and beside it a picture that is `width` units wide, with one unit for each depth. */
export function withDepthAxis(tree: SearchTree, rowHeight: number, width: number, marks: Markup): Markup {
  const rows = tree.layers.length;
  const height = rounded(rows * rowHeight);
  const step = roundUp(MIN_TICK_DISTANCE / rowHeight);
  const ticks = Array.from({ length: Math.ceil(rows / step) }, (_, at) => at * step);
  const labels = ticks.map(
    (depth) =>
      html`<text x="${AXIS_WIDTH - 8}" y="${rounded((depth + 0.5) * rowHeight)}">${grouped(depth)}</text>`,
  );
  return html`<svg class="axis" width="${AXIS_WIDTH}" height="${height}" aria-hidden="true">${labels}</svg>
    <svg class="tree" height="${height}" viewBox="0 0 ${width} ${rows}" preserveAspectRatio="none"
    style="--units: ${width}" role="img" aria-label="A search tree">
    <path class="grid" d="${ticks.map((depth) => `M0 ${depth + 0.5}H${width}`)}"/>${marks}</svg>`;
}

/** A stroke of no length, whose round ends make a dot that keeps its shape when the picture is stretched. */
export function dotAt(x: number, depth: number): string {
  return `M${rounded(x)} ${rounded(depth + 0.5)}h0`;
}

/** To the next of 1, 2, 5, 10, 20 and so on. */
export function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, value)));
  return power * ([1, 2, 5].find((digit) => digit * power >= value) ?? 10);
}

export function rounded(value: number): number {
  return Math.round(value * 100) / 100;
}
