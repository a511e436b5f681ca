import { type Edge, FALSE, TRUE } from "../../bdd/edge.js";
import type { Flat } from "../../bdd/flat.js";
import type { Kernel } from "../../bdd/kernel.js";
import type { DomainNetwork } from "../../constraints/templates/domain-network.js";
import type { Code } from "../../domains/code.js";
import { decodeSet, type IntegerEncoding } from "../../domains/encoding.js";
import { subsetBounds } from "../../domains/subset-bounds.js";
import type { Value } from "../../model/terms/terms.js";
import type { Domains } from "../branching/choices.js";

interface Summary {
  readonly bounds: Code;
  readonly logSize: number;
}

const MAX_SUMMARY_BYTES = 1 << 22;
const SUMMARY_OVERHEAD_BYTES = 256;

/** One diagram for each variable, and the trail that restores them. */
export class DiagramDomains implements Domains {
  protected readonly kernel: Kernel;
  /** By variable, and after those any other edges that a subclass wants restored. */
  protected domains: Int32Array;
  /** By variable: the first level that is undecided, or its width if it is fixed. */
  protected openLevels: Int32Array;
  /** Three integers for each change: the variable, its domain before, and its open level before. */
  private trail: Int32Array = new Int32Array(3 * 64);
  private trailSize = 0;
  private readonly levelStarts: number[] = [];

  private readonly summaries: Map<number, Summary> = new Map();
  private summaryBytes = 0;
  private summarisedAt = 0;

  constructor(protected readonly network: DomainNetwork) {
    this.kernel = network.kernel;
    this.domains = new Int32Array(network.variables.length);
    this.openLevels = new Int32Array(network.variables.length);
    this.kernel.rootSources.add((keep) => {
      this.domains.forEach(keep);
      for (let at = 1; at < this.trailSize; at += 3) keep(this.trail[at]);
    });
  }

  isFixed(variable: number): boolean {
    return this.openLevels[variable] === this.network.widths[variable];
  }

  membership(variable: number, rank: number): number {
    return this.bounds(variable)[this.network.widths[variable] - 1 - rank];
  }

  undecidedRank(variable: number, largest: boolean): number {
    const level = largest ? this.openLevels[variable] : this.bounds(variable).lastIndexOf(0);
    return this.network.widths[variable] - 1 - level;
  }

  logSize(variable: number): number {
    return this.summary(variable).logSize;
  }

  min(variable: number): number {
    return (this.network.encodings[variable] as IntegerEncoding).decode(this.outermostCode(variable, -1));
  }

  max(variable: number): number {
    return (this.network.encodings[variable] as IntegerEncoding).decode(this.outermostCode(variable, 1));
  }

  value(variable: number): Value {
    const term = this.network.variables[variable];
    return term.op === "intVar"
      ? this.min(variable)
      : decodeSet(this.outermostCode(variable, -1), term.universe);
  }

  diagram(variable: number): Edge {
    return this.domains[variable];
  }

  /** `ranks` are its undecided ones, largest first. */
  canLeaveOut(variable: number, ranks: readonly number[]): number {
    const least = this.outermostCode(variable, -1);
    const firstHeld = ranks.findIndex((rank) => least[least.length - 1 - rank] > 0);
    return firstHeld < 0 ? ranks.length : firstHeld;
  }

  /** The bits on which all values agree. */
  bounds(variable: number): Code {
    return this.summary(variable).bounds;
  }

  push(): void {
    this.levelStarts.push(this.trailSize);
  }

  pop(): void {
    const { trail, domains, openLevels } = this;
    const start = this.levelStarts.pop() as number;
    for (let at = this.trailSize - 3; at >= start; at -= 3) {
      domains[trail[at]] = trail[at + 1];
      openLevels[trail[at]] = trail[at + 2];
    }
    this.trailSize = start;
  }

  /** Makes room after the variables for more edges, all true. Returns the first slot. */
  protected addSlots(count: number): number {
    const first = this.domains.length;
    this.domains = this.kernel.meter.grown(this.domains, first + count).fill(TRUE, first);
    this.openLevels = this.kernel.meter.grown(this.openLevels, first + count);
    return first;
  }

  protected setSlot(slot: number, edge: Edge): void {
    if (this.levelStarts.length > 0) {
      if (this.trailSize === this.trail.length)
        this.trail = this.kernel.meter.grown(this.trail, 2 * this.trailSize);
      this.trail[this.trailSize++] = slot;
      this.trail[this.trailSize++] = this.domains[slot];
      this.trail[this.trailSize++] = this.openLevels[slot];
    }
    this.domains[slot] = edge;
  }

  /** `domain` is not empty. */
  protected replace(variable: number, domain: Edge): void {
    this.setSlot(variable, domain);
    const kernel = this.kernel;
    let level = 0;
    for (let edge = domain; kernel.level(edge) === level; level++) {
      const low = kernel.low(edge);
      const high = kernel.high(edge);
      if (low !== FALSE && high !== FALSE) break;
      edge = low | high;
    }
    kernel.meter.work += level >> 3;
    this.openLevels[variable] = level;
  }

  /** The least code if `bit` is -1, and the greatest if it is 1. */
  private outermostCode(variable: number, bit: number): number[] {
    const kernel = this.kernel;
    const code = new Array<number>(this.network.widths[variable]).fill(bit);
    kernel.meter.spend(code.length >> 1);
    for (let edge = this.domains[variable]; edge !== TRUE; ) {
      const high = kernel.low(edge) === FALSE || (bit > 0 && kernel.high(edge) !== FALSE);
      code[kernel.level(edge)] = high ? 1 : -1;
      edge = high ? kernel.high(edge) : kernel.low(edge);
    }
    return code;
  }

  private summary(variable: number): Summary {
    if (this.summarisedAt !== this.kernel.collections || this.summaryBytes > MAX_SUMMARY_BYTES) {
      this.summaries.clear();
      this.summaryBytes = 0;
      this.summarisedAt = this.kernel.collections;
    }
    const domain = this.domains[variable];
    const width = this.network.widths[variable];
    let summary = this.summaries.get(domain);
    if (summary?.bounds.length !== width) {
      const flat = this.network.templates.flattener.flatten(domain, width);
      summary = { bounds: subsetBounds(flat), logSize: width + Math.log2(densityOf(flat)) };
      this.summaries.set(domain, summary);
      this.summaryBytes += width + SUMMARY_OVERHEAD_BYTES;
      this.kernel.meter.spend(16 + (width >> 2));
    }
    return summary;
  }
}

/** The share of all codes that a diagram accepts, or the least positive number if that is too small to tell. */
function densityOf({ root, lows, highs }: Flat): number {
  const densities = [0, 1];
  for (let node = 2; node < lows.length; node++)
    densities.push((densities[lows[node]] + densities[highs[node]]) / 2);
  return Math.max(densities[root], Number.MIN_VALUE);
}
