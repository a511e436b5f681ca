import { html, type Markup } from "../../common/markup.js";
import type { Consistency } from "../../search/run/settings.js";

const MEANINGS: Readonly<Record<Consistency, string>> = {
  bounds: "The elements that must be in a set, and those that may be.",
  card: "Bounds on the elements, and a least and a greatest size.",
  lex: "Bounds, sizes, and a first and a last set in colex order.",
  "length-lex": "Bounds, and a first and a last set, ordered by size first.",
  domain: "Exactly the sets that each constraint supports.",
  learning: "Not a level: a search that learns a clause from each failure.",
  auto: "Not a level: the default, in which several searches take turns.",
};

export function levelName(level: Consistency): Markup {
  return html`<span class="level ${level}">${level}</span>`;
}

export function glossary(levels: readonly Consistency[]): Markup {
  const entries = levels.map(
    (level) => html`<div><dt>${levelName(level)}</dt><dd>${MEANINGS[level]}</dd></div>`,
  );
  return html`<dl class="glossary">${entries}</dl>`;
}
