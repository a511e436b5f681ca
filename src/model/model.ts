import {
  checkInteger,
  checkOptions,
  checkType,
  flattenArguments,
  placeOfArgument,
  tooMany,
} from "../common/checks.js";
import { describe, invalid } from "../common/errors.js";
import {
  type BoolVarOptions,
  checkIntDomain,
  checkMultisetDeclaration,
  checkSetDeclaration,
  type IntVarOptions,
  type MultisetDeclaration,
  type MultisetVarOptions,
  type SetDeclaration,
  type SetVarOptions,
} from "./declarations.js";
import { NAMED, type NamedProblem, type NamedVariable } from "./expressions/named.js";
import { Constraint, type IntLike, intTerm } from "./expressions/plain-expressions.js";
import { type ObjectiveOptions, Objectives, type PreferOptions } from "./objectives.js";
import * as build from "./terms/build.js";
import type { Element } from "./terms/elements.js";
import { StampedConstraint } from "./terms/stamp.js";
import type { BoolTerm, Interval, IntVariable, Objective, Posted, Term, Variable } from "./terms/terms.js";
import { findVariable } from "./terms/walk.js";
import { BoolVar, type CompoundVar, IntVar, MultisetVar, SetVar } from "./variables.js";

const MAX_VARIABLES = 2_000_000;
const FLAG: Interval = { min: 0, max: 1 };

/** Variables and the constraints on them. Solving never changes it, and it can be extended afterwards. */
export class Model {
  private readonly variables: Variable[] = [];
  private readonly named: NamedVariable[] = [];
  private readonly constraints: Posted[] = [];
  private added = 0;
  private readonly objectives: Objectives = new Objectives();

  setVar<E extends Element = number>(options: SetVarOptions<E>): SetVar<Widened<E>> {
    const declaration = checkSetDeclaration(options, "setVar");
    return this.declareSet(this.names(undefined, options.name, "setVar")[0], declaration);
  }

  /** Several variables with the same options. A `name` gets an index: `block[0]`, `block[1]` and so on. */
  setVars<E extends Element = number>(count: number, options: SetVarOptions<E>): SetVar<Widened<E>>[] {
    const declaration = checkSetDeclaration(options, "setVars");
    return this.names(checkInteger(count, "setVars: count", 0), options.name, "setVars").map((name) =>
      this.declareSet(name, declaration),
    );
  }

  intVar(options: IntVarOptions): IntVar {
    const domain = checkIntDomain(options, "intVar");
    return this.record(new IntVar(this.declareInt(this.names(undefined, options.name, "intVar")[0], domain)));
  }

  intVars(count: number, options: IntVarOptions): IntVar[] {
    const domain = checkIntDomain(options, "intVars");
    const names = this.names(checkInteger(count, "intVars: count", 0), options.name, "intVars");
    return names.map((name) => this.record(new IntVar(this.declareInt(name, domain))));
  }

  boolVar(options: BoolVarOptions = {}): BoolVar {
    checkOptions(options, ["name"], "boolVar");
    return this.record(new BoolVar(this.declareInt(this.names(undefined, options.name, "boolVar")[0], FLAG)));
  }

  boolVars(count: number, options: BoolVarOptions = {}): BoolVar[] {
    checkOptions(options, ["name"], "boolVars");
    const names = this.names(checkInteger(count, "boolVars: count", 0), options.name, "boolVars");
    return names.map((name) => this.record(new BoolVar(this.declareInt(name, FLAG))));
  }

  multisetVar<E extends Element = number>(options: MultisetVarOptions<E>): MultisetVar<Widened<E>> {
    const declaration = checkMultisetDeclaration(options, "multisetVar");
    return this.declareMultiset(this.names(undefined, options.name, "multisetVar")[0], declaration);
  }

  multisetVars<E extends Element = number>(
    count: number,
    options: MultisetVarOptions<E>,
  ): MultisetVar<Widened<E>>[] {
    const declaration = checkMultisetDeclaration(options, "multisetVars");
    const names = this.names(checkInteger(count, "multisetVars: count", 0), options.name, "multisetVars");
    return names.map((name) => this.declareMultiset(name, declaration));
  }

  /** Makes `solve` look for the least value. It replaces any earlier objective of the same priority. */
  minimize(objective: IntLike, options: ObjectiveOptions = {}): void {
    this.setObjective("minimize", objective, options);
  }

  /** Makes `solve` look for the greatest value. It replaces any earlier objective of the same priority. */
  maximize(objective: IntLike, options: ObjectiveOptions = {}): void {
    this.setObjective("maximize", objective, options);
  }

  /** Posts a soft constraint, or a list of separate ones. Each that is broken makes the objective of its priority worse by its weight. */
  prefer(constraints: Constraint | Iterable<Constraint>, options: PreferOptions = {}): void {
    if (options instanceof Constraint)
      throw invalid("prefer: options", "is a constraint; to prefer several, put them in a list");
    checkOptions(options, ["weight", "priority"], "prefer");
    this.objectives.prefer(
      checkConstraints([constraints], "prefer", this.variables, this.objectives.preferenceCount),
      checkInteger(options.weight ?? 1, "prefer: weight", 0),
      checkInteger(options.priority ?? 0, "prefer: priority"),
    );
  }

