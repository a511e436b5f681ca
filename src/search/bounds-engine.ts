import type { Outcome } from "../constraints/bit-network.js";
import { Poster } from "../constraints/poster.js";
import { Scans } from "../constraints/scans.js";
import type { BoolTerm, Posted, Problem } from "../model/terms.js";
import { conjunctsOf } from "../model/walk.js";
import { BitDomains } from "./bit-domains.js";
import type { Engine } from "./engine.js";
import { LearningPoster } from "./learning/posting.js";
import type { Run } from "./run.js";

/** The `bounds` level: templates are scanned under a partial assignment, and search builds no node. */
export class BoundsEngine extends BitDomains implements Engine {
  private readonly scans: Scans;
  private readonly poster: Poster;
  private readonly quickPoster: LearningPoster | undefined;
  private posted = 0;
  private failed = false;

  constructor(
    run: Run,
    private readonly problem: Problem,
    /** Posts as learning does, which is faster but promises no strength. */
    isQuick: boolean = false,
  ) {
    super(run, problem.variables);
    for (const variable of problem.variables) this.bits.handleOf(variable);
    this.scans = new Scans(this.network, this.bits, run.templates, "any");
    this.poster = new Poster(this.network, this.bits);
    this.quickPoster = isQuick ? new LearningPoster(this.network, this.bits, run.templates) : undefined;
  }

  propagate(until: number): Outcome {
    const { constraints } = this.problem;
    while (this.posted < constraints.length) {
      if (this.run.meter.work > until) return "paused";
      const constraint = constraints[this.posted++];
      if (this.quickPoster) this.quickPoster.post(constraint.term);
      else this.post(constraint.term, constraint);
    }
    return this.failed ? "failed" : this.network.propagate(until);
  }

  push(): void {
    this.network.store.pushLevel();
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

  private post(term: BoolTerm, origin: Posted): void {
    if (this.scans.post(term)) return;
    this.run.noteSplit(origin);
    if (term.op !== "and") this.poster.require(term);
    else for (const part of conjunctsOf(term)) this.post(part, origin);
  }
}
