import { isTooLarge } from "../common/errors.js";
import { BYTES, type Limit, LimitReached, Meter } from "../common/meter.js";
import type { Problem } from "../model/terms/terms.js";
import { checkSettings, SEARCH_OPTIONS, type SearchOptions } from "../search/questions/options.js";
import type { CountResult, SolveResult } from "../search/results/results.js";
import type { Solution } from "../search/results/solution.js";
import type { Settings } from "../search/run/settings.js";
import { NO_WORK, type Progress, type Statistics, totalOf } from "../search/run/statistics.js";
import { annotationWarnings } from "./annotations/annotation-warnings.js";
import type { RestartPolicy } from "./annotations/restart-annotations.js";
import { MARKERS, solutionText, statisticsText } from "./output.js";
import { load } from "./reading/load.js";
import type { Source } from "./reading/source.js";
import type { Stage } from "./translate.js";
import { guessWarning, Widening } from "./widening.js";

type SolverOptions = Omit<SearchOptions, "branching" | "assuming">;

export interface FlatZincOptions extends SolverOptions {
  /** How many solutions to print, or improvements when optimising. Default: one, or just the best. */
  readonly solutions?: number;
  /** When optimising, print every improvement. */
  readonly intermediate?: boolean;
  /** Ignore the search annotations, except warm starts. */
  readonly free?: boolean;
  readonly statistics?: boolean;
}

export interface Printer {
  print(text: string): void;
  warn(message: string): void;
}

/** A search that a session asks for. */
export interface SearchRequest {
  readonly stage: Stage;
  readonly problem: Problem;
  readonly shown: readonly number[] | undefined;
  /** Whether to list solutions, as opposed to finding one or the best. */
  readonly lists: boolean;
  /** With the time that is left. */
  readonly settings: Settings;
  readonly restarts: RestartPolicy | undefined;
}

/** Undefined if the search was left because the session wanted no more of it. */
export type SearchResult = SolveResult | CountResult | undefined;

/** Of the memory limit, for remembering what a listing has printed. */
const SHARE_FOR_PRINTED = 1 / 8;

/** A file that has been read, the searches that answer it, and the answer as it is printed. */
export class Session {
  private readonly settings: Settings;
  private readonly deadline: number;
  private readonly meter: Meter;
  /** Undefined if a limit ended the reading. */
  private readonly widening: Widening | undefined;
  private readonly variableCount: number | undefined;
  private readonly loadMs: number;

  private stats: Statistics = NO_WORK;
  private searches = 0;
  private isOver = false;
  private isComplete = false;
  private stoppedBy: Limit | undefined;
  private bound: number | undefined;

  private found = 0;
  private best: { readonly objective: number | undefined; text(): string } | undefined;
  /** While ranges are guessed: the solutions listed, which a wider search will meet again. */
  private readonly printed: Set<string> = new Set();
  private roomForPrinted: number;
  private hasRelaxedSolution = false;

  constructor(
    source: Source,
    private readonly options: FlatZincOptions,
    private readonly printer: Printer,
  ) {
    const { solutions, intermediate, free = false, statistics, ...solverOptions } = options;
    const started = performance.now();
    this.settings = checkSettings(solverOptions, SEARCH_OPTIONS, [], "fzn-fano");
    this.deadline = started + this.settings.timeLimitMs;
    this.meter = new Meter(this.deadline);
    this.roomForPrinted = SHARE_FOR_PRINTED * this.settings.memoryLimitMb * 2 ** 20;
    this.widening = this.inTime(() => new Widening(source, load(source, this.meter), free, this.meter));
    this.variableCount = this.widening?.translation.problem.variables.length;
    this.loadMs = performance.now() - started;
    if (this.widening)
      for (const warning of annotationWarnings(this.widening.program, free)) printer.warn(warning);
  }

  /** Whether the search in hand should go on. */
  get wantsMore(): boolean {
    return !this.hasRelaxedSolution && this.found < (this.options.solutions ?? Infinity);
  }

