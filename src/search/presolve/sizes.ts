import type { Meter } from "../../common/meter.js";
import { packing } from "../../model/terms/build.js";
import { sizeBoundIn } from "../../model/terms/size-bound.js";
import type { BoolTerm, Interval, Posted, SetTerm } from "../../model/terms/terms.js";

/** What constraints of the form "size compared with a constant" say about each set variable. */
export class KnownSizes {
  private readonly sizes: Map<SetTerm, Interval> = new Map();

  constructor(constraints: readonly Posted[], meter: Meter) {
    for (const constraint of constraints) {
      meter.tick(8);
      if (!constraint.stamp) this.note(constraint.term);
    }
  }

  of(set: SetTerm): Interval {
    const most = set.universe.length;
    return this.sizes.get(set) ?? { min: set.op === "set" ? most : 0, max: most };
  }

  /** The size, if it is fixed. */
  exactly(set: SetTerm): number | undefined {
    const { min, max } = this.of(set);
    return min === max ? min : undefined;
  }

  /** Makes the sizes part of a packing, which can then reason on them by flow. */
  foldInto(constraint: Posted): Posted {
    if (constraint.stamp || constraint.term.op !== "packing") return constraint;
    const { args, covers, sizes } = constraint.term;
    return {
      ...constraint,
      term: packing(
        args,
        covers,
        args.map((set, at) => overlap(this.of(set), sizes[at])),
      ),
    };
  }

  private note(term: BoolTerm): void {
    const bound = sizeBoundIn(term);
    if (bound?.set.op === "setVar") this.sizes.set(bound.set, overlap(this.of(bound.set), bound));
  }
}

function overlap(a: Interval, b: Interval): Interval {
  return { min: Math.max(a.min, b.min), max: Math.min(a.max, b.max) };
}
