import { remember } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import { BYTES } from "../../common/meter.js";
import { type Shape, Shapes } from "../../constraints/templates/shapes.js";
import { patternOf } from "../../model/terms/components.js";
import type { Element, Elements } from "../../model/terms/elements.js";
import type { Posted, Term, Variable } from "../../model/terms/terms.js";
import { isSetTerm } from "../../model/terms/walk.js";
import { CanonicalNumbers, type Swap } from "./canonical.js";

/** The labels of a constraint's two arcs. They are equal if it is symmetric. */
interface Relation {
  readonly forward: number;
  readonly backward: number;
}

/** Decides whether a swap maps a set of constraints onto itself. It may miss a symmetry, but never invents one. */
export class SymmetryTest {
  private readonly numbers: CanonicalNumbers;
  private readonly shapes: Shapes;
  private readonly present: Set<number> = new Set();
  /** Most constraints relate two variables and name no element. They are kept as labelled arcs, which is far cheaper. */
  private readonly relations: Map<string, Relation | null> = new Map();
  private readonly patterns: Map<Term, Shape> = new Map();
  private readonly arcs: Set<number>[] = [];
  private readonly byVariable: Map<Variable, Posted[]> = new Map();
  private readonly byElement: Map<Element, Posted[]> = new Map();
  /** By element: the universes that it is in, and its weights. Only elements that agree on these can swap. */
  private readonly traits: Map<Element, string> = new Map();
  /** Elements whose order or numeric value matters somewhere. */
  private readonly pinned: Set<Element> = new Set();
  private readonly inSequence: Set<Term> = new Set();
  private readonly noted: Set<unknown> = new Set();
  private readonly pinnedSets: Set<Elements> = new Set();

  constructor(
    private readonly meter: Meter,
    private readonly variables: readonly Variable[],
  ) {
    this.numbers = new CanonicalNumbers(meter);
    this.shapes = new Shapes(meter);
    for (const variable of variables)
      if (variable.op === "setVar") this.noteTrait(variable.universe, () => "");
  }

  add(constraint: Posted): void {
    const { key, variables } = this.shapeOf(constraint);
    const relation =
      variables.length === 2
        ? remember(this.relations, key, () => this.relationOf(constraint, variables))
        : null;
    this.meter.spend(8);
    if (relation) {
      this.neighboursOf(variables[0]).add(this.arc(relation.forward, variables[1]));
      this.neighboursOf(variables[1]).add(this.arc(relation.backward, variables[0]));
      return;
    }
    this.present.add(this.numbers.of(constraint, {}));
    for (const variable of variables) remember(this.byVariable, variable, () => []).push(constraint);
    const mentioned = new Set<Element>();
    this.collect(patternOf(constraint), mentioned, new Set());
    this.meter.spend(mentioned.size);
    this.meter.hold(BYTES.object * (mentioned.size + variables.length));
    for (const element of mentioned) remember(this.byElement, element, () => []).push(constraint);
  }

  /** Equal for variables that may be interchangeable. */
  signatureOf(variable: Variable): string {
    return this.inSequence.has(variable) ? String(variable.index) : this.profileOf(variable);
  }

  /** Equal for variables that some symmetry exchanges. */
  private profileOf(variable: Variable): string {
    return `${this.shapes.typeOf(variable)} ${this.byVariable.get(variable)?.length} ${this.neighboursOf(variable).size}`;
  }

  /** Equal for elements that may be interchangeable. Undefined for one that is not. */
  signatureOfElement(element: Element): string | undefined {
    return this.pinned.has(element)
      ? undefined
      : `${this.traits.get(element)} ${this.byElement.get(element)?.length}`;
  }

