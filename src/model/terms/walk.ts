import type { Meter } from "../../common/meter.js";
import { depthOver, flagIn } from "./build.js";
import type { BoolTerm, IntTerm, SetTerm, Term, Variable } from "./terms.js";

/**
 * Walks keep a record of terms deeper than this, so that sharing cannot make them exponential.
 * Shallower terms, which are nearly all, are cheaper to walk again.
 */
export const SHARING_DEPTH = 4;

export function isVariable(term: Term): term is Variable {
  return term.op === "setVar" || term.op === "intVar";
}

export function isSetTerm(term: Term): term is SetTerm {
  return "universe" in term;
}

export function isIntTerm(term: Term): term is IntTerm {
  return "min" in term;
}

/** The first variable that passes the test. `seen` is the walk's own record. */
export function findVariable(
  root: Term,
  test: (variable: Variable) => boolean,
  seen?: Set<Term>,
): Variable | undefined {
  const { args, depth } = root;
  if (depth === 0) return isVariable(root) && test(root) ? root : undefined;
  const record = depth > SHARING_DEPTH ? (seen ?? new Set()) : undefined;
  if (record?.has(root)) return undefined;
  record?.add(root);
  for (let at = 0; at < args.length; at++) {
    const found = findVariable(args[at], test, record);
    if (found) return found;
  }
  return undefined;
}

/** In order of first appearance. */
export function variablesOf(root: Term, meter?: Meter): Variable[] {
  const found: Variable[] = [];
  // While they ascend, as most do, none can be a repeat.
  let seen: Set<Variable> | undefined;
  findVariable(root, (variable) => {
    meter?.tick();
    if (seen === undefined && variable.index <= (found.at(-1)?.index ?? -1)) seen = new Set(found);
    if (seen === undefined || seen.size < seen.add(variable).size) found.push(variable);
    return false;
  });
  return found;
}

/** The parts of nested conjunctions. */
export function conjunctsOf(root: BoolTerm): BoolTerm[] {
  if (root.op !== "and") return [root];
  const parts: BoolTerm[] = [];
  const opened = new Set<BoolTerm>();
  const visit = (term: BoolTerm): void => {
    if (term.op !== "and") parts.push(term);
    else if (opened.size < opened.add(term).size) term.args.forEach(visit);
  };
  visit(root);
  return parts;
}

/**
 * Replaces variables. A replacement must have the same type, and in every solution stay within the
 * universe or range of the variable that it replaces.
 */
export function substitute<T extends Term>(
  root: T,
  replace: (variable: Variable) => Term,
  done: Map<Term, Term> = new Map(),
): T {
  if (isVariable(root)) return replace(root) as T;
  if (root.depth === 0) return root;
  let result = done.get(root);
  if (result === undefined) {
    const args = root.args.map((arg) => substitute(arg, replace, done));
    result = args.every((arg, at) => arg === root.args[at]) ? root : withArgs(root, args);
    done.set(root, result);
  }
  return result as T;
}

/** The same operation on other arguments. It keeps its universe or range. */
export function withArgs(term: Term, args: readonly Term[]): Term {
  const { op, partial } = term;
  const depth = depthOver(args, op);
  switch (op) {
    case "compare":
      // A truth value that was carried as 0 or 1 is a constraint again.
      if (args[1].op === "indicator" && flagIn(term)) return args[1].args[0];
      return { op, args, depth, partial, relation: term.relation } as Term;
    case "intersection":
    case "union":
      return { op, args, depth, partial, universe: term.universe } as Term;
    case "size":
    case "indicator":
      return { op, args, depth, partial, min: term.min, max: term.max } as Term;
    case "has":
      return { op, args, depth, partial, element: term.element } as Term;
    case "and":
    case "or":
    case "not":
    case "iff":
    case "subset":
    case "equal":
      return { op, args, depth, partial } as Term;
    default:
      return { ...term, args, depth } as Term;
  }
}
