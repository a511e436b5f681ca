import { Records, shifted } from "../memory/tables.js";
import { Edge } from "./edge.js";

/** A call that waits for its cofactors. */
@unmanaged
export class Frame {
  f: Edge;
  g: Edge;
  level: i32;
  /** The operands of the high branch. `ite` keeps its third operand in `highF`. */
  highF: Edge;
  highG: Edge;
  /** The result of the low branch, or `UNKNOWN`. */
  low: Edge;
}

export const STACK_BYTES = 8;

/** Each operation has its own, since a diagram may be far deeper than the call stack. Frames count from 1. */
@unmanaged
export class Stack {
  bottom: Frame;
  last: Frame;

  /** Returns the new top. The stack may move. */
  @inline
  push(top: Frame): Frame {
    return top === this.last ? this.grow() : shifted(top, 1);
  }

  private grow(): Frame {
    const start = changetype<usize>(this.bottom);
    const length = start === 0 ? 0 : <i32>((changetype<usize>(this.last) - start) / offsetof<Frame>()) + 1;
    const longer = max(32, 2 * length);
    const frames = changetype<Records<Frame>>(start).grown(length, longer);
    this.bottom = frames[0];
    this.last = frames[longer - 1];
    return frames[max(length, 1)];
  }
}
