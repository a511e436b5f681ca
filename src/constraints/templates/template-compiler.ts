import { type Edge, FALSE, TRUE } from "../../bdd/edge.js";
import { ABANDON, type Kernel } from "../../bdd/kernel.js";
import { type Summand, sumWithin } from "../../bdd/weighted-sum.js";
import { exact } from "../../common/checks.js";
import { remember } from "../../common/lists.js";
import { BYTES } from "../../common/meter.js";
import { IntegerEncoding } from "../../domains/encoding.js";
import { calculate } from "../../model/terms/arithmetic.js";
import { valueCount } from "../../model/terms/build.js";
import type { IntOperator, IntTerm, IntVariable, SetVariable, Variable } from "../../model/terms/terms.js";
import type { LinearForm } from "../translation/linear-form.js";
import { Translator } from "../translation/translator.js";
import type { Layout } from "./layout.js";

/** For each value of an integer term, when it takes that value. */
type Cases = Map<number, Edge>;

const MAX_CASES = 4096;

/** Turns terms over the arguments of one layout into diagrams. Throws `ABANDON` where that is hopeless. */
export class TemplateCompiler extends Translator {
  private readonly knownCases: Map<IntTerm, Cases> = new Map();

  constructor(
    private readonly kernel: Kernel,
    private readonly layout: Layout,
    /** Each argument's position in the layout. */
    private readonly slots: ReadonlyMap<Variable, number>,
  ) {
    super(kernel.meter);
  }

  /** Rules out the codes that stand for no value of an integer argument. */
  validCodes(): Edge {
    return this.all(
      Array.from(this.slots.keys(), (arg) =>
        arg.op === "intVar" ? this.interval(arg, arg.min, arg.max) : TRUE,
      ),
    );
  }

  all(parts: readonly Edge[]): Edge {
    const kernel = this.kernel;
    // Deepest first, so that each part only adds to the top of the result.
    const byDepth = (a: Edge, b: Edge): number => {
      this.meter.tick();
      return kernel.level(b) - kernel.level(a);
    };
    const ordered = parts.length > 2 ? parts.toSorted(byDepth) : parts;
    kernel.charge(parts.length);
    return ordered.reduce((result, part) => kernel.and(result, part), TRUE);
  }

  ite(condition: Edge, whenTrue: Edge, whenFalse: Edge): Edge {
    return this.kernel.ite(condition, whenTrue, whenFalse);
  }

  protected override retain(bytes: number): void {
    this.meter.borrow(bytes);
  }

  within(form: LinearForm, min: number, max: number): Edge {
    return sumWithin(this.kernel, this.summandsOf(form), min, max);
  }

  protected equals(term: IntTerm, value: number): Edge {
    if (value < term.min || value > term.max) return FALSE;
    if (term.op === "intVar") return this.interval(term, value, value);
    if (valueCount(term) > MAX_CASES) return this.within(this.linear(term), value, value);
    return this.cases(term).get(value) ?? FALSE;
  }

  protected elementBit(variable: SetVariable, rank: number): Edge {
    return this.bit(variable, variable.universe.length - 1 - rank);
  }

  protected upperBit(variable: IntVariable): Edge {
    return this.bit(variable, 0);
  }

  private bit(variable: Variable, local: number): Edge {
    return this.kernel.variable(this.layout.levels[this.slots.get(variable) as number][local]);
  }

  private interval(variable: IntVariable, min: number, max: number): Edge {
    const kernel = this.kernel;
    const local = new IntegerEncoding(variable).interval(kernel, min, max);
    return kernel.andExists(
      TRUE,
      local,
      this.layout.plan(kernel, this.slots.get(variable) as number, "restrict"),
    );
  }

  /** From the top level down. */
  private summandsOf(form: LinearForm): Summand[] {
    const summands: Summand[] = [];
    for (const [bit, weight] of form.bits) {
      this.meter.borrow(2 * BYTES.object);
      summands.push({ conditions: [bit], values: [weight, 0] });
    }
    for (const [atom, weight] of form.atoms) {
      for (const { conditions, values } of this.summandsOfAtom(atom)) {
        this.meter.borrow(2 * BYTES.object + BYTES.item * values.length);
        summands.push({ conditions, values: values.map((value) => value * weight) });
      }
    }
    const top = ({ conditions }: Summand): number => {
      this.meter.tick();
      return conditions.length > 0 ? this.kernel.level(conditions[0]) : -1;
    };
    return [{ conditions: [], values: [form.constant] }, ...summands.sort((a, b) => top(a) - top(b))];
  }

