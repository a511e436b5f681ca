import type { Limit } from "../common/meter.js";
import { checkSettings, SEARCH_OPTIONS, type SearchOptions, type Settings } from "../search/options.js";
import type { CountResult, SolveResult } from "../search/results.js";
import type { Statistics } from "../search/run.js";
import type { Solution } from "../search/solution.js";
import { loadWithin } from "./load.js";
import { MARKERS, solutionText, statisticsText } from "./output.js";
import type { Source } from "./source.js";
import type { Program } from "./syntax.js";
import type { Translation } from "./translate.js";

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
