import { remember } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import { BYTES } from "../../common/meter.js";
import { magnitude } from "../../model/terms/arithmetic.js";
import { renumbered } from "../../model/terms/build.js";
import type { IntTerm, SetTerm, Term, Variable } from "../../model/terms/terms.js";
import { isIntTerm, SHARING_DEPTH, withArgs } from "../../model/terms/walk.js";

/** Leaves room for the differences that propagators take between terms. */
const MAX_REACH = 2 ** 50;

/**
 * Puts expressions in place of some variables, and new variables in place of the rest, in one pass. A variable that
 * has no replacement when it is first met must never get one.
 */
export class Rewriter {
  /** Whether the rewritten terms keep to the safe integers, also with their sums multiplied out. */
  staysExact = true;
  /** By variable. */
  readonly replacements: (SetTerm | IntTerm | undefined)[];
  private readonly copies: (Variable | undefined)[];
  /** So that subterms which constraints share stay shared. */
  private readonly done: Map<Term, Term> = new Map();
  private readonly reaches: Map<Term, number> = new Map();
  /** Rises whenever a replacement may have been put in. */
  private changes = 0;

  constructor(
    private readonly variables: readonly Variable[],
    private readonly meter: Meter,
  ) {
    meter.hold(2 * BYTES.item * variables.length);
    this.replacements = new Array(variables.length).fill(undefined);
    this.copies = new Array(variables.length).fill(undefined);
  }

  /** For a whole constraint or definition. Others seldom share those, so only its parts are remembered. */
  rewrite<T extends Term>(term: T): T {
    if (term.depth === 0) return this.rewriteShared(term) as T;
    const before = this.changes;
    this.meter.hold(BYTES.object + BYTES.item * term.args.length);
    const args = (term.args as readonly Term[]).slice();
    for (let at = 0; at < args.length; at++) args[at] = this.rewriteShared(args[at]);
    const result = withArgs(term, args);
    if (this.changes > before) this.checkReach(result);
    return result as T;
  }

  rewriteShared(term: Term): Term {
    if (term.op === "setVar" || term.op === "intVar") {
      const replacement = this.replacements[term.index];
      if (replacement === undefined) return this.copyOf(term);
      this.changes++;
      return replacement;
    }
    if (term.depth === 0) return term;
    let result = this.done.get(term);
    if (result === undefined) {
      result = this.rewrite(term);
      this.done.set(term, result);
    } else this.changes++;
    return result;
  }

  /** Numbers the new variables, once all replacements are known. */
  finish(): { variables: Variable[]; origins: number[] } {
    const variables: Variable[] = [];
    const origins: number[] = [];
    for (const variable of this.variables) {
      this.meter.tick();
      if (this.replacements[variable.index] !== undefined) continue;
      const copy: { index: number } = this.copyOf(variable);
      copy.index = origins.push(variable.index) - 1;
      variables.push(copy as Variable);
    }
    return { variables, origins };
  }

  private copyOf(variable: Variable): Variable {
    let copy = this.copies[variable.index];
    if (copy === undefined) {
      this.meter.hold(BYTES.object);
      copy = renumbered(variable, variable.index);
      this.copies[variable.index] = copy;
    }
    return copy;
  }

  private checkReach(term: Term): void {
    const parts: readonly Term[] = isIntTerm(term) ? [term] : term.args;
    for (let at = 0; at < parts.length; at++)
      if (!(this.reachOf(parts[at]) <= MAX_REACH)) this.staysExact = false;
  }

  private reachOf(term: Term): number {
    if (!isIntTerm(term)) return 0;
    if (term.depth === 0 || term.op === "size" || term.op === "indicator") return magnitude(term);
    if (term.depth <= SHARING_DEPTH && term.args.length <= 2) return this.findReach(term);
    return remember(this.reaches, term, () => this.findReach(term));
  }

  private findReach(term: IntTerm): number {
    this.meter.tick(term.args.length);
    const args = term.args.map((arg) => this.reachOf(arg));
    if (args.some((arg) => arg > MAX_REACH)) return Infinity;
    if (term.op === "times") return args[0] * args[1];
    if (term.op === "pow") return Math.max(1, args[0]) ** args[1];
    if (term.op !== "sum") return args.reduce((a, b) => Math.max(a, b), magnitude(term));
    return args.reduce((sum, arg, at) => sum + Math.abs(term.coefficients[at]) * arg, Math.abs(term.offset));
  }
}
