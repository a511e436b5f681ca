import { indices } from "../../common/lists.js";
import { BYTES, type Meter } from "../../common/meter.js";
import {
  flagIn,
  indicator,
  MAX_DEPTH,
  member,
  relate,
  setConstant,
  within,
} from "../../model/terms/build.js";
import { patternOf } from "../../model/terms/components.js";
import { isSubset } from "../../model/terms/elements.js";
import { Evaluator } from "../../model/terms/evaluate.js";
import { StampedConstraint } from "../../model/terms/stamp.js";
import type {
  BoolTerm,
  IntTerm,
  Posted,
  Problem,
  SetTerm,
  Value,
  Variable,
} from "../../model/terms/terms.js";
import { findVariable, isSetTerm, isVariable, variablesOf } from "../../model/terms/walk.js";
import { Rewriter } from "./rewriter.js";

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
  /** The position of its constraint. */
  readonly source: number;
  /** How many other constraints use the variable. */
  readonly copies: number;
}

/** Deeper definitions keep their variable, which ends a long chain of them. */
const MAX_INLINED_DEPTH = 12;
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
  if (definitions.length === 0) return unchanged();
  const rewriter = new Rewriter(variables, meter);
  const { replacements } = rewriter;
  /** By constraint: the variable that it defined, and that is gone. */
  const replaced = new Array<Variable | undefined>(constraints.length).fill(undefined);
  for (const { variable, term, source, copies } of inDependencyOrder(definitions, variables.length, meter)) {
    meter.spend(16);
    // An operation that needs a hidden integer is worth sharing with its other uses.
    const isHidden = term.op !== "size" && term.op !== "indicator" && !isSetTerm(term);
    const whole = isHidden ? (rewriter.rewriteShared(term) as IntTerm) : rewriter.rewrite(term);
    if (whole.depth > MAX_INLINED_DEPTH || (copies > 1 && variablesOf(whole).length > MAX_VARIABLES_TO_COPY))
      continue;
    replacements[variable.index] = whole;
    replaced[source] = variable;
  }
  if (replaced.every((variable) => variable === undefined)) return unchanged();

  const rest: Posted[] = [];
  for (let at = 0; at < constraints.length; at++) {
    const constraint = constraints[at];
    const { stamp, name, isDeclaration } = constraint;
    const variable = replaced[at];
    meter.spend(16);
    meter.hold(BYTES.entry);
    if (stamp?.args.every((arg) => replacements[arg.index] === undefined)) {
      const args = stamp.args.map((arg) => rewriter.rewrite(arg));
      rest.push(new StampedConstraint({ pattern: stamp.pattern, args }, name));
      continue;
    }
    const term = variable
      ? staysInDomain(variable, replacements[variable.index] as SetTerm | IntTerm)
      : rewriter.rewrite(constraint.term);
    if (term) rest.push({ term, name, isDeclaration });
  }
  if (!rewriter.staysExact) return unchanged();
  const { variables: left, origins } = rewriter.finish();
  return {
    problem: { variables: left, constraints: rest },
    origins,
    restore: restorer(replacements, origins),
  };
}

/** Apart from `inlineDefinitions`, so that it keeps none of the old terms alive. */
function restorer(
  replacements: readonly (SetTerm | IntTerm | undefined)[],
  origins: readonly number[],
): Reduction["restore"] {
  return (values: readonly Value[]): Value[] => {
    const evaluator = new Evaluator(values);
    const all = replacements.map(
      (term) => term && (isSetTerm(term) ? evaluator.set(term) : evaluator.int(term)),
    );
    for (const [at, origin] of origins.entries()) all[origin] = values[at];
    return all as Value[];
  };
}

function isNearlyTooDeep(constraint: Posted): boolean {
  return patternOf(constraint).depth + 2 * MAX_INLINED_DEPTH > MAX_DEPTH;
}

/** The variable that stands alone on one side of an equation or an equivalence. */
function variableAt(term: BoolTerm, side: number): Variable | undefined {
  const isEquation = term.op === "equal" || (term.op === "compare" && term.relation === "=");
  const named = isEquation ? term.args[side] : term.op === "iff" ? flagIn(term.args[side]) : undefined;
  return named && isVariable(named) ? named : undefined;
}

