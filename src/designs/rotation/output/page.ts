// A schedule as one printable page: the rounds, a card for each person, and a picture of who meets whom.
import { indices } from "../../../common/lists.js";
import { html, Markup } from "../../../common/markup.js";
import { forEachPair } from "../../definition/repeats.js";
import { headingOf, labelledGroups } from "./labels.js";
import { capitalised, type Scheduled, titleOf, verdictOf } from "./sentences.js";

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";
const MAX_LABELLED = 60;
const MAX_LABEL_LENGTH = 18;
/** Past this many names, the cards give each person's group without its other members. */
const MAX_NAMES_ON_CARDS = 400_000;
/** For once, twice and so on. The last also serves all above it. */
const SHADES = ["#b9d0f5", "#f2b84b", "#d9622b", "#7d1d3f"];

export const ROTATION_STYLE = `
.rotation { overflow-wrap: anywhere; }
.rotation h1 { margin: 0 0 6px; font-size: 1.45em; line-height: 1.2; }
.rotation h2 { margin: 22px 0 8px; font-size: 1.15em; break-after: avoid; }
.rotation h3 { margin: 0 0 4px; font-size: 1em; }
.rotation p { margin: 2px 0; }
.rotation .boxes { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 19em), 1fr)); gap: 8px; }
.rotation article { padding: 8px 10px; border: 1px solid #8a94a866; border-radius: 6px; break-inside: avoid; }
.rotation table { border-collapse: collapse; }
.rotation th, .rotation td { padding: 1px 10px 1px 0; text-align: left; vertical-align: top; }
.rotation th { font-weight: 400; white-space: nowrap; opacity: 0.75; }
.rotation b { font-weight: 600; white-space: nowrap; }
.rotation svg { display: block; width: 100%; max-width: 680px; font: 0.72px sans-serif; }
.rotation .key { margin-right: 12px; white-space: nowrap; }
.rotation .key svg { display: inline; width: 12px; margin-right: 4px; vertical-align: -1px; }
@media print {
  .rotation .cards { break-before: page; }
  .rotation .picture { break-inside: avoid; }
}`;

export function pageOf(result: Scheduled): string {
  return html`<!doctype html>
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="${POLICY}">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>${titleOf(result)}</title>
      <style>
        body { max-width: 1100px; margin: 20px auto; padding: 0 14px; color: #1b2333; font: 14px / 1.45 system-ui, sans-serif; }
        @media print { body { margin: 0; font-size: 10pt; } }
        ${new Markup(ROTATION_STYLE)}
      </style>
    </head>
    <body><main class="rotation">${summaryOf(result)}${roundsOf(result)}${pictureOf(result)}${cardsOf(result)}</main></body>
    </html>\n`.text;
}

export function summaryOf(result: Scheduled): Markup {
  return html`<h1>${titleOf(result)}</h1>${verdictOf(result).map((sentence) => html`<p>${capitalised(sentence)}</p>`)}`;
}

/** Each name is isolated, so that one in a right-to-left script does not reorder its neighbours. */
function namesOf(people: readonly number[], names: readonly string[]): Markup {
  const separator = people.some((person) => names[person - 1].includes(",")) ? "; " : ", ";
  return html`${people.map((person, at) => html`${at > 0 && separator}<bdi>${names[person - 1]}</bdi>`)}`;
}

export function roundsOf({ design, names }: Scheduled): Markup {
  const boxes = design.rounds.map((_, round) => {
    const rows = labelledGroups(design, round).map(
      ([label, people]) =>
        html`<tr><th scope="row">${headingOf(label)}</th><td>${namesOf(people, names)}</td></tr>`,
    );
    return html`<article><h3>Round ${round + 1}</h3><table>${rows}</table></article>`;
  });
  return html`<section class="rounds"><h2>Rounds</h2><div class="boxes">${boxes}</div></section>`;
}

