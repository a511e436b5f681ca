import type { Outcome } from "../../constraints/network/bit-network.js";
import { Poster } from "../../constraints/posting/poster.js";
import { GIVEN } from "../../domains/bit-store.js";
import type { BoolTerm, Variable } from "../../model/terms/terms.js";
import type { Run } from "../run/run.js";
import { BitDomains } from "./bit-domains.js";
import type { DiagramDomains } from "./diagram-domains.js";
import { WorkList } from "./work-list.js";

/**
 * The constraints that were too large for a template, on a network of bits beside the diagrams.
 * The two sides exchange subset bounds and intervals.
 */
export class SplitConstraints extends BitDomains {
  /** Variables whose bounds here have moved since the diagrams last took them. */
  readonly narrowed: WorkList;
  /** Variables whose diagrams have changed since their bounds were last copied here. */
  private readonly stale: WorkList;
  private readonly involved: Uint8Array;
  private trailSeen = 0;

  constructor(run: Run, variables: readonly Variable[], terms: readonly BoolTerm[]) {
    super(run, variables);
    const poster = new Poster(this.network, this.bits);
    for (const term of terms) poster.require(term);
    this.narrowed = new WorkList(variables.length);
    this.stale = new WorkList(variables.length);
    this.involved = new Uint8Array(variables.length);
    for (const { index } of this.bits.used) this.involved[index] = 1;
  }

  noteChange(variable: number): void {
    if (this.involved[variable]) this.stale.add(variable);
  }

  push(): void {
    this.network.store.pushLevel();
  }

  pop(): void {
    this.network.backtrack(this.network.store.level - 1);
    this.trailSeen = this.network.store.trailSize;
    this.stale.clear();
    this.narrowed.clear();
  }

  /** Takes in the bounds of the changed diagrams, propagates, and fills `narrowed`. */
  propagate(diagrams: DiagramDomains, until: number): Outcome {
    const { store } = this.network;
    while (this.stale.size > 0) if (!this.copyBounds(diagrams, this.stale.take())) return "failed";
    const outcome = this.network.propagate(until);
    if (outcome !== "stable") return outcome;
    for (; this.trailSeen < store.trailSize; this.trailSeen++) {
      const literal = store.trail[this.trailSeen];
      const variable = this.bits.ownerOf(literal);
      if (variable && (store.reasons[literal >> 1] !== GIVEN || store.level === 0))
        this.narrowed.add(variable.index);
    }
    return "stable";
  }

  private copyBounds(diagrams: DiagramDomains, variable: number): boolean {
    if (this.variables[variable].op === "intVar")
      return this.tryRange(variable, diagrams.min(variable), diagrams.max(variable));
    const bounds = diagrams.bounds(variable);
    for (let level = 0; level < bounds.length; level++) {
      if (bounds[level] !== 0 && !this.tryElement(variable, bounds.length - 1 - level, bounds[level] > 0))
        return false;
    }
    return true;
  }
}
