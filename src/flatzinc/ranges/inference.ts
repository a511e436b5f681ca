import { type FanoError, isTooLarge } from "../../common/errors.js";
import { lowerBound } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import { integersOf } from "../../model/terms/elements.js";
import type { Interval, IntTerm, SetTerm } from "../../model/terms/terms.js";
import { isSetTerm } from "../../model/terms/walk.js";
import { Operands, Terms } from "../predicates/operands.js";
import { functionOf } from "../predicates/predicates.js";
import type { Source } from "../reading/source.js";
import {
  type Call,
  type Declared,
  type Expr,
  type IntSet,
  isDeclared,
  isIntSet,
  isList,
  itemCount,
  type Program,
  sizeOf,
} from "../reading/syntax.js";
import { type Bounds, narrowBy } from "./bound-rules.js";

const SAFE = Number.MAX_SAFE_INTEGER;
const UNBOUNDED: IntSet = { kind: "values", min: -Infinity, max: Infinity };
const FLAG: IntSet = { kind: "values", min: 0, max: 1 };
const ZERO: IntSet = { kind: "values", min: 0, max: 0 };
const EMPTY: IntSet = { kind: "values", min: 1, max: 0 };
/** How often a range may shrink by less than half. Without a limit, bounds would creep round a cycle. */
const MAX_SMALL_STEPS = 8;
/** A constraint on more items than this is read again only when all shorter ones are done. */
const MAX_SHORT_ITEMS = 16;

/** Whether the solver can hold an integer with this range. */
export function isExact({ min, max }: Interval): boolean {
  return min >= -SAFE && max <= SAFE && max - min < SAFE;
}

/**
 * Finds the domains that follow from a file's constraints, in whatever order those come, and declares a term for
 * each variable that has one. It loses no solution, unless it is narrowed from outside.
 */
export class Inference implements Bounds {
  readonly terms: Terms;
  /** By variable, for integers. */
  private readonly ranges: IntSet[] = [];
  private readonly smallSteps: Uint8Array;
  /** By variable whose domain may change: its constraints. */
  private readonly uses: (Call[] | undefined)[] = [];
  private readonly dueShort: Set<Call> = new Set();
  private readonly dueLong: Set<Call> = new Set();
  private readonly long: Set<Call> = new Set();
  /** Why a set may have been left without a universe. */
  private refusal: FanoError | undefined;

  /** Only with `tightens` does it change a domain that the file gives. */
  constructor(
    private readonly source: Source,
    private readonly program: Program,
    private readonly tightens: boolean,
    private readonly meter: Meter,
  ) {
    this.terms = new Terms(meter);
    this.smallSteps = new Uint8Array(program.variables.length);
    let isSettled = true;
    for (const variable of program.variables) {
      meter.spend(4);
      const isOpen = this.declareAsGiven(variable) || (tightens && variable.kind === "int");
      this.uses.push(isOpen ? [] : undefined);
      isSettled &&= !isOpen;
    }
    if (isSettled) return;
    for (const call of program.constraints) this.subscribe(call);
    this.propagate();
  }

  /** Whether there is no solution. */
  get hasFailed(): boolean {
    return this.terms.hasEmptyDomain;
  }

  /** Whether it is a variable that has no term yet. */
  isMissing(expr: Expr): expr is Declared {
    return isDeclared(expr) && this.terms.variables[expr.index] === undefined;
  }

  rangeOf(expr: Expr): IntSet {
    if (typeof expr !== "object") return { kind: "values", min: Number(expr), max: Number(expr) };
    return isDeclared(expr) ? this.ranges[expr.index] : UNBOUNDED;
  }

  narrow(expr: Expr, min: number, max: number): void {
    this.meter.spend(1);
    if (!isDeclared(expr) || expr.kind !== "int" || this.uses[expr.index] === undefined) return;
    const old = this.ranges[expr.index];
    if (min <= old.min && max >= old.max) return;
    const range = intersection(old, min, max);
    if (range.min === old.min && range.max === old.max) return;
    const gainsEnd = infiniteEnds(range) < infiniteEnds(old) || (isExact(range) && !isExact(old));
    if (!gainsEnd && !(2 * sizeOf(range) < sizeOf(old))) {
      if (this.smallSteps[expr.index] === MAX_SMALL_STEPS) return;
      this.smallSteps[expr.index]++;
    }
    this.change(expr, range);
  }

  /** As `narrow`, however small the step. */
  confine(variable: Declared, { min, max }: Interval): void {
    this.change(variable, intersection(this.ranges[variable.index], min, max));
  }

  propagate(): void {
    const { dueShort, dueLong } = this;
    while (dueShort.size + dueLong.size > 0) {
      for (const call of dueShort) {
        dueShort.delete(call);
        this.learnFrom(call);
      }
      const batch = [...dueLong];
      dueLong.clear();
      for (const call of batch) this.learnFrom(call);
    }
  }

  /** Gives a variable an arbitrary domain, for when its value does not matter. */
  fix(variable: Declared): void {
    this.terms.declare(variable, variable.kind === "set" ? EMPTY : ZERO);
  }

  /** Checks that every variable has a term. */
  completeTerms(): Terms {
    for (const variable of this.program.variables) {
      this.meter.spend(1);
      const isMissing: boolean = this.isMissing(variable);
      if (this.hasFailed && (isMissing || (this.tightens && variable.kind === "int"))) this.fix(variable);
      else if (isMissing) {
        const problem = `${variable.name} has no finite universe, and none follows from its constraints`;
        throw this.refusal ?? this.source.error(variable.offset, problem);
      }
    }
    return this.terms;
  }

