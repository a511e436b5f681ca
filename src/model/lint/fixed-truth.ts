// Whether a constraint is decided by its variables' universes and ranges alone. It never guesses.
import { total } from "../../common/lists.js";
import type { Meter } from "../../common/meter.js";
import { intersectionOf, isSubset, rankOf, unionOf } from "../terms/elements.js";
import { Evaluator } from "../terms/evaluate.js";
import type { BoolTerm, Comparison, IntTerm, Packing, SetTerm, Term } from "../terms/terms.js";
import { findVariable } from "../terms/walk.js";

/** Undefined if it may depend on the values. */
type Truth = boolean | undefined;

export function fixedTruthOf(root: BoolTerm, meter: Meter): Truth {
  const known = new Map<BoolTerm, Truth>();
  const truthOf = (term: BoolTerm): Truth => {
    if (!known.has(term)) known.set(term, decide(term));
    return known.get(term);
  };
  const decide = (term: BoolTerm): Truth => {
    meter.spend(1 + term.args.length);
    switch (term.op) {
      case "and":
      case "or": {
        const parts = term.args.map(truthOf);
        const decisive = term.op === "or";
        if (parts.includes(decisive)) return decisive;
        return parts.includes(undefined) ? undefined : !decisive;
      }
      case "not":
        return negated(truthOf(term.args[0]));
      case "iff": {
        const [a, b] = term.args.map(truthOf);
        if (term.args[0] === term.args[1]) return true;
        return a === undefined || b === undefined ? undefined : a === b;
      }
      default: {
        if (!findVariable(term, () => true)) return new Evaluator([]).holds(term);
        const truth = truthIfDefined(term, meter);
        // Where an argument is undefined, the constraint is false.
        return truth && term.args.some((arg: Term) => arg.partial) ? undefined : truth;
      }
    }
  };
  return truthOf(root);
}

function negated(truth: Truth): Truth {
  return truth === undefined ? undefined : !truth;
}

function truthIfDefined(term: BoolTerm, meter: Meter): Truth {
  if (term.op !== "has") for (const arg of term.args) if ("universe" in arg) meter.spend(arg.universe.length);
  switch (term.op) {
    case "has":
      return rankOf(term.args[0].universe, term.element) < 0 ? false : undefined;
    case "member": {
      const [{ min, max }, { universe }] = term.args;
      return universe.some((item) => typeof item === "number" && item >= min && item <= max)
        ? undefined
        : false;
    }
    case "compare":
      return comparisonTruth(term);
    case "subset":
      return subsetTruth(...term.args);
    case "equal":
      return equalityTruth(...term.args);
    case "unequal":
      return negated(equalityTruth(...term.args));
    case "disjoint":
      return intersectionOf(term.args[0].universe, term.args[1].universe).length === 0 ? true : undefined;
    case "precedes":
      return term.args[0] === term.args[1] ? !term.strict : undefined;
    case "allDifferent":
      return term.args.length < 2 ? true : distinctnessTruth(term.args);
    case "table":
      return term.rows.length === 0 ? false : undefined;
    case "packing":
      return packingTruth(term);
    default:
      return undefined;
  }
}

function comparisonTruth({ relation, args: [a, b] }: Comparison): Truth {
  if (a === b) return relation === "=" || relation === "<=";
  if (relation === "<") return a.max < b.min ? true : a.min >= b.max ? false : undefined;
  if (relation === "<=") return a.max <= b.min ? true : a.min > b.max ? false : undefined;
  if (a.max < b.min || b.max < a.min || isInGap(a, b) || isInGap(b, a)) return relation === "!=";
  return a.min === a.max && b.min === b.max ? relation === "=" : undefined;
}

function isInGap(constant: IntTerm, variable: IntTerm): boolean {
  const values = variable.op === "intVar" ? variable.values : undefined;
  return constant.op === "int" && values !== undefined && rankOf(values, constant.min) < 0;
}

function subsetTruth(a: SetTerm, b: SetTerm): Truth {
  if (a === b || a.universe.length === 0) return true;
  if (b.op === "set" && isSubset(a.universe, b.universe)) return true;
  return a.op === "set" && !isSubset(a.universe, b.universe) ? false : undefined;
}

function equalityTruth(a: SetTerm, b: SetTerm): Truth {
  const [within, around] = [subsetTruth(a, b), subsetTruth(b, a)];
  return within === false || around === false ? false : within && around;
}

function distinctnessTruth(items: readonly IntTerm[]): Truth {
  const least = items.reduce((bound, { min }) => Math.min(bound, min), Infinity);
  const greatest = items.reduce((bound, { max }) => Math.max(bound, max), -Infinity);
  return new Set(items).size < items.length || greatest - least + 1 < items.length ? false : undefined;
}

function packingTruth({ args, covers, sizes }: Packing): Truth {
  const room = unionOf(args.map(({ universe }) => universe));
  const fits =
    isSubset(covers, room) &&
    total(sizes.map(({ min }) => min)) <= room.length &&
    total(sizes.map(({ max }) => max)) >= covers.length;
  return fits ? undefined : false;
}
