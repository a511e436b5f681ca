import { and } from "../../bdd/apply.js";
import { type Edge, TRUE } from "../../bdd/edge.js";
import type { Kernel } from "../../bdd/kernel.js";
import { andExists, type Quantification } from "../../bdd/quantify.js";
import { remember } from "../../common/lists.js";
import { BYTES } from "../../common/meter.js";
import { sizeBounds, sizeInterval } from "../../domains/cardinality-bounds.js";
import { IntegerEncoding } from "../../domains/encoding.js";
import {
  type DiagramLevel,
  integerProjection,
  type Projection,
  setProjection,
} from "../../domains/projections.js";
import { relate, size, within } from "../../model/terms/build.js";
import type { BoolTerm, Packing, Posted, Variable } from "../../model/terms/terms.js";
import { conjunctsOf } from "../../model/terms/walk.js";
import { widthOf } from "./layout.js";
import type { Instance, Template, Templates } from "./templates.js";

/** A constraint whose template is walked together with its variables' domains. */
export interface Link {
  readonly template: Template;
  readonly variables: readonly number[];
  readonly origin: Posted;
}

/** All binary constraints of one shape from one variable. One image of its domain serves every target. */
export interface ImageGroup {
  readonly id: number;
  readonly template: Template;
  /** Which of its arguments the source is. */
  readonly side: number;
  readonly relation: Edge;
  readonly plan: Quantification;
  /** The sizes that every target is declared to have, as a domain. */
  readonly sizes: Edge;
  readonly targets: number[];
}

/** A walk carries one counter for each argument of fixed size. Past this many combinations, the constraint is split. */
const MAX_COUNTER_STATES = 100_000;
const MAX_SETS_TO_PAIR = 64;
const GROUPS_TO_SEARCH = 16;
const LINK_BYTES = 120;

/** A problem compiled for domains held as diagrams. It has no search state, so several searches can share it. */
export class DomainNetwork {
  readonly kernel: Kernel;
  /** By variable. */
  readonly widths: number[];
  readonly encodings: (IntegerEncoding | undefined)[];
  /** Undefined at the `domain` level. */
  readonly projections: (Projection | undefined)[];
  readonly initialDomains: Edge[];
  readonly groups: ImageGroup[][];
  readonly linksOf: number[][];

  readonly links: Link[] = [];
  /** What fits in no template. Each search posts these on a network of bits. */
  readonly splitConstraints: BoolTerm[] = [];
  groupCount = 0;
  contradictory = false;

  /** By variable: the sizes that its declaration allows, as a domain, and the states needed to count them. */
  private readonly sizeDomains: Edge[];
  private readonly counterStates: number[];
  private readonly declaredSizes: Map<Template, { domain: Edge; states: number }> = new Map();
  private readonly relations: Map<Template, Map<number, Edge>> = new Map();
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
    const { kernel, shapes, flattener } = templates;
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
    const byType = new Map<string, { initial: Edge; projection: Projection | undefined }>();
    const types = forEachVariable((variable, index) =>
      remember(byType, shapes.typeOf(variable), () => {
        const encoding = this.encodings[index];
        const initial = encoding?.interval(kernel, -Infinity, Infinity) ?? TRUE;
        if (level === "domain") return { initial, projection: undefined };
        const projection = encoding
          ? integerProjection(kernel, flattener, encoding)
          : setProjection(kernel, flattener, level, this.widths[index]);
        return { initial, projection };
      }),
    );
    this.initialDomains = types.map(({ initial }) => initial);
    this.projections = types.map(({ projection }) => projection);
    this.groups = forEachVariable(() => []);
    this.linksOf = forEachVariable(() => []);
    this.sizeDomains = variables.map(() => TRUE);
    this.counterStates = variables.map(() => 1);
    kernel.rootSources.add((keep) => {
      this.initialDomains.forEach(keep);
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
    const variables = args.map(({ index }) => index);
    const first = variables[0];
    this.kernel.meter.reserve(LINK_BYTES);
    if (variables.length === 1 && origin.isDeclaration) this.noteSizes(first, template);
    const mayShare = this.level === "domain" && !this.linksOnly;
    if (mayShare && variables.length === 1 && this.narrowInitially(first, template.root)) return;
    if (mayShare && variables.length === 2) {
      this.addToGroup(template, 0, first, variables[1]);
      this.addToGroup(template, 1, variables[1], first);
    } else {
      for (const variable of variables) this.linksOf[variable].push(this.links.length);
      this.links.push({ template, variables, origin });
    }
  }

  /** Returns false if that is costly, or was before. As a link it can then be interrupted. */
  private narrowInitially(variable: number, allowed: Edge): boolean {
    const { kernel, initialDomains } = this;
    if (this.linksOf[variable].some((link) => this.links[link].variables.length === 1)) return false;
    const narrowed = kernel.attempt(MAX_COUNTER_STATES, () => and(kernel, initialDomains[variable], allowed));
    initialDomains[variable] = narrowed ?? initialDomains[variable];
    return narrowed !== undefined;
  }

  private noteSizes(variable: number, template: Template): void {
    if (this.encodings[variable]) return;
    const width = this.widths[variable];
    const { domain, states } = remember(this.declaredSizes, template, () => {
      const { min, max } = sizeBounds(this.templates.flatten(template));
      const counted = Math.max(Math.min(min, width - min), Math.min(max, width - max)) + 1;
      const cheap = this.kernel.attempt(MAX_COUNTER_STATES, () =>
        sizeInterval(this.kernel, new Int8Array(width), min, max),
      );
      return { domain: cheap ?? TRUE, states: counted };
    });
    this.sizeDomains[variable] = domain;
    this.counterStates[variable] = states;
  }

  private addToGroup(template: Template, side: number, source: number, target: number): void {
    const sizes = this.sizeDomains[target];
    const groups = this.groups[source];
    // Constraints of one shape are mostly posted together, so a short look back finds their image group.
    for (let at = groups.length - 1; at >= 0 && at >= groups.length - GROUPS_TO_SEARCH; at--) {
      const group = groups[at];
      if (group.template === template && group.side === side && group.sizes === sizes) {
        group.targets.push(target);
        return;
      }
    }
    const relation = this.relationFor(template, side, sizes);
    const plan = template.layout.plan(this.kernel, side, "image");
    groups.push({ id: this.groupCount++, template, side, sizes, relation, plan, targets: [target] });
  }

  /** The template, cut down to targets of the declared sizes, which makes most images far smaller. */
  private relationFor(template: Template, side: number, sizes: Edge): Edge {
    const { kernel } = this;
    const { root, layout } = template;
    const known = remember(this.relations, template, () => new Map());
    return remember(known, 2 * sizes + side, () => {
      const restrict = layout.plan(kernel, 1 - side, "restrict");
      return kernel.attempt(MAX_COUNTER_STATES, () => andExists(kernel, root, sizes, restrict)) ?? root;
    });
  }
}

/** What a packing implies about each set and each pair, to be propagated on whole domains. */
export function smallPartsOf({ args, sizes }: Packing): BoolTerm[] {
  const parts = args.map((set, at) => within(size(set), sizes[at]));
  if (args.length > MAX_SETS_TO_PAIR) return parts;
  return [...parts, ...args.flatMap((a, at) => args.slice(at + 1).map((b) => relate("disjoint", a, b)))];
}
