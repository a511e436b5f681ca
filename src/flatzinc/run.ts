import { type Limit, LimitReached, Meter } from "../common/meter.js";
import { Model } from "../model/model.js";
import { type CompareOptions, type Contest, checkContest } from "../search/contest.js";
import { checkSettings, SEARCH_OPTIONS, type SearchOptions } from "../search/options.js";
import { NO_WORK, Run, type Statistics } from "../search/run.js";
import type { Solution } from "../search/solution.js";
import { listing } from "../search/solutions.js";
import { optimise } from "../search/solve.js";
import type { Task } from "../search/task.js";
import { MARKERS, solutionText, statisticsText } from "./output.js";
import { parse } from "./parser.js";
import type { Source } from "./source.js";
import type { Program } from "./syntax.js";
import { type Translation, translate } from "./translate.js";

type SolverOptions = Omit<SearchOptions, "branching" | "assuming">;

export interface FlatZincOptions extends SolverOptions {
  /** How many solutions to print, or improvements when optimising. Default: one, or just the best. */
  readonly solutions?: number;
  /** When optimising, print every improvement. */
  readonly intermediate?: boolean;
  /** Ignore the search annotations. */
  readonly free?: boolean;
  readonly statistics?: boolean;
}

export interface Printer {
  print(text: string): void;
  warn(message: string): void;
}

interface Ending {
  /** Whether the search ran to its end. */
  readonly complete: boolean;
  readonly stoppedBy?: Limit;
  readonly bound?: number;
}

/** Solves a file and prints what MiniZinc expects. Returns the limit that cut it short, if any did. */
export function* runFlatZinc(
  source: Source,
  options: FlatZincOptions,
  printer: Printer,
): Task<Limit | undefined> {
  const { solutions: wanted, intermediate, free = false, statistics, ...solverOptions } = options;
  const started = performance.now();
  const loaded = load(source, free, options.timeLimitMs);
  const loadMs = performance.now() - started;
  const report = (stats: Statistics, more: Record<string, number | undefined>): void => {
    if (statistics) printer.print(statisticsText(stats, { initTime: Math.round(loadMs) / 1000, ...more }));
  };
  if (typeof loaded === "string") {
    printer.print(MARKERS.unknown);
    report(NO_WORK, {});
    return loaded;
  }
  const { program, translation } = loaded;
  const { problem, shown, restore, warnings } = translation;
  for (const warning of warnings) printer.warn(warning);
  const run = startRun(translation, {
    ...solverOptions,
    timeLimitMs: Math.max(0, (options.timeLimitMs ?? Infinity) - loadMs),
  });

  const seen: { count: number; last?: Solution } = { count: 0 };
  const streams = problem.objective === undefined || intermediate || wanted !== undefined;
  const print = (solution: Solution): void =>
    printer.print(solutionText(program.outputs, restore(solution.values)));
  const take = (solution: Solution): void => {
    seen.count++;
    seen.last = solution;
    if (streams) print(solution);
  };
  const isEnough = (): boolean => seen.count >= (wanted ?? Infinity);

  let ending: Ending = { complete: false };
  const task =
    problem.objective || (wanted ?? 1) === 1 ? optimise(run, problem, take) : listing(run, problem, shown);
  while (!isEnough()) {
    const step = task.next();
    if (step.done) {
      const { stoppedBy } = step.value;
      const complete =
        stoppedBy === undefined && (step.value.status !== "satisfiable" || "count" in step.value);
      ending = { complete, stoppedBy, bound: "bound" in step.value ? step.value.bound : undefined };
      break;
    }
    if (step.value) take(step.value);
    yield;
  }
  if (!streams && seen.last) print(seen.last);
  if (seen.count === 0) printer.print(ending.complete ? MARKERS.unsatisfiable : MARKERS.unknown);
  else if (ending.complete) printer.print(MARKERS.complete);
  report(
    { ...run.statistics(), solutions: seen.count },
    { variables: problem.variables.length, objective: seen.last?.objective, objectiveBound: ending.bound },
  );
  return ending.stoppedBy;
}

/** The file's own search, to be compared. A file with an objective is optimised even with `all`. */
export function contestOf(source: Source, options: CompareOptions, printer: Printer): Contest {
  const blank = checkContest(new Model(), options, "compare");
  const meter = new Meter();
  const { problem, shown, strategies, warnings } = translate(source, parse(source, meter), false, meter);
  for (const warning of warnings) printer.warn(warning);
  const settings = { ...blank.settings, strategies };
  return { ...blank, problem, shown, settings, all: blank.all && !problem.objective };
}

function load(
  source: Source,
  free: boolean,
  timeLimitMs: number = Infinity,
): { program: Program; translation: Translation } | Limit {
  const meter = new Meter(performance.now() + timeLimitMs);
  try {
    const program = parse(source, meter);
    return { program, translation: translate(source, program, free, meter) };
  } catch (thrown) {
    if (thrown instanceof LimitReached) return thrown.limit;
    throw thrown;
  }
}

function startRun({ problem, strategies }: Translation, options: SolverOptions): Run {
  return new Run({ ...checkSettings(options, SEARCH_OPTIONS, problem.variables, "fzn-fano"), strategies });
}
