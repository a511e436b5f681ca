import { counted } from "../../../src/common/figures.js";
import type { ComparisonRun } from "../../../src/index.js";
import { cellsOf, HEADINGS, splitNote, WORD_COLUMNS } from "../../../src/report/data/tables.js";
import { byId, h, scroller } from "./dom.js";
import type { Panel } from "./panel.js";
import { ENDINGS, type Runner } from "./runner.js";

export class ComparePanel implements Panel {
  private readonly form: HTMLFormElement = byId("compare-form");
  private readonly status: HTMLElement = byId("compare-status");
  private readonly table: HTMLElement = byId("compare-table");
  private readonly plots: HTMLElement = byId("compare-plots");
  private runs: ComparisonRun[] = [];

  constructor(private readonly runner: Runner) {
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.run();
    });
  }

  async run(): Promise<void> {
    if (!this.form.reportValidity()) return;
    this.clear();
    const { runs, status } = this;
    const timeLimitMs = 1000 * byId<HTMLInputElement>("compare-limit").valueAsNumber;
    const all = byId<HTMLInputElement>("compare-all").checked;
    status.textContent = "Comparing…";
    const ending = await this.runner.run("compare", { timeLimitMs, all }, (news) => {
      if ("run" in news) {
        runs.push(news.run);
        this.table.replaceChildren(tableOf(runs));
      } else
        status.textContent = `Running ${news.level}… ${news.stats ? counted(news.stats.nodes, "node") : ""}`;
    });
    if (runs !== this.runs) return;
    const verdict = ending === null ? "The same search at each level." : ENDINGS[ending];
    status.textContent = `${verdict} ${splitNote(runs) ?? ""}`.trim();
    if (runs.length === 0) return;
    const { drawPlots } = await import("../../../src/report/plots/plots.js");
    if (runs === this.runs) drawPlots(this.plots, [{ title: "Model", runs }]);
  }

  clear(): void {
    this.runs = [];
    for (const part of [this.status, this.table, this.plots]) part.replaceChildren();
  }
}

function tableOf(runs: readonly ComparisonRun[]): HTMLElement {
  const kindOf = (column: number): string => (column < WORD_COLUMNS ? "word" : "figure");
  const headings = HEADINGS.map((text, column) => h("th", { scope: "col", class: kindOf(column) }, text));
  const rows = runs.map((run) =>
    h(
      "tr",
      {},
      cellsOf(run, "–").map((text, column) => h(column === 0 ? "th" : "td", { class: kindOf(column) }, text)),
    ),
  );
  const table = h("table", { class: "runs" }, h("thead", {}, h("tr", {}, headings)), h("tbody", {}, rows));
  return scroller("Comparison of the levels", table);
}
