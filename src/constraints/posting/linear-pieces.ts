import { magnitude } from "../../model/terms/arithmetic.js";
import {
  compare,
  intConstant,
  intOperation,
  possibleValues,
  sum,
  truth,
  valueCount,
} from "../../model/terms/build.js";
import type { BoolTerm, IntTerm } from "../../model/terms/terms.js";

/** "If `when` then min ≤ sum ≤ max". */
export interface LinearPiece {
  readonly when: BoolTerm;
  readonly sum: IntTerm;
  readonly min: number;
  readonly max: number;
}

/** Over a range no wider than this, bounds that creep soon reach its end. */
const MAX_NARROW_VALUES = 10_000;
const MAX_FACTORS = 16;
/** Leaves room for the sums. */
const MAX_MAGNITUDE = 2 ** 46;

/** Linear facts about a wide operation, of which at least one applies wherever it is defined. None for the rest. */
export function linearPiecesOf(term: IntTerm): LinearPiece[] {
  const args = term.args as readonly IntTerm[];
  if (args.every((arg) => valueCount(arg) <= MAX_NARROW_VALUES)) return [];
  if ([term, ...args].some((part) => magnitude(part) > MAX_MAGNITUDE)) return [];
  const [x, y] = args;
  const zero = intConstant(0);
  const equals = (when: BoolTerm, value: IntTerm, scale: number): LinearPiece => ({
    when,
    sum: sum([term, value], [1, -scale]),
    min: 0,
    max: 0,
  });
  switch (term.op) {
    case "min":
      return args.map((arg) => equals(compare(arg, "<=", term), arg, 1));
    case "max":
      return args.map((arg) => equals(compare(term, "<=", arg), arg, 1));
    case "abs":
      return [equals(compare(zero, "<=", x), x, 1), equals(compare(x, "<", zero), x, -1)];
    case "times": {
      const [factor, other] = valueCount(x) < valueCount(y) ? [x, y] : [y, x];
      if (valueCount(factor) > MAX_FACTORS) return [];
      return possibleValues(factor).map((value) =>
        equals(compare(factor, "=", intConstant(value)), other, value),
      );
    }
    case "div":
    case "mod": {
      if (y.min !== y.max || y.min === 0) return [];
      const quotient = term.op === "div" ? term : intOperation("div", args);
      const remainder = sum([x, quotient], [1, -y.min]);
      const most = Math.abs(y.min) - 1;
      if (term.op === "mod") return [equals(truth(true), remainder, 1)];
      return [
        { when: compare(zero, "<=", x), sum: remainder, min: 0, max: most },
        { when: compare(x, "<", zero), sum: remainder, min: -most, max: 0 },
      ];
    }
    default:
      return [];
  }
}
