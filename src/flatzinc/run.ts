import { type Limit, LimitReached, Meter } from "../common/meter.js";
import { Model } from "../model/model.js";
import { type CompareOptions, type Contest, checkContest } from "../search/contest.js";
import { checkSettings, SEARCH_OPTIONS, type SearchOptions, type Settings } from "../search/options.js";
import type { CountResult, SolveResult } from "../search/results.js";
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

interface Loaded {
  readonly program: Program;
  readonly translation: Translation;
}

/** A file that has been read, and the answer to it as it is printed. */
export class Session {
  /** Undefined if a limit ended the reading. */
  readonly translation: Translation | undefined;
  /** With the time that is left. */
  readonly settings: Settings;
  private readonly outputs: Program["outputs"];
  private readonly loadMs: number;
  private found = 0;
  private last: Solution | undefined;

  constructor(
    source: Source,
    private readonly options: FlatZincOptions,
    private readonly printer: Printer,
  ) {
    const { solutions, intermediate, free = false, statistics, ...solverOptions } = options;
    const started = performance.now();
    const loaded = loadWithin(source, free, options.timeLimitMs);
    this.loadMs = performance.now() - started;
    this.translation = loaded?.translation;
    this.outputs = loaded?.program.outputs ?? [];
    for (const warning of loaded?.translation.warnings ?? []) printer.warn(warning);
    const timeLimitMs = Math.max(0, (options.timeLimitMs ?? Infinity) - this.loadMs);
    const settings = checkSettings({ ...solverOptions, timeLimitMs }, SEARCH_OPTIONS, [], "fzn-fano");
    this.settings = { ...settings, strategies: loaded?.translation.strategies };
  }

  /** Whether to list solutions, as opposed to finding one or the best. */
  get lists(): boolean {
    return !this.translation?.problem.objective && (this.options.solutions ?? 1) > 1;
  }

  get hasEnough(): boolean {
    return this.found >= (this.options.solutions ?? Infinity);
  }

  take(solution: Solution): void {
    if (this.hasEnough) return;
    this.found++;
    this.last = solution;
    if (this.streams) this.print(solution);
  }

  /** `result` is undefined if the search was left when there were enough solutions. Returns the limit that ended it. */
  end(result: SolveResult | CountResult | undefined, stats: Statistics): Limit | undefined {
    const { printer, found, last } = this;
    const isComplete = result && !result.stoppedBy && (result.status !== "satisfiable" || "count" in result);
    if (!this.streams && last) this.print(last);
    if (found === 0) printer.print(isComplete ? MARKERS.unsatisfiable : MARKERS.unknown);
    else if (isComplete) printer.print(MARKERS.complete);
    const more = {
      initTime: Math.round(this.loadMs) / 1000,
      variables: this.translation?.problem.variables.length,
      objective: last?.objective,
      objectiveBound: result && "bound" in result ? result.bound : undefined,
    };
    if (this.options.statistics) printer.print(statisticsText({ ...stats, solutions: found }, more));
    return result?.stoppedBy;
  }

  private get streams(): boolean {
    const { intermediate, solutions } = this.options;
    return !this.translation?.problem.objective || intermediate === true || solutions !== undefined;
  }

  private print({ values }: Solution): void {
    this.printer.print(solutionText(this.outputs, (this.translation as Translation).restore(values)));
  }
}

/** Solves a file and prints what MiniZinc expects. Returns the limit that cut it short, if any did. */
export function* runFlatZinc(session: Session): Task<Limit | undefined> {
  if (session.translation === undefined)
    return session.end({ status: "unknown", stoppedBy: "time", stats: NO_WORK }, NO_WORK);
  const { problem, shown } = session.translation;
  const run = new Run(session.settings);
  const task = session.lists
    ? listing(run, problem, shown)
    : optimise(run, problem, (solution) => session.take(solution));
  while (!session.hasEnough) {
    const step = task.next();
    if (step.done) return session.end(step.value, run.statistics());
    if (step.value) session.take(step.value);
    yield;
  }
  return session.end(undefined, run.statistics());
}

/** The file's own search, to be compared. A file with an objective is optimised even with `all`. */
export function contestOf(source: Source, options: CompareOptions, printer: Printer): Contest {
  const blank = checkContest(new Model(), options, "compare");
  const { problem, shown, strategies, warnings } = load(source, false).translation;
  for (const warning of warnings) printer.warn(warning);
  const settings = { ...blank.settings, strategies };
  return { ...blank, problem, shown, settings, all: blank.all && !problem.objective };
}

export function load(source: Source, free: boolean, meter: Meter = new Meter()): Loaded {
  const program = parse(source, meter);
  return { program, translation: translate(source, program, free, meter) };
}

/** Undefined if the time runs out. */
function loadWithin(source: Source, free: boolean, timeLimitMs: number = Infinity): Loaded | undefined {
  try {
    return load(source, free, new Meter(performance.now() + timeLimitMs));
  } catch (thrown) {
    if (thrown instanceof LimitReached) return undefined;
    throw thrown;
  }
}
