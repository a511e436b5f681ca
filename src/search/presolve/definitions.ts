import { indices, remember } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import { magnitude } from "../../model/terms/arithmetic.js";
import { indicator, MAX_DEPTH, member, relate, setConstant, within } from "../../model/terms/build.js";
import { restrictTo, scopeOf } from "../../model/terms/components.js";
import { isSubset } from "../../model/terms/elements.js";
import { Evaluator } from "../../model/terms/evaluate.js";
import type {
  BoolTerm,
  IntTerm,
  Posted,
  Problem,
  SetTerm,
  Term,
  Value,
  Variable,
} from "../../model/terms/terms.js";
import { isIntTerm, isSetTerm, isVariable, substitute, variablesOf } from "../../model/terms/walk.js";

/** A smaller problem with the same solutions. */
export interface Reduction {
  readonly problem: Problem;
  /** By variable: its index before. */
  readonly origins: readonly number[];
  /** The values of all variables before, from those of the smaller problem. */
  restore(values: readonly Value[]): Value[];
}

interface Definition {
  readonly variable: Variable;
  readonly term: SetTerm | IntTerm;
  readonly source: Posted;
  /** How many other constraints use the variable. */
  readonly copies: number;
}

type Candidate = Omit<Definition, "copies">;

/** Deeper definitions keep their variable, which ends a long chain of them. */
const MAX_INLINED_DEPTH = 12;
/** Leaves room for the differences that propagators take between terms. */
const MAX_REACH = 2 ** 50;
const MAX_USES_OF_SET = 3;
const MAX_VARIABLES_TO_COPY = 3;

/**
 * Replaces each variable that only names an expression by that expression, so that a constraint which was
 * written in pieces is whole again. `constraints` must have no conjunctions at the top.
 */
export function inlineDefinitions(
  { variables, constraints }: Problem,
  kept: Pick<ReadonlySet<number>, "has">,
  meter: Meter,
): Reduction {
  const unchanged = (): Reduction => ({
    problem: { variables, constraints },
    origins: indices(variables.length),
    restore: (values: readonly Value[]): Value[] => [...values],
  });
  // Presolve must not take a model past a limit that it keeps as written.
  if (constraints.some(isNearlyTooDeep)) return unchanged();
  const definitions = chooseDefinitions({ variables, constraints }, kept, meter);
  const replacements = new Map<Variable, SetTerm | IntTerm>();
  const done = new Map<Term, Term>();
  const rewrite = <T extends Term>(term: T): T =>
    substitute(
      term,
      (variable) => {
        meter.tick(8);
        return replacements.get(variable) ?? variable;
      },
      done,
    );
  const replaced = new Map<Posted, Variable>();
  for (const { variable, term, source, copies } of inDependencyOrder(definitions, meter)) {
    meter.spend(16);
    const whole = rewrite(term);
    if (whole.depth > MAX_INLINED_DEPTH || (copies > 1 && variablesOf(whole).length > MAX_VARIABLES_TO_COPY))
      continue;
    replacements.set(variable, whole);
    replaced.set(source, variable);
  }
  if (replacements.size === 0) return unchanged();

  const rest = constraints.flatMap((constraint): Posted[] => {
    meter.spend(16);
    if (constraint.stamp?.args.every((arg) => !replacements.has(arg))) return [constraint];
    const variable = replaced.get(constraint);
    const terms = variable
      ? staysInDomain(variable, replacements.get(variable) as SetTerm | IntTerm)
      : [rewrite(constraint.term)];
    return terms.map((term) => ({ term, name: constraint.name, isDeclaration: constraint.isDeclaration }));
  });
  if (!staysExact(done, meter)) return unchanged();
  const { problem, origins } = restrictTo(
    variables.filter((variable) => !replacements.has(variable)),
    rest,
    meter,
  );
  const restore = (values: readonly Value[]): Value[] => {
    const all = new Array<Value>(variables.length).fill(0);
    for (const [at, origin] of origins.entries()) all[origin] = values[at];
    const evaluator = new Evaluator(all);
    for (const [{ index }, term] of replacements)
      all[index] = (isSetTerm(term) ? evaluator.set(term) : evaluator.int(term)) as Value;
    return all;
  };
  return { problem, origins, restore };
}

function isNearlyTooDeep(constraint: Posted): boolean {
  return (constraint.stamp?.pattern ?? constraint.term).depth + 2 * MAX_INLINED_DEPTH > MAX_DEPTH;
}

