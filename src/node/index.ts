import { availableParallelism } from "node:os";
import { type CountDesignsResult, checkCountQuery } from "../designs/counting/count.js";
import type { DesignOf, DesignProblem } from "../designs/definition/design.js";
import type { DesignResult } from "../designs/finding/find.js";
import { type CountDesignsOptions, checkDesignQuery, type DesignOptions } from "../designs/finding/query.js";
import type { Model } from "../model/model.js";
import { plansOf } from "../search/branching/branchers.js";
import type { Want } from "../search/dividing/model-job.js";
import type { CountOptions } from "../search/questions/count.js";
import { SEARCH_OPTIONS } from "../search/questions/options.js";
import { checkQuery } from "../search/questions/query.js";
import { checkSolveQuery, type SolveOptions } from "../search/questions/solve.js";
import type { CountResult, SolveResult } from "../search/results/results.js";
import type { Solution } from "../search/results/solution.js";
import { Run } from "../search/run/run.js";
import { DesignSearch } from "./designs.js";
import { countOn, improveOn, listOn } from "./models.js";
import type { ModelSpec } from "./threads/job-specs.js";
import { channelsTo, checkThreads, MAX_THREADS, WorkerPool, withPool } from "./threads/pool.js";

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
  const { spec, connect } = checkModelQuery(model, options, "best", "solveParallel");
  const { onSolution } = options;
  return withPool(connect(), async (pool) => {
    const stream = improveOn(pool, spec, spec.problem);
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
  const { spec, connect } = checkModelQuery(model, options, "count", "countParallel");
  return withPool(connect(), (pool) => countOn(pool, spec.problem, spec.shown, spec.plans));
}

/** As `solutions`, on several threads. */
export function solutionsParallel(
  model: Model,
  options: CountOptions & ThreadOptions = {},
): ParallelSolutions {
  const { spec, connect } = checkModelQuery(model, options, "list", "solutionsParallel");
  const stream = {
    result: undefined as CountResult | undefined,
    async *[Symbol.asyncIterator](): AsyncGenerator<Solution, void, void> {
      const pool = connect();
      try {
        stream.result = undefined;
        stream.result = yield* listOn(pool, spec, spec.problem);
      } finally {
        pool.close();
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
  const pool = poolFor(query.run, threadsIn(options, "findDesignParallel"));
  return withPool(pool, () => new DesignSearch(pool, query, options.group).find(problem));
}

/** As `countDesigns`, on several threads. `onDesign` gets the designs in no fixed order. */
export async function countDesignsParallel<P extends DesignProblem>(
  problem: P,
  options: CountDesignsOptions<DesignOf<P>> & ThreadOptions = {},
): Promise<CountDesignsResult> {
  const query = checkCountQuery(problem, options, ["threads"], "countDesignsParallel");
  const pool = poolFor(query.run, threadsIn(options, "countDesignsParallel"));
  return withPool(pool, () => new DesignSearch(pool, query, options.group).count(problem, options));
}

function checkModelQuery(
  model: Model,
  options: CountOptions & ThreadOptions,
  want: Want,
  caller: string,
): { spec: ModelSpec; connect(): WorkerPool } {
  const { problem, settings, shown } =
    want === "best"
      ? checkSolveQuery(model, options, ["threads"], caller)
      : checkQuery(model, options, [...SEARCH_OPTIONS, "projectOn", "threads"], caller);
  const plans = options.branching && plansOf(options.branching, problem.variables, `${caller}: branching`);
  const threads = threadsIn(options, caller);
  return {
    spec: { kind: "model", want, problem, shown, plans },
    connect: (): WorkerPool => poolFor(new Run(settings), threads),
  };
}

function threadsIn({ threads }: ThreadOptions, caller: string): number {
  return checkThreads(threads ?? Math.min(availableParallelism(), MAX_THREADS), `${caller}: threads`);
}

function poolFor(run: Run, threads: number): WorkerPool {
  return new WorkerPool(run, threads, channelsTo(new URL("./worker.cjs", import.meta.url), threads));
}
