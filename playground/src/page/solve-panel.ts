import { counted, duration, grouped, LIMIT_NAMES } from "../../../src/common/figures.js";
import type { Consistency, Progress } from "../../../src/index.js";
import { CONSISTENCIES } from "../../../src/search/run/settings.js";
import type { Answer, Jobs } from "../protocol.js";
import { byId, h, onPress, optionsOf } from "./dom.js";
import { figureElement } from "./figure-view.js";
import type { Panel } from "./panel.js";
import type { History } from "./progress-plot.js";
import { ENDINGS, type Ending, type Runner } from "./runner.js";

const MAX_BROKEN_SHOWN = 100;

export class SolvePanel implements Panel {
  private readonly level: HTMLSelectElement = byId("solve-level");
  private readonly status: HTMLElement = byId("solve-status");
  private readonly tiles: HTMLElement = byId("solve-stats");
  private readonly figures: HTMLElement = byId("solve-figures");
  private readonly plot: HTMLElement = byId("solve-plot");
  private readonly broken: HTMLElement = byId("solve-broken");
  private answer: Answer | undefined;
  private drawn: Answer | undefined;
  private stats: Progress | undefined;
  private history: History = { best: [], bound: [] };
  private request = 0;
  /** Tells a run whether the panel was cleared while it waited. */
  private era = 0;

  constructor(private readonly runner: Runner) {
    this.level.append(...optionsOf(CONSISTENCIES, "auto"));
    onPress(byId("solve"), () => this.run());
  }

  async run(): Promise<void> {
    this.clear();
    const { era } = this;
    this.status.textContent = "Solving…";
    const result = await this.runner.run(
      "solve",
      { consistency: this.level.value as Consistency },
      (news) => {
        if ("stats" in news) this.noteProgress(news.stats);
        else this.noteAnswer(news.answer);
        // Solutions can come far faster than they can be drawn.
        this.request ||= requestAnimationFrame(() => this.draw());
      },
    );
    if (era !== this.era) return;
    if (typeof result !== "string") this.noteProgress(result.stats);
    else this.drawPlot();
    this.draw();
    this.status.textContent = verdictOf(result, this.answer);
  }

  clear(): void {
    this.era++;
    this.answer = this.stats = undefined;
    this.history = { best: [], bound: [] };
    this.status.textContent = "";
    this.plot.replaceChildren();
    this.draw();
  }

  private noteAnswer(answer: Answer): void {
    const { objectives, timeMs } = answer;
    this.answer = answer;
    if (objectives.length > 0) this.history.best.push({ timeMs, value: objectives[0] });
  }

  private noteProgress(stats: Progress): void {
    const { bound, timeMs } = stats;
    this.stats = stats;
    if (bound !== undefined && bound !== this.history.bound.at(-1)?.value)
      this.history.bound.push({ timeMs, value: bound });
    this.drawPlot();
  }

  private async drawPlot(): Promise<void> {
    const { history, plot } = this;
    if (history.best.length === 0) return;
    const { progressPlot } = await import("./progress-plot.js");
    if (history === this.history)
      plot.replaceChildren(progressPlot(history, this.stats?.timeMs ?? 0, plot.clientWidth));
  }

  private draw(): void {
    const { answer, stats } = this;
    cancelAnimationFrame(this.request);
    this.request = 0;
    const tiles = {
      objective: answer?.objectives.map(grouped).join(" · "),
      bound: stats?.bound === undefined ? undefined : grouped(stats.bound),
      nodes: stats && grouped(stats.nodes),
      failures: stats && grouped(stats.failures),
      time: stats && duration(stats.timeMs),
    };
    this.tiles.replaceChildren(
      ...Object.entries(tiles).flatMap(([name, text]) =>
        text ? h("div", {}, h("dt", {}, name), h("dd", {}, text)) : [],
      ),
    );
    if (answer === this.drawn) return;
    this.figures.replaceChildren(...(answer?.figures.map(figureElement) ?? []));
    this.broken.replaceChildren(...(answer?.broken.length ? [brokenList(answer)] : []));
    this.drawn = answer;
  }
}

function brokenList({ broken }: Answer): HTMLElement {
  const items = broken
    .slice(0, MAX_BROKEN_SHOWN)
    .map(({ name, weight }) => h("li", {}, `${name} (weight ${grouped(weight)})`));
  if (broken.length > items.length)
    items.push(h("li", {}, `and ${grouped(broken.length - items.length)} more`));
  return h(
    "details",
    { open: "" },
    h("summary", {}, counted(broken.length, "broken preference")),
    h("ul", {}, items),
  );
}

function verdictOf(result: Jobs["solve"]["result"] | Ending, answer: Answer | undefined): string {
  const best = answer ? " This is the best solution so far." : "";
  if (typeof result === "string") return result === "failed" ? ENDINGS.failed : ENDINGS.stopped + best;
  if (result.stoppedBy) return `The search reached its ${LIMIT_NAMES[result.stoppedBy]}.${best}`;
  if (result.status === "unsatisfiable") return "There is no solution.";
  return result.status === "optimal" ? "Solved. No solution is better." : "Solved.";
}