  holds(swap: Swap): boolean {
    const checked = new Set<Posted>();
    const survives = (constraint: Posted): boolean =>
      checked.size === checked.add(constraint).size || this.present.has(this.numbers.of(constraint, swap));
    for (const [variable, image] of swap.variables ?? [])
      if (this.profileOf(variable) !== this.profileOf(image)) return false;
    for (const [variable, image] of swap.variables ?? []) {
      const images = this.neighboursOf(image);
      this.meter.spend(images.size);
      for (const arc of this.neighboursOf(variable)) {
        const other = this.variables[arc % this.variables.length];
        if (!images.has(arc - other.index + (swap.variables?.get(other) ?? other).index)) return false;
      }
      if (!(this.byVariable.get(variable) ?? []).every(survives)) return false;
    }
    if (swap.elements === undefined) return true;
    const [first, second] = swap.elements.map((element) => this.signatureOfElement(element));
    return (
      first !== undefined &&
      first === second &&
      swap.elements.every((element) => (this.byElement.get(element) ?? []).every(survives))
    );
  }

  /** The same for a stamp as for its term, so that a constraint which is stated both ways counts once. */
  private shapeOf(constraint: Posted): Shape {
    const { stamp } = constraint;
    if (stamp === undefined) return this.shapes.of(constraint.term);
    const { key, variables } = remember(this.patterns, stamp.pattern, () => this.shapes.of(stamp.pattern));
    return { key, variables: variables.map(({ index }) => stamp.args[index]) };
  }

  /** Null if it names elements. */
  private relationOf(constraint: Posted, [a, b]: readonly Variable[]): Relation | null {
    const mentioned = new Set<Element>();
    this.collect(patternOf(constraint), mentioned, new Set());
    if (mentioned.size > 0) return null;
    const reversed = this.numbers.of(constraint, {
      variables: new Map([
        [a, b],
        [b, a],
      ]),
    });
    const forward = 2 * this.relations.size;
    return { forward, backward: reversed === this.numbers.of(constraint, {}) ? forward : forward + 1 };
  }

  private neighboursOf(variable: Variable): Set<number> {
    if (this.arcs[variable.index] === undefined) this.meter.hold(BYTES.map);
    this.arcs[variable.index] ??= new Set();
    return this.arcs[variable.index];
  }

  private arc(label: number, to: Variable): number {
    return label * this.variables.length + to.index;
  }

  private collect(term: Term, mentioned: Set<Element>, seen: Set<Term>): void {
    if (term.op === "setVar" || term.op === "intVar" || seen.has(term)) return;
    seen.add(term);
    this.meter.tick(4);
    if (term.op === "member" && term.args[1].op === "set") {
      this.collect(term.args[0], mentioned, seen);
      return;
    }
    // Their arguments have fixed places, and reading so long a term for every swap is slow.
    if (term.op === "graph") for (const arg of term.args) if (arg.op === "has") this.pinned.add(arg.element);
    if (term.op === "regular") for (const arg of term.args) this.inSequence.add(arg);
    if (term.op === "has") mentioned.add(term.element);
    else if (term.op === "set") for (const element of term.universe) mentioned.add(element);
    else if (term.op === "packing") for (const element of term.covers) mentioned.add(element);
    else if (term.op === "weight")
      this.noteTrait(term.elements, (rank) => `:${term.weights[rank]}`, term.weights);
    else if (term.op === "valuesOf" || term.op === "setWhere") this.pin(term.universe);
    else if (
      term.op === "precedes" ||
      term.op === "member" ||
      term.op === "least" ||
      term.op === "greatest"
    ) {
      for (const arg of term.args) if (isSetTerm(arg)) this.pin(arg.universe);
    }
    for (const arg of term.args) this.collect(arg, mentioned, seen);
  }

  private noteTrait(
    elements: Elements,
    detail: (rank: number) => string,
    weights: readonly number[] = [],
  ): void {
    const id = `${this.shapes.idOf(elements)}/${this.shapes.idOf(weights)}`;
    if (this.noted.has(id)) return;
    this.noted.add(id);
    this.meter.spend(elements.length);
    this.meter.hold(BYTES.object * elements.length);
    for (const [rank, element] of elements.entries())
      this.traits.set(element, `${this.traits.get(element) ?? ""} ${id}${detail(rank)}`);
  }

  private pin(elements: Elements): void {
    if (this.pinnedSets.has(elements)) return;
    this.pinnedSets.add(elements);
    for (const element of elements) this.pinned.add(element);
  }
}
