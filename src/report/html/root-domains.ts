import { counted, grouped } from "../../common/figures.js";
import { type Content, html, type Markup } from "../../common/markup.js";
import type { Variable } from "../../model/terms/terms.js";
import type { LevelAnalysis, LevelTrace } from "../../search/tracing/level-analysis.js";
import { levelName } from "./levels.js";

const MAX_ROWS = 40;
const MAX_DIGITS = 9;

/** Neighbouring variables with the same counts. */
interface Group {
  readonly first: number;
  last: number;
  /** Before propagation, and then by level. */
  readonly counts: readonly (bigint | undefined)[];
}

export function rootSection({ variables, traces }: LevelAnalysis): Markup {
  const groups = groupsOf(variables, traces);
  const shown = groups.slice(0, MAX_ROWS);
  const hidden = variables.length - 1 - shown[shown.length - 1].last;
  const things = variables.every(({ op }) => op === "setVar") ? "sets" : "values";
  const names = (chosen: readonly LevelTrace[]): string => chosen.map(({ level }) => level).join(", ");
  const failed = traces.filter(({ rootCounts }) => rootCounts?.[0] === 0n);
  const stopped = traces.filter(({ rootCounts }) => rootCounts === undefined);
  return html`<p class="note">How many ${things} each variable may still be after propagation, before the first
    choice. A shorter bar is more pruning, on a logarithmic scale.
    ${failed.length > 0 && `At ${names(failed)}, the root fails: propagation alone shows that there is no solution.`}
    ${stopped.length > 0 && `At ${names(stopped)}, a limit came before the root was finished.`}</p>
    <div class="scroll" tabindex="0"><table class="root">
      <thead><tr><th scope="col" class="word">variable</th><th scope="col">at the start</th>
      ${traces.map(({ level }) => html`<th scope="col">${levelName(level)}</th>`)}</tr></thead>
      <tbody>${shown.map((group) => rowOf(group, variables))}</tbody>
    </table></div>
    ${hidden > 0 && html`<p class="note">The table leaves out the last ${counted(hidden, "variable")}.</p>`}`;
}

function groupsOf(variables: readonly Variable[], traces: readonly LevelTrace[]): Group[] {
  const groups: Group[] = [];
  for (const [at, variable] of variables.entries()) {
    const counts = [countAtStart(variable), ...traces.map(({ rootCounts }) => rootCounts?.[at])];
    const previous = groups.at(-1);
    if (previous?.counts.every((count, column) => count === counts[column])) previous.last = at;
    else groups.push({ first: at, last: at, counts });
  }
  return groups;
}

function countAtStart(variable: Variable): bigint {
  if (variable.op === "setVar") return 1n << BigInt(variable.universe.length);
  return BigInt(variable.values?.length ?? variable.max - variable.min + 1);
}

function rowOf({ first, last, counts }: Group, variables: readonly Variable[]): Markup {
  const name = (at: number): Markup => html`<code>${variables[at].name}</code>`;
  const others =
    last > first && html` to ${name(last)} <small>(${counted(last - first + 1, "variable")})</small>`;
  const whole = logarithm((counts[0] as bigint) + 1n);
  const cells = counts.map((count) => {
    if (count === undefined) return html`<td>–</td>`;
    return html`<td style="--share: ${Math.round((100 * logarithm(count + 1n)) / whole)}%">${countText(count)}</td>`;
  });
  return html`<tr><th scope="row">${name(first)}${others}</th>${cells}</tr>\n`;
}

/** To base ten, also of what is too large for a number. */
function logarithm(count: bigint): number {
  const digits = String(count);
  return digits.length + Math.log10(Number(`0.${digits.slice(0, 15)}`));
}

function countText(count: bigint): Content {
  const digits = String(count);
  if (digits.length <= MAX_DIGITS) return grouped(count);
  const [mantissa, exponent] = Number(digits.slice(0, MAX_DIGITS)).toExponential(2).split("e");
  return html`${mantissa} × 10<sup>${Number(exponent) + digits.length - MAX_DIGITS}</sup>`;
}
