// Choices and costs, which users write as constraints and sums, in the literals of a circuit.
import { TRUE } from "../../bdd/edge.js";
import { ABANDON } from "../../bdd/kernel.js";
import { invalid } from "../../common/errors.js";
import { isOutOfMemory, Meter } from "../../common/meter.js";
import { not } from "../../model/terms/build.js";
import { Evaluator } from "../../model/terms/evaluate.js";
import type { BoolTerm, IntTerm, Term, Value } from "../../model/terms/terms.js";
import { conjunctsOf, variablesOf } from "../../model/terms/walk.js";
import { Encoder } from "../formula/encoder.js";
import type { Literal } from "../formula/formula.js";
import { negated } from "../formula/gates.js";
import type { Circuit } from "./circuit.js";

/** Whatever needs more to translate is no choice. */
const MAX_BYTES = 2 ** 28;

/** The literals that a choice rules out. */
export function forbiddenBy(choice: BoolTerm, circuit: Circuit, argument: string): Literal[] {
  const refusal =
    "must be about one variable at a time, and for a set about single elements, such as x.equals(3) or s.has(1).not()";
  return conjunctsOf(choice).flatMap((part) => {
    if (part.op === "not" && part.args[0].op === "or")
      return part.args[0].args.flatMap((option) => forbiddenBy(not(option), circuit, argument));
    const table = tabulated(part, circuit, (evaluator) => evaluator.holds(part));
    if (table) return table.flatMap(([literal, holds]) => (holds ? [] : literal));
    return inLiterals(circuit, argument, refusal, (encoder) =>
      encoder.gates.factorsOf(encoder.truth(part)).map((literal) => [negated(literal), 0]),
    ).map(([literal]) => literal);
  });
}

/** What each literal adds to a cost, apart from a constant. */
export function pricesIn(
  cost: IntTerm,
  circuit: Circuit,
  argument: string,
  scale: number = 1,
): [Literal, number][] {
  if (cost.op === "sum")
    return cost.args.flatMap((term, at) => pricesIn(term, circuit, argument, scale * cost.coefficients[at]));
  const refusal =
    "must be a sum of terms that are each about one variable, or one element of a set, and always defined";
  const table = tabulated(cost, circuit, (evaluator) => scale * (evaluator.int(cost) ?? Number.NaN));
  if (table ? table.some(([, price]) => Number.isNaN(price)) : cost.partial) throw invalid(argument, refusal);
  return (
    table ??
    inLiterals(circuit, argument, refusal, (encoder) =>
      Array.from(encoder.bitsOf(cost), ([literal, weight]) => [literal, scale * weight]),
    )
  );
}

/** For a term of one variable with listed values, or of none: what it comes to under each of their literals. */
function tabulated<T>(
  term: Term,
  { codes }: Circuit,
  evaluate: (evaluator: Evaluator) => T,
): [Literal, T][] | undefined {
  const [variable, another] = variablesOf(term);
  if (variable === undefined) return [[TRUE, evaluate(new Evaluator([]))]];
  const { literals, values } = codes[variable.index];
  const assignment: Value[] = [];
  return (another ? undefined : values)?.map((value, at) => {
    assignment[variable.index] = value;
    return [literals[at], evaluate(new Evaluator(assignment))];
  });
}

function inLiterals(
  { codes, leaders }: Circuit,
  argument: string,
  refusal: string,
  translate: (encoder: Encoder) => [Literal, number][],
): [Literal, number][] {
  const encoder = new Encoder(new Meter(Infinity, MAX_BYTES), [...codes], leaders.length);
  try {
    const terms = translate(encoder);
    if (!terms.some(([literal]) => encoder.gates.isGate(literal))) return terms;
  } catch (thrown) {
    if (thrown !== ABANDON && !isOutOfMemory(thrown)) throw thrown;
  }
  throw invalid(argument, refusal);
}
