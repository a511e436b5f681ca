import { remember, total } from "../common/lists.js";
import type { Meter } from "../common/meter.js";
import { integersOf } from "../model/elements.js";
import type { IntTerm, SetTerm } from "../model/terms.js";
import { isSetTerm } from "../model/walk.js";
import { Operands, type Terms } from "./operands.js";
import { functionOf } from "./predicates.js";
import type { Source } from "./source.js";
import {
  type Call,
  type Declared,
  type Expr,
  type IntSet,
  isDeclared,
  isIntSet,
  isList,
  type Program,
  sizeOf,
} from "./syntax.js";

interface Range {
  min: number;
  max: number;
}

/** "The sum of coefficient times item is at most limit". */
interface AtMost {
  readonly coefficients: readonly Expr[];
  readonly items: readonly Expr[];
  readonly limit: number;
}

/** A constraint with more open variables than this is not read again each time that one of them changes. */
const MAX_OPEN_TO_REREAD = 16;

/**
 * Finds domains for the variables that were declared without one, from the constraints on them, in whatever
 * order those come. An integer end that nothing bounds is taken to be `assumed` from zero or from the other end.
 * Returns the variables for which it had to assume that.
 */
export function inferDomains(
  source: Source,
  program: Program,
  terms: Terms,
  assumed: number,
  meter: Meter,
): Declared[] {
  const missing = program.variables.filter(({ index }) => terms.variables[index] === undefined);
  return missing.length === 0
    ? []
    : new Inference(source, terms, meter).run(program.constraints, missing, assumed);
}

class Inference {
  /** What is known so far of each integer that has no term yet. */
  private readonly ranges: Map<Declared, Range> = new Map();
  private readonly uses: Map<Declared, Call[]> = new Map();
  private readonly due: Set<Call> = new Set();
  /** How many more changes a wide constraint waits for. Waiting for half its variables avoids quadratic time. */
  private readonly patience: Map<Call, number> = new Map();
  /** Those that have seen a change and still wait. */
  private readonly delayed: Set<Call> = new Set();

  constructor(
    private readonly source: Source,
    private readonly terms: Terms,
    private readonly meter: Meter,
  ) {}

  run(constraints: readonly Call[], missing: readonly Declared[], assumed: number): Declared[] {
    const results = new Set<Expr>();
    for (const call of constraints) {
      const open = call.args.flat().filter((arg): arg is Declared => this.isMissing(arg));
      for (const variable of open) remember(this.uses, variable, () => []).push(call);
      if (open.length > 0) this.due.add(call);
      const definition = open.length > 0 ? functionOf(call) : undefined;
      if (definition) results.add(call.args[definition[0]]);
    }
    // Nothing is guessed while something may still follow.
    while (this.due.size > 0) {
      this.propagate();
      for (const call of this.delayed) this.due.add(call);
    }
    const guessed: Declared[] = [];
    // Inputs first: what is computed from them then needs no guess.
    for (const variable of [...missing.filter((one) => !results.has(one)), ...missing]) {
      if (variable.kind === "set" || !this.isMissing(variable)) continue;
      const { min, max } = this.rangeOf(variable);
      const least = min > -Infinity ? min : Math.min(0, max) - assumed;
      this.settle(variable, {
        kind: "values",
        min: least,
        max: max < Infinity ? max : Math.max(0, min) + assumed,
      });
      guessed.push(variable);
      this.propagate();
    }
    const lost = missing.find((variable) => this.isMissing(variable));
    if (lost)
      throw this.source.error(
        lost.offset,
        `${lost.name} has no finite universe, and none follows from its constraints`,
      );
    return guessed;
  }

  private propagate(): void {
    for (const call of this.due) {
      this.due.delete(call);
      this.delayed.delete(call);
      const open = call.args.flat().filter((arg) => this.isMissing(arg)).length;
      if (open > MAX_OPEN_TO_REREAD) this.patience.set(call, open >> 1);
      else this.patience.delete(call);
      this.source.placing(call.offset, () => this.learnFrom(call));
    }
  }

  private learnFrom(call: Call): void {
    const { name, args } = call;
    const [a, b] = args;
    this.meter.spend(4 * args.flat().length);
    const operands = new Operands(this.source, this.terms, call);
    const [result = -1, compute] = functionOf(call) ?? [];
    const inputsKnown = args.every(
      (arg, at) => at === result || ![arg].flat().some((item) => this.isMissing(item)),
    );
    if (compute && inputsKnown) this.settleAs(args[result], compute(operands));
    for (const inequality of inequalitiesIn(call)) this.tighten(inequality);
    if (args.length === 3 && name.includes("_element") && isList(b))
      this.settle(a, { kind: "values", min: 1, max: b.length }, "int");
    if (args.length === 3 && name === "set_union" && !this.isMissing(args[2]))
      for (const part of [a, b]) this.settleAs(part, operands.set(2));
    if (args.length !== 2) return;
    if (isIntSet(b) && sizeOf(b) === Infinity) return;
    if ((name === "set_subset" || name === "set_eq") && !this.isMissing(b)) this.settleAs(a, operands.set(1));
    if ((name === "set_superset" || name === "set_eq") && !this.isMissing(a))
      this.settleAs(b, operands.set(0));
    if (name === "set_in" && !this.isMissing(b))
      this.settle(a, isIntSet(b) ? b : domainOf(operands.set(1)), "int");
  }

