import { and, cube } from "../../bdd/apply.js";
import { type Edge, FALSE, TRUE, UNKNOWN } from "../../bdd/edge.js";
import { andExists } from "../../bdd/quantify.js";
import { simplify } from "../../bdd/simplify.js";
import type { Outcome } from "../../constraints/network/bit-network.js";
import type { DomainNetwork, ImageGroup } from "../../constraints/templates/domain-network.js";
import { findSupports } from "../../constraints/templates/supports.js";
import type { IntegerEncoding } from "../../domains/encoding.js";
import type { Run } from "../run/run.js";
import { DiagramDomains } from "./diagram-domains.js";
import { type Engine, partialCode } from "./engine.js";
import { SplitConstraints } from "./split-constraints.js";
import { SweepList } from "./sweep-list.js";
import { WorkList } from "./work-list.js";

const NONE = -1;
/** How far one propagator may overrun a turn before it is abandoned, to be tried again with twice as much. */
const INITIAL_GRACE = 250_000;

/** The levels `card`, `lex`, `length-lex` and `domain`. */
export class DiagramEngine extends DiagramDomains implements Engine {
  private started = false;
  private failed = false;
  private grace = INITIAL_GRACE;
  private splitConstraints: SplitConstraints | undefined;

  /** Variables whose image groups are due. Fixed ones go first: their images are cheapest and prune most. */
  private readonly fixedSources: WorkList;
  private readonly openSources: SweepList;
  /** By variable: whether its image groups have yet to see its domain, and the images that it has yet to meet. */
  private readonly unsent: Uint8Array;
  private readonly pendingImages: Int32Array;
  /** From here on, a slot for each image group holds the image that its targets have already met. */
  private firstSentSlot = 0;
  private dueLinks: WorkList = new WorkList(0);
  /** What was running when a turn was abandoned. */
  private runningSource = NONE;
  private runningLink = NONE;
  private readonly argumentDomains: Edge[] = [];
  private readonly supports: Edge[] = [];

  constructor(
    private readonly run: Run,
    network: DomainNetwork,
  ) {
    super(network);
    this.fixedSources = new WorkList(network.variables.length);
    this.openSources = new SweepList(network.variables.length);
    this.unsent = new Uint8Array(network.variables.length);
    this.pendingImages = new Int32Array(network.variables.length).fill(TRUE);
    this.kernel.rootSources.add((keep) => this.pendingImages.forEach(keep));
  }

  propagate(until: number): Outcome {
    const { meter } = this.kernel;
    if (!this.started) {
      if (!this.network.compile(until)) return "paused";
      this.start();
    }
    for (;;) {
      if (this.failed) return "failed";
      const outcome = this.kernel.attempt(until - meter.work + this.grace, () => this.runTemplates(until));
      if (outcome === undefined) {
        this.grace *= 2;
        if (this.runningSource !== NONE) this.openSources.add(this.runningSource);
        if (this.runningLink !== NONE) this.dueLinks.add(this.runningLink);
        this.runningSource = this.runningLink = NONE;
        return "paused";
      }
      if (outcome !== "stable" || this.splitConstraints === undefined) return outcome;
      const rest = this.splitConstraints.propagate(this, until);
      if (rest !== "stable" || this.splitConstraints.narrowed.size === 0) return rest;
      while (this.splitConstraints.narrowed.size > 0) {
        const variable = this.splitConstraints.narrowed.take();
        this.restrict(variable, this.splitConstraints.diagram(variable));
      }
      if (meter.work > until && !this.failed) return "paused";
    }
  }

  override push(): void {
    super.push();
    this.splitConstraints?.push();
  }

  override pop(): void {
    super.pop();
    this.splitConstraints?.pop();
    this.failed = false;
    while (this.fixedSources.size > 0) this.unsent[this.fixedSources.take()] = 0;
    while (this.openSources.size > 0) {
      const variable = this.openSources.take();
      this.unsent[variable] = 0;
      this.pendingImages[variable] = TRUE;
    }
    this.dueLinks.clear();
  }

  setElements(variable: number, ranks: readonly number[], present: boolean): void {
    const { kernel } = this;
    const width = this.network.widths[variable];
    if (ranks.length > 1) this.restrict(variable, cube(kernel, partialCode(width, ranks, present)));
    else this.restrict(variable, kernel.variable(width - 1 - ranks[0]) ^ (present ? 0 : 1));
  }

  setRange(variable: number, min: number, max: number): void {
    this.restrict(
      variable,
      (this.network.encodings[variable] as IntegerEncoding).interval(this.kernel, min, max),
    );
  }

  private restrict(variable: number, allowed: Edge): void {
    this.failed ||= !this.narrow(variable, allowed);
  }

  /** Takes the initial domains, once the network is compiled. The first `propagate` does so otherwise. */
  start(): void {
    const { network } = this;
    this.started = true;
    this.failed = network.contradictory || network.initialDomains.includes(FALSE);
    if (this.failed) return;
    this.dueLinks = new WorkList(network.links.length);
    this.firstSentSlot = this.addSlots(network.groupCount);
    if (network.splitConstraints.length > 0)
      this.splitConstraints = new SplitConstraints(this.run, network.variables, network.splitConstraints);
    for (const [variable, domain] of network.initialDomains.entries()) this.change(variable, domain);
  }

