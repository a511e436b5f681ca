import { remember } from "../common/lists.js";
import type { Fact } from "./search.js";

/** What one thread has to tell the others. */
export interface News {
  /** When minimising: the costs that are still of interest. */
  readonly lowerBound: number;
  readonly costLimit: number;
  readonly facts: readonly (readonly [circle: string, facts: readonly Fact[]])[];
}

/** What the searches of one problem share, within a thread and, by their news, between threads. */
export class Team {
  lowerBound = -Infinity;
  costLimit = Infinity;
  private readonly facts: Map<string, Fact[]> = new Map();
  private untold: [string, readonly Fact[]][] = [];

  /** This thread is number `index`, from 0, of `size`. */
  constructor(
    readonly index: number = 0,
    readonly size: number = 1,
  ) {}

  /** This thread's turn of the items, as cards are dealt. */
  shareOf<T>(items: readonly T[]): T[] {
    return items.filter((_, at) => at % this.size === this.index);
  }

  narrowCost(min: number, max: number): void {
    this.lowerBound = Math.max(this.lowerBound, min);
    this.costLimit = Math.min(this.costLimit, max);
  }

  /** The list only grows. */
  factsOf(circle: string): readonly Fact[] {
    return this.facts.get(circle) ?? [];
  }

  publish(circle: string, facts: readonly Fact[]): void {
    if (this.size > 1 && facts.length > 0) this.untold.push([circle, facts]);
    this.keep(circle, facts);
  }

  takeNews(): News {
    const { lowerBound, costLimit, untold } = this;
    this.untold = [];
    return { lowerBound, costLimit, facts: untold };
  }

  hear({ lowerBound, costLimit, facts }: News): void {
    this.narrowCost(lowerBound, costLimit);
    for (const [circle, some] of facts) this.keep(circle, some);
  }

  private keep(circle: string, facts: readonly Fact[]): void {
    const known = remember(this.facts, circle, () => []);
    for (const fact of facts) known.push(fact);
  }
}
