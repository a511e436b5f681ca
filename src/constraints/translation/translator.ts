import { FALSE, TRUE } from "../../bdd/edge.js";
import { remember } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import { BYTES } from "../../common/meter.js";
import { possibleValues, valueCount } from "../../model/terms/build.js";
import { type Element, integersOf, rankOf, unionOf } from "../../model/terms/elements.js";
import type {
  BoolTerm,
  Comparison,
  GraphProperty,
  IntTerm,
  IntVariable,
  Packing,
  Precedence,
  Regular,
  SetTerm,
  SetVariable,
  Term,
} from "../../model/terms/terms.js";
import { SHARING_DEPTH } from "../../model/terms/walk.js";
import { type GraphBits, graphBits, graphCircuit } from "./graph-circuits.js";
import { LinearForm } from "./linear-form.js";
import type { Bit } from "./logic.js";
import { colexBefore, firstDifference, sortedBefore } from "./order-circuits.js";
import { type Move, unfold } from "./unfolding.js";

/** A comparison as "min ≤ form ≤ max", or its negation. */
export interface LinearRange {
  readonly form: LinearForm;
  readonly min: number;
  readonly max: number;
  readonly negated: boolean;
}

/**
 * What every term means in Boolean logic. Subclasses supply the gates: `TemplateCompiler` makes one diagram of
 * them, `Decomposer` clauses and propagators over hidden bits, and `Encoder` the rows of a formula.
 * Lists of bits run from the smallest element up, which for a diagram is from the bottom up.
 */
export abstract class Translator {
  private readonly truths: Map<BoolTerm, Bit> = new Map();
  private readonly definitions: Map<Term, Bit> = new Map();
  private readonly memberships: Map<SetTerm, Map<Element, Bit>> = new Map();
  private readonly forms: Map<IntTerm, LinearForm> = new Map();

  constructor(protected readonly meter: Meter) {}

  abstract all(parts: readonly Bit[]): Bit;
  abstract ite(condition: Bit, whenTrue: Bit, whenFalse: Bit): Bit;
  /** min ≤ form ≤ max. Either end may be infinite. */
  abstract within(form: LinearForm, min: number, max: number): Bit;
  /** Wherever the term is undefined, the result may be anything. */
  protected abstract equals(term: IntTerm, value: number): Bit;
  protected abstract elementBit(variable: SetVariable, rank: number): Bit;
  /** For a variable with two values: whether it takes the greater. */
  protected abstract upperBit(variable: IntVariable): Bit;

  /** Charges for what it remembers. */
  protected retain(bytes: number): void {
    this.meter.hold(bytes);
  }

  any(parts: readonly Bit[]): Bit {
    return this.all(parts.map((part) => part ^ 1)) ^ 1;
  }

  protected outside(form: LinearForm, min: number, max: number): Bit {
    return this.within(form, min, max) ^ 1;
  }

  xor(a: Bit, b: Bit): Bit {
    return this.ite(a, b ^ 1, b);
  }

  truth(term: BoolTerm): Bit {
    let truth = term.depth > SHARING_DEPTH ? this.truths.get(term) : undefined;
    if (truth !== undefined) return truth;
    truth = this.holds(term);
    if (term.args.some(isPartial)) truth = this.all([truth, this.allDefined(term.args)]);
    if (term.depth > SHARING_DEPTH) {
      this.retain(BYTES.entry);
      this.truths.set(term, truth);
    }
    return truth;
  }

