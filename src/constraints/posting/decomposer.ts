import { remember } from "../../common/lists.js";
import { BYTES } from "../../common/meter.js";
import { ALWAYS, type Literal, NEVER } from "../../domains/bit-store.js";
import type { Integer } from "../../domains/integer-bounds.js";
import { possibleValues, valueCount } from "../../model/terms/build.js";
import type { IntTerm, IntVariable, SetVariable } from "../../model/terms/terms.js";
import type { BitNetwork } from "../network/bit-network.js";
import type { BitVariables } from "../network/bit-variables.js";
import { Arithmetic } from "../propagators/arithmetic.js";
import { accumulate, type LinearForm } from "../translation/linear-form.js";
import { Translator } from "../translation/translator.js";
import { Gates } from "./gates.js";
import { type BitSum, Inequalities, negated } from "./inequalities.js";
import { linearPiecesOf } from "./linear-pieces.js";

/** Up to this many values, an equation between two integers is also posted value by value. */
const MAX_VALUES_TO_MATCH = 256;
/** Up to this many pairs of a term and a value, all-different counts each value's takers. */
const MAX_OCCURRENCES = 1_000_000;

/**
 * Splits terms into clauses and dedicated propagators, with a hidden bit or integer for each subterm.
 * Every hidden variable is a function of the real ones, and propagation finds its value. At the root only.
 */
export class Decomposer extends Translator {
  protected readonly gates: Gates;
  private readonly inequalities: Inequalities;
  private readonly hidden: Map<IntTerm, Integer> = new Map();

  constructor(
    protected readonly network: BitNetwork,
    private readonly variables: BitVariables,
  ) {
    super(network.meter);
    this.gates = new Gates(network);
    this.inequalities = new Inequalities(network, this.gates);
  }

  all(parts: readonly Literal[]): Literal {
    return this.gates.all(parts);
  }

  ite(condition: Literal, whenTrue: Literal, whenFalse: Literal): Literal {
    return this.gates.ite(condition, whenTrue, whenFalse);
  }

  within(form: LinearForm, min: number, max: number): Literal {
    const sum = this.sumOf(form);
    const { inequalities } = this;
    const result = this.all([
      inequalities.literalFor(sum, max),
      inequalities.literalFor(negated(sum), 0 - min),
    ]);
    if (min === max) {
      this.matchValues(sum, min, result, true);
      this.matchValues(sum, min, result ^ 1, false);
    }
    return result;
  }

  /** If `condition` then min ≤ sum ≤ max. */
  protected requireWithin(sum: BitSum, min: number, max: number, condition: Literal = ALWAYS): void {
    this.inequalities.require(sum, max, condition);
    if (min > -Infinity) this.inequalities.require(negated(sum), 0 - min, condition);
    if (min === max) this.matchValues(sum, min, condition, true);
  }

  /**
   * If `condition` then the sum is, or is not, `target`: posted value by value, which also finds the gaps
   * inside the bounds. Returns false, having posted nothing, unless it is a sum of two small integers.
   */
  protected matchValues(sum: BitSum, target: number, condition: Literal, equal: boolean): boolean {
    if (sum.literals.length > 0 || sum.integers.length !== 2) return false;
    const { integers, store } = this.network;
    const isSmall = (integer: Integer): boolean =>
      (integers.valuesOf(integer)?.length ?? integers.max(integer) - integers.min(integer)) <=
      MAX_VALUES_TO_MATCH;
    if (!sum.integers.every(([integer]) => isSmall(integer))) return false;
    if (store.value(condition) < 0) return true;
    for (const side of equal ? [0, 1] : [0]) {
      const [x, xWeight] = sum.integers[side];
      const [y, yWeight] = sum.integers[1 - side];
      for (const value of integers.valuesOf(x) ??
        possibleValues({ min: integers.min(x), max: integers.max(x) })) {
        const rest = target - sum.constant - xWeight * value;
        const partner = rest % yWeight === 0 ? this.valueLiteral(y, rest / yWeight) : NEVER;
        this.network.addClause([
          condition ^ 1,
          this.valueLiteral(x, value) ^ 1,
          equal ? partner : partner ^ 1,
        ]);
      }
    }
    return true;
  }

  protected equals(term: IntTerm, value: number): Literal {
    if (value < term.min || value > term.max) return NEVER;
    if (term.op === "intVar") return this.valueLiteral(this.variables.integer(term), value);
    const form = this.linear(term);
    if (form.atoms.size + form.bits.size > 1) return this.valueLiteral(this.integerOf(term), value);
    for (const [atom, weight] of form.atoms) {
      const rest = value - form.constant;
      return rest % weight === 0 ? this.valueLiteral(this.integerOf(atom), rest / weight) : NEVER;
    }
    return this.within(form, value, value);
  }

  protected override allDifferent(terms: readonly IntTerm[]): Literal {
    if (this.hasFewValues(terms))
      return this.all([...this.occurrences(terms).values()].map((form) => this.within(form, 0, 1)));
    return super.allDifferent(terms);
  }

