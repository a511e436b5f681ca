import type { Cursor } from "./labelling.js";

/** The cursors of one search, and the log that restores them. */
export class Cursors {
  private readonly positions: number[] = [];
  /** Pairs of a cursor and its earlier position. */
  private readonly log: number[] = [];

  /** Pass it to `restore` to come back to this state. */
  get mark(): number {
    return this.log.length;
  }

  create(): Cursor {
    const { positions, log } = this;
    const id = positions.push(0) - 1;
    return {
      position: (): number => positions[id],
      moveTo: (position: number): void => {
        if (position !== positions[id]) log.push(positions[id], id);
        positions[id] = position;
      },
    };
  }

  restore(mark: number): void {
    while (this.log.length > mark) this.positions[this.log.pop() as number] = this.log.pop() as number;
  }
}
