import { counted } from "../../common/figures.js";
import { type Content, html, type Markup, scriptCode, scriptData } from "../../common/markup.js";
import { NO_WORK } from "../../search/run/statistics.js";
import type { DetailedStudy, Study } from "../data/study.js";
import { glossary } from "./levels.js";
import { partingsSection } from "./partings.js";
import { rootSection } from "./root-domains.js";
import { runsTable } from "./runs.js";
import { STYLE } from "./style.js";
import { treesSection } from "./trees.js";

const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

/** The whole report. Only its plots need `plotScript` to run. */
export function pageOf(studies: readonly DetailedStudy[], plotScript: string): string {
  const title = studies.length === 1 ? studies[0].title : counted(studies.length, "instance");
  const levels = [...new Set(studies.flatMap(({ runs }) => runs.map(({ consistency }) => consistency)))];
  return html`<!doctype html>
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="${POLICY}">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>${title}: consistency levels compared</title>
      <style>${STYLE}</style>
    </head>
    <body>
      <header>
        <p class="kicker">Fano · consistency levels compared</p>
        <h1>${title}</h1>
        <p>A level says what the solver can remember about a variable's possible values. One that remembers more
        rules out more before it has to guess, but may pay more for each step.</p>
        ${glossary(levels)}
      </header>
      <main>
        ${studies.length === 0 && html`<p>No instance was searched, so there is nothing to compare.</p>`}
        ${studies.length > 1 && overview(studies)}
        ${studies.map((study, at) => instance(study, at, studies.length > 1))}
      </main>
      <script type="application/json" id="studies">${scriptData(studies.map(plotted))}</script>
      <script>${scriptCode(plotScript)}</script>
    </body>
    </html>\n`.text;
}

function overview(studies: readonly Study[]): Markup {
  const hasLimit = studies.some(({ runs }) => runs.some(({ stoppedBy }) => stoppedBy));
  return html`<section>
    <h2>Overview</h2>
    <p class="note">The scales are logarithmic, with a place for zero.
    ${hasLimit && "A hollow mark above a scale is a run that met a limit."}</p>
    ${plots("all")}
    <nav aria-label="Instances">${studies.map(({ title }, at) => html`<a href="#instance-${at + 1}">${title}</a>`)}</nav>
  </section>`;
}

function instance(study: DetailedStudy, at: number, isOneOfMany: boolean): Markup {
  const { analysis } = study;
  const rank = isOneOfMany ? 3 : 2;
  const part = (heading: string, body: Content): Content =>
    body && html`<h${rank} class="part">${heading}</h${rank}>\n${body}\n`;
  const hasTrees = analysis.traces.length > 0;
  return html`<section id="instance-${at + 1}">
    ${isOneOfMany && html`<h2>${study.title}</h2>`}
    ${part("The cost of the search", [runsTable(study), plots(at)])}
    ${part("The search trees", treesSection(study))}
    ${part("What is left at the root", hasTrees && analysis.variables.length > 0 && rootSection(analysis))}
    ${part("Where the levels part", analysis.partings.length > 0 && partingsSection(analysis))}
  </section>`;
}

function plots(which: number | "all"): Markup {
  return html`<div class="plots" data-plots="${which}"><noscript><p class="note">The plots need JavaScript.
    The tables have the same figures.</p></noscript></div>`;
}

/** Only what the plots show. */
function plotted({ title, runs }: Study): Study {
  return {
    title,
    runs: runs.map((run) => ({ ...run, stats: run.stoppedBy ? NO_WORK : { ...run.stats, split: [] } })),
  };
}
