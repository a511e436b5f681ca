import type { Figure } from "../protocol.js";
import { h, scroller } from "./dom.js";

const LABELS = { grid: "Incidence grid", schedule: "Schedule", values: "Values" } as const;
/** Longer headings of a grid's columns stand upright. */
const MAX_FLAT_LABEL = 3;

export function figureElement(figure: Figure): HTMLElement {
  const label = figure.title || LABELS[figure.kind];
  return h(
    "figure",
    {},
    h("figcaption", {}, label),
    scroller(label, h("table", { class: figure.kind }, rowsOf(figure))),
  );
}

function rowsOf(figure: Figure): HTMLElement[] {
  const row = (name: string, cells: readonly HTMLElement[]): HTMLElement =>
    h("tr", {}, h("th", { scope: "row" }, name), cells);
  if (figure.kind === "values") return figure.rows.map(({ name, text }) => row(name, [h("td", {}, text)]));
  if (figure.kind === "schedule") {
    const cellOf = (group: readonly string[]): HTMLElement =>
      h(
        "td",
        {},
        group.flatMap((member) => [h("span", {}, member), " "]),
      );
    return figure.rounds.map((groups, at) => row(`Round ${at + 1}`, groups.map(cellOf)));
  }
  const isUpright = figure.elements.some((element) => element.length > MAX_FLAT_LABEL);
  const headings = figure.elements.map((element) => h("th", { scope: "col" }, h("span", {}, element)));
  return [
    h("tr", { class: isUpright ? "upright" : "" }, h("td"), headings),
    ...figure.rows.map(({ name, holds }) =>
      row(
        name,
        holds.map((isIn) => h("td", { class: isIn ? "in" : "out" }, isIn && "●")),
      ),
    ),
  ];
}
