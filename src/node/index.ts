import { availableParallelism } from "node:os";
import { checkType } from "../common/checks.js";
import { type CountDesignsOptions, type CountDesignsResult, checkCountQuery } from "../designs/count.js";
import type { DesignOf, DesignProblem } from "../designs/design.js";
import type { DesignResult } from "../designs/find.js";
import { checkDesignQuery, type DesignOptions } from "../designs/query.js";
import type { Model } from "../model/model.js";
import { plansOf } from "../search/branchers.js";
import type { CountOptions } from "../search/count.js";
import type { Want } from "../search/dividing/model-job.js";
import { SEARCH_OPTIONS } from "../search/options.js";
import { checkQuery } from "../search/query.js";
import type { CountResult, SolveResult } from "../search/results.js";
import { Run } from "../search/run.js";
import type { Solution } from "../search/solution.js";
import type { SolveOptions } from "../search/solve.js";
import { Crew, checkThreads, hiringFrom, MAX_THREADS, withCrew } from "./crew.js";
import { DesignSearch } from "./designs.js";
import { countOn, improveOn, listOn } from "./models.js";
import type { ModelOrder } from "./orders.js";

/** `memoryLimitMb` holds for each thread by itself, and `branching` cannot hold a function. */
export interface ThreadOptions {
  /** Default: one for each core. */
  readonly threads?: number;
}

/** Solutions found on demand by `for await`, in no fixed order. Each loop starts a new search. */
export interface ParallelSolutions extends AsyncIterable<Solution> {
  /** How the last loop ended, and whether a limit cut it short. Undefined while it runs, and after a `break`. */
  readonly result: CountResult | undefined;
}

/** As `solve`, on several threads. Which solution it finds can differ from run to run. */
export async function solveParallel(
  model: Model,
  options: SolveOptions & ThreadOptions = {},
): Promise<SolveResult> {
  const { order, hire } = checkModelQuery(model, options, "best", "solveParallel");
  const { onSolution } = options;
  if (onSolution !== undefined) checkType(onSolution, "function", "solveParallel: onSolution");
  return withCrew(hire(), async (crew) => {
    const stream = improveOn(crew, order, order.problem);
    for (let step = await stream.next(); ; step = await stream.next()) {
      if (step.done) return step.value;
      onSolution?.(step.value);
    }
  });
}

/** As `count`, on several threads. */
export async function countParallel(
  model: Model,
  options: CountOptions & ThreadOptions = {},
): Promise<CountResult> {
  const { order, hire } = checkModelQuery(model, options, "count", "countParallel");
  return withCrew(hire(), (crew) => countOn(crew, order.problem, order.shown, order.plans));
}

/** As `solutions`, on several threads. */
export function solutionsParallel(
  model: Model,
  options: CountOptions & ThreadOptions = {},
): ParallelSolutions {
  const { order, hire } = checkModelQuery(model, options, "list", "solutionsParallel");
  const stream = {
    result: undefined as CountResult | undefined,
    async *[Symbol.asyncIterator](): AsyncGenerator<Solution, void, void> {
      const crew = hire();
      try {
        stream.result = undefined;
        stream.result = yield* listOn(crew, order, order.problem);
      } finally {
        crew.close();
      }
    },
  };
  return stream;
}

/** As `findDesign`, on several threads. Which design it finds can differ from run to run. */
export async function findDesignParallel<P extends DesignProblem>(
  problem: P,
  options: DesignOptions & ThreadOptions = {},
): Promise<DesignResult<DesignOf<P>>> {
  const query = checkDesignQuery(problem, options, ["threads"], "findDesignParallel");
  const crew = crewFor(query.run, threadsIn(options, "findDesignParallel"));
  return withCrew(crew, () => new DesignSearch(crew, query, options.group).find(problem));
}

/** As `countDesigns`, on several threads. `onDesign` gets the designs in no fixed order. */
export async function countDesignsParallel<P extends DesignProblem>(
  problem: P,
  options: CountDesignsOptions<DesignOf<P>> & ThreadOptions = {},
): Promise<CountDesignsResult> {
  const query = checkCountQuery(problem, options, ["threads"], "countDesignsParallel");
  const crew = crewFor(query.run, threadsIn(options, "countDesignsParallel"));
  return withCrew(crew, () => new DesignSearch(crew, query, options.group).count(problem, options));
}

function checkModelQuery(
  model: Model,
  options: CountOptions & ThreadOptions,
  want: Want,
  caller: string,
): { order: ModelOrder; hire(): Crew } {
  const known = [...SEARCH_OPTIONS, want === "best" ? "onSolution" : "projectOn", "threads"];
  const { problem, settings, shown } = checkQuery(model, options, known, caller);
  const plans = options.branching && plansOf(options.branching, problem.variables, `${caller}: branching`);
  const threads = threadsIn(options, caller);
  return {
    order: { kind: "model", want, problem, shown, plans },
    hire: (): Crew => crewFor(new Run(settings), threads),
  };
}

function threadsIn({ threads }: ThreadOptions, caller: string): number {
  return checkThreads(threads ?? Math.min(availableParallelism(), MAX_THREADS), `${caller}: threads`);
}

function crewFor(run: Run, threads: number): Crew {
  return new Crew(run, threads, hiringFrom(new URL("./worker.cjs", import.meta.url), threads));
}
