// The faults in a constraint's constants: elements that its sets cannot hold, and elements that were listed twice.
import { remember } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import { differenceOf, type Element, type Elements, rankOf, repeatsIn, unionOf } from "../terms/elements.js";
import { absenceIn } from "../terms/notes.js";
import type { BoolTerm, SetTerm, Term } from "../terms/terms.js";
import { nearestTo } from "./nearest.js";

export interface UnknownElement {
  readonly element: Element;
  /** The variable that lacks it, if it was looked for in a single one. */
  readonly owner: string | undefined;
  readonly nearest: Element | undefined;
}

export interface ConstantFaults {
  readonly unknown: readonly UnknownElement[];
  readonly repeated: Elements;
}

/** Elements that a constraint sets against a set. */
interface Use {
  readonly elements: Elements;
  readonly sets: readonly SetTerm[];
  /** Whether the set is asked to hold them. If not, extra ones are normal, and only a near miss is a fault. */
  readonly areWanted: boolean;
}

const MAX_UNKNOWN_PER_CONSTRAINT = 10;
/** Looking for the nearest element reads a whole universe, so it stops after this many elements in all. */
const MAX_CANDIDATES = 2_000_000;

export class ConstantChecker {
  private readonly spans: Map<SetTerm, Elements | null> = new Map();
  private candidatesRead = 0;

  constructor(private readonly meter: Meter) {}

  faultsIn(root: BoolTerm): ConstantFaults {
    const uses: Use[] = [];
    const repeated = new Set<Element>();
    const unknown = new Map<Element, UnknownElement>();
    const terms = new Set<Term>([root]);
    for (const term of terms) {
      this.meter.spend(1 + term.args.length);
      for (const arg of term.args) terms.add(arg);
      uses.push(...usesIn(term));
      for (const element of repeatsIn(listedIn(term)) ?? []) repeated.add(element);
      const absence = absenceIn(term);
      if (absence) {
        const { element, owner } = absence;
        unknown.set(element, { element, owner, nearest: this.nearest(element, absence.candidates()) });
      }
    }
    for (const fault of this.unknownIn(uses)) {
      if (unknown.set(fault.element, fault).size >= MAX_UNKNOWN_PER_CONSTRAINT) break;
    }
    return { unknown: [...unknown.values()], repeated: [...repeated] };
  }

  /** An element that some set of the constraint can hold is no fault: `occurrences` asks every set for it. */
  private *unknownIn(uses: readonly Use[]): Generator<UnknownElement, void, void> {
    const known = new Set<Element>();
    const doubtful = uses.flatMap((use) => {
      const span = this.spanOfAll(use.sets);
      if (span === null) return [];
      this.meter.spend(use.elements.length);
      for (const element of use.elements) if (rankOf(span, element) >= 0) known.add(element);
      return [{ ...use, span }];
    });
    for (const { elements, sets, areWanted, span } of doubtful) {
      const missing = elements.filter((element) => !known.has(element));
      if (missing.length === 0) continue;
      const candidates = elements.length > 1 ? differenceOf(span, elements) : span;
      const owner = sets.length === 1 && sets[0].op === "setVar" ? sets[0].name : undefined;
      for (const element of missing) {
        const nearest = this.nearest(element, candidates);
        if (areWanted || nearest !== undefined) yield { element, owner, nearest };
      }
    }
  }

  private nearest(element: Element, candidates: Elements): Element | undefined {
    if (this.candidatesRead > MAX_CANDIDATES) return undefined;
    this.candidatesRead += candidates.length;
    this.meter.spend(candidates.length);
    return nearestTo(element, candidates);
  }

  /** All that the variables and constants in a set can hold. Null if no set variable is among them. */
  private spanOf(set: SetTerm): Elements | null {
    if (set.op === "setVar") return set.universe;
    if (set.op === "set" || set.op === "valuesOf") return null;
    // Integers there are often positions or letters that a structure has made, not the user.
    if (set.op === "setWhere") return typeof set.universe[0] === "string" ? set.universe : null;
    const operands = (set.op === "setAt" ? set.args.slice(1) : set.args) as readonly SetTerm[];
    return remember(this.spans, set, () => this.spanOfAll(operands));
  }

  private spanOfAll(sets: readonly SetTerm[]): Elements | null {
    const spans = sets.map((set) => this.spanOf(set));
    if (spans.every((span) => span === null)) return null;
    const span = unionOf(spans.map((own, at) => own ?? sets[at].universe));
    if (sets.length > 1) this.meter.spend(span.length);
    return span;
  }
}

function listedIn(term: Term): Elements {
  if (term.op === "packing") return term.covers;
  return term.op === "set" || term.op === "setWhere" ? term.universe : [];
}

function usesIn(term: Term): Use[] {
  switch (term.op) {
    case "has":
      return [{ elements: [term.element], sets: term.args, areWanted: true }];
    case "packing":
      return [{ elements: term.covers, sets: term.args, areWanted: true }];
    case "subset":
    case "equal":
    case "unequal":
    case "disjoint":
    case "intersection":
    case "difference": {
      const args: readonly SetTerm[] = term.args;
      const at = args.findIndex(({ op }) => op === "set");
      if (at < 0) return [];
      const areWanted = term.op === "equal" || term.op === "unequal" || (term.op === "subset" && at === 0);
      return [{ elements: args[at].universe, sets: args.toSpliced(at, 1), areWanted }];
    }
    default:
      return [];
  }
}
