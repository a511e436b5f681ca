import type { BoolTerm, Posted, Stamp, Variable } from "./terms.js";
import { substitute } from "./walk.js";

export function termOf({ pattern, args }: Stamp): BoolTerm {
  return substitute(pattern, (standIn: Variable): Variable => args[standIn.index]);
}

/** A posted stamp. Its own term is built only if something asks for it. */
export class StampedConstraint implements Posted {
  readonly isDeclaration: boolean = false;
  private built: BoolTerm | undefined = undefined;

  constructor(
    readonly stamp: Stamp,
    readonly name: string | number,
  ) {}

  get term(): BoolTerm {
    this.built ??= termOf(this.stamp);
    return this.built;
  }
}