  /** Posts constraints. Each argument is one constraint, or a list of separate ones. */
  add(...constraints: (Constraint | Iterable<Constraint>)[]): void {
    const posted = checkConstraints(constraints, "add", this.variables, this.added);
    this.added += posted.length;
    for (let at = 0; at < posted.length; at++) this.constraints.push(posted[at]);
  }

  /** @internal A snapshot, which later changes to the model do not touch. */
  problem(): NamedProblem {
    return {
      variables: [...this.variables],
      constraints: [...this.constraints],
      objective: this.objectives.snapshot(),
      [NAMED]: [...this.named],
    };
  }

  /** @internal The name for a variable that is about to be made of several. */
  nameFor(name: string | undefined, caller: string): string {
    return this.names(undefined, name, caller)[0];
  }

  /** @internal Posts what a variable's options say, as one constraint that `explain` never blames. */
  declare(name: string, conditions: readonly BoolTerm[]): void {
    if (conditions.length === 0) return;
    this.constraints.push({
      term: build.all(conditions),
      name: `declaration of ${name}`,
      isDeclaration: true,
    });
  }

  /** @internal Puts a compound in the place of its parts, which are the latest variables. */
  replaceParts(compound: NamedVariable & CompoundVar): void {
    this.named.length -= compound.parts.length;
    this.record(compound);
  }

  /** @internal */
  checkOwns(term: Term, argument: string): void {
    checkOwnership(term, this.variables, () => argument);
  }

  private record<V extends NamedVariable>(variable: V): V {
    this.named.push(variable);
    return variable;
  }

  private names(count: number | undefined, name: string | undefined, caller: string): string[] {
    if (name !== undefined) checkType(name, "string", `${caller}: name`);
    const first = this.variables.length;
    if (first + (count ?? 1) > MAX_VARIABLES)
      throw tooMany(`${caller}: the model`, MAX_VARIABLES, "variables");
    if (count === undefined) return [name ?? `v${first}`];
    return Array.from({ length: count }, (_, at) =>
      name === undefined ? `v${first + at}` : `${name}[${at}]`,
    );
  }

  private setObjective(sense: Objective["sense"], objective: IntLike, options: ObjectiveOptions): void {
    const term = intTerm(objective, `${sense}: objective`);
    checkOwnership(term, this.variables, () => `${sense}: objective`);
    checkOptions(options, ["priority"], sense);
    this.objectives.set({ term, sense }, checkInteger(options.priority ?? 0, `${sense}: priority`));
  }

  private declareInt(name: string, domain: Interval | readonly number[]): IntVariable {
    if (this.variables.length >= MAX_VARIABLES)
      throw tooMany(`${name}: the model`, MAX_VARIABLES, "variables");
    const variable = build.intVariable(this.variables.length, name, domain);
    this.variables.push(variable);
    return variable;
  }

  private declareMultiset<E extends Element>(
    name: string,
    { counts, size }: MultisetDeclaration,
  ): MultisetVar<E> {
    const declare = ([element, range]: [Element, Interval]): [E, IntVariable] => [
      element as E,
      this.declareInt(`${name}.count(${describe(element)})`, range),
    ];
    const multiset = new MultisetVar(name, new Map(Array.from(counts, declare)));
    if (size) this.declare(name, [build.within(multiset.size.term, size)]);
    return this.record(multiset);
  }

  private declareSet<E extends Element>(name: string, declaration: SetDeclaration): SetVar<E> {
    const variable = build.setVariable(this.variables.length, name, declaration.universe);
    this.variables.push(variable);
    this.declare(name, declaration.conditions(variable));
    return this.record(new SetVar<E>(variable));
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return "Model";
  }
}

/** Any integer may be asked about, so `[1, 2]` gives a set of `number`. String literal types are kept. */
export type Widened<E extends Element> = [E] extends [never] ? number : E extends number ? number : E;

/** @internal */
export function checkModel(model: Model, caller: string): Model {
  if (model instanceof Model) return model;
  throw invalid(`${caller}: model`, `must be a Model, not ${describe(model)}`);
}

/** @internal */
export function checkOwnership(root: Term, variables: readonly Variable[], argument: () => string): void {
  const stranger = findVariable(root, (variable) => variables[variable.index] !== variable);
  if (stranger) throw invalid(argument(), `uses ${stranger.name}, a variable of another model`);
}

/** @internal Unnamed constraints are numbered from `before + 1`. */
export function checkConstraints(
  args: readonly unknown[],
  caller: string,
  variables: readonly Variable[],
  before: number,
): Posted[] {
  const values = flattenArguments(args, caller);
  return values.map((value, at): Posted => {
    const place = (): string => placeOfArgument(args, at, caller);
    if (!(value instanceof Constraint)) throw invalid(place(), whyNotAConstraint(value));
    const { source, label = before + at + 1 } = value;
    if ("pattern" in source) {
      if (source.args.some((arg) => variables[arg.index] !== arg))
        checkOwnership(value.term, variables, place);
      return new StampedConstraint(source, label);
    }
    checkOwnership(source, variables, place);
    return { term: source, name: label, isDeclaration: false };
  });
}

function whyNotAConstraint(value: unknown): string {
  if (typeof value !== "boolean") return `must be a constraint, not ${describe(value)}`;
  return (
    `is the plain boolean ${value}, not a constraint. JavaScript's ===, !, && and || do not build ` +
    "constraints (a && b silently drops a); use equals, not, and, or"
  );
}