  private runTemplates(until: number): Outcome {
    const { kernel, fixedSources, openSources, dueLinks } = this;
    while (fixedSources.size + openSources.size + dueLinks.size > 0) {
      kernel.collectIfDue();
      let consistent: boolean;
      if (fixedSources.size + openSources.size > 0) {
        this.runningSource = fixedSources.size > 0 ? fixedSources.take() : openSources.take();
        consistent = this.runSource(this.runningSource);
      } else {
        this.runningLink = dueLinks.take();
        consistent = this.runLink(this.runningLink);
      }
      if (!consistent && this.runningSource !== NONE) this.unsent[this.runningSource] = 0;
      this.runningSource = this.runningLink = NONE;
      if (!consistent) return "failed";
      if (kernel.meter.work > until) return "paused";
    }
    return "stable";
  }

  private runSource(source: number): boolean {
    const pending = this.pendingImages[source];
    if (pending !== TRUE) {
      const consistent = this.narrow(source, pending);
      this.pendingImages[source] = TRUE;
      if (!consistent) return false;
    }
    if (this.unsent[source] === 0) return true;
    for (const group of this.network.groups[source]) {
      const first = this.firstUnsettled(group.targets);
      if (first === group.targets.length) continue;
      const image = this.imageOf(source, group);
      if (image === this.domains[this.firstSentSlot + group.id]) continue;
      this.count(group.targets.length - first);
      if (!this.isFixed(source)) this.sendLater(image, group.targets, first);
      else if (!this.sendNow(image, group.targets, first)) return false;
      this.setSlot(this.firstSentSlot + group.id, image);
    }
    this.unsent[source] = 0;
    return true;
  }

  /** A fixed target whose own image groups have run has already removed all that would not support it. */
  private isSettled(target: number): boolean {
    return this.isFixed(target) && this.unsent[target] === 0;
  }

  private firstUnsettled(targets: readonly number[]): number {
    let at = 0;
    while (at < targets.length && this.isSettled(targets[at])) at++;
    return at;
  }

  /** Without the count of elements, which every target already obeys, an image ends long before its last level. */
  private imageOf(source: number, { relation, plan, sizes }: ImageGroup): Edge {
    this.kernel.meter.spend(2);
    return simplify(this.kernel, andExists(this.kernel, relation, this.domains[source], plan), sizes);
  }

  private sendNow(image: Edge, targets: readonly number[], first: number): boolean {
    const { kernel, domains } = this;
    for (let at = first; at < targets.length; at++) {
      const target = targets[at];
      if (this.isSettled(target)) continue;
      const narrowed = and(kernel, domains[target], image);
      if (narrowed === FALSE) return false;
      if (narrowed !== domains[target]) this.change(target, narrowed);
    }
    return true;
  }

  /**
   * The images of open domains are small and alike, while domains are large and all different. So images
   * are first conjoined with one another, which targets can share, and meet each domain once in a sweep.
   */
  private sendLater(image: Edge, targets: readonly number[], first: number): void {
    const { kernel, pendingImages, openSources } = this;
    let before = UNKNOWN;
    let after = UNKNOWN;
    for (let at = first; at < targets.length; at++) {
      const target = targets[at];
      if (this.isSettled(target)) continue;
      if (pendingImages[target] !== before) {
        before = pendingImages[target];
        after = and(kernel, before, image);
      }
      if (after === before) continue;
      pendingImages[target] = after;
      openSources.add(target);
    }
  }

  protected runLink(link: number): boolean {
    const { kernel, domains, argumentDomains, supports } = this;
    const { template, variables } = this.network.links[link];
    if (variables.length === 1) supports[0] = template.root;
    else if (variables.length === 2) {
      supports[0] = andExists(
        kernel,
        template.root,
        domains[variables[1]],
        template.layout.plan(kernel, 1, "image"),
      );
      supports[1] = andExists(
        kernel,
        template.root,
        domains[variables[0]],
        template.layout.plan(kernel, 0, "image"),
      );
    } else {
      argumentDomains.length = 0;
      for (const variable of variables) argumentDomains.push(domains[variable]);
      findSupports(kernel, template, argumentDomains, supports);
    }
    kernel.meter.work += variables.length * (variables.length > 2 ? 16 : 2);
    this.count(1);
    for (let arg = 0; arg < variables.length; arg++) {
      if (!this.narrow(variables[arg], supports[arg])) return false;
    }
    return true;
  }

  private count(propagations: number): void {
    this.run.counters.propagations += propagations;
    this.kernel.meter.spend(2 + propagations);
  }

  /** Keeps the allowed values, widened to what the level can hold. Returns false if there are none. */
  private narrow(variable: number, allowed: Edge): boolean {
    const before = this.domains[variable];
    const supported = and(this.kernel, before, allowed);
    if (supported === before) return true;
    if (supported === FALSE) return false;
    const widened = this.network.projections[variable]?.(supported) ?? supported;
    if (widened !== before) this.change(variable, widened);
    return true;
  }

  private change(variable: number, domain: Edge): void {
    this.replace(variable, domain);
    this.enqueue(variable);
    const links = this.network.linksOf[variable];
    // A link leaves its own variables at its fixpoint.
    for (let at = 0; at < links.length; at++)
      if (links[at] !== this.runningLink) this.dueLinks.add(links[at]);
    this.splitConstraints?.noteChange(variable);
  }

  private enqueue(variable: number): void {
    if (this.network.groups[variable].length === 0) return;
    this.unsent[variable] = 1;
    if (variable !== this.runningSource)
      (this.isFixed(variable) ? this.fixedSources : this.openSources).add(variable);
  }
}
