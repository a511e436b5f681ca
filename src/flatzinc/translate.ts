import type { Meter } from "../common/meter.js";
import { intConstant, valueCount } from "../model/terms/build.js";
import { scopeOf, splitConjunctions } from "../model/terms/components.js";
import type { IntTerm, IntVariable, Problem, Value } from "../model/terms/terms.js";
import type { Strategy } from "../search/branching/labelling.js";
import { inlineDefinitions } from "../search/presolve/definitions.js";
import { withinDomains } from "../search/run/hints.js";
import { phasesOf, readsDegrees, readsGaps, strategyOf } from "./annotations/annotations.js";
import { type RestartPolicy, restartPolicyOf } from "./annotations/restart-annotations.js";
import { withValueFlags } from "./annotations/value-flags.js";
import { hintedValue, warmStartStrategy, warmStartsOf } from "./annotations/warm-starts.js";
import { type Formulation, formulate, relax } from "./ranges/domains.js";
import type { Source } from "./reading/source.js";
import { type Declared, isDeclared, isList, type Program } from "./reading/syntax.js";

/** One search of a file. A file that needs guessed ranges may take several. */
export interface Stage {
  /** How wide a guess is. Without it, the stage is a relaxation that guesses nothing and has no objective. */
  readonly width?: number;
  /** Only solutions with a better objective than this are wanted. */
  readonly toBeat?: number;
}

/** A file as the solver takes it. */
export interface Translation extends Pick<Formulation, "guesses" | "objectiveRange"> {
  readonly problem: Problem;
  /** The output variables, unless they are all of the variables. */
  readonly shown: readonly number[] | undefined;
  readonly strategies: readonly Strategy[];
  readonly restarts: RestartPolicy | undefined;
  /** Whether a relaxation has left out an output variable. */
  readonly lacksOutput: boolean;
  /** The values of the file's output variables, by their index in the file, from those of the problem. */
  restore(values: readonly Value[]): Value[];
}

/** The program with the constraint that its objective is better than `toBeat`. */
export function improving(program: Program, toBeat: number | undefined): Program {
  if (toBeat === undefined || program.objective === undefined) return program;
  const { sense, value, offset } = program.objective;
  const args = sense === "minimize" ? [value, toBeat] : [toBeat, value];
  return {
    ...program,
    constraints: [...program.constraints, { kind: "call", name: "int_lt", args, offset }],
  };
}

/** With `free`, the search annotations are ignored, except warm starts. */
export function translate(
  source: Source,
  whole: Program,
  { width, toBeat }: Stage,
  free: boolean,
  meter: Meter,
): Translation {
  const program = improving(whole, toBeat);
  const { terms, constraints, guesses, dropped, objectiveRange } =
    width === undefined ? relax(source, program, meter) : formulate(source, program, width, meter);
  const objective = width === undefined ? undefined : program.objective;
  const phases = free ? [] : phasesOf(program.annotations, meter);
  const restarts = free ? undefined : restartPolicyOf(program.annotations, meter);
  const starts = warmStartsOf(program.annotations, meter);
  const outputs = new Set<number>();
  for (const { value } of program.outputs) {
    for (const item of isList(value) ? value : [value]) {
      meter.spend(2);
      if (isDeclared(item)) outputs.add(item.index);
    }
  }
  const kept = new Set<number>();
  for (const indices of [
    outputs,
    starts.keys(),
    ...[...phases, ...(restarts?.fixings ?? [])].map(({ variables }) => variables),
  ]) {
    for (const index of indices) {
      meter.spend(2);
      kept.add(index);
    }
  }
  if (objective && isDeclared(objective.value)) kept.add(objective.value.index);

  // Flattening cut every nested expression into pieces. Whole again, those of one shape share one template.
  const parts = splitConjunctions(constraints, meter);
  const inlined = inlineDefinitions({ variables: terms.variables, constraints: parts }, kept, meter);
  const positions = new Int32Array(terms.variables.length);
  for (const [index, origin] of inlined.origins.entries()) positions[origin] = index;
  const moved = (index: number): number => {
    meter.spend(1);
    return positions[index];
  };
  const searches = phases.map((phase) => ({ ...phase, variables: phase.variables.map(moved) }));
  const gapped = searches.filter(readsGaps).flatMap(({ variables }) => variables);
  const { problem, firstFlags } = withValueFlags(inlined.problem, gapped, meter);
  const shown: number[] = [];
  for (const index of outputs) shown.push(moved(index));
  // The flags of an output are shown too, so that a listing can branch on them without meeting a solution twice.
  for (const index of firstFlags.size > 0 ? [...shown] : []) {
    const first = firstFlags.get(index);
    if (first === undefined) continue;
    for (let rank = 0; rank < valueCount(problem.variables[index] as IntVariable); rank++)
      shown.push(first + rank);
  }
  const termOf = (value: number | Declared): IntTerm =>
    typeof value === "number" ? intConstant(value) : (problem.variables[moved(value.index)] as IntVariable);
  const degrees = searches.some(readsDegrees) ? degreesIn(inlined.problem, meter) : [];
  const strategies = searches.map((phase) => strategyOf(phase, degrees, firstFlags));
  const hint =
    starts.size > 0 ? new Array<Value | undefined>(problem.variables.length).fill(undefined) : undefined;
  if (hint) {
    for (const [index, value] of starts)
      hint[moved(index)] = hintedValue(problem.variables[moved(index)], value, meter);
    if (strategies.length > 0) strategies.unshift(warmStartStrategy(withinDomains(hint, problem.variables)));
  }
  return {
    problem: {
      ...problem,
      hint,
      objective: objective && { sense: objective.sense, term: termOf(objective.value) },
    },
    shown: shown.length === problem.variables.length ? undefined : shown,
    strategies,
    restarts: restarts && {
      ...restarts,
      fixings: restarts.fixings.map((fixing) => ({ ...fixing, variables: fixing.variables.map(moved) })),
    },
    guesses,
    objectiveRange,
    lacksOutput: [...dropped].some(({ index }) => outputs.has(index)),
    restore: restorer([...outputs], shown),
  };
}

function restorer(outputs: readonly number[], shown: readonly number[]): Translation["restore"] {
  return (values: readonly Value[]): Value[] => {
    const own: Value[] = [];
    for (let at = 0; at < outputs.length; at++) own[outputs[at]] = values[shown[at]];
    return own;
  };
}

function degreesIn({ variables, constraints }: Problem, meter: Meter): Int32Array {
  const degrees = new Int32Array(variables.length);
  for (const constraint of constraints) {
    const scope = scopeOf(constraint);
    meter.spend(4 + scope.length);
    for (const { index } of scope) degrees[index]++;
  }
  return degrees;
}
