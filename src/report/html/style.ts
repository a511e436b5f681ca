import { html, type Markup } from "../../common/markup.js";
import { LEVEL_COLOURS } from "../data/colours.js";
import { AXIS_WIDTH } from "./depth-axis.js";

/** In pixels. */
export const PAGE_WIDTH = 1160;
export const MIN_FIGURE_WIDTH = 104;
export const FIGURE_GAP = 16;

const SWATCHES = Object.entries(LEVEL_COLOURS).map(([level, colour]) => `.${level} { --level: ${colour} }\n`);

export const STYLE: Markup = html`
  :root {
    color-scheme: light dark;
    --page: #fff; --card: #f5f6f8; --ink: #1b1f27; --soft: #59616e; --rule: #dde1e7; --bar: #dbe6fa;
    --branch: #8b94a3; --failure: #d8362f; --solution: #0c9150;
  }
  @media (prefers-color-scheme: dark) {
    :root {
      --page: #14171c; --card: #1d2128; --ink: #e5e8ed; --soft: #a0a8b5; --rule: #313741; --bar: #25385a;
      --branch: #778192; --failure: #ff6f66; --solution: #3ed58a;
    }
  }
  * { box-sizing: border-box }
  body {
    max-width: ${PAGE_WIDTH + 32}px; margin: 0 auto; padding: 28px 16px 64px;
    background: var(--page); color: var(--ink); font: 16px/1.5 system-ui, sans-serif; overflow-wrap: anywhere;
  }
  h1 { margin: 0 0 8px; font-size: clamp(24px, 5vw, 32px); line-height: 1.2 }
  h2 { margin: 48px 0 8px; padding-top: 20px; border-top: 2px solid var(--rule); font-size: 24px }
  .part { margin: 32px 0 4px; padding: 0; border: 0; font-size: 19px }
  p { margin: 0 0 12px }
  a { color: inherit; text-decoration-color: var(--branch) }
  nav { display: flex; flex-wrap: wrap; gap: 4px 20px; margin-top: 16px; font-size: 14px }
  code { font: 0.9em ui-monospace, monospace; unicode-bidi: isolate }
  small, .note, .kicker, dd { color: var(--soft); font-size: 14px }
  .kicker { margin-bottom: 4px }

  ${SWATCHES}
  .level { font-weight: 600; white-space: nowrap }
  .level::before, .key span::before {
    content: ""; display: inline-block; width: 10px; height: 10px; margin-right: 6px;
    border-radius: 2px; background: var(--level); print-color-adjust: exact;
  }
  .glossary { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 8px 24px; margin: 0 }
  dd { margin: 0; line-height: 1.35 }

  .scroll { overflow-x: auto; margin-bottom: 20px }
  table { width: 100%; border-collapse: collapse; font-size: 15px; font-variant-numeric: tabular-nums }
  th, td { padding: 5px 10px; border-bottom: 1px solid var(--rule); text-align: right; white-space: nowrap }
  thead th { color: var(--soft); font-size: 14px; font-weight: 600 }
  tbody th, .word { text-align: left }
  tr > :first-child { position: sticky; left: 0; padding-left: 0; background: var(--page) }
  .stopped td { color: var(--soft); font-style: italic }
  .root { --full: min(120px, 9.5vw) }
  .root tbody th { width: 28%; min-width: 88px; padding-block: 3px; font-weight: 400; white-space: normal }
  .root small { font-size: 0.9em; white-space: nowrap }
  .root td {
    width: 12%; padding-block: 3px;
    background: linear-gradient(to left, var(--bar) var(--share, 0%), transparent 0) right / var(--full) 20px no-repeat;
  }
  sup { line-height: 0 }

  .branch { --mark: var(--branch) }
  .failure { --mark: var(--failure) }
  .solution { --mark: var(--solution) }
  .key { display: flex; flex-wrap: wrap; gap: 0 20px; font-size: 14px }
  .key span::before { width: 8px; height: 8px; border-radius: 50%; background: var(--mark) }
  .key .solution::before { width: 12px; height: 12px; vertical-align: -1px }
  .forest { container-type: inline-size }
  .trees { display: flex; flex-wrap: wrap; gap: 24px ${FIGURE_GAP}px }
  .silhouettes { display: grid; grid-template-columns: repeat(auto-fit, minmax(160px, 1fr)); gap: 24px ${FIGURE_GAP}px }
  .forest figure { min-width: ${MIN_FIGURE_WIDTH}px; margin: 0; break-inside: avoid }
  .forest figcaption { margin-bottom: 12px; font-size: 14px; line-height: 1.35 }
  .forest figcaption span { display: block }
  .forest figcaption span + span { color: var(--soft) }
  .drawing { display: grid; grid-template-columns: ${AXIS_WIDTH}px 1fr }
  .drawing svg { overflow: visible }
  .axis text { fill: var(--soft); font-size: 11px; text-anchor: end; dominant-baseline: central }
  .trees .tree { width: calc(var(--units) * var(--unit)) }
  .silhouettes .tree { width: 100% }
  .scale {
    grid-column: 1 / 3; display: flex; justify-content: space-between; margin: 0 0 6px ${AXIS_WIDTH}px; padding: 0 3px;
    border: solid var(--branch); border-width: 0 1px 1px; color: var(--soft); font-size: 11px;
  }
  .tree path { fill: none; vector-effect: non-scaling-stroke }
  .grid { stroke: var(--rule) }
  .edges { stroke: var(--branch) }
  .dots { stroke: var(--mark); stroke-width: var(--dot); stroke-linecap: round }
  .dots.branch { stroke-width: calc(0.7 * var(--dot)) }
  .dots.solution { stroke-width: calc(var(--dot) + 5px) }
  .tree .area { fill: var(--mark) }
  .cut .tree { opacity: 0.6 }

  .partings { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 440px), 1fr)); gap: 16px }
  article { padding: 14px 16px 6px; border-radius: 8px; background: var(--card); font-size: 15px; break-inside: avoid }
  article p, article ul { margin: 0 0 8px }
  article ul { padding-left: 20px }
  article code { display: inline-block; padding: 0 5px; border: 1px solid var(--rule); border-radius: 4px; background: var(--page) }
  .path { line-height: 1.8 }
  .witness { padding-top: 8px; border-top: 1px solid var(--rule) }
  @media (max-width: 600px) {
    table, thead th { font-size: 13px }
    th, td { padding-inline: 6px }
    .runs thead { display: none }
    .runs tr { display: grid; grid-template-columns: repeat(3, minmax(0, 1fr)); padding: 6px 0; border-bottom: 1px solid var(--rule) }
    .runs th, .runs td { padding: 2px 0; border: 0; text-align: left; white-space: normal }
    .runs td.word { grid-column: span 2 }
    .runs td:not(.word)::before { content: attr(data-heading); display: block; color: var(--soft); font-size: 11px }
    .root th, .root td { padding-inline: 3px }
    .root thead th, .root thead .level { font-size: 11px; white-space: normal; overflow-wrap: normal }
    .root .level::before { display: block; margin: 0 0 2px auto }
  }
`;
