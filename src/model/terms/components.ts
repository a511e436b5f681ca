import { groupBy, indices, total } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import { BYTES } from "../../common/meter.js";
import { renumbered } from "./build.js";
import { StampedConstraint } from "./stamp.js";
import type { BoolTerm, Posted, Problem, Term, Variable } from "./terms.js";
import { conjunctsOf, isSetTerm, SHARING_DEPTH, substitute, variablesOf } from "./walk.js";

/** Part of a problem, with its variables numbered afresh. */
export interface Component {
  readonly problem: Problem;
  /** By variable: its index in the whole problem. */
  readonly origins: readonly number[];
}

export function scopeOf(constraint: Posted, meter?: Meter): readonly Variable[] {
  return constraint.stamp?.args ?? variablesOf(constraint.term, meter);
}

/** A term of the constraint's shape, which costs nothing to get. */
export function patternOf(constraint: Posted): BoolTerm {
  return constraint.stamp?.pattern ?? constraint.term;
}

/** Each part of a conjunction as a constraint of its own. */
export function partsOf(constraint: Posted): Posted[] {
  const { name, isDeclaration } = constraint;
  if (patternOf(constraint).op !== "and") return [constraint];
  return conjunctsOf(constraint.term).map((term) => ({ term, name, isDeclaration }));
}

export function splitConjunctions(constraints: readonly Posted[], meter: Meter): Posted[] {
  const parts: Posted[] = [];
  for (let at = 0; at < constraints.length; at++) {
    const constraint = constraints[at];
    meter.hold(BYTES.item);
    if (patternOf(constraint).op !== "and") parts.push(constraint);
    else
      for (const part of partsOf(constraint)) {
        meter.hold(BYTES.entry);
        parts.push(part);
      }
  }
  return parts;
}

/** The parts of a problem that share no variable. The constraints on no variable form one more. */
export function componentsOf({ variables, constraints }: Problem, meter: Meter): Component[] {
  const leaders = indices(variables.length);
  const leaderOf = (index: number): number => {
    let at = index;
    for (; leaders[at] !== at; at = leaders[at]) leaders[at] = leaders[leaders[at]];
    return at;
  };
  const anchors = constraints.map((constraint): Variable | undefined => {
    const scope = scopeOf(constraint, meter);
    meter.spend(1 + scope.length);
    for (const { index } of scope) leaders[leaderOf(index)] = leaderOf(scope[0].index);
    return scope[0];
  });
  const members = groupBy(variables, ({ index }) => leaderOf(index), meter);
  if (members.size <= 1) return [{ problem: { variables, constraints }, origins: indices(variables.length) }];
  const owned = groupBy(
    indices(constraints.length),
    (at) => {
      const anchor = anchors[at];
      return anchor ? leaderOf(anchor.index) : -1;
    },
    meter,
  );
  if (owned.has(-1)) members.set(-1, []);
  return Array.from(members, ([leader, own]) =>
    restrictTo(
      own,
      (owned.get(leader) ?? []).map((at) => constraints[at]),
      meter,
    ),
  );
}

/** The constraints must use no other variables. */
function restrictTo(kept: readonly Variable[], constraints: readonly Posted[], meter: Meter): Component {
  meter.spend(16 + kept.length);
  meter.hold(2 * BYTES.map);
  const renamed = new Map<Variable, Variable>();
  for (const variable of kept) {
    meter.hold(BYTES.entry + BYTES.object);
    renamed.set(variable, renumbered(variable, renamed.size));
  }
  const rename = (variable: Variable): Variable => {
    meter.hold(2 * BYTES.object);
    return renamed.get(variable) as Variable;
  };
  // One record for all, so that subterms which constraints share stay shared.
  const done = new Map<Term, Term>();
  const moved = constraints.map((constraint): Posted => {
    meter.spend(16);
    const { stamp, name, isDeclaration } = constraint;
    if (stamp) return new StampedConstraint({ pattern: stamp.pattern, args: stamp.args.map(rename) }, name);
    return { term: substitute(constraint.term, rename, done), name, isDeclaration };
  });
  return {
    problem: { variables: [...renamed.values()], constraints: moved },
    origins: kept.map(({ index }) => index),
  };
}

/** One for each element of a set, and one for an integer. */
export function decisionCount(variable: Variable): number {
  return variable.op === "setVar" ? variable.universe.length : 1;
}

/** Roughly how many bits and gates the problem has, and so the work of posting it or of checking a solution. */
export function bulkOf({ variables, constraints }: Problem, meter: Meter): number {
  const seen = new Set<Term>();
  const visit = (term: Term): number => {
    meter.tick();
    if (term.depth === 0 || (term.depth > SHARING_DEPTH && seen.size === seen.add(term).size)) return 0;
    let bulk = term.op === "has" || term.op === "indicator" ? 0 : 1;
    for (const arg of term.args)
      bulk +=
        visit(arg) +
        (isSetTerm(arg) && term.op !== "has" && arg.op !== "set" && !isSetTerm(term)
          ? arg.universe.length
          : 1);
    return bulk;
  };
  const bits = total(variables.map(decisionCount));
  return constraints.reduce((bulk, constraint) => bulk + visit(patternOf(constraint)), bits);
}
