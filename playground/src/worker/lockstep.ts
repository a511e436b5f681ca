import type { CompareOptions, Model } from "../../../src/index.js";
import { checkComparison } from "../../../src/search/questions/comparison-plan.js";
import type { Level } from "../../../src/search/run/settings.js";
import { Stepper } from "../../../src/search/tracing/stepper.js";
import type { Frame, Move } from "../protocol.js";
import { Track } from "./track.js";

const MAX_RECORD_BYTES = 256 * 2 ** 20;
const PROGRESS_INTERVAL_MS = 200;

/** Two searches that go node by node together. Within a node, the one that is done first waits for the other. */
export class Lockstep {
  readonly tracks: readonly Track[];
  /** By frame: the step that each side is at. */
  readonly frames: (readonly number[])[] = [[0, 0]];
  /** The first frame at which the two end a node differently, or go on from it differently. */
  parting: number | undefined;
  end: Frame["end"];
  /** The variable that the search adds to maximise an objective, by minimising its negation. */
  readonly negatedObjective: number | undefined;

  constructor(
    model: Model,
    options: CompareOptions,
    readonly levels: readonly Level[],
  ) {
    const plan = checkComparison(model, options, "step");
    const { objective, variables } = plan.problem;
    const isNegated = objective?.sense === "maximize" && !objective.tieBreakers?.length;
    this.negatedObjective = isNegated ? variables.length : undefined;
    this.tracks = levels.map((level) => new Track(new Stepper(plan, level)));
  }

  /** Returns false if the searches do not go that far. */
  reach(frame: number): boolean {
    while (this.frames.length <= frame && this.end === undefined) this.extend();
    return frame < this.frames.length;
  }

  /** Returns the frame that the move leads to. */
  move(from: number, move: Move, onProgress: (node: number) => void): number {
    // A model that uses chance may be shorter in a replay.
    let frame = Math.min(from, this.frames.length - 1);
    let nextProgress = performance.now() + PROGRESS_INTERVAL_MS;
    if (move === "parting" && this.parting !== undefined) return this.parting;
    while (move !== "stay" && this.reach(frame + 1)) {
      frame++;
      if (move === "step" || (move === "node" ? this.endsNode(frame) : frame === this.parting)) break;
      if (performance.now() < nextProgress) continue;
      onProgress(this.nodeAt(frame));
      nextProgress = performance.now() + PROGRESS_INTERVAL_MS;
    }
    return frame;
  }

  nodeAt(frame: number): number {
    return Math.max(...this.tracks.map((track, side) => track.step(this.frames[frame][side])?.node ?? 0));
  }

  private endsNode(frame: number): boolean {
    return this.tracks.every((track, side) => track.endsNode(this.frames[frame][side]));
  }

  private extend(): void {
    const { tracks, frames } = this;
    const last = frames.length - 1;
    const isNewNode = this.endsNode(last);
    const next = frames[last].map((at, side) =>
      (isNewNode || !tracks[side].endsNode(at)) && tracks[side].step(at + 1) ? at + 1 : at,
    );
    if (next.every((at, side) => at === frames[last][side])) this.end = "over";
    else if (tracks[0].bytes + tracks[1].bytes > MAX_RECORD_BYTES) this.end = "full";
    else {
      frames.push(next);
      if (this.parting !== undefined || !this.endsNode(last + 1)) return;
      const [a, b] = tracks.map((track, side) =>
        JSON.stringify([track.step(next[side])?.kind, track.step(next[side] + 1)?.path]),
      );
      if (a !== b) this.parting = last + 1;
    }
  }
}
