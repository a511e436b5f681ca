import { type Edge, FALSE } from "../../bdd/edge.js";
import { OUTCOMES, type Outcome } from "../../constraints/network/bit-network.js";
import type { DomainNetwork } from "../../constraints/templates/domain-network.js";
import type { IntegerEncoding } from "../../domains/encoding.js";
import { NONE } from "../../kernel/codes.js";
import type { Run } from "../run/run.js";
import { DiagramDomains } from "./diagram-domains.js";
import { type Engine, partialCode } from "./engine.js";
import { SplitConstraints } from "./split-constraints.js";

/** How far one propagator may overrun a turn before it is abandoned, to be tried again with twice as much. */
const INITIAL_GRACE = 250_000;

/** The levels `card`, `lex`, `length-lex` and `domain`. The kernel runs the templates, and this the rest. */
export class DiagramEngine extends DiagramDomains implements Engine {
  private failed = false;
  private grace = INITIAL_GRACE;
  private splitConstraints: SplitConstraints | undefined;

  constructor(
    private readonly run: Run,
    network: DomainNetwork,
    /** Whether binary constraints wait until one of their variables is fixed. */
    private readonly checksForward: boolean = false,
  ) {
    super(network);
  }

  propagate(until: number): Outcome {
    if (this.address === 0) {
      if (!this.network.compile(until)) return "paused";
      this.start();
    }
    const { splitConstraints, kernel } = this;
    for (;;) {
      if (this.failed) return "failed";
      const outcome = this.runTemplates(until);
      if (outcome !== "stable" || splitConstraints === undefined) return outcome;
      for (let variable = this.takeChanged(); variable !== NONE; variable = this.takeChanged())
        if (!splitConstraints.copyBounds(this, variable)) return "failed";
      const rest = splitConstraints.propagate(until);
      const narrowed = rest === "stable" ? splitConstraints.takeNarrowed() : [];
      if (narrowed.length === 0) return rest;
      for (const variable of narrowed) this.restrict(variable, splitConstraints.diagram(variable));
      kernel.meter.spend(2 * narrowed.length);
      if (kernel.meter.work > until && !this.failed) return "paused";
    }
  }

  push(): void {
    this.kernel.exports.pushLevel(this.address);
    this.splitConstraints?.push();
  }

  pop(): void {
    this.kernel.exports.popLevel(this.address);
    this.splitConstraints?.pop();
    this.failed = false;
  }

  setElements(variable: number, ranks: readonly number[], present: boolean): void {
    const { kernel } = this;
    const width = this.network.widths[variable];
    if (ranks.length > 1) this.restrict(variable, kernel.cube(partialCode(width, ranks, present)));
    else this.restrict(variable, kernel.variable(width - 1 - ranks[0]) ^ (present ? 0 : 1));
  }

  setRange(variable: number, min: number, max: number): void {
    this.restrict(
      variable,
      (this.network.encodings[variable] as IntegerEncoding).interval(this.kernel, min, max),
    );
  }

  /** Takes the initial domains, once the network is compiled. The first `propagate` does so otherwise. */
  start(): void {
    const { network } = this;
    const { exports, rootSources, meter } = this.kernel;
    const isSplit = network.splitConstraints.length > 0;
    const address = exports.newDomains(network.address, this.checksForward, isSplit);
    this.address = address;
    rootSources.add(() => exports.markDomains(address));
    this.failed = network.contradictory || network.initialDomains.includes(FALSE);
    if (this.failed) return;
    if (isSplit)
      this.splitConstraints = new SplitConstraints(this.run, network.variables, network.splitConstraints);
    for (const [variable, domain] of network.initialDomains.entries()) {
      meter.tick();
      exports.change(address, variable, domain);
    }
  }

  private restrict(variable: number, allowed: Edge): void {
    this.failed ||= !this.kernel.exports.narrow(this.address, variable, allowed);
  }

  private takeChanged(): number {
    return this.kernel.exports.takeChanged(this.address);
  }

  private runTemplates(until: number): Outcome {
    const { kernel, address } = this;
    const { exports, instance, meter } = kernel;
    const code = kernel.attempt(until - meter.work + this.grace, () =>
      exports.propagate(address, instance.startTurn(until)),
    );
    exports.report();
    if (code !== undefined) return OUTCOMES[code];
    this.grace *= 2;
    exports.reschedule(address);
    return "paused";
  }
}
