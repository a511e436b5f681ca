import { Kernel } from "../../bdd/kernel.js";
import { LimitReached, Meter } from "../../common/meter.js";
import { type CompilationBudget, Templates } from "../../constraints/templates/templates.js";
import { nameOf, type Posted } from "../../model/terms/terms.js";
import { WORK_PER_TURN } from "../tuning.js";
import { isLevel, type Settings } from "./settings.js";
import type { Counters, Statistics } from "./statistics.js";

/** A named level promises its strength, so it tries harder than `auto` to keep a constraint whole. */
const NAMED_LEVEL_BUDGET: CompilationBudget = { base: 400_000, perBit: 60 };
const AUTO_BUDGET: CompilationBudget = { base: 40_000, perBit: 60 };

/** What all parts of a run add to. */
class RunTotals {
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
  private readonly totals: RunTotals;
  private ownTemplates: Templates | undefined;
  private readonly parts: Set<Run> = new Set();
  private workOfClosedParts = 0;

  constructor(
    readonly settings: Settings,
    private readonly whole?: Run,
    maxBytes: number = Infinity,
  ) {
    this.totals = whole?.totals ?? new RunTotals();
    this.counters = this.totals.counters;
    this.meter =
      whole?.meter.sibling(maxBytes) ??
      new Meter(this.totals.started + settings.timeLimitMs, settings.memoryLimitMb * 2 ** 20);
    this.seed = `${settings.seed} ${this.totals.parts++}`;
  }

  get templates(): Templates {
    if (this.ownTemplates === undefined) {
      const { consistency, testing } = this.settings;
      const kernel = new Kernel(this.meter, { counter: this.counters, alwaysCollect: testing.alwaysCollect });
      this.totals.openKernels.add(kernel);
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
    if (kernel && this.totals.openKernels.delete(kernel)) {
      this.totals.peakOfClosedKernels = Math.max(this.totals.peakOfClosedKernels, kernel.peakSize);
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
    this.totals.split.add(nameOf(constraint));
  }

  noteEngine(name: string): void {
    this.totals.engine = name;
  }

  statistics(): Statistics {
    const { counters, openKernels, peakOfClosedKernels, started, split, engine } = this.totals;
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
