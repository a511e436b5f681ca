import { remember } from "../../common/lists.js";
import { isOutOfMemory, type Meter } from "../../common/meter.js";
import { LearningPoster } from "../../constraints/posting/learning-poster.js";
import { Shapes } from "../../constraints/templates/shapes.js";
import { patternOf } from "../../model/terms/components.js";
import type { Problem, Value } from "../../model/terms/terms.js";
import type { Cube } from "../branching/choices.js";
import { compiledCounts } from "../counting/model-counting.js";
import { race } from "../counting/race.js";
import { BoundsEngine } from "../engines/bounds-engine.js";
import { newEngine } from "../engines/new-engine.js";
import { newSolver, type SolverFactory, turnsOf, visitSolutions } from "../pipeline.js";
import { bestOf, type Goal } from "../run/goal.js";
import type { Run } from "../run/run.js";
import type { Solver } from "../run/search.js";
import { type Consistency, isLevel } from "../run/settings.js";
import type { SharedState } from "../run/shared-state.js";
import { OUT_OF_WORK, type Task, within } from "../run/task.js";
import { COUNTING, MAX_SIDE_BYTES } from "../tuning.js";
import { Cutter } from "./cubes.js";
import { type Divisible, newDivisible } from "./divisible.js";
import { type Division, type Job, undivided } from "./job.js";

/** `best` finds one solution, or better and better ones. */
export type Want = "best" | "list" | "count";

/** The whole count, in place of those of the parts. */
export interface Total {
  readonly total: bigint;
}

const WORK_PER_CUBE_ON_DIAGRAMS = 12_000;

/** Its items are solutions, or for `count` numbers of them. */
export class ModelJob implements Job<Value[] | bigint | Total> {
  private readonly goal: Goal;

  constructor(
    problem: Problem,
    shown: readonly number[] | undefined,
    private readonly want: Want,
    private readonly shared: SharedState,
    /** For the race. */
    private readonly solverFor: SolverFactory = newSolver,
  ) {
    this.goal = want === "best" ? bestOf(problem) : { problem, exhaustive: true, shown };
  }

  *divide(run: Run, wanted: number): Task<Division<Value[] | bigint>> {
    const count = yield* this.countCompiled(run, COUNTING.quickDiagramTurns);
    if (count !== undefined)
      return undivided(function* (): Task<void, bigint> {
        yield count;
      });
    const divisible = yield* newDivisible(run, this.goal);
    const cubes = yield* cubesOf(run, divisible, wanted);
    return {
      size: cubes.length,
      outline: outlineOf(divisible.goal.problem, cubes, run.meter),
      explore: (part: number): Task<void, Value[] | bigint> => {
        divisible.solver.confine?.(cubes[part]);
        return this.want === "count"
          ? countsOf(run, divisible.solver)
          : this.findingsOf(run, divisible.solver);
      },
    };
  }

  /** For a count, one thread tries the diagram and the circuit at length. */
  *race(run: Run): Task<boolean, Value[] | bigint | Total> {
    if (this.want === "best") return yield* this.raceForBest(run);
    const total = this.shared.index === 0 ? yield* this.countCompiled(run, COUNTING.diagramTurns) : undefined;
    if (total !== undefined) yield { total };
    return total !== undefined;
  }

  /** At a named level there is no other search to race. */
  *raceForBest(run: Run): Task<boolean, Value[] | bigint> {
    if (isLevel(run.settings.consistency)) return false;
    yield* this.findingsOf(run, yield* this.solverFor(run, this.goal));
    return true;
  }

  private *findingsOf(run: Run, solver: Solver): Task<void, Value[]> {
    const { shared, want, goal } = this;
    solver.narrowCost(shared.lowerBound, shared.costLimit);
    for (const found of turnsOf(run, solver)) {
      const values = found?.solution();
      if (values && goal.cost !== undefined) shared.narrowCost(-Infinity, (values[goal.cost] as number) - 1);
      yield values;
      if (goal.cost !== undefined) solver.narrowCost(shared.lowerBound, shared.costLimit);
      else if (found && want === "best") return;
    }
  }

  private *countCompiled(run: Run, turns: number): Task<bigint | undefined> {
    const { problem, shown } = this.goal;
    const methods = this.want === "count" ? compiledCounts(run, problem, shown, turns) : [];
    const modelCount = yield* race(run, methods);
    return modelCount?.count;
  }
}

/** One number for each turn of work, since handing on every solution can cost more than finding it. */
function* countsOf(run: Run, solver: Solver): Task<void, bigint> {
  let count = 0;
  try {
    for (const _ of visitSolutions(run, solver, () => count++)) {
      yield BigInt(count);
      count = 0;
    }
  } catch (thrown) {
    // A limit must not lose what was counted before it.
    yield BigInt(count);
    throw thrown;
  }
  yield BigInt(count);
}

/** Whole domains tell the sizes of the pieces best, but can be too costly, and mostly are with integers. */
function* cubesOf(run: Run, divisible: Divisible, wanted: number): Task<Cube[]> {
  const { consistency } = run.settings;
  const { problem } = divisible.goal;
  const cutAt = (owner: Run, level: Consistency): Task<Cube[]> =>
    new Cutter(owner, newEngine(owner, problem, level), divisible).cut(wanted);
  if (isLevel(consistency)) return yield* cutAt(run, consistency);
  const [forDiagrams, forBounds] = [run.part(MAX_SIDE_BYTES), run.part()];
  const sets = problem.variables.filter(({ op }) => op === "setVar");
  try {
    if (consistency === "auto" && 2 * sets.length > problem.variables.length) {
      const cubes = yield* within(
        forDiagrams,
        WORK_PER_CUBE_ON_DIAGRAMS * wanted,
        cutAt(forDiagrams, "auto"),
      );
      if (cubes !== OUT_OF_WORK) return cubes;
    }
  } catch (thrown) {
    if (!isOutOfMemory(thrown)) throw thrown;
  } finally {
    forDiagrams.close();
  }
  const cubes = yield* new Cutter(
    forBounds,
    new BoundsEngine(forBounds, problem, LearningPoster),
    divisible,
  ).cut(wanted);
  forBounds.close();
  return cubes;
}

/** It holds the problem too, since the same cubes of a model with other symmetry breaking hold other solutions. */
function outlineOf({ constraints }: Problem, cubes: readonly Cube[], meter: Meter): string {
  const shapes = new Shapes(meter);
  const kinds = new Map<string, number>();
  const posted = constraints.map((constraint) => {
    const { key, variables } = shapes.of(patternOf(constraint));
    return [
      remember(kinds, key, () => kinds.size),
      ...(constraint.stamp?.args ?? variables).map(({ index }) => index),
    ];
  });
  const decisions = cubes.map((cube) => cube.map(({ variable, point, first }) => [variable, point, +first]));
  return JSON.stringify([[...kinds.keys()], posted, decisions]);
}