  /** Returns whether it still lacks a term. */
  private declareAsGiven(variable: Declared): boolean {
    const { kind } = variable;
    const domain = kind === "bool" ? FLAG : variable.domain;
    const isUsable = domain !== undefined && (kind === "set" || isExact(domain));
    if (kind === "set" || domain === undefined) this.ranges.push(UNBOUNDED);
    else
      this.ranges.push(isUsable || domain.values ? domain : intersection(UNBOUNDED, domain.min, domain.max));
    if (isUsable) this.source.placing(variable.offset, () => this.terms.declare(variable, domain));
    return !isUsable;
  }

  private subscribe(call: Call): void {
    const count = itemCount(call);
    this.meter.spend(4 + count);
    const note = (item: Expr): void => {
      const uses = isDeclared(item) ? this.uses[item.index] : undefined;
      if (uses === undefined || uses.at(-1) === call) return;
      uses.push(call);
      if (count > MAX_SHORT_ITEMS) this.long.add(call);
      this.schedule(call);
    };
    for (const arg of call.args) {
      if (isList(arg)) arg.forEach(note);
      else note(arg);
    }
  }

  private schedule(call: Call): void {
    (this.long.has(call) ? this.dueLong : this.dueShort).add(call);
  }

  private learnFrom(call: Call): void {
    this.meter.spend(16 + 4 * itemCount(call));
    if (this.hasFailed) return;
    narrowBy(call, this);
    try {
      this.source.placing(call.offset, () => this.learnFromTerms(call));
    } catch (error) {
      // The operands may yet be narrowed. If not, the translation meets the same limit.
      if (!isTooLarge(error)) throw error;
      if (call.args.some((arg) => this.isMissing(arg) && arg.kind === "set")) this.refusal = error;
    }
  }

  private learnFromTerms(call: Call): void {
    const { name, args } = call;
    const [a, b] = args;
    const operands = new Operands(this.source, this.terms, call);
    const [result = -1, compute] = functionOf(call) ?? [];
    const isKnown = (arg: Expr): boolean =>
      isList(arg) ? !arg.some((item) => this.isMissing(item)) : !this.isMissing(arg);
    const target = args[result];
    const mayChange = compute && isDeclared(target) && this.uses[target.index] !== undefined;
    if (mayChange && args.every((arg, at) => at === result || isKnown(arg)))
      this.settleAs(target, compute(operands));
    if (args.length === 3 && name === "set_union" && isKnown(args[2]))
      for (const part of [a, b]) this.settleAs(part, operands.set(2));
    if (args.length !== 2 || (isIntSet(b) && sizeOf(b) === Infinity)) return;
    if ((name === "set_subset" || name === "set_eq") && isKnown(b)) this.settleAs(a, operands.set(1));
    if ((name === "set_superset" || name === "set_eq") && isKnown(a)) this.settleAs(b, operands.set(0));
    if (name === "set_in" && isKnown(b)) this.settleAmong(a, isIntSet(b) ? b : universeOf(operands.set(1)));
  }

  /** An integer whose domain the file does not give takes the gaps of the first set that it is in. */
  private settleAmong(expr: Expr, set: IntSet): void {
    this.narrow(expr, set.min, set.max);
    if (!isDeclared(expr) || expr.kind !== "int" || expr.domain || !set.values) return;
    const { min, max, values } = this.ranges[expr.index];
    if (values === undefined) this.change(expr, intersection(set, min, max));
  }

  private settleAs(expr: Expr, term: IntTerm | SetTerm): void {
    if (!isSetTerm(term)) this.narrow(expr, term.min, term.max);
    else if (this.isMissing(expr) && expr.kind === "set") {
      this.source.placing(expr.offset, () => this.terms.declare(expr, universeOf(term)));
      this.wake(expr);
    }
  }

  private change(variable: Declared, range: IntSet): void {
    this.meter.spend(8 + (range.values?.length ?? 0));
    if (sizeOf(range) === 0) {
      this.terms.hasEmptyDomain = true;
      return;
    }
    this.ranges[variable.index] = range;
    if (isExact(range)) this.terms.declare(variable, range);
    this.wake(variable);
  }

  private wake({ index }: Declared): void {
    const uses = this.uses[index] ?? [];
    this.meter.spend(uses.length);
    for (const call of uses) this.schedule(call);
  }
}

function infiniteEnds({ min, max }: Interval): number {
  return Number(min === -Infinity) + Number(max === Infinity);
}

/** An end past the safe integers may have been rounded, so it is moved outwards. */
function intersection(set: IntSet, from: number, to: number): IntSet {
  const min = Math.max(set.min, from < -SAFE ? -Infinity : Math.min(from, SAFE)) + 0;
  const max = Math.min(set.max, to > SAFE ? Infinity : Math.max(to, -SAFE)) + 0;
  if (set.values === undefined) return { kind: "values", min, max };
  return listedSet(set.values.slice(lowerBound(set.values, min), lowerBound(set.values, max + 1)));
}

function listedSet(values: readonly number[]): IntSet {
  return { kind: "values", min: values[0] ?? 1, max: values.at(-1) ?? 0, values };
}

function universeOf(term: SetTerm): IntSet {
  return listedSet(integersOf(term.universe));
}