  /** Gives a bound to each end that has none and can get one. Bounded ends are left to the solver. */
  private tighten({ coefficients, items, limit }: AtMost): void {
    if (coefficients.length !== items.length || !coefficients.every((scale) => typeof scale === "number"))
      return;
    const least = items.map((item, at) => {
      const { min, max } = this.rangeOf(item);
      return coefficients[at] === 0 ? 0 : coefficients[at] * (coefficients[at] > 0 ? min : max);
    });
    const finite = least.filter(Number.isFinite);
    const sum = total(finite);
    if (!Number.isSafeInteger(finite.reduce((total, value) => total + Math.abs(value), Math.abs(limit))))
      return;
    for (const [at, item] of items.entries()) {
      const ownIsFinite = Number.isFinite(least[at]);
      if (
        !this.isMissing(item) ||
        item.kind !== "int" ||
        coefficients[at] === 0 ||
        finite.length < items.length - (ownIsFinite ? 0 : 1)
      )
        continue;
      const range = this.rangeOf(item);
      const end = coefficients[at] > 0 ? "max" : "min";
      if (Number.isFinite(range[end])) continue;
      const bound = (limit - sum + (ownIsFinite ? least[at] : 0)) / coefficients[at];
      // Rounded outwards, which is safe whatever the division did.
      range[end] = (end === "max" ? Math.ceil(bound) : Math.floor(bound)) + 0;
      if (Number.isFinite(range.min) && Number.isFinite(range.max))
        this.settle(item, { kind: "values", ...range });
      else this.wake(item);
    }
  }

  private rangeOf(expr: Expr): Range {
    if (typeof expr === "number") return { min: expr, max: expr };
    const unbounded = (): Range => ({ min: -Infinity, max: Infinity });
    if (!isDeclared(expr)) return unbounded();
    const term = this.terms.variables[expr.index];
    return term?.op === "intVar" ? term : remember(this.ranges, expr, unbounded);
  }

  private isMissing(expr: Expr): expr is Declared {
    return isDeclared(expr) && this.terms.variables[expr.index] === undefined;
  }

  private settleAs(expr: Expr, term: IntTerm | SetTerm): void {
    if (this.isMissing(expr)) this.settle(expr, domainOf(term), isSetTerm(term) ? "set" : "int");
  }

  private settle(expr: Expr, domain: IntSet, kind?: Declared["kind"]): void {
    if (!this.isMissing(expr) || expr.kind !== (kind ?? expr.kind)) return;
    this.source.placing(expr.offset, () => this.terms.declare(expr, domain));
    this.wake(expr);
  }

  private wake(variable: Declared): void {
    for (const call of this.uses.get(variable) ?? []) {
      const left = this.patience.get(call) ?? 0;
      if (left > 0) this.patience.set(call, left - 1);
      (left > 0 ? this.delayed : this.due).add(call);
    }
  }
}

function domainOf(term: IntTerm | SetTerm): IntSet {
  if (!isSetTerm(term)) return { kind: "values", min: term.min, max: term.max };
  const values = integersOf(term.universe);
  return { kind: "values", min: values[0] ?? 1, max: values.at(-1) ?? 0, values };
}

function inequalitiesIn({ name, args }: Call): AtMost[] {
  const [a, b, c] = args;
  if (name === "set_in" && args.length === 2 && isIntSet(b) && sizeOf(b) === Infinity) {
    return [
      { coefficients: [-1], items: [a], limit: -b.min },
      { coefficients: [1], items: [a], limit: b.max },
    ].filter(({ limit }) => limit < Infinity);
  }
  const [, family, relation] = /^(int|int_lin|bool_lin)_(eq|le|lt|plus)$/.exec(name) ?? [];
  if (family === undefined || args.length !== (family === "int" && relation !== "plus" ? 2 : 3)) return [];
  let sum: Pick<AtMost, "coefficients" | "items">;
  if (family === "int") sum = { coefficients: relation === "plus" ? [1, 1, -1] : [1, -1], items: args };
  else if (isList(a) && isList(b))
    sum = {
      coefficients: [...a, -1],
      items: [...b.map((item) => (typeof item === "boolean" ? Number(item) : item)), c],
    };
  else return [];
  if (relation === "le" || relation === "lt") return [{ ...sum, limit: relation === "lt" ? -1 : 0 }];
  return [
    { ...sum, limit: 0 },
    { items: sum.items, coefficients: sum.coefficients.map((scale) => -Number(scale)), limit: 0 },
  ];
}
