import { describe } from "../../common/errors.js";
import { groupBy, remember } from "../../common/lists.js";
import { Meter } from "../../common/meter.js";
import { NAMED, type NamedProblem, type NamedVariable } from "../expressions/named.js";
import { checkModel, type Model } from "../model.js";
import { scopeOf } from "../terms/components.js";
import type { Elements } from "../terms/elements.js";
import { repeatsIn } from "../terms/elements.js";
import { type BoolTerm, criteriaOf, nameOf, type Posted, type Variable } from "../terms/terms.js";
import { variablesOf } from "../terms/walk.js";
import { checkVariable } from "../variables.js";
import { ConstantChecker, type ConstantFaults } from "./constants.js";
import { fixedTruthOf } from "./fixed-truth.js";

/** Something in a model that is allowed, but is probably not what was meant. */
export interface Slip {
  /** Later versions may add kinds. */
  readonly kind:
    | "unknown-element"
    | "repeated-element"
    | "always-true"
    | "always-false"
    | "unused-variable"
    | "duplicate-name";
  readonly message: string;
  /** The constraint's name, as `explain` gives it. */
  readonly constraint?: string;
  /** The variable's name. */
  readonly variable?: string;
}

const MAX_LISTED = 5;

/** The likely slips in a model: those in its variables, and then those in its constraints. It does not search. */
export function lint(model: Model): Slip[] {
  const problem = checkModel(model, "lint").problem();
  const linter = new Linter(problem, new Meter());
  return [
    ...linter.slipsInUniverses(problem.variables),
    ...duplicateNames(problem[NAMED] ?? []),
    ...linter.unusedVariables(),
    ...problem.constraints.flatMap((constraint) => linter.slipsIn(constraint)),
    ...(problem.objective?.preferences ?? []).flatMap((preference) => linter.slipsIn(preference)),
  ];
}

/** @internal */
export class Linter {
  private readonly constants: ConstantChecker;
  /** A pattern of `pairwise` is reported once, not for every pair. */
  private readonly patterns: Set<BoolTerm> = new Set();
  /** By the index of a part. */
  private readonly owners: NamedVariable[] = [];

  constructor(
    private readonly problem: NamedProblem,
    private readonly meter: Meter,
  ) {
    this.constants = new ConstantChecker(meter);
    for (const variable of problem[NAMED] ?? []) {
      meter.spend(1);
      for (const index of checkVariable(variable, problem.variables, "lint")) this.owners[index] = variable;
    }
  }

  /** Variables that were declared together are reported once. */
  slipsInUniverses(variables: readonly Variable[]): Slip[] {
    const slips = new Map<Elements, Slip>();
    for (const variable of variables) {
      const repeats = variable.op === "setVar" ? repeatsIn(variable.universe) : undefined;
      if (repeats === undefined) continue;
      const { name } = this.owners[variable.index];
      remember(
        slips,
        repeats,
        (): Slip => ({
          kind: "repeated-element",
          message: `the universe of ${name} ${repeatsText(repeats)}`,
          variable: name,
        }),
      );
    }
    return [...slips.values()];
  }

  unusedVariables(): Slip[] {
    const { constraints, objective, [NAMED]: named = [] } = this.problem;
    const optimised = criteriaOf(objective).flatMap(({ term }) => variablesOf(term));
    const used = new Set(optimised.map(({ index }) => this.owners[index]));
    for (const constraint of constraints) {
      const owners = scopeOf(constraint).map(({ index }) => this.owners[index]);
      // A declaration counts if it ties two variables together, as that of a relation on a set variable does.
      if (constraint.isDeclaration && owners.every((owner) => owner === owners[0])) continue;
      for (const owner of owners) used.add(owner);
    }
    return named
      .filter((variable) => !used.has(variable))
      .map(({ name }) => ({
        kind: "unused-variable",
        message: `${name} is in no constraint and not in the objective`,
        variable: name,
      }));
  }

  slipsIn(posted: Posted): Slip[] {
    const { stamp, isDeclaration } = posted;
    if (stamp && this.patterns.size === this.patterns.add(stamp.pattern).size) return [];
    const { term } = posted;
    const constraint = nameOf(posted);
    const truth = fixedTruthOf(term, this.meter);
    // Declarations are full of terms that the user did not write.
    const slips = isDeclaration ? [] : slipsOf(this.constants.faultsIn(term), constraint);
    if (truth === false)
      slips.push({ kind: "always-false", message: `${constraint} can never hold`, constraint });
    else if (truth && !isDeclaration)
      slips.push({
        kind: "always-true",
        message: `${constraint} always holds, so it has no effect`,
        constraint,
      });
    return slips;
  }
}

function slipsOf({ unknown, repeated }: ConstantFaults, constraint: string): Slip[] {
  const slips = unknown.map(({ element, owner, nearest }): Slip => {
    const place = owner === undefined ? "any universe there" : `the universe of ${owner}`;
    const hint = nearest === undefined ? "" : `; did you mean ${describe(nearest)}?`;
    return {
      kind: "unknown-element",
      message: `${constraint}: ${describe(element)} is not in ${place}${hint}`,
      constraint,
      ...(owner !== undefined && { variable: owner }),
    };
  });
  if (repeated.length > 0)
    slips.push({ kind: "repeated-element", message: `${constraint} ${repeatsText(repeated)}`, constraint });
  return slips;
}

function repeatsText(repeats: Elements): string {
  const more = repeats.length > MAX_LISTED ? ` and ${repeats.length - MAX_LISTED} others` : "";
  return `lists ${repeats.slice(0, MAX_LISTED).map(describe).join(", ")}${more} more than once, but a set holds an element only once`;
}

function duplicateNames(variables: readonly NamedVariable[]): Slip[] {
  return [...groupBy(variables, ({ name }) => name)]
    .filter(([, alike]) => alike.length > 1)
    .map(([name, { length }]) => ({
      kind: "duplicate-name",
      message: `${length} variables are called ${name}`,
      variable: name,
    }));
}