function chooseDefinitions(
  { variables, constraints }: Problem,
  kept: Pick<ReadonlySet<number>, "has">,
  meter: Meter,
): Definition[] {
  const definitions: Definition[] = [];
  const isDefined = new Uint8Array(variables.length);
  let uses: Int32Array | undefined;
  const choose = (
    constraint: BoolTerm,
    source: number,
    side: number,
    variable: Variable | undefined,
  ): boolean => {
    if (variable === undefined || isDefined[variable.index] || kept.has(variable.index)) return false;
    const term =
      constraint.op === "iff" ? indicator(constraint.args[1 - side]) : (constraint.args[1 - side] as IntTerm);
    uses ??= usesOf(variables, constraints, meter);
    const copies = uses[variable.index] - 1;
    // Truth values become shared gates whether or not they are named, and copying anything else costs.
    const isCheap =
      term.depth === 0 || term.op === "indicator" || (term.op === "sum" && term.args.length === 1);
    if (term.partial || !(isCheap || copies <= (variable.op === "setVar" ? MAX_USES_OF_SET : 1)))
      return false;
    isDefined[variable.index] = 1;
    definitions.push({ variable, term, source, copies });
    return true;
  };
  for (let at = 0; at < constraints.length; at++) {
    meter.tick(8);
    if (constraints[at].stamp) continue;
    const { term } = constraints[at];
    const left = variableAt(term, 0);
    const right = variableAt(term, 1);
    // The later variable first.
    if (left && right && right.index > left.index && choose(term, at, 1, right)) continue;
    if (!choose(term, at, 0, left)) choose(term, at, 1, right);
  }
  return definitions;
}

/** By variable: in how many constraints it is. */
function usesOf(variables: readonly Variable[], constraints: readonly Posted[], meter: Meter): Int32Array {
  const uses = new Int32Array(variables.length);
  const lastUses = new Int32Array(variables.length).fill(-1);
  let at = 0;
  const count = ({ index }: Variable): boolean => {
    meter.spend(1);
    if (lastUses[index] !== at) uses[index]++;
    lastUses[index] = at;
    return false;
  };
  for (; at < constraints.length; at++) {
    const { stamp } = constraints[at];
    if (stamp) stamp.args.forEach(count);
    else findVariable(constraints[at].term, count);
  }
  return uses;
}

const WAITING = 1;
const ON_PATH = 2;
const CYCLIC = 3;

/** Each definition after those that it uses. One that closes a cycle is left out. */
function inDependencyOrder(
  definitions: readonly Definition[],
  variableCount: number,
  meter: Meter,
): Definition[] {
  const ordered: Definition[] = [];
  const states = new Uint8Array(variableCount);
  const positions = new Int32Array(variableCount);
  for (let at = 0; at < definitions.length; at++) {
    states[definitions[at].variable.index] = WAITING;
    positions[definitions[at].variable.index] = at;
  }
  // A variable to visit, or the complement of one to finish.
  const pending: number[] = [];
  const follow = ({ index }: Variable): boolean => {
    meter.tick(2);
    if (states[index] === WAITING) pending.push(index);
    else if (states[index] === ON_PATH) states[index] = CYCLIC;
    return false;
  };
  for (let at = 0; at < definitions.length; at++) {
    for (
      let next: number | undefined = definitions[at].variable.index;
      next !== undefined;
      next = pending.pop()
    ) {
      meter.tick(4);
      if (next < 0) {
        if (states[~next] === ON_PATH) ordered.push(definitions[positions[~next]]);
        states[~next] = 0;
      } else if (states[next] === WAITING) {
        states[next] = ON_PATH;
        pending.push(~next);
        findVariable(definitions[positions[next]].term, follow);
      }
    }
  }
  return ordered;
}

/** Undefined if it does anyway. */
function staysInDomain(variable: Variable, term: SetTerm | IntTerm): BoolTerm | undefined {
  if (variable.op === "setVar") {
    const set = term as SetTerm;
    return isSubset(set.universe, variable.universe)
      ? undefined
      : relate("subset", set, setConstant(variable.universe));
  }
  const value = term as IntTerm;
  if (variable.values) return member(value, setConstant(variable.values));
  return value.min >= variable.min && value.max <= variable.max ? undefined : within(value, variable);
}
