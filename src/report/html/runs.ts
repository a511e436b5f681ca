import { html, type Markup } from "../../common/markup.js";
import type { ComparisonRun } from "../../search/questions/compare.js";
import type { DetailedStudy } from "../data/study.js";
import { cellsOf, HEADINGS, splitNote, WORD_COLUMNS } from "../data/tables.js";
import { levelName } from "./levels.js";

export function runsTable({ runs, plan: { all, repeats } }: DetailedStudy): Markup {
  const isOptimised = runs.some(({ status }) => status === "optimal");
  const goal = all ? "all solutions" : isOptimised ? "the best solution" : "a solution";
  const headings = HEADINGS.map((heading, column) => html`<th scope="col"${kindOf(column)}>${heading}</th>`);
  return html`<p class="note">Each run looks for ${goal}.
    ${timesNote(repeats)}
    ${runs.some(({ stoppedBy }) => stoppedBy) && "A run that met a limit has no figures."} ${splitNote(runs)}</p>
    <div class="scroll" tabindex="0"><table class="runs">
      <thead><tr>${headings}</tr></thead>
      <tbody>${runs.map(rowOf)}</tbody>
    </table></div>`;
}

function rowOf(run: ComparisonRun): Markup {
  const cells = cellsOf(run, "–").map((cell, column) =>
    column === 0
      ? html`<th scope="row">${levelName(run.consistency)}</th>`
      : html`<td${kindOf(column)} data-heading="${HEADINGS[column]}">${cell}</td>`,
  );
  return html`<tr${run.stoppedBy && html` class="stopped"`}>${cells}</tr>\n`;
}

function kindOf(column: number): Markup | false {
  return column < WORD_COLUMNS && html` class="word"`;
}

function timesNote(repeats: number | undefined): string {
  if (repeats === undefined) return "Short runs were repeated, and their times are medians after warming up.";
  return repeats > 1 ? `Times are medians of ${repeats} runs.` : "Times are from one run each.";
}
