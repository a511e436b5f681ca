import { remember } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import { BYTES } from "../../common/meter.js";
import { Shapes } from "../../constraints/templates/shapes.js";
import { patternOf } from "../../model/terms/components.js";
import { type Element, type Elements, rankOf, sortedSet } from "../../model/terms/elements.js";
import type { Posted, Term, Variable } from "../../model/terms/terms.js";
import { SHARING_DEPTH } from "../../model/terms/walk.js";

/** Permutes some variables, or exchanges two elements in every set. */
export interface Swap {
  readonly variables?: ReadonlyMap<Variable, Variable>;
  readonly elements?: readonly [Element, Element];
}

const COMMUTATIVE: ReadonlySet<Term["op"]> = new Set<Term["op"]>([
  ...(["and", "or", "iff", "equal", "unequal", "disjoint", "allDifferent"] as const),
  ...(["union", "intersection", "symmetricDifference", "valuesOf", "times", "min", "max"] as const),
]);

/**
 * Numbers terms so that two get the same number only if they mean the same, whatever the order of
 * arguments where order does not matter. The numbers are exact, not hashes.
 */
export class CanonicalNumbers {
  private readonly numbers: Map<string, number> = new Map();
  private readonly shapes: Shapes;
  private swap: Swap = {};
  private deep: Map<Term, number> | undefined;
  private standFor: readonly Variable[] | undefined;

  constructor(private readonly meter: Meter) {
    this.shapes = new Shapes(meter);
  }

  /** The number of the constraint that the swap makes of this one. */
  of(constraint: Posted, swap: Swap): number {
    this.swap = swap;
    this.deep = undefined;
    this.standFor = constraint.stamp?.args;
    return this.numberOf(patternOf(constraint));
  }

  private numberOf(term: Term): number {
    if (term.op === "setVar" || term.op === "intVar") {
      const variable = this.standFor?.[term.index] ?? term;
      return -1 - (this.swap.variables?.get(variable) ?? variable).index;
    }
    if (term.depth <= SHARING_DEPTH) return this.intern(term);
    this.deep ??= new Map();
    return remember(this.deep, term, () => this.intern(term));
  }

  private intern(term: Term): number {
    const text = `${term.op} ${this.spell(term)}`;
    this.meter.spend(6 + (text.length >> 3));
    let number = this.numbers.get(text);
    if (number === undefined) {
      this.meter.hold(BYTES.entry + text.length);
      number = this.numbers.size;
      this.numbers.set(text, number);
    }
    return number;
  }

  private spell(term: Term): string | number {
    // The elements of this set are an integer's values, which no swap touches.
    if (term.op === "member" && term.args[1].op === "set")
      return `${this.numberOf(term.args[0])} in ${this.shapes.detailOf(term.args[1])}`;
    const args = term.args.map((arg) => this.numberOf(arg));
    switch (term.op) {
      case "set":
        return this.spellSet(term.universe);
      case "has":
        return `${args} ${JSON.stringify(this.swapped(term.element))}`;
      case "sum":
        return `${args.map((arg, at) => `${term.coefficients[at]}*${arg}`).sort()} ${term.offset}`;
      case "packing":
        return `${args.map((arg, at) => `${arg}:${term.sizes[at].min}:${term.sizes[at].max}`).sort()} ${this.spellSet(term.covers)}`;
      default: {
        const symmetric =
          term.op === "compare"
            ? term.relation.endsWith("=") && term.relation !== "<="
            : COMMUTATIVE.has(term.op);
        return `${symmetric ? args.sort((a, b) => a - b) : args} ${this.shapes.detailOf(term)}`;
      }
    }
  }

  private spellSet(set: Elements): number {
    const [e, f] = this.swap.elements ?? [];
    const unchanged = e === undefined || f === undefined || rankOf(set, e) < 0 === rankOf(set, f) < 0;
    if (!unchanged) this.meter.spend(4 * set.length);
    return this.shapes.idOf(unchanged ? set : sortedSet(set.map((element) => this.swapped(element))));
  }

  private swapped(element: Element): Element {
    const [e, f] = this.swap.elements ?? [element, element];
    return element === e ? f : element === f ? e : element;
  }
}
