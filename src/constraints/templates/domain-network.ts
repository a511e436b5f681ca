import { type Edge, TRUE } from "../../bdd/edge.js";
import type { Kernel } from "../../bdd/kernel.js";
import type { Address } from "../../common/kernel-instance.js";
import { remember } from "../../common/lists.js";
import { BYTES } from "../../common/meter.js";
import { sizeBounds } from "../../domains/cardinality-bounds.js";
import { sizeInterval } from "../../domains/columns.js";
import { IntegerEncoding } from "../../domains/encoding.js";
import {
  INTEGER_BOUNDS,
  LENGTH_LEX_BOUNDS,
  LEX_BOUNDS,
  SIZE_BOUNDS,
  SUBSET_BOUNDS,
} from "../../kernel/codes.js";
import { relate, size, within } from "../../model/terms/build.js";
import type { BoolTerm, Packing, Posted, Variable } from "../../model/terms/terms.js";
import { conjunctsOf } from "../../model/terms/walk.js";
import { widthOf } from "./layout.js";
import type { Instance, Template, Templates } from "./templates.js";

/** `bounds` needs only bits, and uses diagrams only when it is stepped through. */
export type DiagramLevel = "bounds" | "card" | "lex" | "length-lex" | "domain";

const PROJECTIONS = {
  bounds: SUBSET_BOUNDS,
  card: SIZE_BOUNDS,
  lex: LEX_BOUNDS,
  "length-lex": LENGTH_LEX_BOUNDS,
};

/** A walk carries one counter for each argument of fixed size. Past this many combinations, the constraint is split. */
const MAX_COUNTER_STATES = 100_000;
const MAX_SETS_TO_PAIR = 64;

/** A problem compiled for domains held as diagrams. It fills a `Network` of `kernel/diagrams/network.ts`. */
export class DomainNetwork {
  readonly kernel: Kernel;
  /** By variable. */
  readonly widths: number[];
  readonly encodings: (IntegerEncoding | undefined)[];
  readonly initialDomains: Edge[];
  readonly address: Address;

  /** By link. */
  readonly origins: Posted[] = [];
  /** What fits in no template. Each search posts these on a network of bits. */
  readonly splitConstraints: BoolTerm[] = [];

  contradictory = false;

  /** By variable: the sizes that its declaration allows, as a domain, and the states needed to count them. */
  private readonly sizeDomains: Edge[];
  private readonly counterStates: number[];
  private readonly declaredSizes: Map<Template, { domain: Edge; states: number }> = new Map();
  private readonly relations: Map<Template, Map<number, Edge>> = new Map();
  private readonly hasUnaryLink: Uint8Array;
  private compiled = 0;
  /** Of a constraint that was split, and still to be compiled. */
  private readonly parts: Posted[] = [];

  constructor(
    readonly templates: Templates,
    readonly variables: readonly Variable[],
    private readonly constraints: readonly Posted[],
    private readonly level: DiagramLevel,
    private readonly onSplit: (constraint: Posted) => void,
    /** Makes every constraint a link, so that each inference has one constraint to its name. */
    private readonly linksOnly: boolean = false,
  ) {
    const { kernel, shapes } = templates;
    this.kernel = kernel;
    kernel.meter.hold(3 * BYTES.object * variables.length);
    this.widths = variables.map(widthOf);
    const forEachVariable = <T>(make: (variable: Variable, index: number) => T): T[] =>
      variables.map((variable, index) => {
        kernel.meter.tick(8);
        return make(variable, index);
      });
    this.encodings = forEachVariable((variable) =>
      variable.op === "intVar" ? new IntegerEncoding(variable) : undefined,
    );
    const byType = new Map<string, { initial: Edge; projection: Address }>();
    this.address = kernel.exports.newNetwork(variables.length);
    this.initialDomains = forEachVariable((variable, index) => {
      const [encoding, width] = [this.encodings[index], this.widths[index]];
      const { initial, projection } = remember(byType, shapes.typeOf(variable), () => {
        const valid = encoding?.interval(kernel, -Infinity, Infinity) ?? TRUE;
        if (level === "domain") return { initial: valid, projection: 0 };
        const kind = encoding ? INTEGER_BOUNDS : PROJECTIONS[level];
        return { initial: valid, projection: kernel.exports.newProjection(kind, width, valid) };
      });
      kernel.exports.describeVariable(this.address, index, width, projection);
      return initial;
    });
    this.hasUnaryLink = new Uint8Array(variables.length);
    this.sizeDomains = variables.map(() => TRUE);
    this.counterStates = variables.map(() => 1);
    kernel.rootSources.add((keep) => {
      this.initialDomains.forEach(keep);
      for (const { initial } of byType.values()) keep(initial);
      for (const { domain } of this.declaredSizes.values()) keep(domain);
      for (const relations of this.relations.values()) relations.forEach(keep);
    });
  }

