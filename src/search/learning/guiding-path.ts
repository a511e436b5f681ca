import type { Literal } from "../../domains/bit-store.js";

/**
 * The part of the space that an enumeration is in, as literals to assume, one for each level. Solutions
 * are kept from coming twice by reversing the last of them, so no clause has to block them and memory stays flat.
 */
export class GuidingPath {
  readonly literals: Literal[] = [];
  private readonly reversed: boolean[] = [];

  extend(literal: Literal): void {
    this.literals.push(literal);
    this.reversed.push(false);
  }

  /** Starts again under literals that are never reversed. */
  restart(literals: readonly Literal[]): void {
    this.literals.length = this.reversed.length = 0;
    for (const literal of literals) {
      this.literals.push(literal);
      this.reversed.push(true);
    }
  }

  /** Nothing is left under the first `length` literals. Moves on, and returns false if nothing is left at all. */
  advanceFrom(length: number): boolean {
    const last = length === 0 ? -1 : this.reversed.lastIndexOf(false, length - 1);
    this.literals.length = this.reversed.length = last + 1;
    if (last < 0) return false;
    this.literals[last] ^= 1;
    this.reversed[last] = true;
    return true;
  }
}