  /** The truth of a constraint whose arguments are defined. */
  private holds(term: BoolTerm): Bit {
    this.meter.spend(1);
    switch (term.op) {
      case "and":
        return this.all(term.args.map((part) => this.truth(part)));
      case "or":
        return this.any(term.args.map((part) => this.truth(part)));
      case "not":
        return this.truth(term.args[0]) ^ 1;
      case "iff":
        return this.xor(this.truth(term.args[0]), this.truth(term.args[1])) ^ 1;
      case "has":
        return this.contains(term.args[0], term.element);
      case "member":
        return this.member(term.args[0], term.args[1]);
      case "subset":
      case "equal":
      case "disjoint":
        return this.allClauses(this.clausesOf(term.op, term.args[0], term.args[1]));
      case "unequal":
        return this.allClauses(this.clausesOf("equal", term.args[0], term.args[1])) ^ 1;
      case "precedes":
        return this.precedes(term);
      case "compare": {
        const { form, min, max, negated } = this.rangeOf(term);
        return negated ? this.outside(form, min, max) : this.within(form, min, max);
      }
      case "packing":
        return this.all(this.packingRanges(term).map(({ form, min, max }) => this.within(form, min, max)));
      case "allDifferent":
        return this.allDifferent(term.args);
      case "table":
        return this.any(
          term.rows.map((row) => this.all(row.map((value, at) => this.equals(term.args[at], value)))),
        );
      case "regular":
        return this.accepts(term);
      case "graph":
        return graphCircuit(this, this.graphOf(term));
    }
  }

  /** Each state becomes one gate, from the last layer back. In a diagram, the states are its nodes. */
  private accepts(term: Regular): Bit {
    const layers = unfold(term, this.meter);
    const stepBack = (after: Bit[], layer: Move[][], at: number): Bit[] =>
      layer.map((moves) =>
        this.any(moves.map(({ symbols, to }) => this.all([this.isAmong(term.args[at], symbols), after[to]]))),
      );
    return layers ? layers.reduceRight(stepBack, [TRUE])[0] : FALSE;
  }

  protected isAmong(term: IntTerm, values: readonly number[]): Bit {
    return this.any(values.map((value) => this.equals(term, value)));
  }

  protected graphOf(term: GraphProperty): GraphBits {
    return graphBits(
      term,
      term.args.map((arg) => this.truth(arg)),
    );
  }

  private allClauses(clauses: readonly Bit[][]): Bit {
    return this.all(clauses.map((clause) => this.any(clause)));
  }

  protected clausesOf(relation: "subset" | "equal" | "disjoint", a: SetTerm, b: SetTerm): Bit[][] {
    const clauses: Bit[][] = [];
    for (const element of relation === "equal" ? unionOf([a.universe, b.universe]) : a.universe) {
      this.meter.borrow(2 * BYTES.object);
      const inA = this.contains(a, element);
      const inB = this.contains(b, element);
      clauses.push([inA ^ 1, relation === "disjoint" ? inB ^ 1 : inB]);
      if (relation === "equal") clauses.push([inA, inB ^ 1]);
    }
    return clauses;
  }

  private member(value: IntTerm, set: SetTerm): Bit {
    const elements = integersOf(set.universe).filter(
      (element) => element >= value.min && element <= value.max,
    );
    if (set.op !== "set") {
      return this.any(
        elements.map((element) => this.all([this.contains(set, element), this.equals(value, element)])),
      );
    }
    const runs: Bit[] = [];
    for (let first = 0, last = 0; first < elements.length; first = ++last) {
      while (elements[last + 1] === elements[last] + 1) last++;
      runs.push(this.within(this.linear(value), elements[first], elements[last]));
    }
    return this.any(runs);
  }

  private precedes({ args: [a, b], order, strict }: Precedence): Bit {
    const elements = unionOf([a.universe, b.universe]);
    const inA = elements.map((element) => this.contains(a, element));
    const inB = elements.map((element) => this.contains(b, element));
    if (order === "colex") return colexBefore(this, inA, inB, strict);
    if (order === "sorted") return sortedBefore(this, inA, inB, strict);
    // The sizes decide, and the first difference is worth less than one element.
    const form = new LinearForm();
    for (const [rank, bit] of inA.entries()) {
      this.meter.borrow(2 * BYTES.entry);
      form.addBit(bit, 1).addBit(inB[rank], -1);
    }
    const tieBreak = firstDifference(this, inA, inB, strict);
    return this.ite(tieBreak, this.within(form, -Infinity, 0), this.within(form, -Infinity, -1));
  }

