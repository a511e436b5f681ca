import { duration, grouped, LIMIT_NAMES } from "../../../src/common/figures.js";
import type { Consistency, Statistics } from "../../../src/index.js";
import { CONSISTENCIES } from "../../../src/search/run/settings.js";
import type { Answer, Jobs } from "../protocol.js";
import { byId, h, onPress, optionsOf } from "./dom.js";
import { figureElement } from "./figure-view.js";
import type { Panel } from "./panel.js";
import { ENDINGS, type Ending, type Runner } from "./runner.js";

export class SolvePanel implements Panel {
  private readonly level: HTMLSelectElement = byId("solve-level");
  private readonly status: HTMLElement = byId("solve-status");
  private readonly tiles: HTMLElement = byId("solve-stats");
  private readonly figures: HTMLElement = byId("solve-figures");
  private answer: Answer | undefined;
  private drawn: Answer | undefined;
  private stats: Statistics | undefined;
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
        if ("stats" in news) this.stats = news.stats;
        else this.answer = news.answer;
        // Solutions can come far faster than they can be drawn.
        this.request ||= requestAnimationFrame(() => this.draw());
      },
    );
    if (era !== this.era) return;
    if (typeof result !== "string") this.stats = result.stats;
    this.draw();
    this.status.textContent = verdictOf(result, this.answer);
  }

  clear(): void {
    this.era++;
    this.answer = this.stats = undefined;
    this.status.textContent = "";
    this.draw();
  }

  private draw(): void {
    const { answer, stats } = this;
    cancelAnimationFrame(this.request);
    this.request = 0;
    const tiles = {
      objective: answer?.objective === undefined ? undefined : grouped(answer.objective),
      nodes: stats && grouped(stats.nodes),
      failures: stats && grouped(stats.failures),
      time: stats && duration(stats.timeMs),
    };
    this.tiles.replaceChildren(
      ...Object.entries(tiles).flatMap(([name, text]) =>
        text ? h("div", {}, h("dt", {}, name), h("dd", {}, text)) : [],
      ),
    );
    if (answer !== this.drawn) this.figures.replaceChildren(...(answer?.figures.map(figureElement) ?? []));
    this.drawn = answer;
  }
}

function verdictOf(result: Jobs["solve"]["result"] | Ending, answer: Answer | undefined): string {
  const best = answer ? " This is the best solution so far." : "";
  if (typeof result === "string") return result === "failed" ? ENDINGS.failed : ENDINGS.stopped + best;
  if (result.stoppedBy) return `The search reached its ${LIMIT_NAMES[result.stoppedBy]}.${best}`;
  if (result.status === "unsatisfiable") return "There is no solution.";
  return result.status === "optimal" ? "Solved. No solution is better." : "Solved.";
}
