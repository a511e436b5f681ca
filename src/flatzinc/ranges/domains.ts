// Chooses the domains to search, and turns the constraints into terms over them.
import { exact } from "../../common/checks.js";
import { FanoError, isTooLarge } from "../../common/errors.js";
import { remember } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import { magnitude } from "../../model/terms/arithmetic.js";
import { truth } from "../../model/terms/build.js";
import type { Interval, IntTerm, Posted } from "../../model/terms/terms.js";
import type { Relations } from "../predicates/builtins.js";
import { Operands, type Terms } from "../predicates/operands.js";
import { predicateFor } from "../predicates/predicates.js";
import type { Source } from "../reading/source.js";
import { type Call, type Declared, isDeclared, itemCount, type Program } from "../reading/syntax.js";
import { exactLimits, type Guess, guessRanges, refuseOverflow } from "./guesses.js";
import { Inference } from "./inference.js";

/** A file's variables and constraints as terms. */
export interface Formulation {
  readonly terms: Terms;
  readonly constraints: readonly Posted[];
  /** Empty if no solution was lost. */
  readonly guesses: readonly Guess[];
  /** The variables that a relaxation has left out. */
  readonly dropped: ReadonlySet<Declared>;
  /** What holds for the objective whatever was guessed. */
  readonly objectiveRange?: Interval;
}

/** Tried in turn where a constraint cannot take the width that was asked for. */
const NARROWER_WIDTHS = [2 ** 31 - 1, 2 ** 24 - 1, 2 ** 15 - 1];
const NAMES_IN_MESSAGE = 3;

/** Keeps the file's own domains if they will do. Otherwise tightens them, and guesses what is still open. */
export function formulate(source: Source, program: Program, width: number, meter: Meter): Formulation {
  try {
    const inference = new Inference(source, program, false, meter);
    if (!program.variables.some((variable) => variable.kind === "int" && inference.isMissing(variable)))
      return { ...termsFor(source, program, inference, meter), guesses: [], dropped: new Set() };
  } catch (error) {
    if (!isTooLarge(error)) throw error;
  }
  const widths = [width, ...NARROWER_WIDTHS.filter((narrower) => narrower < width)];
  for (let attempt = 0; ; attempt++) {
    const inference = new Inference(source, program, true, meter);
    if (!inference.hasFailed) refuseOverflow(source, program, inference, meter);
    const objectiveRange = program.objective && inference.rangeOf(program.objective.value);
    const limits = exactLimits(program, inference, meter);
    const guesses = guessRanges(program, inference, limits, widths[attempt], meter);
    try {
      return { ...termsFor(source, program, inference, meter), guesses, dropped: new Set(), objectiveRange };
    } catch (error) {
      if (!isTooLarge(error) || guesses.length === 0 || attempt + 1 === widths.length) throw error;
    }
  }
}

/** Leaves out every variable that would need a guess, and the constraints on it. That loses no solution. */
export function relax(source: Source, program: Program, meter: Meter): Formulation {
  const inference = new Inference(source, program, true, meter);
  const limits = exactLimits(program, inference, meter);
  const dropped = new Set<Declared>();
  for (const variable of program.variables) {
    meter.spend(4);
    const isTooWide = magnitude(inference.rangeOf(variable)) > (limits.get(variable) ?? Infinity);
    if (!isTooWide && !inference.isMissing(variable)) continue;
    dropped.add(variable);
    inference.fix(variable);
  }
  const constraints = program.constraints.filter((call) => {
    meter.spend(4 + itemCount(call));
    return !variablesIn(call).some((variable) => dropped.has(variable));
  });
  return { ...termsFor(source, { ...program, constraints }, inference, meter), guesses: [], dropped };
}

/** Whether the guesses are sure to have lost no solution of the program. */
export function covers(guesses: readonly Guess[], source: Source, program: Program, meter: Meter): boolean {
  const inference = new Inference(source, program, true, meter);
  const isWideEnough = ({ variable, min, max }: Guess): boolean =>
    min <= inference.rangeOf(variable).min && inference.rangeOf(variable).max <= max;
  return inference.hasFailed || guesses.every(isWideEnough);
}

function termsFor(
  source: Source,
  program: Program,
  inference: Inference,
  meter: Meter,
): Pick<Formulation, "terms" | "constraints"> {
  const terms = inference.completeTerms();
  /** By name, and then by arity. */
  const predicates = new Map<string, Relations[string][]>();
  const none = (): Relations[string][] => [];
  const constraints = program.constraints.map((call, at): Posted => {
    const byArity = remember(predicates, call.name, none);
    byArity[call.args.length] ??= predicateFor(source, call);
    try {
      const term = byArity[call.args.length](new Operands(source, terms, call));
      meter.spend(16 + term.args.length);
      return { term, name: at + 1, isDeclaration: false };
    } catch (error) {
      throw source.placed(call.offset, namingVariables(error, call, inference));
    }
  });
  if (terms.hasEmptyDomain)
    constraints.push({ term: truth(false), name: "an empty domain", isDeclaration: true });
  const { value = 0, offset = 0 } = program.objective ?? {};
  const [term, name] = isDeclared(value)
    ? [terms.variables[value.index] as IntTerm, `twice the objective ${value.name}`]
    : [terms.integer(value), "twice the objective"];
  source.placing(offset, () => exact(2 * magnitude(term), name));
  return { terms, constraints };
}

/** The model layer knows only terms, so an overflow gets the names of the constraint's widest integers here. */
function namingVariables(error: unknown, call: Call, inference: Inference): unknown {
  if (!isTooLarge(error) || !error.message.includes("safe integers")) return error;
  const size = (variable: Declared): number => magnitude(inference.rangeOf(variable));
  const names = [...new Set(variablesIn(call))]
    .filter(({ kind }) => kind === "int")
    .sort((a, b) => size(b) - size(a))
    .slice(0, NAMES_IN_MESSAGE)
    .map(({ name }) => name);
  const subject = names.length > 0 ? `${call.name} on ${names.join(", ")}` : call.name;
  return new FanoError(error.code, subject, error.message.slice(error.argument.length + 1));
}

function variablesIn({ args }: Call): Declared[] {
  return args.flat().filter(isDeclared);
}