  private summandsOfAtom(atom: IntTerm): Summand[] {
    if (atom.op === "intVar") {
      const encoding = new IntegerEncoding(atom);
      const bits = Array.from({ length: encoding.width }, (_, local) => this.bit(atom, local));
      if (encoding.unary) {
        const values = Array.from({ length: encoding.count }, (_, rank) => encoding.valueAt(rank));
        return [{ conditions: bits.map((bit) => bit ^ 1), values }];
      }
      if (!atom.values) {
        const places = bits.map((bit, local) => ({
          conditions: [bit],
          values: [2 ** (bits.length - 1 - local), 0],
        }));
        return [{ conditions: [], values: [atom.min] }, ...places];
      }
    }
    const cases = this.cases(atom);
    return [{ conditions: [...cases.values()], values: [...cases.keys(), atom.min] }];
  }

  private cases(term: IntTerm): Cases {
    return remember(this.knownCases, term, () => {
      switch (term.op) {
        case "int":
          return new Map([[term.min, TRUE]]);
        case "intVar": {
          const encoding = new IntegerEncoding(term);
          if (encoding.count > MAX_CASES) throw ABANDON;
          const values = Array.from({ length: encoding.count }, (_, rank) => encoding.valueAt(rank));
          return new Map(values.map((value) => [value, this.interval(term, value, value)]));
        }
        case "least":
        case "greatest":
          return this.extremes(term.op, term.args[0]);
        case "intAt":
          return this.casesOfEntry(term.args[0], term.args.slice(1));
        case "sum":
        case "size":
        case "weight":
        case "indicator":
          return this.casesOfSum(this.linear(term));
        default:
          return this.casesOfOperation(term.op, term.args);
      }
    });
  }

  private casesOfEntry(index: IntTerm, entries: readonly IntTerm[]): Cases {
    const cases: Cases = new Map();
    for (const [at, entry] of entries.entries()) {
      const chosen = this.equals(index, at);
      if (chosen === FALSE) continue;
      for (const [value, when] of this.cases(entry))
        this.addCase(cases, value, this.kernel.and(chosen, when));
    }
    return cases;
  }

  private casesOfSum(form: LinearForm): Cases {
    let cases: Cases = new Map([[0, TRUE]]);
    for (const { conditions, values } of this.summandsOf(form).reverse()) {
      const options: Cases = new Map();
      let noneYet: Edge = TRUE;
      for (const [at, value] of values.entries()) {
        const condition = conditions[at] ?? TRUE;
        this.addCase(options, value, this.kernel.and(noneYet, condition));
        noneYet = this.kernel.and(noneYet, condition ^ 1);
      }
      cases = this.combine(options, cases, (a, b) => exact(a + b, "a sum in the model"));
    }
    return cases;
  }

  private casesOfOperation(op: IntOperator, args: readonly IntTerm[]): Cases {
    const operands = args.map((arg) => this.cases(arg));
    if (op === "abs") operands.push(new Map([[0, TRUE]]));
    return operands.reduceRight((later, earlier) =>
      this.combine(earlier, later, (a, b) => calculate(op, [a, b])),
    );
  }

  private combine(first: Cases, second: Cases, operate: (a: number, b: number) => number | undefined): Cases {
    const cases: Cases = new Map();
    this.kernel.charge(first.size * second.size);
    for (const [a, whenA] of first) {
      for (const [b, whenB] of second) {
        const value = operate(a, b);
        if (value !== undefined) this.addCase(cases, value, this.kernel.and(whenA, whenB));
      }
    }
    return cases;
  }

  private addCase(cases: Cases, value: number, when: Edge): void {
    if (when !== FALSE) cases.set(value, this.kernel.or(cases.get(value) ?? FALSE, when));
    if (cases.size > MAX_CASES) throw ABANDON;
  }
}
