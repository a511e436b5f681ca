// The script of a report. Each element with `data-plots` gets the plots of the study that it numbers, or of all.
import type { Study } from "../data/study.js";
import { drawPlots } from "./plots.js";

const studies: Study[] = JSON.parse(document.getElementById("studies")?.textContent ?? "[]");

for (const container of document.querySelectorAll<HTMLElement>("[data-plots]")) {
  const { plots } = container.dataset;
  const drawn = { width: -1 };
  const draw = (): void => {
    if (container.clientWidth === drawn.width) return;
    drawn.width = container.clientWidth;
    drawPlots(container, plots === "all" ? studies : [studies[Number(plots)]]);
  };
  draw();
  // Drawing changes the height, which an observer must not do in its own call.
  new ResizeObserver(() => requestAnimationFrame(draw)).observe(container);
}
