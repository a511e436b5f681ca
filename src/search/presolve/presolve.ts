import type { Meter } from "../../common/meter.js";
import { splitConjunctions } from "../../model/terms/components.js";
import type { Posted, Value } from "../../model/terms/terms.js";
import type { Goal } from "../run/goal.js";
import type { Run } from "../run/run.js";
import type { Task } from "../run/task.js";
import { inlineDefinitions } from "./definitions.js";
import { asExactCover } from "./exact-cover.js";
import { KnownSizes } from "./sizes.js";
import { type Symmetry, sortChains, takeOutChains } from "./symmetry.js";

/** A goal made easier. With `symmetry`, its problem lacks that symmetry's chains, and its swaps are still to be found. */
export interface Presolved {
  readonly goal: Goal;
  readonly symmetry: Symmetry | undefined;
  /** Whether sets with listed values became Booleans. */
  readonly isExactCover?: boolean;
  restore(values: Value[]): Value[];
}

/** Conjunctions in parts, and packings with their sets' sizes. */
export function normalise(constraints: readonly Posted[], meter: Meter): Posted[] {
  const parts = splitConjunctions(constraints, meter);
  const sizes = new KnownSizes(parts, meter);
  return parts.map((part) => sizes.foldInto(part));
}

/** Branchers name the model's own variables and expect its own order, so with `guided` those stay as they are. */
export function* presolve(run: Run, goal: Goal, guided: boolean): Task<Presolved> {
  const named = new Set([...(goal.shown ?? []), goal.cost]);
  const kept = { has: (variable: number): boolean => guided || named.has(variable) };
  const split = {
    ...goal,
    problem: { ...goal.problem, constraints: splitConjunctions(goal.problem.constraints, run.meter) },
  };
  yield;
  const cover = asExactCover(split, kept, run.meter);
  if (cover === undefined) return yield* reduce(run, split, kept, guided);
  const { restore, ...presolved } = yield* reduce(run, cover.goal, kept, guided);
  return {
    ...presolved,
    isExactCover: true,
    restore: (values: Value[]): Value[] => cover.restore(restore(values)),
  };
}

function* reduce(
  run: Run,
  goal: Goal,
  kept: Pick<ReadonlySet<number>, "has">,
  guided: boolean,
): Task<Presolved> {
  const { problem, shown, cost, exhaustive, varied, hint } = goal;
  const reduction = inlineDefinitions(problem, kept, run.meter);
  yield;
  const renamed = new Int32Array(problem.variables.length);
  for (const [index, origin] of reduction.origins.entries()) renamed[origin] = index;
  const { variables } = reduction.problem;
  const reduced: Goal = {
    ...goal,
    problem: { variables, constraints: normalise(reduction.problem.constraints, run.meter) },
    shown: shown?.map((variable) => renamed[variable]),
    cost: cost === undefined ? undefined : renamed[cost],
    hint: hint && reduction.origins.map((origin) => hint[origin]),
  };
  if (exhaustive || guided || varied)
    return { goal: reduced, symmetry: undefined, restore: reduction.restore };
  const symmetry = yield* takeOutChains(run.meter, reduced.problem);
  return {
    goal: { ...reduced, problem: { variables, constraints: symmetry.constraints } },
    symmetry,
    restore: (values: Value[]): Value[] => reduction.restore(sortChains(symmetry, values)),
  };
}
