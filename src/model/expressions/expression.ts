import { invalid } from "../../common/errors.js";
import type { Evaluator } from "../terms/evaluate.js";
import type { Term } from "../terms/terms.js";

/** Something whose value depends on a model's variables. `Value` is its type in a solution. */
export abstract class Expression<Value = unknown> {
  /** Only for the type checker: it has no value at run time. */
  declare readonly valueType?: Value;
  /** @internal */
  abstract readonly term: Term;

  /** @internal Undefined where the expression is, as a division by zero. */
  abstract valueIn(evaluator: Evaluator): Value | undefined;

  /** Turns `a < b` and `a + 1`, which JavaScript would quietly get wrong, into errors. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === "string") return "name" in this.term ? this.term.name : `[${this.term.op} expression]`;
    throw invalid(
      "an expression",
      "cannot be used with JavaScript's operators; call its methods, such as atMost",
    );
  }
}
