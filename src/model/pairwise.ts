import { checkList, checkType, MAX_LIST_LENGTH, tooMany } from "../common/checks.js";
import { describe, invalid } from "../common/errors.js";
import { remember } from "../common/lists.js";
import { boolTerm, Constraint, SetExpression } from "./expressions/plain-expressions.js";
import { setVariable } from "./terms/build.js";
import type { Element, Elements } from "./terms/elements.js";
import type { BoolTerm, SetTerm, SetVariable } from "./terms/terms.js";
import { findVariable } from "./terms/walk.js";

/**
 * A separate constraint for every two sets, the earlier as `a`. It means the same as a loop over `pairs`,
 * but takes a small part of the time and memory: `relation` is called with stand-ins, once for each pair
 * of universes, so it must use its arguments only to build the constraint.
 */
export function pairwise<E extends Element>(
  sets: Iterable<SetExpression<E>>,
  relation: (a: SetExpression<E>, b: SetExpression<E>) => Constraint,
): Constraint[] {
  checkType(relation, "function", "pairwise: relation");
  const terms = checkList(sets, "pairwise: sets").map((set, at): SetTerm => {
    if (set instanceof SetExpression) return set.term;
    throw invalid(`pairwise: sets[${at}]`, `must be a set expression, not ${describe(set)}`);
  });
  if ((terms.length * (terms.length - 1)) / 2 > MAX_LIST_LENGTH)
    throw tooMany("pairwise: sets", MAX_LIST_LENGTH, "pairs");
  const relate = (a: SetTerm, b: SetTerm): Constraint => {
    const result = relation(new SetExpression(a), new SetExpression(b));
    return result instanceof Constraint
      ? result
      : new Constraint(boolTerm(result, "pairwise: the result of relation"));
  };
  /** Null if the relation has a name or other variables, which a stamp cannot carry. */
  const patternFor = (first: Elements, second: Elements): BoolTerm | null => {
    const standIns: SetVariable[] = [setVariable(0, "a", first), setVariable(1, "b", second)];
    const { term, label } = relate(standIns[0], standIns[1]);
    return label !== undefined || findVariable(term, (variable) => variable !== standIns[variable.index])
      ? null
      : term;
  };

  const patterns = new Map<Elements, Map<Elements, BoolTerm | null>>();
  const constraints: Constraint[] = [];
  for (const [at, a] of terms.entries()) {
    const known = remember(patterns, a.universe, () => new Map());
    for (let later = at + 1; later < terms.length; later++) {
      const b = terms[later];
      if (a.op === "setVar" && b.op === "setVar" && a !== b) {
        if (!known.has(b.universe)) known.set(b.universe, patternFor(a.universe, b.universe));
        const pattern = known.get(b.universe);
        constraints.push(pattern ? new Constraint({ pattern, args: [a, b] }) : relate(a, b));
      } else constraints.push(relate(a, b));
    }
  }
  return constraints;
}
