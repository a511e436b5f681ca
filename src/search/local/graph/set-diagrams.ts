// Each set's own constraints as one diagram.
import type { Flat } from "../../../bdd/flat.js";
import { Kernel } from "../../../bdd/kernel.js";
import { remember } from "../../../common/lists.js";
import { BYTES, type Meter } from "../../../common/meter.js";
import { type Template, Templates } from "../../../constraints/templates/templates.js";
import { all, iff, intVariable, isOne } from "../../../model/terms/build.js";
import { sizeBoundIn } from "../../../model/terms/size-bound.js";
import type { BoolTerm, Posted, SetVariable, Variable } from "../../../model/terms/terms.js";
import { findVariable } from "../../../model/terms/walk.js";

export interface SetDiagram {
  readonly flat: Flat;
  /** The constraints that it stands for. */
  readonly constraints: readonly Posted[];
  /** By level: the rank of an element, or one of the conditions. */
  readonly meanings: readonly (number | BoolTerm)[];
}

/** A larger diagram is too slow to walk at each step, and a failed try delays the first solution. */
const BUDGET = { base: 120_000, perBit: 20 };
/** Sets mostly have rules of one kind, so after this many that are too large the rest are not tried. */
const MAX_FAILURES = 2;

/** By set: the constraints that are about it alone. */
export function ownConstraints(constraints: readonly Posted[], meter: Meter): Map<SetVariable, Posted[]> {
  const own = new Map<SetVariable, Posted[]>();
  for (const constraint of constraints) {
    const scope = new Set(constraint.stamp?.args);
    // It stops at the second variable, since an objective can have millions of terms.
    const isSecond = (variable: Variable): boolean => {
      meter.tick();
      return scope.add(variable).size > 1;
    };
    if (!constraint.stamp) findVariable(constraint.term, isSecond);
    const [set] = scope;
    if (scope.size === 1 && set.op === "setVar") remember(own, set, () => []).push(constraint);
  }
  return own;
}

export function boundsSize({ term }: Posted): boolean {
  return sizeBoundIn(term)?.set.op === "setVar";
}

export class SetDiagrams {
  private readonly templates: Templates;
  private readonly flats: Map<Template, Flat> = new Map();
  private failures = 0;

  constructor(private readonly meter: Meter) {
    this.templates = new Templates(new Kernel(meter), BUDGET);
  }

  /** With a bit for each of the conditions, which must be about that set alone. Undefined if it is too large. */
  of(
    set: SetVariable,
    constraints: readonly Posted[],
    conditions: readonly BoolTerm[],
  ): SetDiagram | undefined {
    if (this.failures >= MAX_FAILURES) return undefined;
    const flags = conditions.map((_, at) => intVariable(at, "condition", { min: 0, max: 1 }));
    const instance = this.templates.instanceOf(
      all([
        ...constraints.map(({ term }) => term),
        ...conditions.map((condition, at) => iff(isOne(flags[at]), condition)),
      ]),
    );
    if (instance === undefined) {
      this.failures++;
      return undefined;
    }
    const { template, variables } = instance;
    const { owners, locals } = template.layout;
    const meanings = Array.from(owners, (owner, level) =>
      variables[owner] === set ? set.universe.length - 1 - locals[level] : conditions[variables[owner].index],
    );
    const flat = remember(this.flats, template, () => {
      const copy = this.templates.flatten(template);
      this.meter.hold(5 * BYTES.item * copy.levels.length);
      return copy;
    });
    return { flat, constraints, meanings };
  }
}
