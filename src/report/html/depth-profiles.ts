// Large trees, as the number of nodes at each depth.
import { grouped } from "../../common/figures.js";
import { html, type Markup } from "../../common/markup.js";
import type { Layer, SearchTree } from "../../search/tracing/tree.js";
import { type Drawings, dotAt, rounded, roundUp, rowHeightFor, withDepthAxis } from "./depth-axis.js";

/** Deeper trees are averaged over several depths, since a row would be thinner than a pixel. */
const MAX_BANDS = 340;
const WIDTH = 100;

/** The mean of the layers from one depth up to another. */
interface Band extends Layer {
  readonly from: number;
  readonly to: number;
}

export function drawDepthProfiles(trees: readonly SearchTree[]): Drawings {
  const rowHeight = rowHeightFor(trees);
  const thickness = Math.ceil(Math.max(...trees.map(({ layers }) => layers.length)) / MAX_BANDS);
  const bands = trees.map(({ layers }) => bandsOf(layers, thickness));
  const widest = Math.max(...bands.flat().map(sizeOf));
  const step = roundUp(widest / 10);
  const full = step * Math.ceil(widest / step);
  const scale = html`<div class="scale"><span>0</span><span>${grouped(full)} nodes</span></div>`;
  return {
    style: "--dot: 1px",
    drawings: trees.map(
      (tree, at) => html`${scale}${withDepthAxis(tree, rowHeight, WIDTH, marksOf(bands[at], WIDTH / full))}`,
    ),
  };
}

function bandsOf(layers: readonly Layer[], thickness: number): Band[] {
  return Array.from({ length: Math.ceil(layers.length / thickness) }, (_, at) => {
    const from = at * thickness;
    const own = layers.slice(from, from + thickness);
    const mean = (kind: keyof Layer): number => own.reduce((sum, layer) => sum + layer[kind], 0) / own.length;
    return {
      from,
      to: from + own.length,
      branch: mean("branch"),
      failure: mean("failure"),
      solution: mean("solution"),
    };
  });
}

function sizeOf({ branch, failure, solution }: Layer): number {
  return branch + failure + solution;
}

function marksOf(bands: readonly Band[], unit: number): Markup {
  const area = (kind: keyof Layer, start: (band: Band) => number): Markup => {
    const bars = bands.map((band) => {
      const [left, right] = [start(band), start(band) + band[kind]].map((nodes) => rounded(nodes * unit));
      return right > left && `M${left} ${band.from}H${right}V${band.to}H${left}z`;
    });
    return html`<path class="area ${kind}" d="${bars}"/>`;
  };
  // A few solutions among many nodes have no visible area.
  const dots = bands.map(
    (band) => band.solution > 0 && dotAt(sizeOf(band) * unit, (band.from + band.to - 1) / 2),
  );
  return html`${area("branch", () => 0)}${area("failure", ({ branch }) => branch)}
    ${area("solution", ({ branch, failure }) => branch + failure)}
    <path class="edges" d="M0 0V${bands.at(-1)?.to ?? 0}"/><path class="dots solution" d="${dots}"/>`;
}
