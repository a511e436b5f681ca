import { type Edge, TRUE } from "../../bdd/edge.js";
import type { Kernel } from "../../bdd/kernel.js";
import { type Summand, sumWithin } from "../../bdd/weighted-sum.js";
import { BYTES } from "../../common/meter.js";
import { IntegerEncoding } from "../../domains/encoding.js";
import type { IntTerm, IntVariable, SetVariable, Variable } from "../../model/terms/terms.js";
import { type Cases, CaseTranslator } from "../translation/case-translator.js";
import type { LinearForm } from "../translation/linear-form.js";
import type { Layout } from "./layout.js";

/** Turns terms over the arguments of one layout into diagrams. Throws `ABANDON` where that is hopeless. */
export class TemplateCompiler extends CaseTranslator {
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

  protected valueBit(variable: IntVariable, value: number): Edge {
    return this.interval(variable, value, value);
  }

  protected *casesOfParts(form: LinearForm): Generator<Cases> {
    for (const { conditions, values } of this.summandsOf(form).reverse()) {
      yield this.gather((add) => {
        let noneYet: Edge = TRUE;
        for (const [at, value] of values.entries()) {
          const condition = conditions[at] ?? TRUE;
          add(value, noneYet, condition);
          noneYet = this.kernel.and(noneYet, condition ^ 1);
        }
      });
    }
  }

  protected charge(work: number): void {
    this.kernel.charge(work);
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
}