  /** Compiles constraints until the meter's work passes `until`. Returns whether all are done. */
  compile(until: number): boolean {
    const { constraints, parts } = this;
    while (parts.length > 0 || this.compiled < constraints.length) {
      if (this.kernel.meter.work > until) return false;
      const constraint = parts.pop() ?? constraints[this.compiled++];
      const instance = this.templates.instanceOfPosted(constraint);
      if (instance && this.isAffordable(instance)) this.attach(instance, constraint);
      else this.split(constraint);
    }
    return true;
  }

  private split(constraint: Posted): void {
    const { term, name } = constraint;
    this.onSplit(constraint);
    if (term.op !== "and") this.splitConstraints.push(term);
    const parts = term.op === "and" ? conjunctsOf(term) : term.op === "packing" ? smallPartsOf(term) : [];
    for (const part of parts.reverse()) this.parts.push({ term: part, name, isDeclaration: false });
  }

  private isAffordable({ variables }: Instance): boolean {
    if (variables.length <= 2) return true;
    return (
      variables.reduce((states, { index }) => states * this.counterStates[index], 1) <= MAX_COUNTER_STATES
    );
  }

  private attach({ template, variables: args }: Instance, origin: Posted): void {
    if (template.root <= TRUE) {
      this.contradictory ||= template.root !== TRUE;
      return;
    }
    const { kernel } = this;
    const first = args[0].index;
    kernel.meter.spend(2);
    if (args.length === 2 && !this.linksOnly) {
      this.addToGroup(template, 0, first, args[1].index);
      this.addToGroup(template, 1, args[1].index, first);
      return;
    }
    if (args.length === 1) {
      if (origin.isDeclaration) this.noteSizes(first, template);
      if (this.level === "domain" && !this.linksOnly && this.narrowInitially(first, template.root)) return;
      this.hasUnaryLink[first] = 1;
    }
    kernel.meter.hold(BYTES.item);
    this.origins.push(origin);
    const variables = kernel.instance.table(args.map(({ index }) => index));
    const plans = args.length > 1 ? template.layout.linkPlans(kernel) : 0;
    kernel.exports.addLink(this.address, template.root, args.length, variables, plans);
  }

  /** Returns false if that is costly, or was before. As a link it can then be interrupted. */
  private narrowInitially(variable: number, allowed: Edge): boolean {
    const { kernel, initialDomains } = this;
    if (this.hasUnaryLink[variable]) return false;
    const narrowed = kernel.attempt(MAX_COUNTER_STATES, () => kernel.and(initialDomains[variable], allowed));
    initialDomains[variable] = narrowed ?? initialDomains[variable];
    return narrowed !== undefined;
  }

  private noteSizes(variable: number, template: Template): void {
    if (this.encodings[variable]) return;
    const width = this.widths[variable];
    const { domain, states } = remember(this.declaredSizes, template, () => {
      const { min, max } = sizeBounds(this.templates.flatten(template));
      const counted = Math.max(Math.min(min, width - min), Math.min(max, width - max)) + 1;
      const cheap = this.kernel.attempt(MAX_COUNTER_STATES, () => sizeInterval(this.kernel, width, min, max));
      return { domain: cheap ?? TRUE, states: counted };
    });
    this.sizeDomains[variable] = domain;
    this.counterStates[variable] = states;
  }

  private addToGroup(template: Template, side: number, source: number, target: number): void {
    const sizes = this.sizeDomains[target];
    const relation = this.relationFor(template, side, sizes);
    const plan = template.layout.plan(this.kernel, side, "image");
    this.kernel.exports.addToGroup(this.address, source, target, relation, plan, sizes);
  }

  /** The template, cut down to targets of the declared sizes, which makes most images far smaller. */
  private relationFor(template: Template, side: number, sizes: Edge): Edge {
    const found = this.relations.get(template)?.get(2 * sizes + side);
    if (found !== undefined) return found;
    const { kernel } = this;
    const { root, layout } = template;
    const known = remember(this.relations, template, () => new Map());
    return remember(known, 2 * sizes + side, () => {
      const restrict = layout.plan(kernel, 1 - side, "restrict");
      return kernel.attempt(MAX_COUNTER_STATES, () => kernel.andExists(root, sizes, restrict)) ?? root;
    });
  }
}

/** What a packing implies about each set and each pair, to be propagated on whole domains. */
export function smallPartsOf({ args, sizes }: Packing): BoolTerm[] {
  const parts = args.map((set, at) => within(size(set), sizes[at]));
  if (args.length > MAX_SETS_TO_PAIR) return parts;
  return [...parts, ...args.flatMap((a, at) => args.slice(at + 1).map((b) => relate("disjoint", a, b)))];
}
