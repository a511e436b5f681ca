import type { Edge } from "../../bdd/edge.js";
import type { Kernel } from "../../bdd/kernel.js";
import type { Address } from "../../common/kernel-instance.js";
import type { DomainNetwork } from "../../constraints/templates/domain-network.js";
import type { Code } from "../../domains/code.js";
import { outermostCode, summarise } from "../../domains/columns.js";
import { decodeSet, type IntegerEncoding } from "../../domains/encoding.js";
import type { End } from "../../domains/lex-bounds.js";
import type { Value } from "../../model/terms/terms.js";
import type { Domains } from "../branching/choices.js";

interface Summary {
  readonly bounds: Code;
  readonly logSize: number;
}

const MAX_SUMMARY_BYTES = 1 << 22;
const SUMMARY_OVERHEAD_BYTES = 256;

/** Reads the diagram of each variable, which `kernel/diagrams/domains.ts` holds. */
export class DiagramDomains implements Domains {
  protected readonly kernel: Kernel;
  /** 0 until the network is compiled. */
  protected address: Address = 0;

  private readonly summaries: Map<number, Summary> = new Map();
  private summaryBytes = 0;
  private summarisedAt = 0;

  constructor(protected readonly network: DomainNetwork) {
    this.kernel = network.kernel;
  }

  isFixed(variable: number): boolean {
    return this.kernel.exports.openLevelsOf(this.address, variable) === 0;
  }

  membership(variable: number, rank: number): number {
    return this.bounds(variable)[this.network.widths[variable] - 1 - rank];
  }

  undecidedRank(variable: number, largest: boolean): number {
    if (largest) return this.kernel.exports.openLevelsOf(this.address, variable) - 1;
    return this.network.widths[variable] - 1 - this.bounds(variable).lastIndexOf(0);
  }

  logSize(variable: number): number {
    return this.summary(variable).logSize;
  }

  min(variable: number): number {
    return (this.network.encodings[variable] as IntegerEncoding).decode(this.outermostCode(variable, "min"));
  }

  max(variable: number): number {
    return (this.network.encodings[variable] as IntegerEncoding).decode(this.outermostCode(variable, "max"));
  }

  value(variable: number): Value {
    const term = this.network.variables[variable];
    return term.op === "intVar"
      ? this.min(variable)
      : decodeSet(this.outermostCode(variable, "min"), term.universe);
  }

  diagram(variable: number): Edge {
    return this.kernel.exports.domainOf(this.address, variable);
  }

  /** `ranks` are its undecided ones, largest first. */
  canLeaveOut(variable: number, ranks: readonly number[]): number {
    const least = this.outermostCode(variable, "min");
    const firstHeld = ranks.findIndex((rank) => least[least.length - 1 - rank] > 0);
    return firstHeld < 0 ? ranks.length : firstHeld;
  }

  /** The bits on which all values agree. */
  bounds(variable: number): Code {
    return this.summary(variable).bounds;
  }

  private outermostCode(variable: number, end: End): Code {
    return outermostCode(this.kernel, this.diagram(variable), this.network.widths[variable], end);
  }

  private summary(variable: number): Summary {
    if (this.summarisedAt !== this.kernel.collections || this.summaryBytes > MAX_SUMMARY_BYTES) {
      this.summaries.clear();
      this.summaryBytes = 0;
      this.summarisedAt = this.kernel.collections;
    }
    const domain = this.diagram(variable);
    const width = this.network.widths[variable];
    let summary = this.summaries.get(domain);
    if (summary?.bounds.length !== width) {
      const { bounds, density } = summarise(this.kernel, domain, width);
      summary = { bounds, logSize: width + Math.log2(Math.max(density, Number.MIN_VALUE)) };
      this.summaries.set(domain, summary);
      this.summaryBytes += width + SUMMARY_OVERHEAD_BYTES;
      this.kernel.meter.spend(16 + (width >> 2));
    }
    return summary;
  }
}
