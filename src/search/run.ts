import { Kernel } from "../bdd/kernel.js";
import { LimitReached, Meter } from "../common/meter.js";
import { type CompilationBudget, Templates } from "../constraints/templates.js";
import { nameOf, type Posted } from "../model/terms.js";
import { isLevel, type Settings } from "./options.js";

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

interface Counters {
  nodes: number;
  failures: number;
  propagations: number;
  solutions: number;
}

/** A named level promises its strength, so it tries harder than `auto` to keep a constraint whole. */
const NAMED_LEVEL_BUDGET: CompilationBudget = { base: 400_000, perBit: 60 };
const AUTO_BUDGET: CompilationBudget = { base: 40_000, perBit: 60 };

/** A few milliseconds. */
const WORK_PER_TURN = 200_000;

/** What all parts of a run add to. */
class Ledger {
  readonly counters: Counters = { nodes: 0, failures: 0, propagations: 0, solutions: 0 };
  readonly started: number = performance.now();
  readonly split: Set<string> = new Set();
  readonly openKernels: Set<Kernel> = new Set();
  peakOfClosedKernels = 0;
  engine = "none";
  parts = 0;
}

/** What the engines of one call share: limits, counters, and the diagrams. */
export class Run {
  readonly meter: Meter;
  readonly counters: Counters;
  /** Differs from part to part, so that they do not all make the same random choices. */
  readonly seed: string;
  private readonly ledger: Ledger;
  private ownTemplates: Templates | undefined;
  private readonly parts: Set<Run> = new Set();
  private workOfClosedParts = 0;

  constructor(
    readonly settings: Settings,
    private readonly whole?: Run,
    maxBytes: number = Infinity,
  ) {
    this.ledger = whole?.ledger ?? new Ledger();
    this.counters = this.ledger.counters;
    this.meter =
      whole?.meter.sibling(maxBytes) ??
      new Meter(this.ledger.started + settings.timeLimitMs, settings.memoryLimitMb * 2 ** 20);
    this.seed = `${settings.seed} ${this.ledger.parts++}`;
  }

  get templates(): Templates {
    if (this.ownTemplates === undefined) {
      const { consistency, testing } = this.settings;
      const kernel = new Kernel(this.meter, testing.alwaysCollect);
      this.ledger.openKernels.add(kernel);
      this.ownTemplates = new Templates(
        kernel,
        testing.budget ?? (isLevel(consistency) ? NAMED_LEVEL_BUDGET : AUTO_BUDGET),
      );
    }
    return this.ownTemplates;
  }

  /** A run within this one, with diagrams of its own, whose memory `close` hands back. */
  part(maxBytes: number = Infinity, settings: Settings = this.settings): Run {
    const part = new Run(settings, this, maxBytes);
    this.parts.add(part);
    return part;
  }

  close(): void {
    for (const part of this.parts) part.close();
    if (this.whole?.parts.delete(this)) this.whole.workOfClosedParts += this.work;
    const kernel = this.ownTemplates?.kernel;
    if (kernel && this.ledger.openKernels.delete(kernel)) {
      this.ledger.peakOfClosedKernels = Math.max(this.ledger.peakOfClosedKernels, kernel.peakSize);
    }
    this.ownTemplates = undefined;
    this.meter.releaseAll();
  }

  /** With that of its parts. */
  get work(): number {
    let work = this.meter.work + this.workOfClosedParts;
    for (const part of this.parts) work += part.work;
    return work;
  }

  /** How much work to do before pausing. */
  get turn(): number {
    return this.settings.testing.turn ?? WORK_PER_TURN;
  }

  countNode(): void {
    if (this.counters.nodes >= this.settings.nodeLimit) throw new LimitReached("nodes");
    this.counters.nodes++;
  }

  noteSplit(constraint: Posted): void {
    this.ledger.split.add(nameOf(constraint));
  }

  noteEngine(name: string): void {
    this.ledger.engine = name;
  }

  statistics(): Statistics {
    const { counters, openKernels, peakOfClosedKernels, started, split, engine } = this.ledger;
    return {
      ...counters,
      peakBddNodes: [...openKernels].reduce(
        (peak, kernel) => Math.max(peak, kernel.peakSize),
        peakOfClosedKernels,
      ),
      timeMs: Math.round((performance.now() - started) * 10) / 10,
      split: [...split],
      engine,
    };
  }
}
