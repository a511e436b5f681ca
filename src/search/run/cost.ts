import { FanoError } from "../../common/errors.js";
import { magnitude } from "../../model/terms/arithmetic.js";
import { sum } from "../../model/terms/build.js";
import { criteriaOf, type IntTerm, type Objective } from "../../model/terms/terms.js";

/** One priority's part in the cost. */
interface Digit {
  readonly term: IntTerm;
  /** -1 if it is maximised. */
  readonly sign: number;
  /** More than all lower priorities together can vary. */
  readonly scale: number;
  /** The least that the lower priorities add to the cost. */
  readonly leastBelow: number;
}

/** A value at one priority, and one that no solution beats which is as good at the higher priorities. */
export interface Gap {
  readonly value: number;
  readonly bound: number;
}

/** An objective as one integer to minimise. Priorities are its digits in a mixed radix, so it orders solutions as they do. */
export class Cost {
  readonly term: IntTerm;
  /** The highest priority first. */
  private readonly digits: Digit[] = [];

  constructor(objective: Objective) {
    let [scale, leastBelow, reach] = [1, 0, 0];
    for (const { term, sense } of criteriaOf(objective).reverse()) {
      const sign = sense === "minimize" ? 1 : -1;
      reach += scale * Math.max(1, magnitude(term));
      if (this.digits.length > 0 && !Number.isSafeInteger(2 * reach)) {
        throw new FanoError(
          "too-large",
          "the priorities",
          "cannot be weighed exactly, since the product of their ranges passes 2^52; narrow them, or solve for one at a time",
        );
      }
      this.digits.unshift({ term, sign, scale, leastBelow });
      leastBelow += scale * sign * (sign > 0 ? term.min : term.max);
      scale *= term.max - term.min + 1;
    }
    const isPlain = this.digits.length === 1 && objective.sense === "minimize";
    this.term = isPlain
      ? objective.term
      : sum(
          this.digits.map(({ term }) => term),
          this.digits.map((digit) => digit.sign * digit.scale),
        );
  }

  /** By priority, the highest first: the values that make up a cost in the range of `term`. */
  valuesAt(cost: number): number[] {
    let rest = cost;
    return this.digits.map(({ sign, scale, leastBelow }) => {
      const digit = Math.floor((rest - leastBelow) / scale);
      rest -= digit * scale;
      return sign * digit + 0;
    });
  }

  /** At the highest priority at which a cost and a lower bound on it differ. */
  gapBetween(cost: number, lowerBound: number): Gap | undefined {
    const [values, bounds] = [this.valuesAt(cost), this.valuesAt(lowerBound)];
    const at = values.findIndex((value, priority) => value !== bounds[priority]);
    return at < 0 ? undefined : { value: values[at], bound: bounds[at] };
  }
}
