import { tooMany, unsafe } from "../../common/checks.js";
import { remember } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import * as build from "../../model/terms/build.js";
import type { Elements } from "../../model/terms/elements.js";
import type { BoolTerm, IntTerm, SetTerm, Variable } from "../../model/terms/terms.js";
import { NO_FLOATS } from "../reading/items.js";
import type { Source } from "../reading/source.js";
import {
  type Call,
  type Declared,
  type Expr,
  hasSafeEnds,
  type IntSet,
  isDeclared,
  isIntSet,
  isList,
  sizeOf,
  typeOf,
} from "../reading/syntax.js";

/** Of one constraint. Each takes a few hundred bytes. */
const MAX_EXPANDED = 4_000_000;

/** The terms for a file's variables and constant sets. */
export class Terms {
  /** By index. A variable without a domain is missing until one has been inferred. */
  readonly variables: Variable[] = [];
  /** Whether some integer has an empty domain. */
  hasEmptyDomain = false;
  private readonly universes: Map<string, Elements> = new Map();
  /** A set may be long and used often, so its key in `universes` is made only once. */
  private readonly known: Map<IntSet, Elements> = new Map();
  private readonly integers: Map<number, IntTerm> = new Map();

  constructor(readonly meter: Meter) {}

  declare({ kind, index, name }: Declared, domain: IntSet): void {
    if (kind === "set") this.variables[index] = build.setVariable(index, name, this.elementsOf(domain));
    else if (sizeOf(domain) > 0)
      this.variables[index] = build.intVariable(index, name, domain.values ?? domain);
    else {
      this.hasEmptyDomain = true;
      this.variables[index] = build.intVariable(index, name, [0]);
    }
  }

  /** Equal sets come as one array, which is how templates tell universes apart quickly. */
  elementsOf(set: IntSet): Elements {
    const known = this.known.get(set);
    if (known) return known;
    if (sizeOf(set) > build.MAX_UNIVERSE) throw tooMany("a set", build.MAX_UNIVERSE, "elements");
    if (sizeOf(set) > 0 && !hasSafeEnds(set)) throw unsafe("a set");
    const list = (): Elements => {
      this.meter.spend(sizeOf(set));
      return build.possibleValues(set);
    };
    this.meter.spend(set.values?.length ?? 1);
    const elements = remember(this.universes, set.values?.join() ?? `${set.min}..${set.max}`, list);
    this.known.set(set, elements);
    return elements;
  }

  /** One term for each value, because a named array is read again by every constraint that uses it. */
  integer(value: number): IntTerm {
    return remember(this.integers, value, () => build.intConstant(value));
  }
}

/** The arguments of one constraint, read by type. */
export class Operands {
  private expanded = 0;

  constructor(
    private readonly source: Source,
    private readonly terms: Terms,
    private readonly call: Call,
  ) {}

  int(at: number): IntTerm {
    return this.asInt(this.call.args[at], at, "int");
  }

  /** A Boolean as 0 or 1. */
  flag(at: number): IntTerm {
    return this.asInt(this.call.args[at], at, "bool");
  }

  bool(at: number): BoolTerm {
    return truthOf(this.flag(at));
  }

  set(at: number): SetTerm {
    return this.asSet(this.call.args[at], at);
  }

  ints(at: number): IntTerm[] {
    return this.items(at).map((item) => this.asInt(item, at, "int"));
  }

  flags(at: number): IntTerm[] {
    return this.items(at).map((item) => this.asInt(item, at, "bool"));
  }

  bools(at: number): BoolTerm[] {
    return this.items(at).map((item) => truthOf(this.asInt(item, at, "bool")));
  }

  sets(at: number): SetTerm[] {
    return this.items(at).map((item) => this.asSet(item, at));
  }

  constant(at: number): number {
    return this.asConstant(this.call.args[at], at);
  }

  /** Booleans count as 0 and 1. `length`, if given, is that of another argument which they run parallel to. */
  constants(at: number, length?: number): number[] {
    const items = this.items(at);
    if (length !== undefined && items.length !== length)
      throw this.wrong(at, `must have ${length} items, not ${items.length}`);
    return items.map((item) => this.asConstant(item, at));
  }

  /** Undefined for a variable. A range is not listed, so it may be huge. */
  constantSet(at: number): IntSet | undefined {
    const arg = this.call.args[at];
    return isIntSet(arg) ? arg : undefined;
  }

  /** Call before building each row of a constraint that grows faster than its arguments. */
  expand(conditions: number, isRepeat: boolean = false): void {
    if (!isRepeat) this.expanded += conditions;
    if (this.expanded > MAX_EXPANDED) throw tooMany(this.call.name, MAX_EXPANDED, "conditions");
    this.terms.meter.spend(8 * conditions);
  }

  wrong(at: number, problem: string): Error {
    return this.source.error(this.call.offset, `argument ${at + 1} of ${this.call.name} ${problem}`);
  }

  private items(at: number): readonly Expr[] {
    this.check(this.call.args[at], at, "array");
    const arg = this.call.args[at];
    return isList(arg) ? arg : [];
  }

  private asInt(expr: Expr, at: number, type: "int" | "bool"): IntTerm {
    if ((expr as Declared).kind === type) return this.variable(expr as Declared) as IntTerm;
    this.check(expr, at, type);
    return isDeclared(expr)
      ? (this.terms.variables[expr.index] as IntTerm)
      : this.terms.integer(Number(expr));
  }

  private asSet(expr: Expr, at: number): SetTerm {
    const isVariable = (expr as Declared).kind === "set";
    if (!isVariable) this.check(expr, at, "set");
    const set = isVariable
      ? (this.variable(expr as Declared) as SetTerm)
      : build.setConstant(this.terms.elementsOf(expr as IntSet));
    // Most uses of a set pass over its universe.
    this.terms.meter.spend(set.universe.length);
    return set;
  }

  private variable({ index }: Declared): Variable {
    this.terms.meter.tick();
    return this.terms.variables[index];
  }

  private asConstant(expr: Expr, at: number): number {
    this.check(expr, at, "int");
    if (isDeclared(expr)) throw this.wrong(at, `must be constant, but ${expr.name} is a variable`);
    return Number(expr);
  }

  /** MiniZinc 2.8 and 2.9 write Booleans where integers belong, so those pass as 0 and 1. */
  private check(expr: Expr, at: number, type: string): void {
    const found = typeOf(expr);
    this.terms.meter.spend(1);
    if (found !== type && !(found === "bool" && type === "int"))
      throw this.wrong(
        at,
        `has type ${found} where ${type} is needed${found === "float" ? `. ${NO_FLOATS}` : ""}`,
      );
  }
}

function truthOf(flag: IntTerm): BoolTerm {
  return flag.op === "int" ? build.truth(flag.min === 1) : build.isOne(flag);
}
