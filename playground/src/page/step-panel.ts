import { grouped } from "../../../src/common/figures.js";
import { LEVELS, type Level } from "../../../src/search/run/settings.js";
import type { Frame, Move, Position, Subject } from "../protocol.js";
import { DiagramDialog } from "./diagram-dialog.js";
import { byId, onPress, optionsOf, setEnabled } from "./dom.js";
import type { Panel } from "./panel.js";
import { ENDINGS, type Runner } from "./runner.js";
import { sideElement } from "./side-view.js";

const FORWARD: readonly Move[] = ["step", "node", "parting"];

export class StepPanel implements Panel {
  private readonly levels: readonly HTMLSelectElement[] = [byId("step-left"), byId("step-right")];
  private readonly status: HTMLElement = byId("step-status");
  private readonly sides: HTMLElement = byId("step-sides");
  private readonly constraints: HTMLSelectElement = byId("step-constraint");
  private readonly dialog: DiagramDialog = new DiagramDialog();
  private shown: Frame | undefined;
  /** Presses wait their turn, so that quick ones all count. Those made before a stop or an edit are dropped. */
  private queue: Promise<void> = Promise.resolve();
  private era = 0;

  constructor(private readonly runner: Runner) {
    for (const [side, select] of this.levels.entries()) {
      select.append(...optionsOf(LEVELS, side === 0 ? "bounds" : "domain"));
      select.addEventListener("change", () => this.run());
    }
    onPress(byId("step-restart"), () => this.run());
    onPress(byId("step-back"), () => this.enqueue("stay", -1));
    for (const move of FORWARD) onPress(byId(`step-${move}`), () => this.enqueue(move, 0));
    onPress(byId("step-draw"), () => {
      const { selectedIndex, value } = this.constraints;
      this.draw(value, { constraint: selectedIndex });
    });
    this.clear();
  }

  get isEmpty(): boolean {
    return this.shown === undefined;
  }

  run(): Promise<void> {
    this.clear();
    this.queue = this.go("stay", 0);
    return this.queue;
  }

  clear(): void {
    this.era++;
    this.queue = Promise.resolve();
    this.constraints.replaceChildren();
    this.show(undefined);
  }

  private get position(): Position {
    const [left, right] = this.levels.map(({ value }) => value as Level);
    return { levels: [left, right], frame: this.shown?.frame ?? 0 };
  }

  private enqueue(move: Move, offset: number): void {
    const { era } = this;
    this.queue = this.queue.then(() => (era === this.era ? this.go(move, offset) : undefined));
  }

  private async go(move: Move, offset: number): Promise<void> {
    const { era, position, status } = this;
    if (this.isEmpty) status.textContent = "Compiling…";
    const frame = Math.max(0, position.frame + offset);
    const result = await this.runner.run("step", { ...position, frame, move }, ({ node }) => {
      if (era === this.era) status.textContent = `At node ${grouped(node)}…`;
    });
    if (era !== this.era) return;
    if (typeof result !== "string") this.show(result);
    else {
      this.era++;
      status.textContent = ENDINGS[result];
    }
  }

  private show(frame: Frame | undefined): void {
    const { constraints } = this;
    this.shown = frame;
    this.status.textContent = frame ? summaryOf(frame) : "";
    this.sides.replaceChildren(
      ...(frame?.sides.map((view, side) =>
        sideElement(view, side, (title, subject) => this.draw(title, subject)),
      ) ?? []),
    );
    if (frame && constraints.length === 0)
      for (const name of frame.constraints) constraints.add(new Option(name, name));
    byId("step-extras").hidden = frame === undefined;
    setEnabled(byId("step-draw"), constraints.length > 0);
    setEnabled(byId("step-back"), frame !== undefined && frame.frame > 0);
    for (const move of FORWARD)
      setEnabled(byId(`step-${move}`), !frame?.end || (move === "parting" && frame.partedAt !== undefined));
  }

  private async draw(title: string, subject: Subject): Promise<void> {
    const drawing = this.runner.run("draw", { ...this.position, subject });
    await this.dialog.show(
      title,
      drawing.then((result) => (typeof result === "string" ? { caption: ENDINGS[result] } : result)),
    );
  }
}

function summaryOf({ sides, partedAt, end }: Frame): string {
  const isHere = sides.every(({ node }) => node === partedAt);
  const parting =
    partedAt && `The searches ${isHere ? "part here," : "parted"} at node ${grouped(partedAt)}.`;
  if (end === "full")
    return `${parting ?? "The searches agree so far."} The record is full, so stepping ends here.`;
  if (end === "over")
    return parting ? `${parting} Both are over.` : "Both searches are over, and they never part.";
  return parting || "The searches have made the same decisions so far.";
}