/** Whether the rewritten terms keep to the safe integers, also with their sums multiplied out. */
function staysExact(rewritten: ReadonlyMap<Term, Term>, meter: Meter): boolean {
  const reaches = new Map<Term, number>();
  const reachOf = (term: Term): number => {
    if (!isIntTerm(term)) return 0;
    if (term.depth === 0) return magnitude(term);
    return remember(reaches, term, () => {
      const args = term.args.map(reachOf);
      if (term.op === "times") return args[0] * args[1];
      if (term.op === "pow") return Math.max(1, args[0]) ** args[1];
      if (term.op !== "sum") return args.reduce((a, b) => Math.max(a, b), magnitude(term));
      return args.reduce(
        (sum, arg, at) => sum + Math.abs(term.coefficients[at]) * arg,
        Math.abs(term.offset),
      );
    });
  };
  for (const [before, after] of rewritten) {
    meter.tick(4 + after.args.length);
    if (before === after) continue;
    if (!(reachOf(after) <= MAX_REACH) || after.args.some((arg) => reachOf(arg) > MAX_REACH)) return false;
  }
  return true;
}

function chooseDefinitions(
  { variables, constraints }: Problem,
  kept: Pick<ReadonlySet<number>, "has">,
  meter: Meter,
): Map<Variable, Definition> {
  const candidates = constraints.map((source) => {
    meter.tick(8);
    return source.stamp ? [] : definitionsIn(source);
  });
  const definitions = new Map<Variable, Definition>();
  if (candidates.every((list) => list.length === 0)) return definitions;
  const uses = new Int32Array(variables.length);
  for (const constraint of constraints) {
    const scope = scopeOf(constraint, meter);
    meter.spend(scope.length);
    for (const { index } of scope) uses[index]++;
  }
  const isWorthIt = ({ variable, term }: Candidate): boolean => {
    if (kept.has(variable.index) || definitions.has(variable) || term.partial) return false;
    const others = uses[variable.index] - 1;
    // Truth values become shared gates whether or not they are named, and copying anything else costs.
    const isCheap =
      term.depth === 0 || term.op === "indicator" || (term.op === "sum" && term.args.length === 1);
    return isCheap || others <= (variable.op === "setVar" ? MAX_USES_OF_SET : 1);
  };
  for (const list of candidates) {
    meter.tick(8);
    const definition = list.find(isWorthIt);
    if (definition)
      definitions.set(definition.variable, {
        ...definition,
        copies: uses[definition.variable.index] - 1,
      });
  }
  return definitions;
}

/** The ways to read a constraint as "variable = expression", the later variable first. */
function definitionsIn(source: Posted): Candidate[] {
  const { term } = source;
  let sides: readonly (SetTerm | IntTerm)[] = [];
  if (term.op === "equal" || (term.op === "compare" && term.relation === "=")) sides = term.args;
  else if (term.op === "iff") sides = term.args.map(indicator);
  return sides
    .flatMap((side, at): Candidate[] =>
      isVariable(side) ? [{ variable: side, term: sides[1 - at], source }] : [],
    )
    .sort((a, b) => b.variable.index - a.variable.index);
}

/** Each definition after those that it uses. One that closes a cycle is left out. */
function inDependencyOrder(definitions: ReadonlyMap<Variable, Definition>, meter: Meter): Definition[] {
  const ordered: Definition[] = [];
  const waitingFor = new Map<Variable, Variable[]>();
  const cyclic = new Set<Variable>();
  const finished = new Set<Variable>();
  for (const start of definitions.keys()) {
    const path = finished.has(start) ? [] : [start];
    while (path.length > 0) {
      meter.tick(16);
      const variable = path[path.length - 1];
      const definition = definitions.get(variable) as Definition;
      const next = remember(waitingFor, variable, () => variablesOf(definition.term)).pop();
      if (next === undefined) {
        finished.add(path.pop() as Variable);
        if (!cyclic.has(variable)) ordered.push(definition);
      } else if (!definitions.has(next) || finished.has(next)) continue;
      else if (waitingFor.has(next)) cyclic.add(next);
      else path.push(next);
    }
  }
  return ordered;
}

function staysInDomain(variable: Variable, term: SetTerm | IntTerm): BoolTerm[] {
  if (variable.op === "setVar") {
    const set = term as SetTerm;
    return isSubset(set.universe, variable.universe)
      ? []
      : [relate("subset", set, setConstant(variable.universe))];
  }
  const value = term as IntTerm;
  if (variable.values) return [member(value, setConstant(variable.values))];
  return value.min >= variable.min && value.max <= variable.max ? [] : [within(value, variable)];
}
