import { FALSE, TRUE } from "../../bdd/edge.js";
import { ABANDON } from "../../bdd/kernel.js";
import { exact } from "../../common/checks.js";
import { remember } from "../../common/lists.js";
import { calculate } from "../../model/terms/arithmetic.js";
import { possibleValues, valueCount } from "../../model/terms/build.js";
import type { IntOperator, IntTerm, IntVariable } from "../../model/terms/terms.js";
import type { LinearForm } from "./linear-form.js";
import { A_SUM } from "./linear-form.js";
import type { Bit } from "./logic.js";
import { Translator } from "./translator.js";

/** For each value of an integer term, when it takes that value. */
export type Cases = ReadonlyMap<number, Bit>;

export const MAX_CASES = 4096;

/** Works out an integer term that is not linear value by value. Throws `ABANDON` where there are too many. */
export abstract class CaseTranslator extends Translator {
  private readonly knownCases: Map<IntTerm, Cases> = new Map();

  /** The value lies between the variable's ends. */
  protected abstract valueBit(variable: IntVariable, value: number): Bit;
  /** Terms that add up to the form, in the order in which to add them. */
  protected abstract casesOfParts(form: LinearForm): Iterable<Cases>;
  protected abstract charge(work: number): void;

  protected equals(term: IntTerm, value: number): Bit {
    if (value < term.min || value > term.max) return FALSE;
    if (term.op === "intVar") return this.valueBit(term, value);
    if (valueCount(term) > MAX_CASES) return this.within(this.linear(term), value, value);
    return this.cases(term).get(value) ?? FALSE;
  }

  protected cases(term: IntTerm): Cases {
    return remember(this.knownCases, term, () => {
      switch (term.op) {
        case "int":
          return new Map([[term.min, TRUE]]);
        case "intVar":
          if (valueCount(term) > MAX_CASES) throw ABANDON;
          return new Map(possibleValues(term).map((value) => [value, this.valueBit(term, value)]));
        case "least":
        case "greatest":
          return this.extremes(term.op, term.args[0]);
        case "intAt":
          return this.casesOfEntry(term.args[0], term.args.slice(1));
        case "sum":
        case "size":
        case "weight":
        case "indicator": {
          let cases: Cases = new Map([[0, TRUE]]);
          for (const part of this.casesOfParts(this.linear(term)))
            cases = this.combine(part, cases, (a, b) => exact(a + b, A_SUM));
          return cases;
        }
        default:
          return this.casesOfOperation(term.op, term.args);
      }
    });
  }

  /** `fill` names each way to take a value, as two conditions. */
  protected gather(fill: (add: (value: number, first: Bit, second: Bit) => void) => void): Cases {
    const ways = new Map<number, Bit[]>();
    fill((value, first, second) => {
      const when = this.all([first, second]);
      if (when !== FALSE) remember(ways, value, () => []).push(when);
      if (ways.size > MAX_CASES) throw ABANDON;
    });
    return new Map(Array.from(ways, ([value, whens]) => [value, this.any(whens)]));
  }

  private casesOfEntry(index: IntTerm, entries: readonly IntTerm[]): Cases {
    return this.gather((add) => {
      for (const [at, entry] of entries.entries()) {
        const chosen = this.equals(index, at);
        if (chosen !== FALSE) for (const [value, when] of this.cases(entry)) add(value, chosen, when);
      }
    });
  }

  private casesOfOperation(op: IntOperator, args: readonly IntTerm[]): Cases {
    const operands = args.map((arg) => this.cases(arg));
    if (op === "abs") operands.push(new Map([[0, TRUE]]));
    return operands.reduceRight((later, earlier) =>
      this.combine(earlier, later, (a, b) => calculate(op, [a, b])),
    );
  }

  private combine(first: Cases, second: Cases, operate: (a: number, b: number) => number | undefined): Cases {
    this.charge(first.size * second.size);
    return this.gather((add) => {
      for (const [a, whenA] of first) {
        for (const [b, whenB] of second) {
          const value = operate(a, b);
          if (value !== undefined) add(value, whenA, whenB);
        }
      }
    });
  }
}
