/** What a run has done so far. */
export interface Statistics {
  /** Nodes of the search tree, the root included. */
  readonly nodes: number;
  /** Nodes whose propagation failed. */
  readonly failures: number;
  /** How often a constraint was woken or run. */
  readonly propagations: number;
  readonly solutions: number;
  /** The most BDD nodes in the table at once, garbage included. */
  readonly peakBddNodes: number;
  readonly timeMs: number;
  /** The constraints that were too large for one diagram, and so propagate less than their level promises. */
  readonly split: readonly string[];
  /** What gave the last answer, such as `domain, element by element` or `learning`. For people to read. */
  readonly engine: string;
}

/** The statistics so far, and how an optimisation stands. */
export interface Progress extends Statistics {
  /** That of the best solution so far, once there is one. */
  readonly objective?: number;
  /** No solution is better than this. */
  readonly bound?: number;
}

export type ValueAndBound = Pick<Progress, "objective" | "bound">;

export const NO_WORK: Statistics = {
  nodes: 0,
  failures: 0,
  propagations: 0,
  solutions: 0,
  peakBddNodes: 0,
  timeMs: 0,
  split: [],
  engine: "none",
};

/** @internal Of searches that ran side by side or one after another. The engine is that of the last to name one. */
export function totalOf(parts: readonly Statistics[]): Statistics {
  const add = (name: keyof Counters | "timeMs"): number => parts.reduce((sum, part) => sum + part[name], 0);
  return {
    nodes: add("nodes"),
    failures: add("failures"),
    propagations: add("propagations"),
    solutions: add("solutions"),
    peakBddNodes: parts.reduce((peak, part) => Math.max(peak, part.peakBddNodes), 0),
    timeMs: Math.round(10 * add("timeMs")) / 10,
    split: [...new Set(parts.flatMap(({ split }) => split))],
    engine: parts.findLast(({ engine }) => engine !== NO_WORK.engine)?.engine ?? NO_WORK.engine,
  };
}

export interface Counters {
  nodes: number;
  failures: number;
  propagations: number;
  solutions: number;
}
