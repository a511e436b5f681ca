import { describe, invalid } from "../common/errors.js";
import { indices } from "../common/lists.js";
import { Constraint } from "../model/expressions/plain-expressions.js";
import type { Model } from "../model/model.js";
import * as build from "../model/terms/build.js";
import { checkElement, type Element } from "../model/terms/elements.js";
import type { IntTerm, SetTerm } from "../model/terms/terms.js";
import type { CompoundVar } from "../model/variables.js";
import { asVariable, checkDeclaration } from "./compound.js";
import type { Keyed } from "./ground.js";
import { Hierarchy } from "./hierarchy.js";
import { ValueExpression } from "./value.js";

export interface ConceptVarOptions<C extends Element> {
  readonly of: Hierarchy<C>;
  readonly name?: string;
}

type Side = "below" | "above";

/** A concept of a hierarchy. */
export class ConceptExpression<C extends Element = string> extends ValueExpression<C> {
  private readonly hierarchy: Hierarchy<C>;

  /** @internal */
  constructor(term: IntTerm, hierarchy: Hierarchy<C>) {
    super(
      term,
      hierarchy.concepts.map((concept) => ({ key: concept, value: concept })),
    );
    this.hierarchy = hierarchy;
  }

  /** It is the other concept, or lies below it. */
  isA(other: C | ConceptExpression<C>): Constraint {
    return new Constraint(build.member(this.term, this.cone("below", this.termOf(other, "isA: other"))));
  }

  /** The greatest concept below both. Undefined if there is no single one. */
  meet(other: C | ConceptExpression<C>): ConceptExpression<C> {
    return this.nearest("below", this.termOf(other, "meet: other"));
  }

  /** The least concept above both. Undefined if there is no single one. */
  join(other: C | ConceptExpression<C>): ConceptExpression<C> {
    return this.nearest("above", this.termOf(other, "join: other"));
  }

  /** @internal A misspelt concept is refused, not just unequal. */
  protected override checkValue(value: unknown, argument: string): Keyed {
    return this.choices[this.hierarchy.positionOf(value, argument)];
  }

  /** Positions ascend with the order, so only the outermost common one can be the answer. */
  private nearest(side: Side, other: IntTerm): ConceptExpression<C> {
    const common = build.setOperation("intersection", [this.cone(side, this.term), this.cone(side, other)]);
    const candidate = build.extreme(side === "below" ? "greatest" : "least", common);
    if (this.hierarchy.isForest) return new ConceptExpression(candidate, this.hierarchy);
    const hasRival = build.not(build.relate("subset", common, this.cone(side, candidate)));
    return new ConceptExpression(build.intAt(build.indicator(hasRival), [candidate]), this.hierarchy);
  }

  /** The concept and all on one side of it. Empty where it is undefined. */
  private cone(side: Side, concept: IntTerm): SetTerm {
    const { hierarchy } = this;
    if (concept.op === "int") return build.setConstant(hierarchy[side][concept.min]);
    const opposite = hierarchy[side === "below" ? "above" : "below"];
    return build.setWhere(
      indices(opposite.length),
      opposite.map((positions) => build.member(concept, build.setConstant(positions))),
    );
  }

  private termOf(other: unknown, argument: string): IntTerm {
    if (!(other instanceof ConceptExpression))
      return build.intConstant(this.hierarchy.positionOf(other, argument));
    if (other.hierarchy !== this.hierarchy) throw invalid(argument, "is a concept of another hierarchy");
    return other.term;
  }

  /** @internal */
  override get [Symbol.toStringTag](): string {
    return "ConceptExpression";
  }
}

/** An unknown concept of a hierarchy, at any height. */
export function conceptVar<C extends Element>(
  model: Model,
  options: ConceptVarOptions<C>,
): ConceptExpression<C> & CompoundVar {
  const name = checkDeclaration(model, options, ["of"], "conceptVar");
  if (!(options.of instanceof Hierarchy))
    throw invalid("conceptVar: of", `must come from hierarchy(), not ${describe(options.of)}`);
  const position = model.intVar({ min: 0, max: options.of.concepts.length - 1, name });
  const { concepts } = options.of;
  return asVariable(
    model,
    new ConceptExpression(position.term, options.of),
    name,
    [position],
    (value, argument) => [concepts.indexOf(checkElement(value, argument) as C)],
    (at) => concepts[at as number],
  );
}
