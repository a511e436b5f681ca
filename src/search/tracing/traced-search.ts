import type { Choice, Fact } from "../branching/choices.js";
import type { Task } from "../run/task.js";
import { DepthFirst, type Frame } from "../tree/depth-first.js";

export type NodeOutcome = "branch" | "failure" | "solution";

/** A node is entered, may pause while it propagates, and ends with its outcome. */
export type Moment = "entered" | "propagating" | NodeOutcome;

/** The depth-first search, stopping wherever there is something to see. As a subclass, it costs other searches nothing. */
export class TracedSearch extends DepthFirst {
  /** The decisions from the root to the current node. */
  readonly path: Fact[] = [];
  protected override minElementsToStride: number = Infinity;
  /** By frame: the depth of the node that made it. */
  private readonly depths: number[] = [];

  /** Propagation pauses after `work`. While a moment is looked at, the engine holds that moment's domains. */
  *moments(work: number): Task<void, Moment> {
    const { run, engine, goal } = this;
    // The last variables are the last to be fixed, so this order finds an open one soonest.
    const lastFirst = [...goal.problem.variables.keys()].reverse();
    while (this.enterNode()) {
      yield "entered";
      let outcome = this.settle(run.meter.work + work);
      for (; outcome === "paused"; outcome = this.settle(run.meter.work + work)) yield "propagating";
      if (outcome === "failed") yield "failure";
      else yield lastFirst.every((variable) => engine.isFixed(variable)) ? "solution" : "branch";
      if (!this.leaveNode(outcome)) continue;
      run.counters.solutions++;
      if (goal.cost !== undefined) {
        const cost = engine.min(goal.cost);
        if (this.lowerBound >= cost) return;
        this.narrowCost(-Infinity, cost - 1);
      } else if (!goal.exhaustive) return;
    }
  }

  protected override take(choice: Choice): true {
    this.depths.push(this.path.length);
    this.path.push(choice);
    return super.take(choice);
  }

  protected override undo(): Frame | undefined {
    const frame = super.undo();
    if (frame === undefined) return undefined;
    this.path.length = this.depths.pop() as number;
    this.path.push({ variable: frame.variable, point: frame.point, first: !frame.first });
    return frame;
  }
}
