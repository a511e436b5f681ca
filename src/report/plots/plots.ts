import type { Study } from "../data/study.js";
import { barPlot } from "./bars.js";
import { MEASURES } from "./measures.js";
import { legendOf, seriesPlot } from "./series.js";

const GAP = 28;
const MIN_WIDTH = 260;
const WIDTH_WHEN_HIDDEN = 640;

/**
 * Fills the container with plots at its present width: bars for one study, and lines across several.
 * They need no style sheet, and their text has the container's `color`.
 */
export function drawPlots(container: HTMLElement, studies: readonly Study[]): void {
  container.replaceChildren();
  if (studies.every(({ runs }) => runs.length === 0)) return;
  const room = container.clientWidth || WIDTH_WHEN_HIDDEN;
  const columns = room >= MEASURES.length * (MIN_WIDTH + GAP) ? MEASURES.length : 1;
  const width = Math.floor((room - GAP * (columns - 1)) / columns);
  const grid = styled("div", `display: grid; gap: 16px ${GAP}px`);
  grid.style.gridTemplateColumns = `repeat(${columns}, minmax(0, 1fr))`;
  for (const measure of MEASURES) {
    const figure = styled("figure", "margin: 0");
    const caption = styled("figcaption", "font-weight: 600; font-size: 14px; margin-bottom: 4px");
    caption.textContent = measure.title;
    const plot =
      studies.length > 1 ? seriesPlot(studies, measure, width) : barPlot(studies[0].runs, measure, width);
    figure.append(caption, plot);
    grid.append(figure);
  }
  if (studies.length > 1) container.append(legendOf(studies));
  container.append(grid);
}

function styled(tag: string, style: string): HTMLElement {
  const element = document.createElement(tag);
  element.style.cssText = style;
  return element;
}