  protected rangeOf({ args: [a, b], relation }: Comparison): LinearRange {
    const negated = relation === "!=";
    const ordered = relation === "<" || relation === "<=";
    const gap = relation === "<" ? 1 : 0;
    // A constant side stays out of the form, where it could take a sum past the safe integers.
    if (a.op === "int")
      return { form: this.linear(b), min: a.min + gap, max: ordered ? Infinity : a.min, negated };
    const form = b.op === "int" ? this.linear(a) : this.difference(a, b);
    const limit = b.op === "int" ? b.min : 0;
    return { form, min: ordered ? -Infinity : limit, max: limit - gap, negated };
  }

  /** One range for each element, then one for each set. */
  protected packingRanges({ args, covers, sizes }: Packing): LinearRange[] {
    const holders = new Map(
      unionOf([covers, ...args.map((set) => set.universe)]).map((element) => {
        this.meter.borrow(2 * BYTES.map);
        return [element, new LinearForm()];
      }),
    );
    const sizeRanges = args.map((set, at): LinearRange => {
      const form = new LinearForm();
      for (const element of set.universe) {
        this.meter.borrow(2 * BYTES.entry);
        const bit = this.contains(set, element);
        form.addBit(bit, 1);
        holders.get(element)?.addBit(bit, 1);
      }
      return { form, ...sizes[at], negated: false };
    });
    const elementRanges = [...holders].map(
      ([element, form]): LinearRange => ({
        form,
        min: rankOf(covers, element) < 0 ? 0 : 1,
        max: 1,
        negated: false,
      }),
    );
    return [...elementRanges, ...sizeRanges];
  }

  protected contains(term: SetTerm, element: Element): Bit {
    this.meter.spend(1);
    const rank = rankOf(term.universe, element);
    if (rank < 0) return FALSE;
    if (term.op === "setVar") return this.elementBit(term, rank);
    if (term.depth <= SHARING_DEPTH) return this.findMembership(term, element, rank);
    const known = remember(this.memberships, term, () => new Map());
    if (!known.has(element)) this.retain(BYTES.entry);
    return remember(known, element, () => this.findMembership(term, element, rank));
  }

  private findMembership(term: Exclude<SetTerm, SetVariable>, element: Element, rank: number): Bit {
    switch (term.op) {
      case "set":
        return TRUE;
      case "setWhere":
        return this.truth(term.args[rank]);
      case "valuesOf":
        return this.any(term.args.map((arg) => this.equals(arg, element as number)));
      case "setAt": {
        const [index, ...entries] = term.args;
        return this.any(
          entries.map((entry, at) => this.all([this.contains(entry, element), this.equals(index, at)])),
        );
      }
    }
    const bits = term.args.map((arg) => this.contains(arg, element));
    if (term.op === "union") return this.any(bits);
    if (term.op === "intersection") return this.all(bits);
    if (term.op === "difference") return this.all(bits.map((bit, at) => (at === 0 ? bit : bit ^ 1)));
    return bits.reduceRight((a, b) => this.xor(a, b));
  }

  /** Callers must not change the result. */
  protected linear(term: IntTerm): LinearForm {
    return remember(this.forms, term, () => {
      const form = new LinearForm();
      this.meter.spend(term.args.length);
      this.retain(2 * BYTES.map);
      if (term.op === "sum") {
        for (let at = 0; at < term.args.length; at++) {
          const arg = term.args[at];
          // Most terms of a sum count a condition, and a form for each would cost far more than its bit.
          if (arg.op === "indicator") {
            this.retain(BYTES.entry);
            form.addBit(this.truth(arg.args[0]), term.coefficients[at]);
            continue;
          }
          const part = this.linear(arg);
          this.retain(BYTES.entry * (part.bits.size + part.atoms.size));
          form.add(part, term.coefficients[at], this.meter);
        }
        return form.addBit(TRUE, term.offset);
      }
      if (term.op === "size" || term.op === "weight") {
        const [set] = term.args;
        const elements = term.op === "size" ? set.universe : term.elements;
        for (let rank = 0; rank < elements.length; rank++) {
          this.retain(BYTES.entry);
          form.addBit(this.contains(set, elements[rank]), term.op === "size" ? 1 : term.weights[rank]);
        }
        return form;
      }
      if (term.op === "indicator") return form.addBit(this.truth(term.args[0]), 1);
      if (term.min === term.max) return form.addBit(TRUE, term.min);
      if (term.op !== "intVar" || valueCount(term) > 2) return form.addAtom(term, 1);
      return form.addBit(TRUE, term.min).addBit(this.upperBit(term), term.max - term.min);
    });
  }