  /** Undefined once the answer is known, or cannot be. Each search must be ended before the next. */
  nextSearch(): SearchRequest | undefined {
    if (this.isOver || this.widening === undefined) return undefined;
    const { stage, translation } = this.widening;
    const { problem, shown, strategies, restarts, guesses } = translation;
    const { onProgress } = this.settings;
    const timeLimitMs = Math.max(0, this.deadline - performance.now());
    const nodeLimit = this.settings.nodeLimit - this.stats.nodes;
    const settings = { ...this.settings, timeLimitMs, nodeLimit, strategies };
    // A search within guessed ranges bounds only those, and a later one does not know the best of the earlier.
    if (onProgress && (guesses.length > 0 || this.searches > 0))
      settings.onProgress = (stats: Progress): void =>
        onProgress({ ...stats, objective: this.best?.objective, bound: this.bound });
    this.searches++;
    return { stage, problem, shown, lists: this.lists, settings, restarts };
  }

  take(solution: Solution): void {
    const { values, objective } = solution;
    if (!this.wantsMore) return;
    const { program, translation, isRelaxed, guesses } = this.widening as Widening;
    let made: string | undefined;
    const text = (): string => (made ??= solutionText(program.outputs, translation.restore(values)));
    if (this.printed.size > 0 && !translation.lacksOutput && this.printed.has(text())) return;
    if (isRelaxed) {
      this.hasRelaxedSolution = true;
      return;
    }
    if (this.lists && guesses.length > 0) {
      this.roomForPrinted -= BYTES.entry + text().length;
      if (this.roomForPrinted >= 0) this.printed.add(text());
    }
    this.found++;
    this.best = { objective, text };
    if (this.streams) this.printer.print(text());
  }

  endSearch(result: SearchResult, stats: Statistics): void {
    const widening = this.widening as Widening;
    const objective = this.best?.objective;
    this.stats = this.searches === 1 ? stats : totalOf([this.stats, stats]);
    this.stoppedBy = result?.stoppedBy;
    this.isOver = true;
    if (!widening.isRelaxed) this.noteBound(result);
    const isExhausted = result && !result.stoppedBy && (result.status !== "satisfiable" || "count" in result);
    const relaxationHasSolution = this.hasRelaxedSolution;
    this.hasRelaxedSolution = false;
    if (!isExhausted && !relaxationHasSolution) return;
    this.inTime(() => {
      this.isComplete = !relaxationHasSolution && widening.isProof(objective, this.meter);
      if (this.isComplete) this.bound = objective;
      // Without a full record of the listing, a wider search would print solutions twice.
      else if (this.roomForPrinted >= 0 && widening.advance(objective, this.meter)) this.isOver = false;
      else this.printer.warn(guessWarning(widening.guesses));
    });
  }

  /** Widening ends where the solver finds that arithmetic is no longer exact. Any other error is thrown on. */
  failSearch(error: unknown, stats: Statistics): void {
    if (this.searches === 1 || !isTooLarge(error)) throw error;
    this.endSearch(undefined, stats);
    this.printer.warn(`the guessed ranges cannot be widened further: ${error.message}`);
  }

  /** Prints the rest of the answer. Returns the limit that cut it short, if any did. */
  end(): Limit | undefined {
    const { printer, found, best, isComplete } = this;
    if (!this.streams && best) printer.print(best.text());
    if (found === 0) printer.print(isComplete ? MARKERS.unsatisfiable : MARKERS.unknown);
    else if (isComplete) printer.print(MARKERS.complete);
    const more = {
      initTime: Math.round(this.loadMs) / 1000,
      variables: this.variableCount,
      objective: best?.objective,
      objectiveBound: best && this.bound,
    };
    if (this.options.statistics) printer.print(statisticsText({ ...this.stats, solutions: found }, more));
    return this.stoppedBy;
  }

  private get lists(): boolean {
    return !this.widening?.program.objective && (this.options.solutions ?? 1) > 1;
  }

  private get streams(): boolean {
    const { intermediate, solutions } = this.options;
    return !this.widening?.program.objective || intermediate === true || solutions !== undefined;
  }

  /** A search within guessed ranges bounds only those, so then the bound is the one that held before guessing. */
  private noteBound(result: SearchResult): void {
    const { program, translation } = this.widening as Widening;
    if (translation.guesses.length === 0) {
      if (result && "bound" in result) this.bound = result.bound;
    } else if (this.searches === 1) {
      const end = translation.objectiveRange?.[program.objective?.sense === "minimize" ? "min" : "max"];
      if (Number.isFinite(end)) this.bound = end;
    }
  }

  /** Undefined if the time runs out. */
  private inTime<T>(compute: () => T): T | undefined {
    try {
      return compute();
    } catch (thrown) {
      if (!(thrown instanceof LimitReached)) throw thrown;
      this.stoppedBy = thrown.limit;
      return undefined;
    }
  }
}
