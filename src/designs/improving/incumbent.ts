import type { Rules } from "../definition/design.js";
import type { Made } from "../definition/found.js";

/** The best code or covering so far. */
export class Incumbent {
  best: Made | undefined;
  /** 1 for the most blocks, -1 for the fewest. */
  readonly direction: 1 | -1;

  constructor(
    readonly rules: Rules,
    private readonly onBetter: (made: Made) => void = (): void => {},
  ) {
    this.direction = rules.least === 0 ? 1 : -1;
  }

  get size(): number {
    return this.best?.blocks.length ?? (this.direction > 0 ? 0 : Infinity);
  }

  isBeatenBy(size: number): boolean {
    return this.direction * (size - this.size) > 0;
  }

  offer(made: Made): void {
    if (!this.isBeatenBy(made.blocks.length)) return;
    this.best = made;
    this.onBetter(made);
  }
}
