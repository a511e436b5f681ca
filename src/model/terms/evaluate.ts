import { total } from "../../common/lists.js";
import { calculate, holds } from "./arithmetic.js";
import {
  differenceOf,
  type Element,
  type Elements,
  intersectionOf,
  isSubset,
  merge,
  rankOf,
  sortedSet,
  unionOf,
} from "./elements.js";
import { defectsIn } from "./graphs.js";
import { compareSets } from "./set-orders.js";
import type { BoolTerm, Dfa, IntTerm, Posted, Relation, SetOperator, SetTerm, Term, Value } from "./terms.js";
import { SHARING_DEPTH } from "./walk.js";

/** Works out terms from their definitions, with no diagrams. Undefined terms give `undefined`. */
export class Evaluator {
  private known: Map<Term, unknown> | undefined;

  /** `values` holds each variable's value at its index. */
  constructor(private readonly values: readonly Value[]) {}

  set(term: SetTerm): Elements | undefined {
    return term.depth > SHARING_DEPTH ? this.once(term, this.findSet) : this.findSet(term);
  }

  int(term: IntTerm): number | undefined {
    return term.depth > SHARING_DEPTH ? this.once(term, this.findInt) : this.findInt(term);
  }

  holds(term: BoolTerm): boolean {
    return term.depth > SHARING_DEPTH ? this.once(term, this.decide) : this.decide(term);
  }

  satisfies(constraint: Posted): boolean {
    const { stamp } = constraint;
    if (stamp === undefined) return this.holds(constraint.term);
    const values = new Array<Value>(stamp.args.length);
    for (let at = 0; at < values.length; at++) values[at] = this.values[stamp.args[at].index];
    return new Evaluator(values).holds(stamp.pattern);
  }

  /** `find` is a method, since a closure would be allocated for shallow terms too. */
  private once<K extends Term, T>(term: K, find: (term: K) => T): T {
    this.known ??= new Map();
    if (!this.known.has(term)) this.known.set(term, find.call(this, term));
    return this.known.get(term) as T;
  }

  private sets(terms: readonly SetTerm[]): Elements[] | undefined {
    const sets = terms.map((term) => this.set(term));
    return sets.includes(undefined) ? undefined : (sets as Elements[]);
  }

  private ints(terms: readonly IntTerm[]): number[] | undefined {
    const ints = terms.map((term) => this.int(term));
    return ints.includes(undefined) ? undefined : (ints as number[]);
  }

  private entry<T extends Term>(args: readonly [IntTerm, ...T[]]): T | undefined {
    const index = this.int(args[0]) ?? -1;
    return index < 0 ? undefined : (args[index + 1] as T | undefined);
  }

  private findSet(term: SetTerm): Elements | undefined {
    switch (term.op) {
      case "setVar":
        return this.values[term.index] as Elements;
      case "set":
        return term.universe;
      case "setAt": {
        const entry = this.entry(term.args);
        return entry && this.set(entry);
      }
      case "valuesOf": {
        const ints = this.ints(term.args);
        return ints && sortedSet(ints);
      }
      case "setWhere":
        return term.universe.filter((_, at) => this.holds(term.args[at]));
      default: {
        if (term.op === "intersection" && term.args.length === 2) {
          const a = this.set(term.args[0]);
          const b = this.set(term.args[1]);
          return a && b && intersectionOf(a, b);
        }
        const sets = this.sets(term.args);
        return sets && combine(term.op, sets);
      }
    }
  }

  private findInt(term: IntTerm): number | undefined {
    switch (term.op) {
      case "intVar":
        return this.values[term.index] as number;
      case "int":
        return term.min;
      case "sum":
        return this.ints(term.args)?.reduce(
          (sum, value, at) => sum + term.coefficients[at] * value,
          term.offset,
        );
      case "size":
        return this.set(term.args[0])?.length;
      case "weight": {
        const set = this.set(term.args[0]);
        return set && total(set.map((element) => term.weights[rankOf(term.elements, element)] ?? 0));
      }
      case "least":
      case "greatest":
        return this.set(term.args[0])?.at(term.op === "least" ? 0 : -1) as number | undefined;
      case "intAt": {
        const entry = this.entry(term.args);
        return entry && this.int(entry);
      }
      case "indicator":
        return this.holds(term.args[0]) ? 1 : 0;
      default: {
        const ints = this.ints(term.args);
        return ints && calculate(term.op, ints);
      }
    }
  }

  private decide(term: BoolTerm): boolean {
    switch (term.op) {
      case "and":
      case "or":
        for (let at = 0; at < term.args.length; at++)
          if (this.holds(term.args[at]) === (term.op === "or")) return term.op === "or";
        return term.op === "and";
      case "not":
        return !this.holds(term.args[0]);
      case "iff":
        return this.holds(term.args[0]) === this.holds(term.args[1]);
      case "has":
        return rankOf(this.set(term.args[0]) ?? [], term.element) >= 0;
      case "member": {
        const value = this.int(term.args[0]);
        return value !== undefined && rankOf(this.set(term.args[1]) ?? [], value) >= 0;
      }
      case "compare": {
        const a = this.int(term.args[0]);
        const b = this.int(term.args[1]);
        return a !== undefined && b !== undefined && related(a, term.relation, b);
      }
      case "allDifferent":
        return new Set(this.ints(term.args)).size === term.args.length;
      case "table": {
        const ints = this.ints(term.args);
        return ints !== undefined && term.rows.some((row) => row.every((value, at) => value === ints[at]));
      }
      case "regular": {
        const ints = this.ints(term.args);
        return ints !== undefined && accepts(term.automaton, ints);
      }
      case "graph":
        return (
          defectsIn(
            term,
            term.args.map((arg) => this.holds(arg)),
          ) === 0
        );
      case "packing": {
        const sets = this.sets(term.args);
        if (!sets?.every((set, at) => holds(term.sizes[at], set.length))) return false;
        const union = new Set<Element>();
        for (const set of sets) for (const element of set) union.add(element);
        return (
          union.size === total(sets.map((set) => set.length)) &&
          term.covers.every((element) => union.has(element))
        );
      }
      default: {
        const a = this.set(term.args[0]);
        const b = this.set(term.args[1]);
        if (a === undefined || b === undefined) return false;
        if (term.op === "precedes")
          return related(compareSets(a, b, term.order), term.strict ? "<" : "<=", 0);
        if (term.op === "disjoint") return intersectionOf(a, b).length === 0;
        if (term.op === "subset") return isSubset(a, b);
        return (compareSets(a, b, "sorted") === 0) === (term.op === "equal");
      }
    }
  }
}

function combine(op: SetOperator, sets: readonly Elements[]): Elements {
  if (op === "union") return unionOf(sets);
  if (op === "intersection") return sets.reduce(intersectionOf);
  if (op === "difference") return sets.reduce(differenceOf);
  return sets.reduce((a, b) => merge(a, b, (inA, inB) => inA !== inB));
}

function accepts({ moves, accepting }: Dfa, word: readonly number[]): boolean {
  let state = 0;
  for (const letter of word) {
    const move = moves[state].find(([symbol]) => symbol === letter);
    if (move === undefined) return false;
    state = move[1];
  }
  return accepting[state];
}

function related(a: number, relation: Relation, b: number): boolean {
  if (relation === "<") return a < b;
  if (relation === "<=") return a <= b;
  return (a === b) === (relation === "=");
}
