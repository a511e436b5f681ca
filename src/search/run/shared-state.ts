import { remember } from "../../common/lists.js";
import type { Value } from "../../model/terms/terms.js";
import type { Fact } from "../branching/choices.js";

/** The best solution so far, in the variables that presolve has left. */
export interface Incumbent {
  readonly values: readonly Value[];
  readonly cost: number;
}

/** The fact group of what holds in every solution that is still of interest, however symmetry is broken. */
export const UNIVERSAL = "universal";

/** What one thread has to tell the others. */
export interface Update {
  /** When minimising: the costs that are still of interest. */
  readonly lowerBound: number;
  readonly costLimit: number;
  readonly incumbent?: Incumbent;
  readonly facts: readonly (readonly [factGroup: string, facts: readonly Fact[]])[];
}

/** What the searches of one problem share, within a thread and, by updates, between threads. */
export class SharedState {
  lowerBound = -Infinity;
  costLimit = Infinity;
  incumbent: Incumbent | undefined;
  private sent: Incumbent | undefined;
  private readonly facts: Map<string, Fact[]> = new Map();
  private unsent: [string, readonly Fact[]][] = [];

  /** This thread is number `index`, from 0, of `size`. */
  constructor(
    readonly index: number = 0,
    readonly size: number = 1,
  ) {}

  /** This thread's share of the items, taken round-robin. */
  shareOf<T>(items: readonly T[]): T[] {
    return items.filter((_, at) => at % this.size === this.index);
  }

  narrowCost(min: number, max: number): void {
    this.lowerBound = Math.max(this.lowerBound, min);
    this.costLimit = Math.min(this.costLimit, max);
  }

  offer(solution: Incumbent): void {
    if (solution.cost < (this.incumbent?.cost ?? Infinity)) this.incumbent = solution;
  }

  /** The list only grows. */
  factsOf(factGroup: string): readonly Fact[] {
    return this.facts.get(factGroup) ?? [];
  }

  publish(factGroup: string, facts: readonly Fact[]): void {
    if (this.size > 1 && facts.length > 0) this.unsent.push([factGroup, facts]);
    this.keep(factGroup, facts);
  }

  takeUpdate(): Update {
    const { lowerBound, costLimit, unsent } = this;
    this.unsent = [];
    const incumbent = this.incumbent === this.sent ? undefined : this.incumbent;
    this.sent = this.incumbent;
    return { lowerBound, costLimit, incumbent, facts: unsent };
  }

  receive({ lowerBound, costLimit, incumbent, facts }: Update): void {
    if (incumbent && incumbent.cost < (this.incumbent?.cost ?? Infinity))
      this.incumbent = this.sent = incumbent;
    this.narrowCost(lowerBound, costLimit);
    for (const [factGroup, some] of facts) this.keep(factGroup, some);
  }

  private keep(factGroup: string, facts: readonly Fact[]): void {
    const known = remember(this.facts, factGroup, () => []);
    for (const fact of facts) known.push(fact);
  }
}
