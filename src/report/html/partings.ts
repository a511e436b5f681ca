import { counted, grouped } from "../../common/figures.js";
import { type Content, html, type Markup } from "../../common/markup.js";
import type { LevelAnalysis, Parting, Witness } from "../../search/tracing/level-analysis.js";
import { levelName } from "./levels.js";

type Fork = NonNullable<Parting["at"]>;

const MAX_DECISIONS = 24;
const MAX_SET_LENGTH = 200;

export function partingsSection(analysis: LevelAnalysis): Markup {
  const cards = analysis.partings.map((parting) => {
    const [a, b] = parting.levels;
    return html`<article>
      <p class="pair">${levelName(a)} and ${levelName(b)}</p>
      ${parting.at ? forkText(parting, parting.at) : agreementText(parting, analysis)}
    </article>`;
  });
  return html`<p class="note">Two levels make the same choices until one of them has ruled out something that the
    other has not. This is the first node where that changes the search.</p>
    <div class="partings">${cards}</div>`;
}

function forkText({ levels, witness }: Parting, { node, path, moves }: Fork): Markup {
  const where =
    path.length === 0
      ? html`<p>They part at the root, before any decision:</p>`
      : html`<p>They part at node ${grouped(node)}, which both reach by ${path.length === 1 ? "this decision" : "these decisions"}:</p>
        <p class="path">${pathText(path)}</p>`;
  const hasFailure = moves.some(({ outcome }) => outcome === "failure");
  return html`${where}
    <ul>${moves.map((move, side) => html`<li><b>${levels[side]}</b> ${moveText(move)}</li>`)}</ul>
    ${witness && witnessText(witness, "Here", hasFailure)}`;
}

function pathText(path: readonly string[]): Content {
  const codes = (decisions: readonly string[]): Content =>
    decisions.map((text) => html`<code>${text}</code> `);
  if (path.length <= MAX_DECISIONS) return codes(path);
  const half = MAX_DECISIONS / 2;
  const gap = html`<span>… ${grouped(path.length - MAX_DECISIONS)} more …</span> `;
  return [codes(path.slice(0, half)), gap, codes(path.slice(-half))];
}

function moveText({ outcome, decision }: Fork["moves"][number]): Content {
  if (outcome === "failure") return "sees that this is a dead end";
  if (outcome === "solution") return "has fixed every variable, which gives a solution";
  return decision === undefined ? "has to guess" : html`has to guess, and tries <code>${decision}</code>`;
}

function agreementText({ levels, nodesCompared, witness }: Parting, { traces }: LevelAnalysis): Markup {
  if (nodesCompared === 0) return html`<p>A limit came before they could be compared.</p>`;
  const isWhole = traces
    .filter(({ level }) => levels.includes(level))
    .every(({ tree }) => tree.isComplete && tree.size === nodesCompared);
  const agreement = isWhole
    ? `They never part: both search the same tree of ${counted(nodesCompared, "node")}.`
    : "They do not part in the nodes that were recorded, which are only the start of the search.";
  return html`<p>${agreement}</p>${witness && witnessText(witness, "Yet at the root", false)}`;
}

function witnessText(
  { variable, value, keptBy, removedBy }: Witness,
  place: string,
  hasFailure: boolean,
): Markup {
  const shown =
    value.length > MAX_SET_LENGTH ? `${value.slice(0, MAX_SET_LENGTH).replace(/,[^,]*$/, ",")} …}` : value;
  return html`<p class="witness">${place} <b>${keptBy}</b> still allows a value that <b>${removedBy}</b> has
    ruled out${hasFailure && ", along with all others"}: <code>${variable} = ${shown}</code></p>`;
}
