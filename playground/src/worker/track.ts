import type { Flat } from "../../../src/bdd/flat.js";
import { lowerBound } from "../../../src/common/lists.js";
import type { Step, Stepper } from "../../../src/search/tracing/stepper.js";

/** The record of one search, made as far as it is read. Every step so far can be looked at again. */
export class Track {
  /** Roughly the memory that the record takes. */
  bytes = 0;
  private readonly steps: Step[] = [];
  /** By step: how many nodes have failed, its own included. */
  private readonly failures: number[] = [];
  /** By variable: the steps that changed its domain, and the domain after each. */
  private readonly changes: { steps: number[]; domains: Flat[] }[];

  constructor(readonly stepper: Stepper) {
    this.changes = stepper.variables.map(() => ({ steps: [], domains: [] }));
  }

  /** Undefined past the end of the search. */
  step(at: number): Step | undefined {
    while (this.steps.length <= at) {
      const step = this.stepper.next();
      if (step === undefined) return undefined;
      for (const variable of step.changed) {
        const domain = this.stepper.domain(variable);
        this.changes[variable].steps.push(this.steps.length);
        this.changes[variable].domains.push(domain);
        this.bytes += 500 + 24 * domain.levels.length;
      }
      this.bytes += 200 + (step.kind === "entered" ? 64 * step.path.length : 0);
      this.failures.push((this.failures.at(-1) ?? 0) + Number(step.kind === "failure"));
      this.steps.push(step);
    }
    return this.steps[at];
  }

  failuresAt(at: number): number {
    return this.failures[at];
  }

  /** After a step that was read. The first step changes every variable. */
  domainAt(at: number, variable: number): Flat {
    const { steps, domains } = this.changes[variable];
    return domains[lowerBound(steps, at + 1) - 1];
  }

  /** Whether the step is the last of its node. */
  endsNode(at: number): boolean {
    const kind = this.step(at)?.kind;
    return kind !== "entered" && kind !== "pruned";
  }
}
