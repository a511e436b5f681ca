import type { BitNetwork, Outcome } from "../../constraints/network/bit-network.js";
import type { BitVariables } from "../../constraints/network/bit-variables.js";
import { BoundsPoster } from "../../constraints/posting/bounds-poster.js";
import type { TemplateSource } from "../../constraints/templates/templates.js";
import type { BoolTerm, Problem } from "../../model/terms/terms.js";
import type { Run } from "../run/run.js";
import { BitDomains } from "./bit-domains.js";
import type { Engine } from "./engine.js";

interface ConstraintPoster {
  post(term: BoolTerm, onSplit: () => void): void;
}

/** The `bounds` level: templates are scanned under a partial assignment, and search builds no node. */
export class BoundsEngine extends BitDomains implements Engine {
  private readonly poster: ConstraintPoster;
  private posted = 0;
  private failed = false;

  constructor(
    run: Run,
    private readonly problem: Problem,
    /** `LearningPoster` is faster, but promises no strength. */
    Posting: new (
      network: BitNetwork,
      bits: BitVariables,
      source: TemplateSource,
    ) => ConstraintPoster = BoundsPoster,
  ) {
    super(run, problem.variables);
    for (const variable of problem.variables) this.bits.handleOf(variable);
    this.poster = new Posting(this.network, this.bits, run);
  }

  propagate(until: number): Outcome {
    const { constraints } = this.problem;
    while (this.posted < constraints.length) {
      if (this.run.meter.work > until) return "paused";
      const constraint = constraints[this.posted++];
      this.poster.post(constraint.term, () => this.run.noteSplit(constraint));
    }
    return this.failed ? "failed" : this.network.propagate(until);
  }

  push(): void {
    this.network.kernel.pushLevel();
  }

  pop(): void {
    this.failed = false;
    this.network.backtrack(this.network.store.level - 1);
  }

  setElements(variable: number, ranks: readonly number[], present: boolean): void {
    for (const rank of ranks) this.failed ||= !this.tryElement(variable, rank, present);
  }

  setRange(variable: number, min: number, max: number): void {
    this.failed ||= !this.tryRange(variable, min, max);
  }

  canLeaveOut(_variable: number, ranks: readonly number[]): number {
    return ranks.length;
  }
}