export function cardsOf({ design, names }: Scheduled): Markup {
  const rows = names.map((): Markup[] => []);
  const showsOthers =
    design.rounds.flat().reduce((sum, { length }) => sum + length ** 2, 0) <= MAX_NAMES_ON_CARDS;
  for (const round of design.rounds.keys()) {
    for (const [label, people] of labelledGroups(design, round)) {
      for (const person of people) {
        const others =
          typeof label === "number" && showsOthers ? people.filter((other) => other !== person) : [];
        rows[person - 1].push(
          html`<tr><th scope="row">Round ${round + 1}</th><td><b>${headingOf(label)}</b></td><td>${namesOf(others, names)}</td></tr>`,
        );
      }
    }
  }
  const cards = names.map(
    (name, at) => html`<article><h3><bdi>${name}</bdi></h3><table>${rows[at]}</table></article>`,
  );
  return html`<section class="cards"><h2>A card for each person</h2><div class="boxes">${cards}</div></section>`;
}

export function pictureOf({ design, names }: Scheduled): Markup {
  const n = names.length;
  const groups = design.rounds.flat().map((group) => group.map((person) => person - 1));
  // For many people a cell stands for several pairs, and shows the most that any of them meet.
  const side = Math.min(n, 400);
  const levels = new Uint8Array(side * side);
  forEachPair(n, groups, (a, b, count) => {
    const [x, y] = [Math.floor((a * side) / n), Math.floor((b * side) / n)];
    levels[x * side + y] = levels[y * side + x] = Math.max(
      levels[x * side + y],
      Math.min(count, SHADES.length),
    );
  });
  const paths = SHADES.map((): string[] => []);
  for (const [cell, level] of levels.entries())
    if (level > 0) paths[level - 1].push(`M${cell % side} ${Math.floor(cell / side)}h1v1h-1z`);
  const labels =
    n > MAX_LABELLED
      ? []
      : names
          .map((name) => [...name])
          .map((letters) =>
            letters.length > MAX_LABEL_LENGTH
              ? `${letters.slice(0, MAX_LABEL_LENGTH - 1).join("")}…`
              : letters.join(""),
          );
  const margin = labels.length === 0 ? 0 : 0.8 + 0.45 * Math.max(...labels.map(({ length }) => length));
  const lines =
    labels.length === 0
      ? ""
      : indices(n + 1)
          .map((at) => `M0 ${at}H${n}M${at} 0V${n}`)
          .join("");
  const key = (shade: string, text: string): Markup =>
    html`<span class="key"><svg viewBox="0 0 1 1" aria-hidden="true"><path d="M0 0h1v1H0z" fill="${shade}" stroke="#8a94a8" stroke-width="0.1"/></svg>${text}</span>`;
  const words = ["once", "twice", "3 times", "more often"];
  return html`<section class="picture"><h2>Who meets whom in these rounds</h2>
    <p>${key("#fff", "never")} ${SHADES.map((shade, at) => paths[at].length > 0 && html`${key(shade, words[at])} `)}</p>
    <svg viewBox="${-margin} ${-margin} ${side + margin + 0.1} ${side + margin + 0.1}" style="max-width: ${Math.min(680, Math.ceil(24 * (side + margin)))}px" role="img" aria-label="A square with a row and a column for each person, shaded by how often each two meet">
      <rect width="${side}" height="${side}" fill="#fff" stroke="#8a94a8" stroke-width="${side / 500}"/>
      ${paths.map((cells, at) => cells.length > 0 && html`<path fill="${SHADES[at]}" shape-rendering="crispEdges" d="${cells.join("")}"/>`)}
      <path d="${lines}M0 0L${side} ${side}" fill="none" stroke="#8a94a8" stroke-width="0.03"/>
      <g fill="currentColor">${labels.map((label, at) => html`<text x="-0.3" y="${at + 0.75}" text-anchor="end">${label}</text><text transform="rotate(-90)" x="0.3" y="${at + 0.75}">${label}</text>`)}</g>
    </svg></section>`;
}