  private difference(a: IntTerm, b: IntTerm): LinearForm {
    return new LinearForm().add(this.linear(a), 1, this.meter).add(this.linear(b), -1, this.meter);
  }

  /** For each element of the set, whether it is the least, or the greatest. */
  protected extremes(op: "least" | "greatest", set: SetTerm): Map<number, Bit> {
    const elements = integersOf(set.universe);
    const found = new Map<number, Bit>();
    let noneBefore: Bit = TRUE;
    for (const element of op === "least" ? elements : elements.reverse()) {
      this.meter.borrow(BYTES.entry);
      const present = this.contains(set, element);
      found.set(element, this.all([noneBefore, present]));
      noneBefore = this.all([noneBefore, present ^ 1]);
    }
    return found;
  }

  /** For each value that any of the terms can take, how many take it. */
  protected occurrences(terms: readonly IntTerm[]): Map<number, LinearForm> {
    const takers = new Map<number, LinearForm>();
    for (const term of terms) {
      for (const value of possibleValues(term)) {
        this.meter.borrow(takers.has(value) ? BYTES.entry : 2 * BYTES.map);
        remember(takers, value, () => new LinearForm()).addBit(this.equals(term, value), 1);
      }
    }
    return takers;
  }

  protected allDifferent(terms: readonly IntTerm[]): Bit {
    return this.all(Array.from(this.pairwiseDifferent(terms), ({ form }) => this.outside(form, 0, 0)));
  }

  /** Lazy, because a list of all pairs would escape the memory limit. */
  protected *pairwiseDifferent(terms: readonly IntTerm[]): Generator<LinearRange> {
    for (const [at, a] of terms.entries()) {
      for (const b of terms.slice(at + 1)) {
        this.meter.spend(8);
        const form = this.difference(a, b);
        yield { form, min: 0, max: 0, negated: true };
      }
    }
  }

  protected allDefined(terms: readonly Term[]): Bit {
    return this.all(terms.filter(isPartial).map((term) => this.defined(term)));
  }

  protected defined(term: Term): Bit {
    if (!term.partial) return TRUE;
    return remember(this.definitions, term, () => {
      if (term.op === "setAt" || term.op === "intAt") {
        const [index, ...entries] = term.args;
        const inRange = this.within(this.linear(index), 0, entries.length - 1);
        const chosen = entries.map((entry, at) =>
          entry.partial ? this.any([this.equals(index, at) ^ 1, this.defined(entry)]) : TRUE,
        );
        return this.all([this.defined(index), inRange, ...chosen]);
      }
      return this.all([this.allDefined(term.args), this.hasResult(term)]);
    });
  }

  private hasResult(term: Term): Bit {
    switch (term.op) {
      case "div":
      case "mod":
        return this.equals(term.args[1], 0) ^ 1;
      case "pow":
        return this.any([
          this.equals(term.args[0], 0) ^ 1,
          this.within(this.linear(term.args[1]), 0, Infinity),
        ]);
      case "least":
      case "greatest":
        return this.any(term.args[0].universe.map((element) => this.contains(term.args[0], element)));
      default:
        return TRUE;
    }
  }
}

function isPartial(term: Term): boolean {
  return term.partial;
}