  protected hasFewValues(terms: readonly IntTerm[]): boolean {
    const occurrences = terms.reduce((count, term) => count + valueCount(term), 0);
    return occurrences <= Math.min(MAX_OCCURRENCES, MAX_VALUES_TO_MATCH * terms.length ** 2);
  }

  protected elementBit(variable: SetVariable, rank: number): Literal {
    return this.variables.element(variable, rank);
  }

  protected upperBit(variable: IntVariable): Literal {
    return this.variables.literalAt(variable, 0);
  }

  protected sumOf(form: LinearForm): BitSum {
    this.meter.borrow(BYTES.object * (form.bits.size + form.atoms.size));
    const integers = new Map<Integer, number>();
    for (const [atom, weight] of form.atoms) accumulate(integers, this.integerOf(atom), weight);
    return { constant: form.constant, literals: [...form.bits], integers: [...integers] };
  }

  private valueLiteral(integer: Integer, value: number): Literal {
    const { integers } = this.network;
    const known = remember(this.variables.valueLiterals, integer, () => new Map());
    let literal = known.get(value + 0);
    if (literal === undefined) {
      this.retain(BYTES.entry);
      literal = this.all([integers.atLeast(integer, value), integers.atLeast(integer, value + 1) ^ 1]);
      known.set(value + 0, literal);
    }
    return literal;
  }

  /** Where the term is undefined, its hidden integer takes its least value. */
  private integerOf(term: IntTerm): Integer {
    if (term.op === "intVar") return this.variables.integer(term);
    return remember(this.hidden, term, () => {
      switch (term.op) {
        case "least":
        case "greatest":
          return this.fromCases(term, this.extremes(term.op, term.args[0]));
        case "intAt":
          return this.entryOf(term, term.args[0], term.args.slice(1));
        case "int":
        case "sum":
        case "size":
        case "weight":
        case "indicator": {
          const result = this.network.integers.add(term);
          this.requireWithin(this.gap(result, term), 0, 0);
          return result;
        }
        default: {
          const result = this.resultOf(term);
          const operands = term.args.map((arg) => this.integerOf(arg));
          const defined = this.defined(term);
          new Arithmetic(this.network, term.op, operands, result, defined);
          if (term.op === "min" || term.op === "max") {
            const [min, max] = term.op === "min" ? [0, Infinity] : [-Infinity, 0];
            for (const arg of term.args) this.requireWithin(this.gap(result, arg), min, max, defined);
          }
          this.hidden.set(term, result);
          this.requirePieces(term, defined);
          return result;
        }
      }
    });
  }

  /** Says which linear piece of a wide operation holds. Within one piece, `BoundCycles` can follow a bound through it. */
  private requirePieces(term: IntTerm, defined: Literal): void {
    const pieces = linearPiecesOf(term).map(({ when, sum, min, max }) => {
      const condition = this.all([defined, this.truth(when)]);
      this.requireWithin(this.sumOf(this.linear(sum)), min, max, condition);
      return condition;
    });
    if (pieces.length > 0) this.network.addClause([defined ^ 1, ...pieces]);
  }

  /** A new integer over the term's range, or over `values`, that is at its least where the term is undefined. */
  private resultOf(term: IntTerm, values?: readonly number[]): Integer {
    const { integers } = this.network;
    const { min, max } = values?.length ? { min: values[0], max: values[values.length - 1] } : term;
    const result = integers.add({ min, max, values: values?.length ? values : undefined });
    if (term.partial) this.network.addClause([this.defined(term), integers.atLeast(result, min + 1) ^ 1]);
    return result;
  }

  /** The term minus the integer. */
  private gap(integer: Integer, term: IntTerm): BitSum {
    const sum = this.sumOf(this.linear(term));
    return { ...sum, integers: [...sum.integers, [integer, -1]] };
  }

  private entryOf(term: IntTerm, index: IntTerm, entries: readonly IntTerm[]): Integer {
    if (entries.every((entry) => entry.op === "int")) {
      const places = new Map<number, Literal[]>();
      for (const [at, entry] of entries.entries())
        remember(places, entry.min, () => []).push(this.equals(index, at));
      return this.fromCases(term, new Map([...places].map(([value, chosen]) => [value, this.any(chosen)])));
    }
    const result = this.resultOf(term);
    for (const [at, entry] of entries.entries()) {
      this.requireWithin(
        this.gap(result, entry),
        0,
        0,
        this.all([this.equals(index, at), this.defined(term)]),
      );
    }
    return result;
  }

  /** `cases` says when the term takes each value, if it is defined. */
  private fromCases(term: IntTerm, cases: ReadonlyMap<number, Literal>): Integer {
    const result = this.resultOf(
      term,
      [...cases.keys()].sort((a, b) => a - b),
    );
    const undefinedTerm = this.defined(term) ^ 1;
    for (const [value, when] of cases) {
      const taken = this.valueLiteral(result, value);
      this.network.addClause([undefinedTerm, when ^ 1, taken]);
      this.network.addClause([undefinedTerm, when, taken ^ 1]);
    }
    return result;
  }
}
